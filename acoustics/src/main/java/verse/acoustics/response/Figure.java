package verse.acoustics.response;

import verse.Internal;

/** The figures that are given for each octave. All but the last two need only an omnidirectional response. */
@Internal
public enum Figure {
    T20("T20", "s", "t20_s", 2),
    T30("T30", "s", "t30_s", 2),
    EDT("EDT", "s", "edt_s", 2),
    C50("C50", "dB", "c50_db", 1),
    C80("C80", "dB", "c80_db", 1),
    D50("D50", "%", "d50_percent", 0),
    TS("Ts", "ms", "ts_ms", 0),
    G("G", "dB", "g_db", 1),
    LF("LF", "", "lf", 2),
    IACC("IACC", "", "iacc", 2);

    public final String symbol;
    public final String unit;
    public final String column;
    public final int decimals;

    Figure(String symbol, String unit, String column, int decimals) {
        this.symbol = symbol;
        this.unit = unit;
        this.column = column;
        this.decimals = decimals;
    }

    public String title() {
        return unit.isEmpty() ? symbol : symbol + ", " + unit;
    }
}

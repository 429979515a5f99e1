package verse.formats.model;

import java.util.Locale;
import java.util.stream.Stream;
import verse.Decimals;
import verse.Internal;

/** The units that a user can name. */
@Internal
public enum LengthUnit {
    MM(0.001),
    CM(0.01),
    M(1),
    IN(0.0254),
    FT(0.3048);

    public final double metres;

    LengthUnit(double metres) {
        this.metres = metres;
    }

    /** A unit's symbol, or its length where it has none. */
    public static String describe(double metres) {
        return Stream.of(values())
                .filter(unit -> unit.is(metres))
                .map(LengthUnit::toString)
                .findFirst()
                .orElse(Decimals.format(metres, 9) + " m");
    }

    /** Files state their unit in 32 bits. */
    public boolean is(double length) {
        return Math.abs(length / metres - 1) < 1e-6;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

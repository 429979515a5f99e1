package verse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;

/** Numbers as people type them, in any locale. */
@Internal
public final class Decimals {
    private static final Pattern NUMBER = Pattern.compile("[-+−]?+(\\d++[.,]?+\\d*+|[.,]\\d++)([eE][-+]?+\\d++)?+");
    private static final int MAX_SHOWN = 40;

    private Decimals() {}

    public static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    /**
     * Reads a finite number with a decimal point or comma.
     *
     * @throws IllegalArgumentException if the text is none
     */
    public static double parse(String text) {
        double value =
                isNumber(text) ? Double.parseDouble(text.replace(',', '.').replace('−', '-')) : Double.NaN;
        if (!Double.isFinite(value)) {
            String shown = text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text;
            throw new IllegalArgumentException("'" + shown + "' is not a number");
        }
        return value;
    }

    /** Writes a number with at most so many decimals, and without trailing zeros. */
    public static String format(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .toPlainString()
                : String.valueOf(value);
    }
}

package verse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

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

    /** Reads a list of numbers. Where blanks or semicolons part them, a comma inside one is a decimal comma. */
    public static double[] parseAll(String text) {
        String line = text.replaceAll("[\\h\\v]+", " ").strip();
        String parting = line.contains(" ") || line.contains(";") ? " ?[;,] | ?;| " : ",";
        return Pattern.compile(parting)
                .splitAsStream(line)
                .mapToDouble(Decimals::parse)
                .toArray();
    }

    /** The least of 1, 2 and 5 times a power of ten that is no smaller than a value. */
    public static double roundStep(double value) {
        double power = Math.pow(10, Math.floor(Math.log10(value)));
        return power
                * DoubleStream.of(1, 2, 5, 10)
                        .filter(factor -> factor * power >= value)
                        .findFirst()
                        .orElse(10);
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

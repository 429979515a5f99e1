package verse.formats.call;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;
import verse.Decimals;
import verse.Internal;
import verse.wire.Parameter;

/** One number of a parameter's type, from text and back, with nothing lost. */
@Internal
public final class Numbers {
    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{1,40}");

    private Numbers() {}

    /**
     * Gives a {@code Long} or a {@code Double}.
     *
     * @throws IllegalArgumentException with the reason, if the type cannot hold it
     */
    public static Number parse(Parameter.Type type, String typed) {
        String text = typed.replaceAll("^[\\h\\v]+|[\\h\\v]+$", "").replace('−', '-');
        if (isReal(type)) {
            return real(type, text);
        }
        // "1,000" is a thousand to some and one to others.
        BigInteger value = WHOLE.matcher(text).matches() ? new BigInteger(text) : null;
        if (value == null
                || value.bitLength() >= Long.SIZE
                || value.longValue() < least(type)
                || value.longValue() > most(type)) {
            throw new IllegalArgumentException("it has to be a whole number from " + least(type) + " to " + most(type));
        }
        return value.longValue();
    }

    /** The shortest digits that give the number back. */
    public static String format(Parameter.Type type, Number value) {
        if (!isReal(type)) {
            return value.toString();
        }
        String digits = type == Parameter.Type.REAL32 ? Float.toString(value.floatValue()) : value.toString();
        double size = Math.abs(value.doubleValue());
        return size >= 1e-9 && size < 1e15
                ? new BigDecimal(digits).stripTrailingZeros().toPlainString()
                : digits.replaceFirst("\\.0$", "");
    }

    /** Goes up or down by ones, or for a real by tenths. A text that is no good stays as it is. */
    public static String step(Parameter.Type type, String text, int steps) {
        try {
            BigDecimal next = new BigDecimal(format(type, parse(type, text)))
                    .add(BigDecimal.valueOf(steps, isReal(type) ? 1 : 0));
            return format(type, parse(type, next.toPlainString()));
        } catch (IllegalArgumentException outside) {
            return text;
        }
    }

    private static double real(Parameter.Type type, String text) {
        double wide = Decimals.parse(text);
        double value = type == Parameter.Type.REAL32 ? Float.parseFloat(text.replace(',', '.')) : wide;
        if (Double.isInfinite(value)) {
            throw new IllegalArgumentException("it is too large for 32 bits, which end at " + Float.MAX_VALUE);
        }
        if (value == 0 && text.matches("[^eE1-9]*[1-9].*")) {
            throw new IllegalArgumentException("it is so small that it would be sent as 0");
        }
        return value;
    }

    private static boolean isReal(Parameter.Type type) {
        return type == Parameter.Type.REAL32 || type == Parameter.Type.REAL64;
    }

    private static long least(Parameter.Type type) {
        return type.name().startsWith("INT") ? -most(type) - 1 : 0;
    }

    private static long most(Parameter.Type type) {
        return switch (type) {
            case INT8 -> Byte.MAX_VALUE;
            case INT16 -> Short.MAX_VALUE;
            case INT32 -> Integer.MAX_VALUE;
            case UINT8 -> 0xff;
            case UINT16, LAYER -> 0xffff;
            default -> 0xffff_ffffL;
        };
    }
}

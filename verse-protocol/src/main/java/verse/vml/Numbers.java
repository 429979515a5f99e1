package verse.vml;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import verse.wire.Vec3;

/** Numbers as text. A decimal comma is read too, because C programs write one in many locales. */
final class Numbers {
    private static final int MAX_PLAIN_DIGITS = 15;
    private static final double[] POWERS_OF_TEN = DoubleStream.iterate(1, power -> power * 10)
            .limit(MAX_PLAIN_DIGITS + 1)
            .toArray();
    private static final Pattern DECIMAL = Pattern.compile("[+-]?+(\\d++[.,]?+\\d*+|[.,]\\d++)([eE][+-]?+\\d++)?+");

    private Numbers() {}

    /** Reads numbers between white space. What is no number goes to {@code refuse} with its offset. */
    static double[] parseAll(String text, ObjIntConsumer<String> refuse) {
        double[] numbers = new double[4];
        int count = 0;
        int at = 0;
        while (at < text.length()) {
            int start = at;
            while (at < text.length() && text.charAt(at) > ' ') {
                at++;
            }
            if (at > start) {
                numbers = count == numbers.length ? Arrays.copyOf(numbers, count * 2) : numbers;
                double plain = parsePlain(text, start, at);
                numbers[count++] = Double.isNaN(plain) ? parseAny(text.substring(start, at), start, refuse) : plain;
            }
            at++;
        }
        return count == numbers.length ? numbers : Arrays.copyOf(numbers, count);
    }

    /** Text that reads back as exactly this number. */
    static String format(double value) {
        if (value == (long) value && Math.abs(value) < 1e15 && Double.compare(value, -0.0) != 0) {
            return Long.toString((long) value);
        }
        return Double.isInfinite(value) ? (value > 0 ? "INF" : "-INF") : Double.toString(value);
    }

    static String join(double... values) {
        StringJoiner text = new StringJoiner(" ");
        for (double value : values) {
            text.add(format(value));
        }
        return text.toString();
    }

    static String join(Vec3 value) {
        return join(value.x(), value.y(), value.z());
    }

    static String join(List<? extends Number> values) {
        return join(values.stream().mapToDouble(Number::doubleValue).toArray());
    }

    /** Up to 15 digits and their power of ten are both exact, so one division rounds right. Gives NaN for other text. */
    private static double parsePlain(String text, int start, int end) {
        boolean negative = text.charAt(start) == '-';
        long digits = 0;
        int count = 0;
        int point = -1;
        for (int i = negative ? start + 1 : start; i < end; i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9' && count < MAX_PLAIN_DIGITS) {
                digits = digits * 10 + (c - '0');
                count++;
            } else if (c == '.' && point < 0) {
                point = count;
            } else {
                return Double.NaN;
            }
        }
        double value = count == 0 ? Double.NaN : digits / POWERS_OF_TEN[point < 0 ? 0 : count - point];
        return negative ? -value : value;
    }

    private static double parseAny(String token, int offset, ObjIntConsumer<String> refuse) {
        if (DECIMAL.matcher(token).matches() && !token.endsWith(",")) {
            double value = Double.parseDouble(token.replace(',', '.'));
            if (Double.isFinite(value)) {
                return value;
            }
        }
        return switch (token.toLowerCase(Locale.ROOT)) {
            case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            case "nan", "-nan" -> Double.NaN;
            default -> {
                refuse.accept(token, offset);
                yield Double.NaN;
            }
        };
    }
}

package verse.formats.model;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import verse.Decimals;
import verse.Internal;
import verse.PlainText;

/** Reads words and numbers line by line, from text in any usual encoding, with any line ending and either decimal mark. */
@Internal
public final class TextScanner {
    private static final int MAX_EXACT_DIGITS = 15;
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();
    private static final int LINES_BETWEEN_REPORTS = 1 << 14;
    private static final int MAX_SHOWN = 40;

    private final byte[] text;
    private final DoubleConsumer progress;
    private int at;
    private int lineEnd;
    private int nextStart;
    private int line;

    public TextScanner(byte[] bytes, DoubleConsumer progress) {
        this.progress = progress;
        text = PlainText.utf16(bytes)
                .map(charset -> new String(bytes, charset).getBytes(StandardCharsets.UTF_8))
                .orElse(bytes);
        boolean marked = text.length >= 3 && text[0] == (byte) 0xef && text[1] == (byte) 0xbb && text[2] == (byte) 0xbf;
        nextStart = marked ? 3 : 0;
    }

    /** Moves to the next line, blank or not, and returns whether there is one. */
    public boolean nextLine() {
        if (nextStart >= text.length) {
            at = lineEnd;
            return false;
        }
        at = nextStart;
        lineEnd = at;
        while (lineEnd < text.length && text[lineEnd] != '\n' && text[lineEnd] != '\r') {
            lineEnd++;
        }
        nextStart = lineEnd + (lineEnd + 1 < text.length && text[lineEnd] == '\r' && text[lineEnd + 1] == '\n' ? 2 : 1);
        if (++line % LINES_BETWEEN_REPORTS == 0) {
            progress.accept((double) at / text.length);
        }
        return true;
    }

    /** Where the present line's text ends. */
    public int lineEnd() {
        return lineEnd;
    }

    /** Whether the line has another word. */
    public boolean hasMore() {
        while (at < lineEnd && isBlank(text[at])) {
            at++;
        }
        return at < lineEnd;
    }

    /** Whether there is another word, on this line or a later one. */
    public boolean hasMoreAnywhere() {
        while (!hasMore()) {
            if (!nextLine()) {
                return false;
            }
        }
        return true;
    }

    /** The next character of the line, or a blank. */
    public char peek() {
        return at < lineEnd ? (char) text[at] : ' ';
    }

    /** Passes over a character, if it is the next. */
    public boolean skip(char wanted) {
        boolean found = at < lineEnd && text[at] == wanted;
        at += found ? 1 : 0;
        return found;
    }

    /** Whether only this character is left on the line. */
    public boolean endsWith(char wanted) {
        int start = at;
        boolean ends = skip(wanted) && !hasMore();
        at = start;
        return ends;
    }

    /** Empty at the line's end. */
    public String word() {
        hasMore();
        int start = at;
        while (at < lineEnd && !isBlank(text[at])) {
            at++;
        }
        return decode(start, at);
    }

    /** The rest of the line, without blanks around it. */
    public String rest() {
        int start = at;
        at = lineEnd;
        return decode(start, lineEnd).trim();
    }

    /** Reads up to the first character that is no digit. */
    public long whole() {
        hasMore();
        int start = at;
        boolean negative = skip('-');
        long value = 0;
        int digits = 0;
        for (skip('+'); at < lineEnd && isDigit(text[at]) && digits <= MAX_EXACT_DIGITS; digits++) {
            value = 10 * value + text[at++] - '0';
        }
        if (digits == 0 || digits > MAX_EXACT_DIGITS) {
            at = start;
            throw expected("a whole number", word());
        }
        return negative ? -value : value;
    }

    /** It is NaN where the file spells that, or infinity. */
    public double number() {
        hasMore();
        int start = at;
        boolean negative = skip('-');
        long mantissa = 0;
        int digits = 0;
        int mark = -1;
        for (; at < lineEnd && digits <= MAX_EXACT_DIGITS; at++) {
            if (isDigit(text[at])) {
                mantissa = 10 * mantissa + text[at] - '0';
                digits++;
            } else if (mark < 0 && (text[at] == '.' || text[at] == ',')) {
                mark = digits;
            } else {
                break;
            }
        }
        if (digits > 0 && digits <= MAX_EXACT_DIGITS && (at == lineEnd || isBlank(text[at]))) {
            // Both are exact, so one division rounds rightly: Clinger, How to Read Floating Point Numbers Accurately,
            // 1990.
            return (negative ? -1.0 : 1.0) * mantissa / POWERS_OF_TEN[mark < 0 ? 0 : digits - mark];
        }
        at = start;
        return unusualNumber(word());
    }

    public MalformedModel error(String problem) {
        return new MalformedModel("line " + line + ": " + problem);
    }

    public MalformedModel expected(String what, String found) {
        String shown = found.length() > MAX_SHOWN ? found.substring(0, MAX_SHOWN) + "..." : found;
        return error(found.isEmpty() ? what + " is missing" : "'" + shown + "' is not " + what);
    }

    private double unusualNumber(String word) {
        String bare = word.endsWith(",") || word.endsWith(";") ? word.substring(0, word.length() - 1) : word;
        try {
            return Decimals.parse(bare);
        } catch (IllegalArgumentException none) {
            if (bare.matches("(?i)[-+]?(nan.*|inf(inity)?|1[.,]#.*)")) {
                return Double.NaN;
            }
            throw expected("a number", word);
        }
    }

    private String decode(int start, int end) {
        for (int index = start; index < end; index++) {
            if (text[index] < 0) {
                return PlainText.utf8OrLatin1(Arrays.copyOfRange(text, start, end));
            }
        }
        return new String(text, start, end - start, StandardCharsets.ISO_8859_1);
    }

    private static boolean isBlank(byte character) {
        return character >= 0 && character <= ' ';
    }

    private static boolean isDigit(byte character) {
        return character >= '0' && character <= '9';
    }
}

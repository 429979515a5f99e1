package verse.sound.uvsrp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import verse.Decimals;
import verse.Internal;

/** The lines of a recording: seconds, an address, and arguments. */
@Internal
public final class Recording {
    private static final double MAX_SECONDS = 1e6;

    private Recording() {}

    public static String line(Timed timed) {
        return Decimals.format(timed.seconds(), 6) + " " + words(timed.message());
    }

    /**
     * Reads a line, which may be blank or a comment.
     *
     * @throws IllegalArgumentException if it is malformed
     */
    public static Optional<Timed> parse(String line) {
        List<Object> words = split(line);
        if (words.isEmpty()) {
            return Optional.empty();
        }
        if (!(words.get(0) instanceof Number time) || !(time.doubleValue() >= 0 && time.doubleValue() <= MAX_SECONDS)) {
            throw new IllegalArgumentException("it does not start with a time from 0 to 1000000 seconds");
        }
        if (words.size() < 2 || !(words.get(1) instanceof String address) || !address.startsWith("/")) {
            throw new IllegalArgumentException("an address such as /source/play has to follow the time");
        }
        return Optional.of(new Timed(
                time.doubleValue(), new Message(address, List.copyOf(words.subList(2, words.size())))));
    }

    static String words(Message message) {
        StringBuilder words = new StringBuilder(message.address());
        message.arguments().forEach(argument -> words.append(' ').append(word(argument)));
        return words.toString();
    }

    static String word(Object argument) {
        if (argument instanceof Number number) {
            return number.doubleValue() == number.intValue()
                    ? Integer.toString(number.intValue())
                    : Float.toString(number.floatValue());
        }
        return '"'
                + argument.toString()
                        .replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replaceAll("\\p{Cc}", " ")
                + '"';
    }

    private static List<Object> split(String line) {
        List<Object> words = new ArrayList<>();
        int at = 0;
        while (at < line.length() && line.charAt(at) != '#') {
            int start = at;
            if (isBlank(line.charAt(at))) {
                at++;
            } else if (line.charAt(at) == '"') {
                at = quoted(line, at + 1, words);
            } else {
                while (at < line.length() && !isBlank(line.charAt(at)) && line.charAt(at) != '#') {
                    at++;
                }
                String word = line.substring(start, at);
                words.add(Decimals.isNumber(word) ? Decimals.parse(word) : word);
            }
        }
        return words;
    }

    /** A backslash escapes only a quote and itself, so that a Windows path can be typed as it is. */
    private static int quoted(String line, int first, List<Object> words) {
        StringBuilder text = new StringBuilder();
        int at = first;
        while (at < line.length()) {
            if (line.charAt(at) == '"') {
                words.add(text.toString());
                return at + 1;
            }
            at += line.startsWith("\\\"", at) || line.startsWith("\\\\", at) ? 1 : 0;
            text.append(line.charAt(at++));
        }
        throw new IllegalArgumentException("a string has no closing quote");
    }

    private static boolean isBlank(char letter) {
        return Character.isWhitespace(letter)
                || Character.isSpaceChar(letter)
                || letter == '\ufeff'
                || letter == '\u001a';
    }
}

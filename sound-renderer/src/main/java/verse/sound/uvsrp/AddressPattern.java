package verse.sound.uvsrp;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import verse.Internal;

/** One part of an OSC address, with the wildcards of OSC 1.0: {@code ?}, {@code *}, {@code [a-z]} and <code>{a,b}</code>. */
@Internal
public record AddressPattern(String text) {
    private static final int MAX_LENGTH = 1000;

    /** ADM-OSC's own tools write ranges and lists of whole numbers in brackets. */
    private static final Pattern RANGE = Pattern.compile("\\[(\\d{1,6})-(\\d{1,6})]");

    private static final Pattern LIST = Pattern.compile("\\[\\d++(?:, ?\\d++)++]");

    /** @throws IllegalArgumentException if it is too long */
    public AddressPattern {
        if (text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("a part of an address has " + MAX_LENGTH + " characters at most");
        }
    }

    public boolean isLiteral() {
        return text.chars().noneMatch(letter -> "?*[{".indexOf(letter) >= 0);
    }

    /** Whether it spells out what it matches. */
    public boolean isExplicit() {
        return text.chars().noneMatch(letter -> "?*!".indexOf(letter) >= 0);
    }

    /**
     * Takes a name of up to 62 characters. It follows all ways of matching at once, so no pattern takes long.
     *
     * @throws IllegalArgumentException if a bracket is not closed
     */
    public boolean matches(String name) {
        Matcher range = RANGE.matcher(text);
        if (range.matches()) {
            return name.matches("\\d{1,6}")
                    && Integer.parseInt(name) >= Integer.parseInt(range.group(1))
                    && Integer.parseInt(name) <= Integer.parseInt(range.group(2));
        }
        if (LIST.matcher(text).matches()) {
            return List.of(text.split("\\D+", -1)).contains(name);
        }
        // A bit for each length of the name that the pattern so far can match.
        long reached = 1;
        for (int at = 0; at < text.length(); ) {
            int end = endOfToken(at);
            reached = advance(text.substring(at, end), name, reached);
            at = end;
        }
        return (reached >> name.length() & 1) != 0;
    }

    private int endOfToken(int at) {
        int bracket = "[{".indexOf(text.charAt(at));
        int last = bracket < 0 ? at : text.indexOf("]}".charAt(bracket), at);
        if (last < 0) {
            throw new IllegalArgumentException("its " + text.charAt(at) + " is not closed");
        }
        return last + 1;
    }

    private static long advance(String token, String name, long reached) {
        long next = 0;
        for (int at = 0; at <= name.length(); at++) {
            if ((reached >> at & 1) == 0) {
                continue;
            }
            if (token.equals("*")) {
                return -1L << at;
            }
            if (token.startsWith("{")) {
                for (String choice : token.substring(1, token.length() - 1).split(",", -1)) {
                    next |= name.startsWith(choice.strip(), at)
                            ? 1L << (at + choice.strip().length())
                            : 0;
                }
            } else if (at < name.length() && takes(token, name.charAt(at))) {
                next |= 1L << (at + 1);
            }
        }
        return next;
    }

    private static boolean takes(String token, char letter) {
        if (!token.startsWith("[")) {
            return token.equals("?") || token.charAt(0) == letter;
        }
        boolean negated = token.startsWith("[!");
        boolean listed = false;
        for (int at = negated ? 2 : 1; at < token.length() - 1; ) {
            boolean range = token.charAt(at + 1) == '-' && at + 2 < token.length() - 1;
            listed |= letter >= token.charAt(at) && letter <= token.charAt(range ? at + 2 : at);
            at += range ? 3 : 1;
        }
        return listed != negated;
    }
}

package verse.cli;

import java.io.Console;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import verse.Internal;

/** Makes text from the world safe to show. */
@Internal
public final class Terminal {
    private static final int MAX_NAMES = 12;

    private Terminal() {}

    public static boolean isWindows() {
        return System.getProperty("os.name", "").startsWith("Windows");
    }

    /** One line, with escapes for the characters that would steer a terminal or turn the text around. */
    public static String safe(String text) {
        StringBuilder shown = new StringBuilder();
        text.chars().forEach(c -> shown.append(steers(c) ? escape(c) : Character.toString((char) c)));
        return shown.toString();
    }

    /** A JSON string in ASCII, which reads the same in every locale. */
    public static String json(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.chars().forEach(c -> {
            boolean plain = c >= ' ' && c < 0x7f && c != '"' && c != '\\';
            quoted.append(plain ? Character.toString((char) c) : escape(c));
        });
        return quoted.append('"').toString();
    }

    /** A number with its noun, such as {@code 1 node} or {@code 2 nodes}. */
    public static String count(long number, String noun) {
        String plural = noun.equals("vertex") ? "vertices" : noun + "s";
        return number + " " + (number == 1 ? noun : plural);
    }

    /** The first few names in quotes, and how many more there are. */
    public static String some(List<String> names) {
        String shown =
                names.stream().limit(MAX_NAMES).map(name -> "'" + name + "'").collect(Collectors.joining(", "));
        return names.size() <= MAX_NAMES ? shown : shown + " and " + (names.size() - MAX_NAMES) + " more";
    }

    /** The console, if a person is at it. From Java 22 on there may be one without a terminal, and a method that tells. */
    @SuppressWarnings("SystemConsoleNull")
    public static @Nullable Console console() {
        Console console = System.console();
        try {
            return console != null
                            && (Boolean) Console.class.getMethod("isTerminal").invoke(console)
                    ? console
                    : null;
        } catch (ReflectiveOperationException olderJava) {
            return console;
        }
    }

    private static boolean steers(int c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    }

    private static String escape(int c) {
        return String.format(Locale.ROOT, "\\u%04x", c);
    }
}

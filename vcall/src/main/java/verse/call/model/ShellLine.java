package verse.call.model;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import verse.Internal;
import verse.cli.Terminal;
import verse.formats.call.Call;
import verse.formats.call.Target;
import verse.scene.Scene;

/** Writes a call as a line for this system's shells, in which no text from the world can be more than a value. */
@Internal
public final class ShellLine {
    /** PowerShell takes typographic quotes for plain ones. */
    private static final String ACTIVE_ON_WINDOWS = "\"$`%!“”„";

    private ShellLine() {}

    /** The start is the program with its options. Names are used where they are unique, since ids do not last. */
    public static String of(List<String> start, Call call, Scene scene) {
        Target target = call.target();
        boolean unique = Target.all(scene)
                        .filter(other -> other.path().equals(target.path()))
                        .count()
                <= 1;
        boolean dashed = call.texts().stream().anyMatch(text -> text.matches("(?s)-\\D.*"));
        List<String> words = Stream.of(
                        start,
                        List.of("-call=" + (unique ? target.path() : target.address())),
                        dashed ? List.of("--") : List.<String>of(),
                        call.texts())
                .flatMap(List::stream)
                .toList();
        return Terminal.isWindows()
                ? forWindows(words)
                : words.stream().map(ShellLine::quote).collect(Collectors.joining(" "));
    }

    /**
     * Double quotes mean the same to cmd and PowerShell, unless they hold a character that one of them acts on. Such a
     * character is written as PowerShell's expression for it, and the line then starts in a way that cmd refuses.
     */
    static String forWindows(List<String> words) {
        String line = words.stream().map(ShellLine::quoteForWindows).collect(Collectors.joining(" "));
        if (words.stream().anyMatch(word -> word.isEmpty() || word.contains("\"") || word.endsWith("\\"))) {
            // Older ones would hand such a word on wrongly.
            return "if (-not $PSNativeCommandArgumentPassing) { throw 'this needs PowerShell 7.3' } else { & " + line
                    + " }";
        }
        return line.contains("$") || line.startsWith("\"") ? "& " + line : line;
    }

    private static String quoteForWindows(String word) {
        if (word.matches("\\w[-\\w.:/\\\\]*|-[-\\w=]*")) {
            return word;
        }
        return word.chars()
                .mapToObj(c -> {
                    String plain = Character.toString((char) c);
                    boolean acts = ACTIVE_ON_WINDOWS.contains(plain)
                            || !Terminal.safe(plain).equals(plain);
                    return acts ? "$([char]" + c + ")" : plain;
                })
                .collect(Collectors.joining("", "\"", "\""));
    }

    static String quote(String word) {
        if (word.matches("[-\\w.,:/+][-\\w.,:/+=]*")) {
            return word;
        }
        if (Terminal.safe(word).equals(word)) {
            return "'" + word.replace("'", "'\\''") + "'";
        }
        return "$'" + HexFormat.of().withPrefix("\\x").formatHex(word.getBytes(StandardCharsets.UTF_8)) + "'";
    }
}

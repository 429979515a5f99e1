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

/** Writes a call as a line for a Unix shell, in which no text from the world can be more than a value. */
@Internal
public final class ShellLine {
    private ShellLine() {}

    /** The start is the program with its options. Names are used where they are unique, since ids do not last. */
    public static String of(List<String> start, Call call, Scene scene) {
        Target target = call.target();
        boolean unique = Target.all(scene)
                        .filter(other -> other.path().equals(target.path()))
                        .count()
                <= 1;
        boolean dashed = call.texts().stream().anyMatch(text -> text.matches("(?s)-\\D.*"));
        return Stream.of(
                        start,
                        List.of("-call=" + (unique ? target.path() : target.address())),
                        dashed ? List.of("--") : List.<String>of(),
                        call.texts())
                .flatMap(List::stream)
                .map(ShellLine::quote)
                .collect(Collectors.joining(" "));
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

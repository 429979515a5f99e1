package verse.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

/** Finds windows, and presses keys in them. */
final class XDoTool {
    private XDoTool() {}

    static String run(String... arguments) throws IOException {
        Process process = new ProcessBuilder(Stream.concat(Stream.of("xdotool"), Stream.of(arguments))
                        .toList())
                .start();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    }
}

package verse.packaging;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The programs of a JDK, or of a runtime made from it. */
record Jdk(Path home) {
    static Jdk current() {
        return new Jdk(Path.of(System.getProperty("java.home")));
    }

    /** Returns the program's output. */
    String run(String program, List<String> arguments) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of(home.resolve("bin").resolve(program).toString()));
        command.addAll(arguments);
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(program + " failed: " + output.strip().replaceAll("\\s+", " "));
        }
        return output;
    }
}

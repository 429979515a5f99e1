package verse.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import verse.cli.ClassArchive;

/** A started jar or script, with its output in files. */
final class Program implements AutoCloseable {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    private static final Pattern PROGRESS =
            Pattern.compile("(?m)^(receiving: |rendering|tracing from |reading |preparing |writing |sending).*\\n");

    /** Apart from hosts and sound, the runs are short, and on few cores Java's second compiler costs them more than it gains. */
    private static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    private final Process process;
    private final Path out;
    private final Path err;

    /** Runs in {@code folder}, with no display unless the environment gives one. */
    Program(Path folder, Map<String, String> environment, List<String> command) throws IOException {
        out = Files.createTempFile(folder, "out", ".txt");
        err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment()
                .keySet()
                .removeAll(List.of("DISPLAY", "WAYLAND_DISPLAY", "JAVA_TOOL_OPTIONS", "VERSE_PASSWORD"));
        builder.environment().put("XDG_STATE_HOME", folder.toString());
        builder.environment().putAll(environment);
        process = builder.start();
    }

    static Program tool(Path folder, String tool, String... arguments) throws IOException {
        return tool(folder, Map.of(), tool, arguments);
    }

    static Program tool(Path folder, Map<String, String> environment, String tool, String... arguments)
            throws IOException {
        return new Program(
                folder,
                environment,
                Stream.of(
                                List.of(java()),
                                tool.equals("sound-renderer")
                                                || List.of(arguments).contains("serve")
                                        ? List.<String>of()
                                        : QUICK_START,
                                archiveFlags(tool),
                                List.of("-jar", jar(tool)),
                                List.of(arguments))
                        .flatMap(List::stream)
                        .toList());
    }

    private static List<String> archiveFlags(String tool) throws IOException {
        File archive = ClassArchive.of(new File(jar(tool)).getCanonicalFile());
        return archive.isFile() ? List.of("-XX:SharedArchiveFile=" + archive) : List.of();
    }

    static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    static String jar(String tool) {
        return jar(ROOT, tool);
    }

    static String jar(Path root, String tool) {
        return root.resolve(Path.of(tool.equals("verse") ? "verse-protocol" : tool, "target", tool + ".jar"))
                .toString();
    }

    /** Waits for something that has no event. The test's own time limit ends a wait in vain. */
    static void until(Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            Thread.sleep(50);
        }
    }

    int status() throws InterruptedException {
        return process.waitFor();
    }

    /** The output of a run that has to succeed. */
    String result() throws Exception {
        int status = status();
        assertThat(status).as(err()).isZero();
        return out();
    }

    String out() throws IOException {
        return new String(Files.readAllBytes(out), StandardCharsets.UTF_8);
    }

    /** Without the lines of progress, which come only where the machine is slow. */
    String err() throws IOException {
        return PROGRESS.matcher(rawErr()).replaceAll("");
    }

    private String rawErr() throws IOException {
        return new String(Files.readAllBytes(err), StandardCharsets.UTF_8);
    }

    /** Waits for output that matches, and returns the first group or else all of the match. */
    String await(String regex) throws Exception {
        while (true) {
            boolean alive = process.isAlive();
            Matcher matcher = Pattern.compile(regex).matcher(out() + rawErr());
            if (matcher.find()) {
                return matcher.group(matcher.groupCount());
            }
            assertThat(alive).as("waiting for %s in %s%s", regex, out(), err()).isTrue();
            Thread.sleep(20);
        }
    }

    /** The programs that it has started, and theirs. */
    List<ProcessHandle> descendants() {
        return process.descendants().toList();
    }

    void kill() throws InterruptedException {
        process.destroyForcibly().waitFor();
    }

    /** Asks the program to stop, as Ctrl-C does. */
    void stop() {
        process.destroy();
        process.onExit().join();
    }

    @Override
    public void close() {
        stop();
    }
}

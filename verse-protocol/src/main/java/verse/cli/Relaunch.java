package verse.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import verse.Internal;

/** Starts a tool again where it needs what only a new process can have. The new process ends with the first. */
@Internal
public final class Relaunch {
    private static final String MARK = "verse.relaunched";
    private static final long STOP_WAIT_SECONDS = 8;
    private static final List<String> OPTION_VARIABLES =
            List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    static {
        // Otherwise Java on Windows does not escape the quotes in a new process's arguments.
        System.getProperties().putIfAbsent("jdk.lang.Process.allowAmbiguousCommands", "false");
    }

    private Relaunch() {}

    public static boolean isDone() {
        return Boolean.getBoolean(MARK);
    }

    /** Whether a debugger or a JMX console watches this process, which should therefore do the work if it can. */
    public static boolean isWatched() {
        return Agents.holdPort(ManagementFactory.getRuntimeMXBean().getInputArguments());
    }

    /** The command for a main class. The user's own options for Java come after the flags, and so win. */
    public static List<String> command(Class<?> main, List<String> flags, List<String> arguments) {
        List<String> all = new ArrayList<>(flags);
        all.addAll(Agents.forSecondProcess(ManagementFactory.getRuntimeMXBean().getInputArguments()));
        return plainCommand(main, all, arguments);
    }

    /** The same without the user's options, for a helper that runs beside this process. */
    public static List<String> plainCommand(Class<?> main, List<String> flags, List<String> arguments) {
        List<String> command = new ArrayList<>();
        command.add(java());
        command.addAll(flags);
        command.addAll(List.of("--enable-native-access=ALL-UNNAMED", "-D" + MARK + "=true"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(arguments);
        return command;
    }

    /** Prepares such a helper's process. It gets no variable that would have it ask for this process's debugging port. */
    public static ProcessBuilder helper(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command);
        Map<String, String> variables = builder.environment();
        OPTION_VARIABLES.stream()
                .filter(name ->
                        Agents.holdPort(List.of(variables.getOrDefault(name, "").split("[\\s\"']+"))))
                .forEach(variables::remove);
        return builder;
    }

    static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    /** The flags without which Java 23 and later warn of libraries that use sun.misc.Unsafe, as JavaFX does. */
    public static List<String> unsafeAccessFlags() {
        return Runtime.version().feature() >= 23 ? List.of("--sun-misc-unsafe-memory-access=allow") : List.of();
    }

    /** The command that has those flags, or none if they are not needed. */
    public static Optional<List<String>> forUnsafeAccess(Class<?> main, List<String> arguments) {
        return Optional.of(unsafeAccessFlags())
                .filter(flags -> !flags.isEmpty() && !isDone() && !QuickStart.isDone() && !isWatched())
                .map(flags -> command(main, flags, arguments));
    }

    /** Runs the command to its end, and returns its exit status. */
    public static int run(List<String> command) throws IOException, InterruptedException {
        return run(command, Map.of());
    }

    /** The same with more variables in its environment. */
    public static int run(List<String> command, Map<String, String> variables)
            throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectOutput(ProcessBuilder.Redirect.INHERIT);
        // Their content is in the command already.
        builder.environment().keySet().removeAll(OPTION_VARIABLES);
        builder.environment().putAll(variables);
        Process child = builder.start();
        Thread relay = new Thread(() -> relay(child.getErrorStream()), "relay");
        relay.setDaemon(true);
        relay.start();
        try {
            return child.waitFor();
        } catch (InterruptedException stopped) {
            child.getOutputStream().close();
            if (child.waitFor(STOP_WAIT_SECONDS, TimeUnit.SECONDS)) {
                return child.exitValue();
            }
            child.descendants().forEach(ProcessHandle::destroy);
            child.destroy();
            throw stopped;
        } finally {
            relay.join(TimeUnit.SECONDS.toMillis(1));
        }
    }

    public static boolean hasDisplay() {
        return !System.getProperty("os.name", "").startsWith("Linux")
                || Stream.of("DISPLAY", "WAYLAND_DISPLAY")
                        .anyMatch(name ->
                                !Objects.toString(System.getenv(name), "").isEmpty());
    }

    /** The first process never writes to this one's input, which therefore ends just when that stops or is killed. */
    public static void endWithFirstProcess() {
        Thread watcher = new Thread(
                () -> {
                    try {
                        System.in.transferTo(OutputStream.nullOutputStream());
                        System.exit(0);
                    } catch (IOException broken) {
                        System.exit(1);
                    }
                },
                "first-process");
        watcher.setDaemon(true);
        watcher.start();
    }

    /** Passes messages on, except Java's warning of the module that we asked for. Latin-1 keeps every byte. */
    private static void relay(InputStream messages) {
        new BufferedReader(new InputStreamReader(messages, StandardCharsets.ISO_8859_1))
                .lines()
                .filter(line -> !line.startsWith("WARNING: Using incubator modules"))
                .forEach(line -> pass((line + System.lineSeparator()).getBytes(StandardCharsets.ISO_8859_1)));
    }

    private static void pass(byte[] line) {
        if (Terminal.isWindows()) {
            // It wrote UTF-8 to its pipe, and a console has a code page of its own.
            System.err.print(new String(line, StandardCharsets.UTF_8));
        } else {
            System.err.writeBytes(line);
        }
    }
}

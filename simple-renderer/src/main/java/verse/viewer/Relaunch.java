package verse.viewer;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Starts the program again where it needs what only a new process can have. */
final class Relaunch {
    private static final String MARK = "verse.relaunched";

    private Relaunch() {}

    /** The command that gives macOS its first thread, or a screenshot on Linux a virtual display; or none if all is well. */
    static Optional<List<String>> command(boolean screenshot, List<String> arguments) {
        String system = System.getProperty("os.name", "");
        boolean mac = system.startsWith("Mac");
        boolean virtual = system.startsWith("Linux") && screenshot && !hasDisplay() && isInstalled("xvfb-run");
        if (Boolean.getBoolean(MARK) || !(mac || virtual)) {
            return Optional.empty();
        }
        List<String> command =
                new ArrayList<>(mac ? List.of() : List.of("xvfb-run", "-a", "-s", "-screen 0 640x480x24"));
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(mac ? List.of("-XstartOnFirstThread") : List.of());
        command.addAll(List.of("--enable-native-access=ALL-UNNAMED", "-D" + MARK + "=true"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), SimpleRenderer.class.getName()));
        command.addAll(arguments);
        return Optional.of(command);
    }

    static int run(List<String> command) throws IOException, InterruptedException {
        Process child = new ProcessBuilder(command).inheritIO().start();
        try {
            return child.waitFor();
        } finally {
            child.descendants().forEach(ProcessHandle::destroy);
            child.destroy();
        }
    }

    static boolean hasDisplay() {
        return !System.getProperty("os.name", "").startsWith("Linux")
                || Stream.of("DISPLAY", "WAYLAND_DISPLAY")
                        .anyMatch(name ->
                                !Objects.toString(System.getenv(name), "").isEmpty());
    }

    private static boolean isInstalled(String program) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(Objects.toString(System.getenv("PATH"), ""))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }
}

package verse.viewer;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import verse.Internal;
import verse.cli.Relaunch;

/** When and how the viewer starts itself again. */
@Internal
public final class Restart {
    private Restart() {}

    /** The command that gives macOS its first thread, or a screenshot on Linux a virtual display; or none if all is well. */
    public static Optional<List<String>> command(Class<?> main, boolean screenshot, List<String> arguments) {
        boolean mac = System.getProperty("os.name", "").startsWith("Mac");
        boolean virtual = screenshot && !Relaunch.hasDisplay() && isInstalled("xvfb-run");
        if (Relaunch.isDone() || !(mac || virtual)) {
            return Optional.empty();
        }
        List<String> command =
                new ArrayList<>(mac ? List.of() : List.of("xvfb-run", "-a", "-s", "-screen 0 1280x1024x24"));
        command.addAll(Relaunch.command(main, mac ? List.of("-XstartOnFirstThread") : List.of(), arguments));
        return Optional.of(command);
    }

    private static boolean isInstalled(String program) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(Objects.toString(System.getenv("PATH"), ""))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }
}

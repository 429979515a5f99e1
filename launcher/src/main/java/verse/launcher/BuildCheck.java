package verse.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import verse.Internal;

/** Tells run.cmd, by exit status 1, that the jars need building. A batch file cannot compare the times of files. */
@Internal
public final class BuildCheck {
    private static final List<String> TOOLS = List.of(
            "verse", "vclock", "simple-renderer", "sound-renderer", "scripting", "vcall", "launcher", "packaging");

    private BuildCheck() {}

    public static void main(String[] args) throws IOException {
        System.exit(isStale(Installation.ofThisProgram()) ? 1 : 0);
    }

    static boolean isStale(Installation installation) {
        Path root = installation.sources();
        long built = root.resolve("target/built").toFile().lastModified();
        long oldest = Long.MAX_VALUE;
        for (String tool : TOOLS) {
            File jar = installation.jar(tool).toFile();
            if (!jar.isFile()) {
                return true;
            }
            oldest = Math.min(oldest, Math.max(built, jar.lastModified()));
        }
        for (File module : children(root.toFile())) {
            if (isNewer(new File(module, "pom.xml"), oldest) || isNewer(new File(module, "src/main"), oldest)) {
                return true;
            }
        }
        return isNewer(root.resolve("pom.xml").toFile(), oldest);
    }

    private static boolean isNewer(File file, long time) {
        if (file.getName().equals("__pycache__")) {
            return false;
        }
        return file.lastModified() > time || children(file).stream().anyMatch(child -> isNewer(child, time));
    }

    private static List<File> children(File folder) {
        return List.of(Objects.requireNonNullElse(folder.listFiles(), new File[0]));
    }
}

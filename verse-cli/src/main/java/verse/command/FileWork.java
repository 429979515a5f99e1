package verse.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import verse.Decimals;
import verse.cli.Progress;
import verse.cli.Terminal;
import verse.cli.Tool;
import verse.formats.SceneFiles;
import verse.formats.UnitOptions;
import verse.formats.WarningLimit;
import verse.scene.Scene;

/** Reads and writes model files, with progress and warnings on standard error. */
final class FileWork {
    private final WarningLimit warnings = new WarningLimit(Tool::warn);

    SceneFiles.Imported read(Path file, UnitOptions units, SceneFiles.Purpose purpose) throws IOException {
        try (Progress progress = new Progress("reading " + file)) {
            return SceneFiles.read(file, units, purpose, warnings, progress.percent("reading " + file));
        }
    }

    /** The summary goes to standard error if the file is a pipe, which may be standard output. */
    void write(Scene scene, Path file, String verb) throws IOException {
        try (Progress progress = new Progress("preparing " + file)) {
            SceneFiles.write(
                    scene,
                    file,
                    Tool::warn,
                    bytes -> progress.show(() -> "writing " + file + ": " + Decimals.format(bytes / 1e6, 1) + " MB"));
        }
        (Files.isRegularFile(file) ? System.out : System.err)
                .println(Terminal.safe(verb + " " + file + ": " + Contents.total(scene.nodes())));
    }
}

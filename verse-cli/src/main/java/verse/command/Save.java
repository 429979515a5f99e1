package verse.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import verse.AtomicFile;
import verse.FileSupport;
import verse.cli.ConnectionOptions;
import verse.cli.Tool;
import verse.formats.FileFormat;
import verse.formats.SceneFiles;
import verse.formats.UnitOptions;
import verse.formats.world.WorldCopy;
import verse.scene.Scene;

@CommandLine.Command(
        name = "save",
        description = "Write the world as GLB, glTF, OBJ, PLY or STL by the extension, or else as VML.")
final class Save implements Tool.Job {
    /** No file of an empty world is this large. */
    private static final long MAX_EMPTY_BYTES = 4096;

    @Mixin
    ConnectionOptions connection = new ConnectionOptions();

    @Parameters(paramLabel = "FILE", description = "The file to write, or to replace.")
    Path file = Path.of("");

    @Option(names = "-force", order = 10, description = "Replace FILE even if the world is empty and FILE is not.")
    boolean force;

    @Override
    public void run() throws IOException {
        FileFormat.toWrite(file);
        try {
            AtomicFile.refuseWorld(file);
        } catch (IOException refused) {
            throw new IOException("cannot write " + file + ": " + FileSupport.reason(refused), refused);
        }
        Scene world = WorldCopy.take(connection.connect("verse save", options -> options.reconnect(false)), Tool::warn);
        if (world.nodes().isEmpty() && !force && holdsSomething()) {
            throw new IOException("the world is empty and " + file
                    + " is not, so it is left as it is; check -ip, or replace it with -force");
        }

        new FileWork().write(world, file, "saved");
    }

    private boolean holdsSomething() throws IOException {
        if (!Files.isRegularFile(file) || Files.size(file) > MAX_EMPTY_BYTES) {
            return Files.isRegularFile(file);
        }
        try {
            return !SceneFiles.read(file, new UnitOptions(), SceneFiles.Purpose.WORLD, warning -> {}, share -> {})
                    .scene()
                    .nodes()
                    .isEmpty();
        } catch (IOException noModel) {
            return false;
        }
    }
}

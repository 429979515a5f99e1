package verse.command;

import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import verse.cli.ConnectionOptions;
import verse.cli.Tool;
import verse.formats.SceneFiles;
import verse.formats.world.WorldCopy;
import verse.scene.Scene;

@CommandLine.Command(
        name = "save",
        description = "Write the world as GLB, glTF, OBJ, PLY or STL by the extension, or else as VML.")
final class Save implements Tool.Job {
    @Mixin
    ConnectionOptions connection = new ConnectionOptions();

    @Parameters(paramLabel = "FILE", description = "The file to write, or to replace.")
    Path file = Path.of("");

    @Option(names = "-force", order = 10, description = "Replace FILE even if the world is empty and FILE is not.")
    boolean force;

    @Override
    public void run() throws IOException {
        SceneFiles.checkTarget(file);
        Scene world = WorldCopy.take(connection.connect("verse save", options -> options.reconnect(false)), Tool::warn);
        if (world.nodes().isEmpty() && !force && SceneFiles.holdsSomething(file)) {
            throw new IOException("the world is empty and " + file
                    + " is not, so it is left as it is; check -ip, or replace it with -force");
        }

        new FileWork().write(world, file, "saved");
    }
}

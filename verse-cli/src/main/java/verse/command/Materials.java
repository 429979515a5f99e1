package verse.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import verse.FileSupport;
import verse.cli.ConnectionOptions;
import verse.cli.Progress;
import verse.cli.Terminal;
import verse.cli.Tool;
import verse.client.Session;
import verse.formats.Frame;
import verse.formats.SceneFiles;
import verse.formats.UnitOptions;
import verse.formats.room.Absorptions;
import verse.formats.room.MaterialTable;
import verse.formats.room.RoomSurvey;
import verse.formats.room.TableWriter;
import verse.formats.world.Loader;
import verse.formats.world.WorldEdit;
import verse.scene.Node;
import verse.scene.Scene;

@CommandLine.Command(
        name = "materials",
        description =
                "List a room's acoustic materials, write a table of them to complete, or put a table into the world.")
final class Materials implements Tool.Job {
    @Mixin
    ConnectionOptions connection = new ConnectionOptions();

    @Mixin
    UnitOptions units = new UnitOptions();

    @Parameters(
            arity = "0..1",
            paramLabel = "TABLE.csv",
            description = "A table whose values become the tags of the world's materials.")
    @Nullable
    Path in;

    @Option(
            names = "-out",
            paramLabel = "TABLE.csv",
            order = 10,
            description = "Write a new table, with each material's name and area.")
    @Nullable
    Path out;

    @Option(
            names = "-room",
            paramLabel = "FILE",
            order = 11,
            description = "Look at this model, and not at a host's world.")
    @Nullable
    Path room;

    @Override
    public void run() throws IOException {
        if (in != null && (out != null || room != null)) {
            throw new Tool.UsageException(
                    "a table goes into the world alone; `verse materials -room=FILE -out=TABLE.csv` writes one for a model");
        }
        if (room == null && units.areGiven()) {
            throw new Tool.UsageException("-unit and -up go with -room");
        }
        if (out != null && Files.isRegularFile(out)) {
            throw new IOException(out + " is there already, and may hold your work; name another file, or remove it");
        }
        if (room != null) {
            SceneFiles.Imported model = new FileWork().read(room, units, SceneFiles.Purpose.ACOUSTICS);
            report(survey(model.scene()), model.frame());
            return;
        }
        MaterialTable table = in == null ? null : MaterialTable.read(in, Tool::warn);
        try (Session session = connection.connect(
                "verse materials",
                options -> options.interest(table == null ? RoomSurvey.INTEREST : Loader.INTEREST)
                        .reconnect(false))) {
            Progress.download(session);
            if (table == null) {
                report(session.read(Materials::survey), Frame.WORLD);
                return;
            }
            WorldEdit edit = new WorldEdit();
            List<String> tagged = session.read(scene -> table.writeInto(scene.nodes(), edit, Tool::warn).stream()
                    .map(Node::name)
                    .toList());
            if (tagged.isEmpty()) {
                throw new IOException(
                        "no row of " + in + " names a material of the world; `verse materials` lists them");
            }
            edit.apply(session);
            System.out.println(Terminal.safe("tagged " + Terminal.some(tagged)));
        }
    }

    private static RoomSurvey survey(Scene scene) {
        return RoomSurvey.of(WorldCommand.walls(scene), new Absorptions(MaterialTable.EMPTY, Tool::warn));
    }

    private void report(RoomSurvey survey, Frame frame) throws IOException {
        if (survey.entries().isEmpty()) {
            throw new IOException("there are no polygons, and so no materials; `verse load` adds a model");
        }
        survey.warnOfUnit(frame, Tool::warn);
        if (out == null) {
            survey.describe(frame, Integer.MAX_VALUE).forEach(line -> System.out.println(Terminal.safe(line)));
        } else {
            FileSupport.write(out, TableWriter.csv(survey, Locale.getDefault(Locale.Category.FORMAT)));
            (Files.isRegularFile(out) ? System.out : System.err)
                    .println(Terminal.safe("wrote " + out + ": "
                            + Terminal.count(survey.entries().size(), "material")));
        }
    }
}

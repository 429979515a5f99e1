package verse.command;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import verse.cli.ConnectionOptions;
import verse.cli.Progress;
import verse.cli.Terminal;
import verse.cli.Tool;
import verse.client.Futures;
import verse.client.Interest;
import verse.client.Session;
import verse.formats.FileFormat;
import verse.formats.SceneFiles;
import verse.formats.UnitOptions;
import verse.formats.room.MaterialTable;
import verse.formats.world.Loader;
import verse.formats.world.WorldEdit;

@CommandLine.Command(name = "load", description = "Add a model to the world: " + FileFormat.NAMES + ".")
final class Load implements Tool.Job {
    @Mixin
    ConnectionOptions connection = new ConnectionOptions();

    @Mixin
    UnitOptions units = new UnitOptions();

    @Parameters(paramLabel = "FILE", description = "The model to load.")
    Path file = Path.of("");

    @Option(
            names = "-replace",
            order = 62,
            description = "Update what an earlier load of this file made, and keep the tags set since.")
    boolean replace;

    @Option(
            names = "-materials",
            paramLabel = "FILE.csv",
            order = 63,
            description = "Then tag its materials from this table.")
    @Nullable
    Path materials;

    @Override
    public void run() throws IOException {
        FileWork work = new FileWork();
        MaterialTable table = materials == null ? null : MaterialTable.read(materials, Tool::warn);
        SceneFiles.Imported model;
        Loader.Loaded loaded;
        try (Session session = connection.connect(
                "verse load",
                options -> options.interest(replace || table != null ? Loader.INTEREST : Interest.OUTLINE)
                        .reconnect(false))) {
            model = work.read(file, units, SceneFiles.Purpose.WORLD);
            try (Progress progress = new Progress("sending")) {
                loaded = replace
                        ? Loader.replace(session, model, Tool::warn, progress.percent("sending"))
                        : Loader.add(session, model, Tool::warn, progress.percent("sending"));
            }
            if (table != null) {
                Futures.get(session.settled());
                WorldEdit edit = new WorldEdit();
                session.read(scene -> table.writeInto(
                        loaded.ids().stream()
                                .flatMap(id -> scene.node(id).stream())
                                .toList(),
                        edit,
                        Tool::warn));
                edit.apply(session);
            }
            Futures.get(session.host().saved());
        }
        System.out.println(Terminal.safe((loaded.replaced() ? "replaced " : "loaded ") + file + ": "
                + Contents.total(model.scene().nodes())));
    }
}

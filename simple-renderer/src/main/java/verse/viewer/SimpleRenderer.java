package verse.viewer;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.joml.Vector2ic;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import verse.Internal;
import verse.cli.ConnectionOptions;
import verse.cli.HostLink;
import verse.cli.OwnHost;
import verse.cli.Progress;
import verse.cli.Relaunch;
import verse.cli.Tool;
import verse.client.Session;
import verse.formats.FileFormat;
import verse.formats.SceneFiles;
import verse.formats.UnitOptions;
import verse.host.Host;
import verse.scene.Placement;
import verse.viewer.edit.WorldFiles;
import verse.viewer.gl.GlWindow;
import verse.viewer.model.Look;
import verse.viewer.model.SnapshotBuilder;
import verse.viewer.ui.Camera;
import verse.viewer.ui.Keys;
import verse.viewer.ui.Notes;
import verse.viewer.ui.Viewer;

/** The entry point of {@code simple-renderer.jar}. */
@Internal
@CommandLine.Command(
        name = "simple-renderer",
        description = "Shows a Verse world, live.",
        modelTransformer = SimpleRenderer.KeyList.class)
public final class SimpleRenderer implements Tool.Job {
    /** Adds the key sheet to the usage, which is seldom asked for and so is put together only then. */
    static final class KeyList implements CommandLine.IModelTransformer {
        @Override
        public CommandLine.Model.CommandSpec transform(CommandLine.Model.CommandSpec command) {
            command.usageMessage()
                    .footerHeading("%nIn the window:%n")
                    .sectionMap()
                    .put(
                            CommandLine.Model.UsageMessageSpec.SECTION_KEY_FOOTER,
                            help -> Keys.sheet().stream()
                                    .map(line -> "  %-15s%s%n".formatted(line.get(0), line.get(1)))
                                    .collect(Collectors.joining()));
            return command;
        }
    }

    @Mixin
    ConnectionOptions connection = new ConnectionOptions();

    @Mixin
    ViewOptions view = new ViewOptions();

    @Mixin
    UnitOptions units = new UnitOptions();

    @Parameters(paramLabel = "FILE", description = "Models to add to the world: " + FileFormat.NAMES + ".")
    List<Path> files = List.of();

    @Option(
            names = "-screenshot",
            paramLabel = "FILE.png",
            order = 2,
            description = "Write a picture of the whole world, print its polygon count, and exit.")
    @Nullable
    Path screenshot;

    private final List<String> arguments;

    private SimpleRenderer(List<String> arguments) {
        this.arguments = arguments;
    }

    public static void main(String[] args) {
        // Fonts need no window of Java's own, and on macOS it would fight GLFW for the first thread.
        System.setProperty("java.awt.headless", "true");
        // LWJGL would hash each library of this jar at every start, only to warn of a mismatch.
        System.getProperties().putIfAbsent("org.lwjgl.util.NoHashChecks", "true");
        Tool.main(
                new SimpleRenderer(List.of(args)),
                Stream.of(args).anyMatch(SimpleRenderer::asksForHelp) ? new String[] {"-h"} : args);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Optional<List<String>> again = Restart.command(SimpleRenderer.class, screenshot != null, arguments);
        return again.isPresent() ? Relaunch.run(again.get()) : Tool.Job.super.call();
    }

    @Override
    public void run() throws IOException {
        Vector2ic pixels = view.pixels();
        Look look = view.look();
        String user = view.user(connection);
        for (Path file : files) {
            SceneFiles.check(file);
        }
        boolean alone = (screenshot == null || !files.isEmpty()) && OwnHost.isNeeded(connection);
        if (screenshot != null && alone) {
            new Screenshot(screenshot, view).ofFiles(files, units);
            return;
        }
        try (Host own = alone ? OwnHost.start() : null;
                HostLink link = new HostLink(
                        connection,
                        "simple-renderer",
                        options -> options.interest(alone ? WorldFiles.INTEREST : SnapshotBuilder.INTEREST))) {
            Session session = link.open(own == null ? connection.address() : own.address());
            WorldFiles worldFiles = new WorldFiles(link, units);
            if (screenshot != null) {
                link.setRetrying(false);
                load(worldFiles);
                new Screenshot(screenshot, view).ofWorld(session);
                return;
            }
            if (view.from != null) {
                worldFiles.countAsFiled(load(worldFiles));
                Progress.download(session);
            }
            Camera camera = view.camera(() -> session.read(Placement::all).stream()
                    .map(each -> Map.entry(each.object().name(), each.toWorld())));
            Viewer.Setup setup = new Viewer.Setup(
                    camera,
                    look,
                    new Notes(),
                    worldFiles,
                    user,
                    Optional.ofNullable(own).map(Host::address),
                    view.loudKeys,
                    view.modalMouse);
            try (GlWindow window = view.open(pixels, true);
                    Viewer viewer = new Viewer(window, link, setup)) {
                if (own != null) {
                    setup.notes().complain(OwnHost.notice(own));
                }
                viewer.run(
                        view.from != null
                                ? List.of()
                                : files.stream().map(Path::toString).toList());
            }
        }
    }

    /** Any word with "help" in it, unless it is an option's value or a file's name. */
    private static boolean asksForHelp(String argument) {
        return argument.contains("help")
                && !argument.matches("-(ip|user|screenshot|from|size|subdivide|unit|up|name)=.*")
                && !new File(argument).exists();
    }

    private List<Integer> load(WorldFiles world) throws IOException {
        List<Integer> nodes = new ArrayList<>();
        for (Path file : files) {
            SceneFiles.Imported model = world.read(file, Tool::warn);
            nodes.addAll(world.load(model, Tool::warn, share -> {}));
            Tool.say(WorldFiles.describe(model));
        }
        return nodes;
    }
}

package verse.viewer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import verse.Internal;
import verse.cli.ConnectionOptions;
import verse.cli.Progress;
import verse.cli.Relaunch;
import verse.cli.Tool;
import verse.client.Interest;
import verse.client.Session;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.wire.PartKind;
import verse.wire.Precision;

/** The entry point of {@code simple-renderer.jar}. */
@Internal
@CommandLine.Command(
        name = "simple-renderer",
        description = "Shows a Verse world, live.",
        footer =
                "%nDrag up or down with the left button to move, and with the middle button to look around.%nEscape or Q ends the program.")
public final class SimpleRenderer implements Tool.Job {
    private static final Pattern SIZE = Pattern.compile("([1-9]\\d{0,3})x([1-9]\\d{0,3})");
    private static final Interest VISIBLE =
            Interest.in(PartKind.TRANSFORM, PartKind.GEOMETRY_LAYER, PartKind.BITMAP_LAYER);

    @Mixin
    ConnectionOptions connection = new ConnectionOptions();

    @Option(
            names = "-screenshot",
            paramLabel = "FILE.png",
            order = 2,
            description = "Write a picture of the whole world, print its polygon count, and exit.")
    @Nullable
    Path screenshot;

    @Option(
            names = "-size",
            paramLabel = "WIDTHxHEIGHT",
            order = 3,
            description = "The size of the window or picture (default: 640x480).")
    String size = "640x480";

    @Option(
            names = "-from",
            paramLabel = "NAME",
            order = 4,
            description = "Start where this object is, looking its way.")
    @Nullable
    String from;

    private final List<String> arguments;

    private SimpleRenderer(List<String> arguments) {
        this.arguments = arguments;
    }

    public static void main(String[] args) {
        Tool.main(new SimpleRenderer(List.of(args)), args);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Optional<List<String>> again = Restart.command(screenshot != null, arguments);
        return again.isPresent() ? Relaunch.run(again.get()) : Tool.Job.super.call();
    }

    @Override
    public void run() throws IOException {
        Matcher pixels = SIZE.matcher(size);
        if (!pixels.matches()) {
            throw new Tool.UsageException("-size needs WIDTHxHEIGHT, each from 1 to 9999, not '" + size + "'");
        }
        int width = Integer.parseInt(pixels.group(1));
        int height = Integer.parseInt(pixels.group(2));
        if (screenshot != null) {
            shoot(screenshot, width, height);
            return;
        }
        try (Session session = connection.connect(
                        "simple-renderer", options -> visible(options).listener(connection.reporter()));
                GlWindow window = new GlWindow(width, height, true);
                LiveWorld world = new LiveWorld(session, GlWindow::wake)) {
            new Viewer(window, world, connection.address(), new Avatar(session), start(session)).run();
        }
    }

    private void shoot(Path file, int width, int height) throws IOException {
        Session session = connection.connect(
                "simple-renderer", options -> visible(options).reconnect(false));
        try (session) {
            Progress.download(session);
        }
        Matrix4dc start = session.read(this::findStart);
        Snapshot snapshot = session.read(new SnapshotBuilder()::build);
        GlWindow context = new GlWindow(1, 1, false);
        try (context) {
            Screenshot.write(snapshot, start, width, height, file);
        }
        System.out.println(snapshot.polygons() + " polygons");
    }

    private static Session.Builder visible(Session.Builder options) {
        return options.interest(VISIBLE).precision(Precision.REAL32);
    }

    private @Nullable Matrix4dc start(Session session) throws IOException {
        if (from != null) {
            Progress.download(session);
        }
        return session.read(this::findStart);
    }

    private @Nullable Matrix4dc findStart(Scene scene) {
        return from == null
                ? null
                : Placement.all(scene).stream()
                        .filter(placement -> placement.object().name().equals(from))
                        .map(Placement::toWorld)
                        .findFirst()
                        .orElseThrow(() -> new Tool.UsageException("the world has no object '" + from + "'"));
    }
}

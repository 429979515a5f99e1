package verse.viewer.ui;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.joml.Vector3dc;
import verse.Decimals;
import verse.Internal;
import verse.cli.HostLink;
import verse.cli.Terminal;
import verse.client.Session;
import verse.formats.UnitOptions;
import verse.viewer.gl.Eye;
import verse.viewer.gl.GlWindow;
import verse.viewer.gl.Overlay;
import verse.viewer.gl.Renderer;
import verse.viewer.model.LiveWorld;
import verse.viewer.model.Look;
import verse.viewer.model.Snapshot;
import verse.viewer.model.Toggle;

/** The window's loop. It draws only when something has changed, and frames the world until the user steers. */
@Internal
public final class Viewer implements AutoCloseable {
    /** The options {@code -loudkeys} and {@code -modmouse}. */
    public record Habits(boolean loudKeys, boolean modalMouse, UnitOptions units) {}

    private static final double IDLE_SECONDS = 0.5;
    private static final double TICK_SECONDS = 0.1;
    private static final double BUSY_SECONDS = 0.004;
    private static final double LONGEST_STEP_SECONDS = 0.25;
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern(
                    "yyyy-MM-dd HH:mm:ss.S 'UTC'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final GlWindow window;
    private final HostLink link;
    private final Camera camera;
    private final Notes notes;
    private final LiveWorld world;
    private final Controls controls;
    private final Avatar avatar = new Avatar();
    private final Renderer renderer = new Renderer();
    private final Overlay overlay = new Overlay();
    private final Labels labels = new Labels();
    private final QueueGraph graph = new QueueGraph();
    private Snapshot shown = Snapshot.EMPTY;
    private List<String> shownLines = List.of();
    private String title = "";

    public Viewer(GlWindow window, HostLink link, Camera camera, Look look, Habits habits, Notes notes) {
        this.window = window;
        this.link = link;
        this.camera = camera;
        this.notes = notes;
        world = new LiveWorld(link, look, GlWindow::wake);
        controls = new Controls(window, link, world, camera, notes, habits);
        window.listen(controls);
    }

    @SuppressWarnings("ReferenceEquality") // Each change makes a new snapshot, and comparing contents would be slow.
    public void run(List<String> files) {
        controls.drop(files);
        long lastNs = System.nanoTime();
        long restedNs = lastNs;
        boolean stale = false;
        while (!window.shouldClose()
                && !controls.isQuitting()
                && !Thread.currentThread().isInterrupted()) {
            long nowNs = System.nanoTime();
            Session session = link.session().orElseThrow();
            controls.mouse.passTime(Math.min(LONGEST_STEP_SECONDS, (nowNs - lastNs) / 1e9));
            lastNs = nowNs;
            List<String> lines = statusLines(session);
            stale |= world.snapshot() != shown || !lines.equals(shownLines);
            stale |= graph.sample(session.traffic().queuedCommands(), nowNs)
                    && world.look().has(Toggle.QUEUE_GRAPH);
            boolean touched = controls.takeTouch();
            boolean urgent = window.takeDamage() || touched;
            // A slow picture is not drawn back to back for a download's sake, so that the user's next move is seen
            // soon.
            if (urgent || controls.mouse.isMoving() || (stale && (shown.moving() || nowNs - restedNs >= 0))) {
                stale = false;
                shownLines = lines;
                draw();
                restedNs = 2 * System.nanoTime() - nowNs;
            }
            avatar.carry(session, camera.position(), camera.orientation());
            window.awaitEvents(
                    stale || controls.mouse.isMoving()
                            ? BUSY_SECONDS
                            : lines.size() > 1 || graph.isBusy() ? TICK_SECONDS : IDLE_SECONDS);
        }
    }

    @Override
    public void close() {
        controls.edits.close();
        controls.tasks.close();
        world.close();
    }

    @SuppressWarnings("ReferenceEquality")
    private void draw() {
        Snapshot latest = world.snapshot();
        if (latest != shown) {
            renderer.load(latest);
            shown = latest;
        }
        Look look = world.look();
        int selected = world.selected();
        camera.follow(shown.bounds(), (double) window.width() / window.height());
        if (camera.mode() == Camera.Mode.OBJECT) {
            shown.thing(selected).ifPresentOrElse(camera::ride, () -> camera.setMode(Camera.Mode.FREE_FLYING));
        }
        Eye eye = camera.eye(window.width(), window.height());
        if (controls.takeScreenshotRequest()) {
            screenshot(eye, look);
        }
        long polygons = renderer.drawToWindow(eye, look, selected);
        overlay.begin(eye.width, eye.height, window.scale());
        labels.draw(overlay, shown, eye, look, selected);
        drawStatus(look, polygons);
        controls.draw(overlay);
        overlay.end();
        window.swap();
        if (look.has(Toggle.CAMERA_LOG)) {
            Vector3dc at = camera.position();
            System.out.println("camera at " + Decimals.format(at.x(), 3) + " " + Decimals.format(at.y(), 3) + " "
                    + Decimals.format(at.z(), 3));
        }
        String now = GlWindow.TITLE + " - " + link.address() + " - "
                + (link.isConnected() ? Terminal.count(shown.polygons(), "polygon") : link.status());
        if (!now.equals(title)) {
            title = now;
            window.setTitle(Terminal.safe(title));
        }
    }

    private List<String> statusLines(Session session) {
        List<String> lines = new ArrayList<>();
        lines.add(link.address() + ": " + link.status()
                + (link.isConnected() ? ". Press ? for the keys" : ". Press o for another"));
        if (world.look().has(Toggle.CLOCK)) {
            lines.add("host time " + CLOCK.format(session.hostTime()));
        }
        lines.addAll(notes.current());
        return lines;
    }

    private void drawStatus(Look look, long polygons) {
        int line = overlay.lineHeight();
        int margin = line / 3;
        for (int index = 0; index < shownLines.size(); index++) {
            plate(
                    shownLines.get(index),
                    margin,
                    margin + index * line,
                    index > 0 ? Palette.TEXT : link.isConnected() ? Palette.DIM : Palette.WARNING);
        }
        String count = Terminal.count(polygons, "polygon");
        plate(count, overlay.width() - margin - overlay.widthOf(count), overlay.height() - margin - line, Palette.TEXT);
        if (look.has(Toggle.QUEUE_GRAPH)) {
            graph.draw(overlay);
        }
    }

    private void plate(String text, int x, int y, int colour) {
        int pad = overlay.lineHeight() / 6;
        overlay.box(x - pad, y, overlay.widthOf(text) + pad, overlay.lineHeight(), Palette.SHADE);
        overlay.text(text, x, y, colour);
    }

    private void screenshot(Eye eye, Look look) {
        Path file = IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> Path.of("verse-" + number + ".png").toAbsolutePath())
                .filter(name -> !Files.exists(name, LinkOption.NOFOLLOW_LINKS))
                .findFirst()
                .orElseThrow();
        try {
            renderer.drawToFile(eye, look, file);
            System.out.println(Terminal.safe("wrote " + file));
            notes.show("key", "wrote " + file);
        } catch (IOException failed) {
            notes.complain(String.valueOf(failed.getMessage()));
        }
    }
}

package verse.viewer.ui;

import java.awt.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.joml.Vector3dc;
import verse.Decimals;
import verse.Internal;
import verse.cli.HostLink;
import verse.cli.Terminal;
import verse.client.Session;
import verse.net.HostAddress;
import verse.viewer.edit.WorldFiles;
import verse.viewer.gl.GlWindow;
import verse.viewer.gl.Overlay;
import verse.viewer.gl.Renderer;
import verse.viewer.model.LiveWorld;
import verse.viewer.model.Look;
import verse.viewer.model.Snapshot;
import verse.viewer.model.Toggle;
import verse.viewer.widget.Palette;

/** The window's loop. It draws only when something has changed, and frames the world until the user steers. */
@Internal
public final class Viewer implements AutoCloseable {
    /**
     * How a window starts.
     *
     * @param user what colleagues see the user as
     * @param ownHost the host that this program has started
     */
    public record Setup(
            Camera camera,
            Look look,
            Notes notes,
            WorldFiles files,
            String user,
            Optional<HostAddress> ownHost,
            boolean loudKeys,
            boolean modalMouse) {}

    private static final double IDLE_SECONDS = 0.5;
    private static final double TICK_SECONDS = 0.1;
    private static final double SOON_SECONDS = 0.02;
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
    private final InputRouter input;
    private final Avatar avatar;
    private final Renderer renderer = new Renderer();
    private final Pictures pictures = new Pictures(renderer);
    private final Overlay overlay = new Overlay();
    private final Labels labels = new Labels();
    private final QueueGraph graph = new QueueGraph();
    private long framedPolygons = -1;
    private List<String> shownLines = List.of();
    private String title = "";

    public Viewer(GlWindow window, HostLink link, Setup setup) {
        this.window = window;
        this.link = link;
        camera = setup.camera;
        notes = setup.notes;
        avatar = new Avatar(setup.user);
        world = new LiveWorld(link, setup.look, GlWindow::wake);
        overlay.resize(window.width(), window.height(), window.scale());
        controls = new Controls(window, link, world, overlay, setup);
        input = new InputRouter(controls, window, setup.loudKeys);
        window.listen(input);
    }

    /** The first name with a number in it that the current folder does not have. */
    static Path freeFile(String start, String end) {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> Path.of(start + number + end).toAbsolutePath())
                .filter(name -> !Files.exists(name, LinkOption.NOFOLLOW_LINKS))
                .findFirst()
                .orElseThrow();
    }

    public void run(List<String> files) {
        input.drop(files);
        // Fonts and shaders take a moment at first, in which the window could take no key.
        shownLines = statusLines(link.session().orElseThrow());
        renderer.warmUp();
        draw();
        window.show();
        long lastNs = System.nanoTime();
        while (!controls.isQuitting() && !Thread.currentThread().isInterrupted()) {
            long nowNs = System.nanoTime();
            controls.mouse.passTime(Math.min(LONGEST_STEP_SECONDS, (nowNs - lastNs) / 1e9));
            lastNs = nowNs;
            step(link.session().orElseThrow(), nowNs);
            window.awaitEvents(
                    renderer.isDrawing()
                            ? 0
                            : controls.mouse.isMoving()
                                    ? BUSY_SECONDS
                                    : pictures.isBehind() || avatar.owes(world.selected())
                                            ? SOON_SECONDS
                                            : shownLines.size() > 1 || graph.isBusy() ? TICK_SECONDS : IDLE_SECONDS);
            if (window.takeCloseRequest()) {
                controls.quit();
            }
        }
    }

    @Override
    public void close() {
        controls.close();
        world.close();
    }

    private void step(Session session, long nowNs) {
        boolean touched = input.takeTouch();
        touched |= controls.runDue();
        touched |= window.takeDamage();
        Snapshot snapshot = world.snapshot();
        // A camera that kept a playing model framed would swing with it.
        if (!controls.handles.isDragging() && (!snapshot.moving() || snapshot.polygons() != framedPolygons)) {
            framedPolygons = snapshot.polygons();
            camera.follow(snapshot.bounds(), (double) window.width() / window.height());
        }
        Pictures.View view = new Pictures.View(snapshot, controls.eye(), world.look(), world.selected());
        avatar.carry(session, camera.position(), camera.orientation(), view.selected());
        if (controls.takeScreenshotRequest()) {
            screenshot(view);
        }
        List<String> lines = statusLines(session);
        boolean stale = touched || !lines.equals(shownLines);
        stale |= graph.sample(session.traffic().queuedCommands(), nowNs)
                && view.look().has(Toggle.QUEUE_GRAPH);
        shownLines = lines;
        if (pictures.advance(view, controls.isSteering(), touched) || stale) {
            draw();
        }
    }

    private void draw() {
        Pictures.View view = pictures.shown();
        Look look = view.look();
        long polygons = renderer.show(window.width(), window.height());
        overlay.resize(window.width(), window.height(), window.scale());
        overlay.begin();
        labels.draw(overlay, view.snapshot(), view.eye(), look, view.selected());
        controls.movable()
                .ifPresent(
                        object -> controls.handles.draw(overlay, object, view.eye(), controls.pointer, window.scale()));
        drawStatus(look, polygons);
        controls.panels.widgets.draw();
        overlay.end();
        window.swap();
        if (look.has(Toggle.CAMERA_LOG)) {
            Vector3dc at = camera.position();
            System.out.println("camera at " + Decimals.format(at.x(), 3) + " " + Decimals.format(at.y(), 3) + " "
                    + Decimals.format(at.z(), 3));
        }
        String now = GlWindow.TITLE + " - " + link.address() + " - "
                + (link.isConnected() ? Terminal.count(view.snapshot().polygons(), "polygon") : link.status());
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
        Point corner = controls.panels.freeCorner();
        for (int index = 0; index < shownLines.size(); index++) {
            plate(
                    shownLines.get(index),
                    corner.x + margin,
                    corner.y + margin + index * line,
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

    private void screenshot(Pictures.View view) {
        Path file = freeFile("verse-", ".png");
        renderer.load(view.snapshot());
        pictures.forget();
        try {
            renderer.drawToFile(view.eye(), view.look(), file);
            System.out.println(Terminal.safe("wrote " + file));
            notes.show("key", "wrote " + file);
        } catch (IOException failed) {
            notes.complain(String.valueOf(failed.getMessage()));
        }
    }
}

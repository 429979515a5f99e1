package verse.viewer;

import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.jspecify.annotations.Nullable;
import verse.cli.Terminal;
import verse.net.HostAddress;

/** The window's loop. It draws only when something has changed, and frames the world until the user steers. */
final class Viewer {
    private static final double IDLE_SECONDS = 0.2;
    private static final double STEERING_SECONDS = 0.008;
    private static final double LONGEST_STEP_SECONDS = 0.1;

    private final GlWindow window;
    private final LiveWorld world;
    private final HostAddress host;
    private final Avatar avatar;
    private final boolean frames;
    private final Camera camera = new Camera();
    private final MouseControl mouse = new MouseControl(camera);
    private final Renderer renderer = new Renderer();
    private long titledPolygons = -1;
    private boolean titledConnected;

    Viewer(GlWindow window, LiveWorld world, HostAddress host, Avatar avatar, @Nullable Matrix4dc start) {
        this.avatar = avatar;
        frames = start == null;
        if (start != null) {
            camera.enter(start);
        }
        this.window = window;
        this.world = world;
        this.host = host;
        window.steerWith(mouse);
    }

    @SuppressWarnings("ReferenceEquality") // Each change makes a new snapshot, and comparing contents would be slow.
    void run() {
        Snapshot shown = Snapshot.EMPTY;
        long lastNs = System.nanoTime();
        while (!window.shouldClose() && !Thread.currentThread().isInterrupted()) {
            Snapshot latest = world.snapshot();
            long nowNs = System.nanoTime();
            mouse.passTime(Math.min(LONGEST_STEP_SECONDS, (nowNs - lastNs) / 1e9));
            lastNs = nowNs;
            boolean changed = latest != shown;
            if (changed) {
                renderer.load(latest);
                camera.measure(latest.bounds());
                shown = latest;
            }
            if (window.takeDamage() || changed || mouse.isSteering()) {
                if (frames && !mouse.wasUsed()) {
                    camera.frame(shown.bounds(), (double) window.width() / window.height());
                }
                renderer.draw(camera, window.width(), window.height());
                window.swap();
            }
            avatar.carry(camera.position(), camera.orientation(new Quaterniond()));
            updateTitle(shown.polygons(), world.isConnected());
            window.awaitEvents(mouse.isSteering() ? STEERING_SECONDS : IDLE_SECONDS);
        }
    }

    private void updateTitle(long polygons, boolean connected) {
        if (polygons != titledPolygons || connected != titledConnected) {
            titledPolygons = polygons;
            titledConnected = connected;
            window.setTitle(GlWindow.TITLE + " - " + host + " - "
                    + (connected ? Terminal.count(polygons, "polygon") : "host lost, trying again"));
        }
    }
}

package verse.bench;

import static org.lwjgl.opengl.GL33C.glFinish;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import verse.scene.GeometryNode;
import verse.scene.Scene;
import verse.viewer.gl.GlWindow;
import verse.viewer.gl.Quality;
import verse.viewer.gl.Renderer;
import verse.viewer.model.Look;
import verse.viewer.model.Snapshot;
import verse.viewer.model.SnapshotBuilder;
import verse.viewer.model.Toggle;
import verse.viewer.ui.Camera;
import verse.wire.Command;
import verse.wire.Elements;

/** The viewer's drawing beside a loop like the original's, its answer to one moved vertex, and a crowd of objects. */
final class ViewerBench {
    private static final int WIDTH = 640;
    private static final int HEIGHT = 480;
    private static final int ROUNDS = 7;
    private static final int WARM_FRAMES = 200;
    private static final Look BARE = Look.USUAL.with(Toggle.GROUND, false).with(Toggle.AXES, false);

    private final Renderer renderer = new Renderer();
    private final Camera camera = new Camera();
    private final SnapshotBuilder builder = new SnapshotBuilder();

    static void run(List<String> parts) throws IOException, InterruptedException {
        GlWindow context = new GlWindow(WIDTH, HEIGHT, false);
        try (context) {
            Bench.report("%s", GlWindow.describeOpenGl().get(2));
            if (parts.contains("frames")) {
                new ViewerBench().frames(true);
                new ViewerBench().frames(false);
            }
            if (parts.contains("edit")) {
                new ViewerBench().edit(Look.USUAL.classic(true), "classic");
                new ViewerBench().edit(Look.USUAL.atLevel(1), "subdivided once");
            }
            if (parts.contains("crowd")) {
                new ViewerBench().crowd();
            }
        }
        if (parts.contains("start")) {
            StartBench.run();
        }
        if (parts.contains("window")) {
            WindowBench.run();
        }
    }

    private void frames(boolean triangles) throws IOException {
        Scene scene = Shapes.hills(500, triangles).scene();
        List<List<Double>> times = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        try (ImmediateMode peer =
                new ImmediateMode(scene.nodes(GeometryNode.class).get(0), WIDTH, HEIGHT)) {
            for (int round = 0; round < ROUNDS; round++) {
                show(scene, BARE.classic(true));
                times.get(0).add(peer.within(() -> millis(() -> peer.draw(camera.eye(WIDTH, HEIGHT)))));
                times.get(1).add(millis(() -> draw(BARE.classic(true))));
                show(scene, Look.USUAL);
                times.get(2).add(millis(() -> draw(Look.USUAL)));
                times.get(3).add(millis(() -> draw(Look.USUAL, Quality.FULL)));
            }
        }
        List<String> names = List.of(
                "glBegin and glEnd",
                "ours, the same picture",
                "ours, smooth and shaded over the ground",
                "ours at rest");
        for (int kind = 0; kind < names.size(); kind++) {
            double median = Bench.percentile(times.get(kind), 0.5);
            Bench.report(
                    "%s, %s: %.1f frames a second, %.2fx",
                    triangles ? "500,000 triangles" : "250,000 quads",
                    names.get(kind),
                    1000 / median,
                    Bench.percentile(times.get(0), 0.5) / median);
        }
    }

    private void edit(Look look, String name) {
        Scene scene = Shapes.hills(1000).scene();
        long startNs = System.nanoTime();
        Snapshot first = show(scene, look);
        double firstSeconds = Bench.secondsSince(startNs);
        draw(look);
        long whole = renderer.uploadedBytes();
        List<Double> times = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            scene.apply(Elements.vertices(Shapes.MESH, 500 * 1001 + 500, 0.5, 0.5, 0.001 * round));
            startNs = System.nanoTime();
            show(scene, look);
            times.add(1000 * Bench.secondsSince(startNs));
            draw(look);
        }
        Bench.report(
                "a million polygons, %s, %d faces: all in %.1f s and %.0f MB; one vertex in %.1f ms and %.2f MB",
                name,
                first.faces(),
                firstSeconds,
                whole / 1e6,
                Bench.percentile(times, 0.5),
                (renderer.uploadedBytes() - whole) / 1e6 / ROUNDS);
        renderer.load(Snapshot.EMPTY);
    }

    private void crowd() {
        Scene scene = Shapes.crowd(5000).scene();
        double reading = IntStream.range(0, 2 * ROUNDS)
                .mapToDouble(round -> millis(() -> show(scene, Look.USUAL)))
                .min()
                .orElseThrow();
        IntStream.range(0, WARM_FRAMES).forEach(frame -> draw(Look.USUAL));
        double all = medianFrame();
        camera.enter(new Matrix4d().translate(70, 3, 70));
        Bench.report(
                "5,000 objects: %.0f frames a second with all in view, %.0f from among them with %d; %.1f ms for a snapshot, %d bytes uploaded",
                1000 / all, 1000 / medianFrame(), draw(Look.USUAL) / 6, reading, renderer.uploadedBytes());
    }

    private double medianFrame() {
        return Bench.percentile(
                IntStream.range(0, ROUNDS)
                        .mapToObj(round -> millis(() -> draw(Look.USUAL)))
                        .toList(),
                0.5);
    }

    private Snapshot show(Scene scene, Look look) {
        Snapshot snapshot = builder.read(scene, look, Instant.EPOCH, Command.NONE, Command.NONE)
                .build();
        renderer.load(snapshot);
        camera.follow(snapshot.bounds(), (double) WIDTH / HEIGHT);
        return snapshot;
    }

    /** As while the camera moves. */
    private long draw(Look look) {
        return draw(look, Quality.PLAIN);
    }

    private long draw(Look look, Quality quality) {
        renderer.begin(camera.eye(WIDTH, HEIGHT), look, quality, Command.NONE);
        while (renderer.isDrawing()) {
            renderer.advance();
        }
        return renderer.show(WIDTH, HEIGHT);
    }

    /** The mean of five frames, after one that may have to upload. */
    private static double millis(Runnable frame) {
        long startNs = 0;
        for (int count = 0; count <= 5; count++) {
            frame.run();
            glFinish();
            startNs = count == 0 ? System.nanoTime() : startNs;
        }
        return 200 * Bench.secondsSince(startNs);
    }
}

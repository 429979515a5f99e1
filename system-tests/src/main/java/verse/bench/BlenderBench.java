package verse.bench;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import verse.client.Futures;
import verse.client.Interest;
import verse.client.Session;
import verse.net.HostAddress;
import verse.scene.Conventions;
import verse.scene.Draft;
import verse.scene.GeometryNode;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Link;
import verse.wire.Precision;

/** Measures the add-on in Blender's window, with a Java client as the colleague. Both read the same clock. */
final class BlenderBench {
    private static final int SIDE = 317;
    private static final int MOVES = 100;
    private static final int ROUNDS = 5;
    private static final int IDLE_SECONDS = 15;

    private final Process blender;
    private final Session colleague;
    private final String address;

    private BlenderBench(Process blender, Session colleague, HostAddress host) {
        this.blender = blender;
        this.colleague = colleague;
        address = host.toString();
    }

    static void run(List<String> parts) throws IOException, InterruptedException {
        for (String part : parts) {
            Process blender = new ProcessBuilder(
                            "blender",
                            "-noaudio",
                            "--factory-startup",
                            "-P",
                            ScriptingBench.unpack("blender.py"),
                            "--",
                            Bench.built("blender-addon", "verse_link.zip").toString())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            try (MeasuredHost host = MeasuredHost.start();
                    Session colleague = Session.to(host.address())
                            .interest(Interest.EVERYTHING)
                            .precision(Precision.REAL32)
                            .connect()) {
                BlenderBench bench = new BlenderBench(blender, colleague, host.address());
                switch (part) {
                    case "move" -> bench.move();
                    case "mesh", "undrawn" -> bench.mesh(part.equals("mesh"));
                    default -> bench.idle();
                }
            } finally {
                blender.destroy();
            }
        }
    }

    private void move() throws IOException {
        ask("connect " + address);
        List<Double> delays = new ArrayList<>();
        for (int step = 1; step <= MOVES; step++) {
            double x = step / 8.0;
            delays.add(1000
                    * timed(
                            "move " + x,
                            scene -> scene.nodes(ObjectNode.class).stream()
                                    .anyMatch(object -> object.transform()
                                                    .position()
                                                    .value()
                                                    .x()
                                            == x)));
        }
        Bench.report(
                "a moved object reaches another client: p50 %.1f ms, longest %.1f ms (target 50)",
                Bench.percentile(delays, 0.5), Bench.percentile(delays, 1));
    }

    private void mesh(boolean drawn) throws IOException {
        if (!drawn) {
            ask("blind");
            Bench.report("with no 3D view open:");
        }
        ask("connect " + address);
        List<Double> seconds = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            if (round > 0) {
                ask("clear");
                Futures.get(colleague.settled());
            }
            seconds.add(timed(
                    "grid",
                    scene -> grid(scene)
                            .flatMap(mesh -> mesh.layer("map_v"))
                            .filter(layer -> layer.count() == SIDE * SIDE)
                            .isPresent()));
        }
        reportMesh("from Blender, with UVs", seconds);
        vertex();
        ask("clear");
        ask("longest");
        seconds.clear();
        for (int round = 0; round < ROUNDS; round++) {
            Draft draft = Shapes.hills(SIDE);
            draft.sharpen(Shapes.MESH);
            draft.add(new Link(draft.node(NodeType.OBJECT, "hills" + round), 0, Shapes.MESH, Conventions.GEOMETRY, 0));
            double start = now();
            Map<Integer, Integer> ids = colleague.upload(draft.scene());
            seconds.add(ask("arrival hills" + round) - start);
            ids.values().forEach(id -> colleague.send(new NodeDestroy(id)));
        }
        reportMesh("to Blender", seconds);
    }

    private void reportMesh(String way, List<Double> seconds) throws IOException {
        Bench.report(
                "%d faces %s: first %.2f s, p50 %.2f s, longest %.2f s (target 2); the interface waited %.0f ms at most",
                SIDE * SIDE,
                way,
                seconds.get(0),
                Bench.percentile(seconds, 0.5),
                Bench.percentile(seconds, 1),
                1000 * ask("longest"));
    }

    private void vertex() throws IOException {
        ask("edit");
        Futures.get(colleague.settled());
        List<Double> seconds = new ArrayList<>();
        long before = colleague.traffic().bytesReceived();
        for (int height = 1; height <= ROUNDS; height++) {
            double y = height;
            seconds.add(timed(
                    "lift " + y,
                    scene -> grid(scene)
                            .filter(mesh -> mesh.vertices().value(0, 1) == y)
                            .isPresent()));
        }
        Bench.report(
                "one of its vertices moved in edit mode: %d bytes reach the other client, after p50 %.2f s",
                (colleague.traffic().bytesReceived() - before) / ROUNDS, Bench.percentile(seconds, 0.5));
    }

    private void idle() throws IOException, InterruptedException {
        ask("crowd");
        double alone = load();
        double start = now();
        ask("connect " + address);
        double joining = now() - start;
        double joined = load();
        Bench.report(
                "1,000 objects with a mesh each: joining takes %.1f s; idle, Blender takes %.1f%% of a core, and %.1f%% before it joined: %.1f%% more (target 2)",
                joining, joined, alone, joined - alone);
    }

    /** In percent of a core, once the window has had time to draw. */
    private double load() throws InterruptedException {
        TimeUnit.SECONDS.sleep(IDLE_SECONDS / 3);
        double before = MeasuredHost.cpuSeconds(blender.toHandle());
        TimeUnit.SECONDS.sleep(IDLE_SECONDS);
        return 100 * (MeasuredHost.cpuSeconds(blender.toHandle()) - before) / IDLE_SECONDS;
    }

    /** The seconds from a step in Blender until the colleague's mirror shows it. */
    private double timed(String step, Predicate<Scene> shown) throws IOException {
        CompletableFuture<Double> seen =
                colleague.await(scene -> shown.test(scene) ? Optional.of(now()) : Optional.empty());
        double start = ask(step);
        return Futures.get(seen.orTimeout(1, TimeUnit.MINUTES)) - start;
    }

    private double ask(String step) throws IOException {
        ScriptingBench.tell(blender, step);
        String line = "";
        while (!line.startsWith("answer ")) {
            line = ScriptingBench.line(blender);
        }
        return Double.parseDouble(line.substring(line.indexOf(' ')));
    }

    private static Optional<GeometryNode> grid(Scene scene) {
        return scene.nodes(GeometryNode.class).stream()
                .filter(mesh -> mesh.name().equals("Grid"))
                .findAny();
    }

    private static double now() {
        return ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()) / 1e6;
    }
}

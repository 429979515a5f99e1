package verse.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.acoustics.Air;
import verse.sound.world.SceneReader;
import verse.sound.world.Simulation;
import verse.wire.Command;
import verse.wire.ObjectCommand.Position;
import verse.wire.Vec3;

/** The simulator's search beside brute force, and how soon a change in the world is heard. */
final class AcousticsBench {
    private static final int ORDER = 3;
    private static final long LIVE_EFFORT = 60_000_000;
    private static final long BRUTE_SAMPLE = 3_000_001;
    private static final int ROUNDS = 15;

    private AcousticsBench() {}

    static void run(List<String> parts, @Nullable Path rooms, @Nullable Path python)
            throws IOException, InterruptedException {
        if (parts.contains("search")) {
            IntStream.of(1000, 10_000, 100_000).forEach(polygons -> search(new Hall(polygons, "noise.wav")));
        }
        if (parts.contains("heard")) {
            HearingBench.run();
        }
        if (rooms == null) {
            if (!Set.of("search", "heard").containsAll(parts)) {
                Bench.report(
                        "measured, pair, grid and rays are left out: they need -rooms=FOLDER, as docs/acoustics.md describes");
            }
            return;
        }
        try (RoomsBench bench = new RoomsBench(rooms)) {
            if (parts.contains("measured")) {
                bench.measured();
            }
            if (parts.contains("pair")) {
                bench.pair();
            }
            if (parts.contains("grid")) {
                bench.grid();
            }
        }
        if (parts.contains("rays")) {
            RaysBench.run(rooms.resolve("elmia.vml"), "S1", "R5", python);
            RaysBench.run(rooms.resolve("control.vml"), "S", "R", python);
        }
    }

    private static void search(Hall hall) {
        SceneReader reader = new SceneReader(SceneReader.Settings.USUAL);
        Simulation simulation = new Simulation(ORDER, LIVE_EFFORT, Air.USUAL);
        ToDoubleFunction<Command> millis = change -> {
            hall.scene.apply(change);
            long startNs = System.nanoTime();
            simulation.take(reader.read(hall.scene, Instant.EPOCH));
            simulation.news();
            return 1000 * Bench.secondsSince(startNs);
        };
        List<Double> wall = new ArrayList<>();
        List<Double> listener = new ArrayList<>();
        Vector3d ear = new Vector3d();
        for (int round = 0; round < ROUNDS; round++) {
            // The screen is outside, where brute force need not know of it.
            wall.add(millis.applyAsDouble(new Position(Hall.SCREEN, new Vec3(-1 - round, 0, 7))));
            ear.set(4 + 0.31 * round, 1.63, 6.1);
            listener.add(millis.applyAsDouble(new Position(Hall.LISTENER, new Vec3(ear.x, ear.y, ear.z))));
        }
        long atOnce = reflections(simulation, ORDER);
        long startNs = System.nanoTime();
        boolean complete = simulation.solve(reader.read(hall.scene, Instant.EPOCH));
        simulation.news();
        Bench.report(
                "%d polygons in %d planes: listener %.1f ms, wall %.1f ms; %d reflections at once, %d after %.1f s%s; %d to order 1, %d to order 2",
                hall.polygons(),
                simulation.sketch().space().wallCount(),
                Bench.percentile(listener, 0.5),
                Bench.percentile(wall, 0.5),
                atOnce,
                reflections(simulation, ORDER),
                Bench.secondsSince(startNs),
                complete ? ", which is all" : "",
                reflections(simulation, 1),
                reflections(simulation, 2));
        bruteForce(hall, ear);
    }

    private static void bruteForce(Hall hall, Vector3dc ear) {
        BruteForce peer = new BruteForce(hall.triangles, ear);
        for (int order = 1; order <= ORDER; order++) {
            double all = Math.pow(hall.triangles.size(), order);
            long most = all < 2 * BRUTE_SAMPLE ? Long.MAX_VALUE : BRUTE_SAMPLE;
            long startNs = System.nanoTime();
            int found = 0;
            for (Vector3dc source : hall.sources) {
                found += peer.search(source, order, most);
            }
            if (most == BRUTE_SAMPLE) {
                Bench.report(
                        "  brute force, order %d: %.2g s, from a sample",
                        order, Bench.secondsSince(startNs) * (1 + Math.floor(all / most)));
            } else {
                Bench.report(
                        "  brute force, order %d: %.3f s, %d reflections", order, Bench.secondsSince(startNs), found);
            }
        }
    }

    private static long reflections(Simulation simulation, int maxOrder) {
        return simulation.sketch().echoes().values().stream()
                .flatMap(List::stream)
                .filter(echo -> echo.order() > 0 && echo.order() <= maxOrder)
                .count();
    }
}

package verse.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Predicate;
import verse.acoustics.Air;
import verse.cli.Tool;
import verse.client.Futures;
import verse.client.Interest;
import verse.client.Session;
import verse.formats.room.RoomSurvey;
import verse.sound.dsp.Audio;
import verse.sound.run.Live;
import verse.sound.run.Notices;
import verse.sound.run.OwnRenderer;
import verse.sound.run.RendererContext;
import verse.sound.run.Setups;
import verse.sound.run.WarmUp;
import verse.sound.source.SoundAccess;
import verse.sound.source.Sounds;
import verse.sound.space.Setup;
import verse.sound.world.SceneReader;
import verse.sound.world.Simulation;
import verse.sound.world.Simulator;
import verse.wire.ObjectCommand.Position;
import verse.wire.Vec3;

/** Times a change from another client's command, through a host and the simulator, to the rendered block that has it. */
final class HearingBench {
    private static final int MOVES = 40;
    private static final long PAUSE_MS = 400;
    private static final Vec3 LEFT = new Vec3(9, 1.6, 7);
    private static final Vec3 RIGHT = new Vec3(11, 1.6, 7);
    private static final Vec3 BETWEEN = new Vec3(9.5, 0, 7);

    /** The energy at each ear, and when its block was given to the device. */
    private record Block(long ns, double left, double right) {}

    private final BlockingQueue<Block> blocks = new LinkedBlockingQueue<>();
    private final Session mover;
    private final Map<Integer, Integer> ids;

    private HearingBench(Session mover, Hall hall) throws IOException {
        this.mover = mover;
        ids = mover.upload(hall.scene);
    }

    static void run() throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("hearing");
        Path noise = SoundScene.writeNoise(folder.resolve("noise.wav"));
        Setup setup = Setups.USUAL.load("hrtf");
        Notices notices = new Notices(Tool::say);
        Sounds.Login none = listener -> {
            throw new IOException("the sound is a file");
        };
        try (MeasuredHost host = MeasuredHost.start();
                Session mover =
                        Session.to(host.address()).interest(Interest.OUTLINE).connect();
                Session session =
                        Session.to(host.address()).interest(RoomSurvey.INTEREST).connect();
                RendererContext rig = new RendererContext(
                        new SoundAccess(List.of(folder), host.address()),
                        none,
                        RendererContext.USUAL_MAX_PATHS,
                        notices);
                Live live = new Live(rig, setup, OptionalDouble.empty())) {
            HearingBench bench = new HearingBench(mover, new Hall(10_000, "noise.wav"));
            Futures.get(session.settled());
            try (Simulator simulator = new Simulator(
                    session,
                    new SceneReader(SceneReader.Settings.USUAL),
                    Simulation.USUAL_ORDER,
                    Air.USUAL,
                    new OwnRenderer(live),
                    notices)) {
                live.open(channels -> new ClockDevice(bench::observe));
                WarmUp.run(setup);
                live.start();
                simulator.start();
                bench.measure(live, simulator);
            }
        } finally {
            Files.delete(noise);
            Files.delete(folder);
        }
    }

    private void measure(Live live, Simulator simulator) throws InterruptedException {
        Thread.sleep(2000);
        long earlyDropouts = live.dropouts();
        List<Double> listener = new ArrayList<>();
        for (int move = 0; move < MOVES; move++) {
            boolean right = move % 2 == 0;
            listener.add(millisUntil(Hall.LISTENER, right ? RIGHT : LEFT, block -> block.left > block.right == right));
        }
        blocks.clear();
        Thread.sleep(PAUSE_MS);
        double half = blocks.stream().mapToDouble(Block::right).average().orElseThrow() / 3;
        List<Double> wall = new ArrayList<>();
        for (int move = 0; move < MOVES; move++) {
            boolean shut = move % 2 == 0;
            wall.add(millisUntil(Hall.SCREEN, shut ? BETWEEN : Hall.SCREEN_AWAY, block -> block.right < half == shut));
        }
        List<Double> tail = tailMillis(simulator);
        walk();
        for (List<Double> times : List.of(listener, wall, tail)) {
            Bench.report(
                    "%s after %.0f ms (median), %.0f ms (95%%), %.0f ms (worst of %d)",
                    times.equals(tail)
                            ? "all 8 tails follow a moved listener"
                            : "a moved " + (times.equals(wall) ? "wall" : "listener") + " is in the sound",
                    Bench.percentile(times, 0.5),
                    Bench.percentile(times, 0.95),
                    Bench.percentile(times, 1),
                    MOVES);
        }
        Bench.report(
                "%d paths sound and %d are dropped; %d dropouts in the first 2 s, %d after",
                live.meters().soundingPaths(),
                live.meters().droppedPaths(),
                earlyDropouts,
                live.dropouts() - earlyDropouts);
    }

    /** Until the renderer has a new tail for every source.  */
    private List<Double> tailMillis(Simulator simulator) throws InterruptedException {
        List<Double> times = new ArrayList<>();
        for (int move = 0; move < MOVES; move++) {
            Thread.sleep(PAUSE_MS);
            long startNs = System.nanoTime();
            Vec3 place = new Vec3(move % 2 == 0 ? 2 : 18, 1.6, 7);
            mover.send(new Position(requireNonNull(ids.get(Hall.LISTENER)), place));
            while (!(simulator.sketch().listener().place().x() == place.x() && simulator.hasTails())
                    && Bench.secondsSince(startNs) < 5) {
                Thread.sleep(1);
            }
            times.add(1000 * Bench.secondsSince(startNs));
        }
        return times;
    }

    /** Ten seconds in which the listener and the screen never rest. */
    private void walk() throws InterruptedException {
        for (int step = 0; step < 600; step++) {
            double angle = step / 200.0;
            mover.send(
                    new Position(
                            requireNonNull(ids.get(Hall.LISTENER)),
                            new Vec3(10 - 4 * Math.cos(angle), 1.6, 7 + 4 * Math.sin(angle))),
                    new Position(requireNonNull(ids.get(Hall.SCREEN)), new Vec3(3 + angle, 0, 9)));
            Thread.sleep(16);
        }
    }

    private double millisUntil(int object, Vec3 place, Predicate<Block> heard) throws InterruptedException {
        Thread.sleep(PAUSE_MS);
        blocks.clear();
        if (heard.test(blocks.take())) {
            throw new IllegalStateException("the sound changed before the world did");
        }
        long startNs = System.nanoTime();
        mover.send(new Position(requireNonNull(ids.get(object)), place));
        Block block = blocks.take();
        while (!heard.test(block) && Bench.secondsSince(startNs) < 5) {
            block = blocks.take();
        }
        return (block.ns - startNs) / 1e6;
    }

    private void observe(float[][] ears) {
        double[] energy = new double[2];
        for (int at = 0; at < Audio.BLOCK; at++) {
            energy[0] += ears[0][at] * ears[0][at];
            energy[1] += ears[1][at] * ears[1][at];
        }
        blocks.add(new Block(System.nanoTime(), energy[0], energy[1]));
    }
}

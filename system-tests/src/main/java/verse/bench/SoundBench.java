package verse.bench;

import static java.util.Objects.requireNonNull;

import com.sun.management.ThreadMXBean;
import java.io.Closeable;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import verse.cli.Relaunch;
import verse.cli.Terminal;
import verse.cli.Tool;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Kernels;
import verse.sound.engine.Engine;
import verse.sound.run.Notices;
import verse.sound.run.RendererContext;
import verse.sound.run.Setups;
import verse.sound.run.WarmUp;
import verse.sound.space.Headphones;
import verse.sound.space.Setup;
import verse.sound.uvsrp.Message;

/** Our engine and OpenAL Soft, in turns on one thread. */
final class SoundBench {
    private static final int PATHS = 256;
    private static final int WARM_TURNS = 20;
    private static final int TURNS = 80;
    private static final int BLOCKS_PER_TURN = 25;

    /** A renderer with a scene. */
    interface Contender extends Closeable {
        String name();

        /** Moves every path, renders a block, and returns the nanoseconds that both took. */
        long renderBlock(double seconds);

        boolean soundsInFull();
    }

    /** Takes messages, as from the server, and renders on this thread alone. */
    private static final class Ours implements Contender {
        private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        private final RendererContext rig =
                RendererContext.standalone(RendererContext.USUAL_MAX_PATHS, new Notices(Tool::say));
        private final SoundScene scene;
        private final Engine engine;
        private float peak;
        private long allocated;

        Ours(SoundScene scene, Setup setup, Path sound) {
            this.scene = scene;
            engine = rig.newEngine(setup, Kernels::fastest);
            engine.prepare();
            scene.opening(sound).forEach(message -> rig.send(message, 0));
            rig.sounds().catchUp();
        }

        @Override
        public String name() {
            return "Ours, " + scene.sources() + " sources of " + Terminal.count(PATHS / scene.sources(), "path") + ", "
                    + engine.instructions();
        }

        @Override
        public long renderBlock(double seconds) {
            List<Message> moves = scene.moves(seconds);
            long startNs = System.nanoTime();
            moves.forEach(message -> rig.send(message, seconds));
            rig.controller().tick(seconds);
            long before = threads.getCurrentThreadAllocatedBytes();
            float[][] block = engine.render(seconds);
            allocated += threads.getCurrentThreadAllocatedBytes() - before;
            long tookNs = System.nanoTime() - startNs;
            peak = Audio.peak(block[0]);
            return tookNs;
        }

        @Override
        public boolean soundsInFull() {
            return peak > 0 && engine.soundingPaths() == PATHS;
        }

        @Override
        public void close() throws IOException {
            engine.close();
            rig.close();
        }
    }

    private SoundBench() {}

    static void run(List<String> parts) throws IOException, InterruptedException {
        Path sound = Files.createTempDirectory("bench").resolve("noise.wav");
        try {
            SoundScene.writeNoise(sound);
            Setup headphones = Setups.USUAL.load(Headphones.NAME);
            WarmUp.run(headphones);
            if (parts.contains("peer")) {
                race(headphones, sound);
                if (!SoundPeer.isConfigured()) {
                    raceSharedBus(sound.resolveSibling("alsoft.conf"));
                }
            }
            if (parts.contains("fidelity")) {
                FidelityBench.run(headphones, sound, List.of(new SoundScene(8, PATHS), new SoundScene(PATHS, PATHS)));
            }
            if (parts.contains("live")) {
                SoundLiveBench.run(headphones, sound, List.of(1000, 2000, 8000));
            }
        } finally {
            Files.deleteIfExists(sound);
            Files.delete(requireNonNull(sound.getParent()));
        }
    }

    /** OpenAL Soft reads its settings once, so its other mode needs a process of its own. */
    private static void raceSharedBus(Path settings) throws IOException, InterruptedException {
        Files.writeString(settings, "[general]\nhrtf-mode=" + SoundPeer.FASTEST_MODE + "\n");
        try {
            if (Relaunch.run(
                            Relaunch.command(
                                    Bench.class,
                                    List.of("-D" + SoundPeer.MODE + "=" + SoundPeer.FASTEST_MODE),
                                    List.of("sound", "-only=peer")),
                            Map.of("ALSOFT_CONF", settings.toString()))
                    != 0) {
                throw new IOException("the race with hrtf-mode=" + SoundPeer.FASTEST_MODE + " failed");
            }
        } finally {
            Files.delete(settings);
        }
    }

    private static void race(Setup setup, Path sound) throws IOException {
        SoundScene room = new SoundScene(8, PATHS);
        try (SoundPeer plain = new SoundPeer(room, false);
                SoundPeer full = new SoundPeer(room, true);
                Ours few = new Ours(room, setup, sound);
                Ours many = new Ours(new SoundScene(PATHS, PATHS), setup, sound)) {
            Map<Contender, List<Double>> millis = new LinkedHashMap<>();
            Stream.of(plain, few, full, many).forEach(contender -> millis.put(contender, new ArrayList<>()));
            for (int turn = 0; turn < WARM_TURNS + TURNS; turn++) {
                if (turn == WARM_TURNS) {
                    millis.values().forEach(List::clear);
                    Stream.of(few, many).forEach(ours -> ours.allocated = 0);
                }
                int first = turn * BLOCKS_PER_TURN;
                millis.forEach((contender, times) -> IntStream.range(first, first + BLOCKS_PER_TURN)
                        .forEach(block -> times.add(contender.renderBlock(block * Audio.BLOCK_SECONDS) / 1e6)));
            }
            Map<Contender, Double> means = new HashMap<>();
            millis.forEach((contender, times) -> means.put(
                    contender,
                    times.stream().mapToDouble(time -> time).average().orElseThrow()));
            for (Map.Entry<Contender, List<Double>> each : millis.entrySet()) {
                if (!each.getKey().soundsInFull()) {
                    throw new IOException(each.getKey().name() + " did not play all paths");
                }
                double mean = requireNonNull(means.get(each.getKey()));
                Bench.report(
                        "%s: %.0f paths a core, %.2fx OpenAL Soft's HRTF alone, %.2fx with its reverberation; a block takes %.2f ms, p99.9 %.2f ms",
                        each.getKey().name(),
                        PATHS * 1000 * Audio.BLOCK_SECONDS / mean,
                        requireNonNull(means.get(plain)) / mean,
                        requireNonNull(means.get(full)) / mean,
                        mean,
                        Bench.percentile(each.getValue(), 0.999));
            }
            Bench.report(
                    "rendering allocated %d bytes in %d blocks",
                    few.allocated + many.allocated, 2 * TURNS * BLOCKS_PER_TURN);
        }
    }
}

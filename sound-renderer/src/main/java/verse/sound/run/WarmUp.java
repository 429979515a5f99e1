package verse.sound.run;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import verse.Internal;
import verse.acoustics.Bands;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Kernels;
import verse.sound.engine.Arrival;
import verse.sound.engine.Engine;
import verse.sound.engine.Feed;
import verse.sound.engine.Route;
import verse.sound.engine.Soundscape;
import verse.sound.engine.Source;
import verse.sound.space.Directions;
import verse.sound.space.Setup;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.Osc;
import verse.sound.uvsrp.Packet;
import verse.sound.uvsrp.SoundPath;
import verse.sound.uvsrp.Timed;

/** Renders a busy scene unheard, until Java has compiled the engine. Before that, vector code is slow and allocates. */
@Internal
public final class WarmUp {
    private static final long MAX_NS = TimeUnit.SECONDS.toNanos(8);

    private static final long POLL_NS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final long MAX_WAIT_NS = TimeUnit.MILLISECONDS.toNanos(1500);

    /** Enough of both for reflections to share a field. */
    private static final int SOURCES = 9;

    private static final int PATHS = 251;
    private static final int MIN_BLOCKS = 400;
    private static final int CLEAN_BLOCKS = 100;
    private static final int MESSAGES = 20_000;

    private WarmUp() {}

    public static void run(Setup setup) {
        Random random = new Random(1);
        Soundscape scape = new Soundscape();
        List<Source> sources = Stream.generate(Source::new).limit(SOURCES).toList();

        // The first source has one path alone, which is read in another way.
        List<Route> routes = IntStream.range(0, PATHS)
                .mapToObj(path -> new Route(sources.get(path == 2 ? 0 : 1 + path % (SOURCES - 1)), arrival(path, 0)))
                .toList();
        scape.publish(sources, routes);
        scape.tune(Soundscape.ROOM_REVERB, Bands.all(2));
        scape.aim(Soundscape.ROOM_REVERB, Directions.of(90, 0).mul(0.5));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long startNs = System.nanoTime();
        takeMessages();
        try (Engine engine = new Engine(scape, setup, PATHS, false, Kernels::fastest)) {
            engine.prepare();
            int clean = 0;
            for (int block = 0;
                    (block < MIN_BLOCKS || clean < CLEAN_BLOCKS) && System.nanoTime() - startNs < MAX_NS;
                    block++) {
                // Every branch that is not met here is compiled again when it is.
                for (int path = 0; path < PATHS; path++) {
                    if (path % 5 != 0 || block % 60 == 0) {
                        routes.get(path).move(arrival(path, block + (path == 1 ? 500 * random.nextInt(2) : 0)));
                    }
                }
                if (block % 150 == 5) {
                    sources.forEach(source -> source.play(new Noise(), 0));
                } else if (block % 150 == 80) {
                    sources.get(1).stop();
                }
                scape.turnHead(block % 100 < 20 ? block : 0, 0, 0, block * Audio.BLOCK_SECONDS);
                engine.setHelped(block % 100 == 50);
                engine.setBudget(block % 200 < 180 ? PATHS : PATHS / 4);
                long before = threads.getCurrentThreadAllocatedBytes();
                engine.render(block * Audio.BLOCK_SECONDS);
                clean = threads.getCurrentThreadAllocatedBytes() == before ? clean + 1 : 0;
            }
        }
        awaitCompiler();
    }

    /** What has become hot still waits its turn to be compiled, and would do so in the first second of sound. */
    private static void awaitCompiler() {
        OperatingSystemMXBean system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        long usedNs = Long.MAX_VALUE;
        for (long waitedNs = 0; usedNs > POLL_NS / 2 && waitedNs < MAX_WAIT_NS; waitedNs += POLL_NS) {
            long beforeNs = system.getProcessCpuTime();
            LockSupport.parkNanos(POLL_NS);
            usedNs = system.getProcessCpuTime() - beforeNs;
        }
    }

    /** A large scene's first second brings tens of thousands, and the compiler would then take a core. */
    private static void takeMessages() {
        Notices unheard = new Notices(notice -> {});
        Timetable timetable = new Timetable(RendererContext.standalone(PATHS, unheard));
        List<byte[]> packets = IntStream.range(0, PATHS)
                .mapToObj(path -> switch (path % 50) {
                    case 0 -> Message.of("/source/gain", path % SOURCES, 1);
                    case 1 -> Message.of("/adm/obj/" + path % SOURCES + "/name", "name");
                    default ->
                        new SoundPath(path, path % SOURCES, path % 3, path, path, path, Bands.all(path % 3 / 10.0))
                                .toMessage();
                })
                .map(Osc::encode)
                .toList();
        for (int message = 0; message < MESSAGES; message++) {
            List<Timed> decoded = new ArrayList<>();
            Osc.decode(ByteBuffer.wrap(packets.get(message % PATHS)), decoded::add, unheard);
            timetable.add(new Packet(decoded, reply -> {}), 0);
        }
    }

    private static Arrival arrival(int path, int block) {
        double swing = Math.sin(path + 0.0001 * path * block);
        Arrival.Kind kind = path == 0 ? Arrival.Kind.LATE : path < 4 ? Arrival.Kind.DIRECT : Arrival.Kind.EARLY;
        return new Arrival(
                block * Audio.BLOCK_SECONDS,
                kind,
                Directions.of(137.5 * path + 0.2 * (path % 4) * block, 50 * swing),
                (path == 3 ? 1 : 10) + swing,
                path % 3 == 0 ? Bands.ZERO : Bands.from(band -> -Math.abs(0.004 * path * swing * (band - 4))));
    }

    private static final class Noise implements Feed {
        private final Random random = new Random(1);

        @Override
        public void rewind() {}

        @Override
        public boolean read(float[][] blocks, int first, boolean loop) {
            for (int frame = first; frame < Audio.BLOCK; frame++) {
                blocks[0][frame] = 0.1f * (random.nextFloat() - 0.5f);
            }
            return true;
        }
    }
}

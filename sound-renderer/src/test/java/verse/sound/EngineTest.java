package verse.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import verse.sound.control.Replay;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Kernels;
import verse.sound.engine.Engine;
import verse.sound.file.WavWriter;
import verse.sound.run.Offline;
import verse.sound.run.RendererContext;

class EngineTest {
    private Studio studio;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        studio = new Studio(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hrtf", "vbap24"})
    void scalarCodeAndASecondThreadGiveTheSameSound(String setup) throws IOException {
        assumeTrue(Kernels.fastest().name().contains("vectors"), "this processor does not use the Vector API");
        String scene = busyScene();
        float[][] vector = studio.render(setup, 0.6, scene);
        studio.preparation = engine -> engine.setHelped(true);
        assertThat(studio.render(setup, 0.6, scene)).isDeepEqualTo(vector);
        studio.kernels = Kernels::scalar;
        float[][] scalar = studio.render(setup, 0.6, scene);
        for (int channel = 0; channel < vector.length; channel++) {
            assertThat(Signals.db(Signals.energy(Signals.difference(scalar[channel], vector[channel]))
                            / Signals.energy(vector[channel])))
                    .isLessThan(-100);
        }
    }

    /** With scalar code, since vectors stay off the heap only once they are compiled; the benchmark counts those. */
    @ParameterizedTest
    @ValueSource(strings = {"hrtf", "vbap8"})
    void renderingAllocatesNothing(String setup) throws IOException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Path recording = Files.writeString(studio.folder.resolve("busy.txt"), busyScene());
        List<Long> allocated = new ArrayList<>();
        // The first round loads classes, and the compiler may resolve a constant in another.
        for (int round = 0; round < 3; round++) {
            try (RendererContext rig = studio.newRig();
                    Engine engine = rig.newEngine(Studio.setup(setup), Kernels::scalar);
                    Replay replay = new Replay(recording, rig.notices())) {
                engine.prepare();
                long bytes = 0;
                for (int block = 0; block < 100; block++) {
                    double seconds = block * Audio.BLOCK_SECONDS;
                    replay.play(rig.controller(), 0, seconds);
                    rig.sounds().catchUp();
                    rig.controller().tick(seconds);
                    engine.setBudget(block < 70 ? 300 : 20);
                    long before = threads.getCurrentThreadAllocatedBytes();
                    engine.render(seconds);
                    bytes += threads.getCurrentThreadAllocatedBytes() - before;
                }
                assertThat(engine.soundingPaths()).isEqualTo(20);
                allocated.add(bytes);
            }
        }
        assertThat(allocated).contains(0L);
    }

    @Test
    void pastCapacityTheQuietestPathsAreDroppedAndItSaysSo() throws IOException {
        studio.maxPaths = 3;
        int[] metres = {9, 2, 30, 1, 14, 20, 4, 50};
        String paths = IntStream.range(0, 8)
                .mapToObj(id -> "0 /path/set " + id + " 1 0 " + 45 * id + " 0 " + metres[id] + "\n")
                .collect(Collectors.joining());
        float[][] sound = studio.render("vbap8", 0.5, Studio.TONE + paths);
        assertThat(IntStream.range(0, 8).filter(channel -> Signals.peak(sound[channel]) > 1e-5))
                .containsExactly(1, 3, 6);
        try (RendererContext rig = studio.newRig();
                WavWriter file = new WavWriter(studio.folder.resolve("out.wav"), 8);
                Offline offline = new Offline(
                        rig,
                        rig.newEngine(Studio.setup("vbap8"), Kernels::fastest),
                        new Replay(studio.folder.resolve("recording.txt"), rig.notices()))) {
            offline.write(file, OptionalDouble.of(0.2));
        }
        assertThat(studio.notices).singleElement().asString().contains("5 of the quietest paths");
    }

    private static String busyScene() {
        Random random = new Random(7);
        StringBuilder scene = new StringBuilder(
                Studio.TONE
                        + "0 /source/open 2 \"noise.wav\"\n0 /source/play 2\n0.2 /listener/orientation 30 10 5\n0.3 /master/gain 9\n");
        for (int id = 0; id < 70; id++) {
            double speed = id % 3 == 0 ? 0 : 10 * random.nextGaussian();
            String absorption = Studio.words(random.doubles(10, 0, 0.7).toArray());
            for (double seconds = 0; seconds < 0.5; seconds += 0.02) {
                double metres = Math.abs(id / 3.0 + speed * seconds + (id == 5 && seconds > 0.2 ? 9 : 0));
                scene.append(seconds + " /path/set " + id + " " + (1 + id % 2) + " " + id % 3 + " "
                        + Studio.words(id * 31 + 9 * speed * seconds, id * 7 % 170 - 85, metres) + " " + absorption
                        + "\n");
            }
        }
        return scene + "0 /room/rt60 2 2 2 2 1 1 1 1 0.5 0.5\n0.25 /path/remove 4\n0.26 /room/auto\n";
    }
}

package verse.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import verse.acoustics.Bands;
import verse.sound.run.RendererContext;
import verse.sound.space.Directions;
import verse.sound.uvsrp.Room;
import verse.sound.uvsrp.SoundPath;

class ReverbTest {
    private static final String TAIL_ALONE = Studio.CLICK + "0 /early/gain 0\n0 /master/gain 0.1\n";

    private Studio studio;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        studio = new Studio(folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 1 1 1 1 1 1 1 1 1",
                "2.4 2.3 2.2 2 1.8 1.6 1.3 1 0.6 0.3",
                "0.5 0.5 0.5 0.45 0.4 0.4 0.35 0.3 0.3 0.2",
                "6 6 6 5.5 5 4.2 3.3 2.2 1.1 0.4",
                "0.8 0.8 0.8 1.1 1.5 2 1.5 1.1 0.8 0.5"
            })
    void theTailDecaysAsAsked(String times) throws IOException {
        double[] seconds =
                Stream.of(times.split(" ")).mapToDouble(Double::parseDouble).toArray();
        for (String setup : List.of("hrtf", "vbap8")) {
            assertDecay(
                    studio.render(
                            setup,
                            0.3 + 1.1 * Arrays.stream(seconds).max().orElseThrow(),
                            TAIL_ALONE + "0 /path/set 1 1 1 0 0 5\n0 /room/rt60 " + times),
                    seconds);
        }
    }

    @Test
    void aRoomFollowsSabine() throws IOException {
        double[] absorption = {0.1, 0.1, 0.1, 0.12, 0.15, 0.18, 0.2, 0.22, 0.22, 0.22};
        double[] airDbPerKm = {0.03, 0.12, 0.45, 1.32, 2.73, 4.66, 9.86, 29.4, 104, 359};
        double[] seconds = IntStream.range(0, 10)
                .mapToDouble(band -> 0.161 * 1000 / (700 * absorption[band] + 4 * airDbPerKm[band] / 4343 * 1000))
                .toArray();
        assertDecay(
                studio.render(
                        "vbap8",
                        3,
                        TAIL_ALONE + "0 /path/set 1 1 1 0 0 5\n0 /room/set 1000 700 " + Studio.words(absorption)),
                seconds);
    }

    @Test
    void theRoomIsEstimatedFromItsFirstReflections() throws IOException {
        double[] size = {12, 7, 3.5};
        Vector3d listener = new Vector3d(3, 2, 1.5);
        Vector3d source = new Vector3d(8, 5, 1.2);
        try (RendererContext rig = studio.newRig()) {
            rig.send(
                    SoundPath.direct(0, 1, source.sub(listener, new Vector3d())).toMessage(), 0);
            rig.controller().tick(0);
            assertThat(rig.controller().snapshot().room().seconds()).isNull();
            for (int wall = 0; wall < 6; wall++) {
                Vector3d image = new Vector3d(source)
                        .setComponent(wall / 2, 2 * (wall % 2) * size[wall / 2] - source.get(wall / 2))
                        .sub(listener);
                rig.send(
                        new SoundPath(
                                        wall + 1,
                                        1,
                                        1,
                                        Directions.azimuth(image),
                                        Directions.elevation(image),
                                        image.length(),
                                        Bands.all(wall == 4 ? 0.6 : 0.1))
                                .toMessage(),
                        0);
            }
            rig.controller().tick(1);
            Room room = rig.controller().snapshot().room().room();
            assertThat(room.cubicMetres()).isCloseTo(294, within(9.0));
            assertThat(room.squareMetres()).isCloseTo(301, within(9.0));
            assertThat(room.absorption().middle()).isCloseTo(0.1 + 0.5 * 84 / 301, within(0.01));
        }
    }

    /** Barron's revised theory: the reflected energy after a time t is 16π/A times the decay until t. */
    @ParameterizedTest
    @ValueSource(doubles = {5, 40})
    void aSourceEntersTheTailAtItsOwnTimeAndLevel(double metres) throws IOException {
        float[][] sound = studio.render(
                "vbap8",
                3,
                TAIL_ALONE + "0 /path/set 1 1 1 0 0 " + metres + "\n0 /room/set 5000 2000 " + "0.25 ".repeat(10));
        double flight = metres / 343;
        assertThat(Signals.peak(Signals.part(sound[0], 0, flight))).isZero();
        assertThat(Signals.peak(Signals.part(sound[0], flight, flight + 0.03))).isPositive();
        double area = 2000 * 0.25 + 4 * 4.66 / 4343 * 5000;
        double expected = 0.01 * 16 * Math.PI / area * Math.pow(10, -6 * 0.25 / (0.161 * 5000 / area));
        double inOctave = Signals.energy(Signals.octave(Signals.of(9600, at -> at == 4800 ? 1 : 0), 1000));
        double measured = Stream.of(sound)
                        .mapToDouble(channel -> Signals.energy(Signals.part(Signals.octave(channel, 1000), 0.25, 3)))
                        .sum()
                / inOctave;
        assertThat(Signals.db(measured / expected)).isCloseTo(0, within(1.0));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 24, 40})
    void allOutputsAreUnrelatedAndEquallyLoud(int channels) throws IOException {
        String ring = IntStream.range(0, channels)
                .mapToObj(each -> 360.0 * each / channels + " 0\n")
                .collect(Collectors.joining());
        String setup = channels == 2
                ? "hrtf"
                : Files.writeString(studio.folder.resolve("ring.txt"), ring).toString();
        float[][] sound =
                studio.render(setup, 1, TAIL_ALONE + "0 /path/set 1 1 1 0 0 5\n0 /room/rt60 " + "2 ".repeat(10));
        for (int first = 0; first < channels; first++) {
            assertThat(Signals.db(Signals.energy(sound[first]) / Signals.energy(sound[0])))
                    .isCloseTo(0, within(1.5));
            for (int second = 0; second < first; second++) {
                assertThat(Signals.product(sound[first], sound[second], 0) / Signals.energy(sound[first]))
                        .isCloseTo(0, within(0.15));
            }
        }
    }

    /** The figures are those of KEMAR's responses, summed over all directions. */
    @Test
    void theEarsHaveTheCorrelationOfADiffuseField() throws IOException {
        float[][] ears = studio.render(
                "hrtf",
                5,
                "0 /source/open 1 \"noise.wav\"\n0 /source/play 1\n0 /early/gain 0\n0 /path/set 1 1 1 0 0 5\n0 /room/rt60 "
                        + "8 ".repeat(10));
        assertThat(DoubleStream.of(63, 125, 250, 2000)
                        .map(hertz -> {
                            float[] left = Signals.octave(ears[0], hertz);
                            float[] right = Signals.octave(ears[1], hertz);
                            return Signals.product(left, right, 0)
                                    / Math.sqrt(Signals.energy(left) * Signals.energy(right));
                        })
                        .toArray())
                .containsExactly(new double[] {0.96, 0.88, 0.63, 0}, within(0.08));
    }

    /** The levels in the spectrum of noise deviate by 5.57 dB (Schroeder, 1954). */
    @ParameterizedTest
    @ValueSource(doubles = {2, 8})
    void aLongTailDoesNotRing(double seconds) throws IOException {
        float[] tail = Signals.part(
                studio.render(
                                studio.microphone(),
                                seconds,
                                TAIL_ALONE + "0 /path/set 1 1 1 0 0 1\n0 /room/rt60 " + (seconds + " ").repeat(10))[0],
                0.125,
                seconds);
        double[] power = Signals.power(Signals.of(
                tail.length,
                at -> tail[at]
                        * Math.pow(10, 3.0 * at / Signals.RATE / seconds)
                        * Math.pow(Math.sin(Math.PI * at / tail.length), 2)));
        double[] levels = Arrays.stream(power, (int) (200 * seconds), (int) (2000 * seconds))
                .map(Signals::db)
                .toArray();
        double mean = Arrays.stream(levels).average().orElseThrow();
        assertThat(Math.sqrt(Arrays.stream(levels)
                        .map(level -> (level - mean) * (level - mean))
                        .average()
                        .orElseThrow()))
                .isCloseTo(5.57, within(1.0));
    }

    @Test
    void aResetEndsTheTail() throws IOException {
        float[] ear = studio.render(
                        "hrtf",
                        1,
                        TAIL_ALONE + "0 /path/set 1 1 1 0 0 5\n0 /room/rt60 " + "9 ".repeat(10) + "\n0.5 /reset")[0];
        assertThat(Signals.peak(Signals.part(ear, 0.45, 0.5))).isPositive();
        assertThat(Signals.peak(Signals.part(ear, 0.55, 1))).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"60 0 60 0 60 0 60 0 60 0", "0 0 0 0 60 0 0 0 0 0", "60 60 60 60 60 0 60 60 60 60"})
    void wildTimesDoNotGrow(String times) throws IOException {
        float[] ahead = studio.render("vbap8", 6, TAIL_ALONE + "0 /path/set 1 1 1 0 0 5\n0 /room/rt60 " + times)[0];
        assertThat(Signals.energy(Signals.part(ahead, 4, 6)))
                .isPositive()
                .isLessThan(Signals.energy(Signals.part(ahead, 1, 3)));
    }

    private static void assertDecay(float[][] sound, double[] seconds) {
        for (int channel = 0; channel < 2; channel++) {
            for (int band = 2; band <= 8; band++) {
                assertThat(Signals.decaySeconds(Signals.octave(sound[channel], 31.25 * (1 << band))) / seconds[band])
                        .as("channel %d of %d, band %d", channel, sound.length, band)
                        .isBetween(0.9, 1.1);
            }
        }
    }
}

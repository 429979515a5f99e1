package verse.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PathTest {
    /** ISO 9613-1 at 20 °C and 50% humidity. */
    private static final double[] AIR_DB_PER_KM = {0.03, 0.12, 0.45, 1.32, 2.73, 4.66, 9.86, 29.4, 104, 359};

    private Studio studio;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        studio = new Studio(folder);
    }

    @ParameterizedTest
    @CsvSource({"0.343,0", "3.43,0", "3.43,0.1", "34.3,0.0123125", "1715,0"})
    void aClickArrivesAfterItsFlightAndTheLatency(double metres, double start) throws IOException {
        float[] ahead = studio.render(
                        "vbap8",
                        metres / 343 + 0.5,
                        "0 /source/open 1 \"click.wav\"\n0 /path/set 1 1 0 0 0 " + metres + "\n" + start
                                + " /source/play 1")[0];
        long expected = Math.round((start + metres / 343) * Signals.RATE) + 128;
        // Far away the air has taken the edge off.
        assertThat((long) Signals.peakAt(ahead) - expected).isBetween(0L, metres > 100 ? 24L : 0L);
        assertThat(Signals.responseDb(ahead, 125))
                .isCloseTo(
                        -20 * Math.log10(Math.max(1, metres)) - 0.45 * metres / 1000, within(metres > 100 ? 0.5 : 0.1));
    }

    @Test
    void headphonesHaveTheSameLatency() throws IOException {
        float[] ear = studio.render("hrtf", 0.1, Studio.CLICK + "0 /path/set 1 1 0 0 0 3.43")[0];
        assertThat(IntStream.range(0, ear.length)
                        .filter(at -> Math.abs(ear[at]) > 0.01)
                        .findFirst())
                .hasValue(480 + 128);
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 50, 100})
    void airTakesWhatTheStandardSays(double metres) throws IOException {
        float[] ahead = studio.render("vbap8", 1, Studio.CLICK + "0 /path/set 1 1 0 0 0 " + metres)[0];
        for (int band = 0; band < 10; band++) {
            assertThat(Signals.responseDb(ahead, 31.25 * (1 << band)))
                    .as("band %d", band)
                    .isCloseTo(-20 * Math.log10(metres) - AIR_DB_PER_KM[band] * metres / 1000, within(0.3));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0.02 0.02 0.02 0.06 0.14 0.37 0.6 0.65 0.65 0.65,1",
        "0.35 0.35 0.35 0.25 0.18 0.12 0.07 0.04 0.04 0.04,3",
        "0.05 0.1 0.3 0.83 0.99 0.99 0.95 0.83 0.7 0.6,2",
        "0.1 0.9 0.1 0.9 0.1 0.9 0.1 0.9 0.1 0.9,1"
    })
    void wallsTakeTheirShareOfEachBand(String material, int walls) throws IOException {
        double[] left = Stream.of(material.split(" "))
                .mapToDouble(share -> Math.pow(1 - Double.parseDouble(share), walls))
                .toArray();
        float[] ahead = studio.render(
                        "vbap8",
                        1,
                        Studio.CLICK + "0 /path/set 1 1 1 0 0 1 "
                                + Studio.words(Arrays.stream(left)
                                        .map(share -> 1 - share)
                                        .toArray()))[0];
        for (int band = 0; band < 10; band++) {
            assertThat(Signals.responseDb(ahead, 31.25 * (1 << band)))
                    .as("band %d", band)
                    .isCloseTo(Signals.db(left[band]), within(0.6));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"hrtf", "vbap8"})
    void aReflectionFromAHardWallIsTheDirectSound(String setup) throws IOException {
        float[][] direct = studio.render(setup, 0.2, Studio.CLICK + "0 /path/set 1 1 0 20 10 5");
        assertThat(Signals.peak(direct[0])).isGreaterThan(0.05);
        assertThat(studio.render(setup, 0.2, Studio.CLICK + "0 /path/set 1 1 3 20 10 5 0 0 0 0 0 0 0 0 0 0"))
                .isDeepEqualTo(direct);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25, 0.5, 0.75})
    void aDelayBetweenSamplesDullsNothing(double fraction) throws IOException {
        float[] ahead = studio.render(
                        "vbap8", 0.1, Studio.CLICK + "0 /path/set 1 1 0 0 0 " + (40 + fraction) * 343 / Signals.RATE)[
                0];
        for (double hertz : new double[] {100, 4000, 12_000, 16_000}) {
            assertThat(Signals.responseDb(ahead, hertz)).isCloseTo(0, within(0.15));
        }
    }

    @ParameterizedTest
    @CsvSource({"-20,50", "20,50", "5,10", "-34.3,30", "100,200", "-100,20"})
    void motionShiftsThePitchSteadily(double metresPerSecond, int movesPerSecond) throws IOException {
        studio.write("tone.wav", Signals.tone(1000, 1));
        StringBuilder moves = new StringBuilder(Studio.TONE);
        for (int move = 0; move < 2 * movesPerSecond; move++) {
            double seconds = (double) move / movesPerSecond;
            moves.append(seconds + " /path/set 1 1 0 0 0 "
                    + (2 + Math.abs(metresPerSecond) + metresPerSecond * (seconds - 1)) + "\n");
        }
        float[] ahead = studio.render("vbap8", 2, moves.toString())[0];
        for (double from = 1; from < 1.8; from += 0.01) {
            assertThat(Signals.hertz(Signals.part(ahead, from, from + 0.01)))
                    .isCloseTo(1000 * (1 - metresPerSecond / 343), within(0.5));
        }
    }

    @Test
    void aJumpDoesNotChirp() throws IOException {
        float[] ahead =
                studio.render("vbap8", 1.5, Studio.TONE + "0 /path/set 1 1 0 0 0 3.43\n1 /path/set 1 1 0 0 0 20.58")[0];
        for (double from = 0.9; from < 1.4; from += 0.01) {
            assertThat(Signals.hertz(Signals.part(ahead, from, from + 0.02))).isCloseTo(200, within(0.5));
        }
        assertThat(Signals.peak(Signals.part(ahead, 1.05, 1.1))).isCloseTo(0.5 / 20.58, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/source/stop 1",
                "/source/play 1",
                "/source/close 1",
                "/source/gain 1 0.01",
                "/source/gain 1 0\n0.9 /source/gain 1 1",
                "/source/loop 1 0",
                "/source/open 1 \"noise.wav\"",
                "/path/remove 1",
                "/path/set 2 1 1 -100 0 2.2",
                "/path/set 1 1 1 30 0 40",
                "/path/set 1 1 1 -150 0 2",
                "/path/set 1 1 1 55 20 2.4",
                "/path/set 1 1 1 30 0 0",
                "/path/set 1 2 1 30 0 2",
                "/path/set 1 1 1 30 0 2 0.8 0.8 0.8 0.8 0 0 0 0 0 0",
                "/path/set 1 1 1 30 0 2 1 1 1 1 1 1 1 1 1 1",
                "/listener/orientation 170 20 40",
                "/master/gain 0",
                "/early/gain 0.1",
                "/reverb/gain 0",
                "/room/rt60 3 3 3 3 2 2 1 1 0.2 0.2",
                "/room/auto",
                "/reset"
            })
    void nothingClicks(String change) throws IOException {
        for (String setup : List.of("hrtf", "vbap8")) {
            float[][] sound = studio.render(
                    setup,
                    1.6,
                    Studio.TONE
                            + "0 /room/rt60 1 1 1 1 1 1 1 1 1 1\n0 /reverb/gain 0.2\n0 /path/set 1 1 1 30 0 2\n0.503 "
                            + change + "\n1.3 /master/gain 0");
            float[] loudest = Stream.of(sound)
                    .max(Comparator.comparingDouble(Signals::peak))
                    .orElseThrow();
            assertThat(Signals.clickDb(loudest)).as(setup).isLessThan(-45);
        }
        assertThat(studio.notices).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"hrtf", "vbap8", "vbap24"})
    void aSourceAtTheListenerIsEverywhereAndStill(String setup) throws IOException {
        Random random = new Random(1);
        StringBuilder wild = new StringBuilder(Studio.TONE);
        for (int move = 0; move < 50; move++) {
            wild.append(move / 50.0 + " /path/set 1 1 0 " + random.nextInt(360) + " " + random.nextInt(90) + " 0\n");
        }
        float[][] sound = studio.render(setup, 1, wild.toString());
        float[] still = studio.render(setup, 1, Studio.TONE + "0 /path/set 1 1 0 90 0 0")[0];
        assertThat(Signals.peak(still)).isGreaterThan(0.05);
        for (float[] channel : sound) {
            assertThat(Signals.peak(Signals.difference(channel, still))).isLessThan(1e-4);
        }
    }

    @ParameterizedTest
    @CsvSource({"90 0 0,90,0,0", "0 40 0,0,40,0", "0 90 0,0,0,-1", "0 0 90,0,90,2", "90 0 0,0,0,6"})
    void theHeadTurnsWithinThePathsFrame(String orientation, double azimuth, double elevation, int channel)
            throws IOException {
        float[][] sound = studio.render(
                "vbap8",
                0.1,
                Studio.CLICK + "0 /listener/orientation " + orientation + "\n0 /path/set 1 1 0 " + azimuth + " "
                        + elevation + " 1");
        double total = Stream.of(sound).mapToDouble(Signals::energy).sum();
        assertThat(Signals.energy(sound[Math.max(0, channel)]) / total)
                .isCloseTo(channel < 0 ? 1 / 8.0 : 1, within(1e-4));
    }

    @Test
    void theLimiterHoldsFullScaleWithoutDistortion() throws IOException {
        float[] ahead = studio.render(
                        "vbap8",
                        3,
                        Studio.TONE
                                + "0 /path/set 1 1 0 0 0 1\n0.3 /master/gain 100\n1 /master/gain 1\n2.9 /source/stop 1")[
                0];
        assertThat(Signals.peak(ahead)).isBetween(0.99, 1.0);
        float[] held = Signals.part(ahead, 0.5, 0.9);
        assertThat(Signals.responseDb(held, 600) - Signals.responseDb(held, 200))
                .isLessThan(-60);
        assertThat(Signals.peak(Signals.part(ahead, 2.5, 2.8))).isCloseTo(0.5, within(0.01));
    }
}

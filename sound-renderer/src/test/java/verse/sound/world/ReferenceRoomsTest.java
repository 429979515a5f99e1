package verse.sound.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import verse.acoustics.Bands;
import verse.acoustics.response.Figure;
import verse.acoustics.response.Figures;
import verse.sound.Signals;
import verse.sound.Studio;
import verse.sound.impulse.Measurement;

/** The figures in reference.tsv are from a separate energy ray tracer, which agrees with Eyring and pyroomacoustics. */
class ReferenceRoomsTest {
    private static final String TABLE = "src/test/resources/rooms/reference.tsv";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvFileSource(files = TABLE, delimiter = '\t', numLinesToSkip = 1)
    void theResponseHasTheReferenceFigures(ArgumentsAccessor cells) throws IOException {
        assertNear(
                cells, Figures.of(KnownRoom.waveform(roomOf(cells).pairs(3, 0.5).get(0))), 1, 1.5, 10, 10);
    }

    @ParameterizedTest
    @CsvFileSource(files = TABLE, delimiter = '\t', numLinesToSkip = 1)
    void whatIsHeardLiveAgrees(ArgumentsAccessor cells) throws IOException {
        Studio studio = new Studio(folder);
        String recording =
                "0 /source/open 1000 \"click.wav\"\n" + roomOf(cells).recording() + "0.2 /source/play 1000\n";
        assertNear(
                cells,
                Figures.of(studio.render(studio.microphone(), 1 + 1.5 * cells.getDouble(3), recording)[0]),
                2,
                3.5,
                15,
                22);
        assertThat(studio.notices).isEmpty();
    }

    /** At 1 m/s, white noise keeps its level from one tenth of a second to the next, and a tone stays clean. */
    @ParameterizedTest
    @CsvSource({"corners, 2, 8.7, 7.5, 8.7", "corners, 1.7, 6, 1.7, 9", "openside, 8, 5, 13, 5"})
    void aWalkHasNoStepOrClick(String room, double fromX, double fromZ, double toX, double toZ) throws IOException {
        int steps = (int) Math.round(10 * Math.hypot(toX - fromX, toZ - fromZ));
        String walk = KnownRoom.of(
                        room,
                        "S",
                        IntStream.rangeClosed(0, steps)
                                .mapToObj(step -> (fromX + (toX - fromX) * step / steps) + ",1.2,"
                                        + (fromZ + (toZ - fromZ) * step / steps))
                                .toArray(String[]::new))
                .walk(2);
        Studio studio = new Studio(folder);
        String playing =
                "0 /source/open 1000 \"%s.wav\"\n0 /source/loop 1000 1\n0 /source/gain 1000 0.1\n0 /source/play 1000\n";
        double end = 2 + steps / 10.0;
        float[] noise = studio.render(studio.microphone(), end, playing.formatted("noise") + walk)[0];
        double[] levels = IntStream.range(0, steps)
                .mapToDouble(
                        step -> Signals.db(Signals.energy(Signals.part(noise, 2 + step / 10.0, 2.1 + step / 10.0))))
                .toArray();
        float[] tone = studio.render(studio.microphone(), end, playing.formatted("tone") + walk)[0];
        for (int step = 1; step < steps; step++) {
            assertThat(levels[step]).isCloseTo(levels[step - 1], within(1.0));
        }
        assertThat(Signals.clickDb(Signals.of(
                        tone.length,
                        at -> tone[at]
                                * Math.min(1, Math.min(Math.max(0, at - Signals.RATE), tone.length - at) / 9600.0))))
                .isLessThan(-60);
    }

    @Test
    void theOrderChangesNeitherLevelNorDecay() throws IOException {
        KnownRoom room = KnownRoom.of("corners", "S", "Rsame");
        for (int order : new int[] {0, 1, 6}) {
            Figures figures =
                    Figures.of(KnownRoom.waveform(room.pairs(order, 0.2).get(0)));
            assertThat(figures.mean(Figure.G).value()).isCloseTo(24.71, within(0.3));
            assertThat(figures.mean(Figure.EDT).value()).isCloseTo(0.91, withinPercentage(4));
        }
    }

    @Test
    void theSameInputGivesTheSameSamples() throws IOException {
        assertThat(KnownRoom.waveform(
                        KnownRoom.of("openside", "S", "Rin").pairs(3, 0.05).get(0)))
                .isEqualTo(KnownRoom.waveform(
                        KnownRoom.of("openside", "S", "Rin").pairs(3, 0.05).get(0)));
    }

    @Test
    void theLevelHasNoStepRoundACorner() throws IOException {
        double[] gains = KnownRoom.of(
                        "corners",
                        "S",
                        IntStream.rangeClosed(30, 75)
                                .mapToObj(tenths -> tenths / 10.0 + ",1.2,8.7")
                                .toArray(String[]::new))
                .pairs(3, 0.3)
                .stream()
                .mapToDouble(pair -> exact(pair).mean(Figure.G).value())
                .toArray();
        for (int at = 1; at < gains.length; at++) {
            assertThat(gains[at]).isCloseTo(gains[at - 1], within(0.5));
        }
    }

    /** The room is 4 m by 3 m by 4 m, and absorbs a tenth: the level behind a wall is L - TL + 10 log(12 / 8). */
    @Test
    void eachWallTakesItsLoss() throws IOException {
        List<Double> gains = KnownRoom.of("walls", "S", "R0", "R1", "R3").pairs(3, 0.2).stream()
                .map(pair -> exact(pair).get(Figure.G, 3).value())
                .toList();
        // The mass law for 50 kg/m² at 250 Hz.
        double loss = 20 * Math.log10(50 * 250) - 47 - 10 * Math.log10(12.0 / 8);
        assertThat(gains.get(0) - gains.get(1)).isCloseTo(loss, within(1.5));
        assertThat(gains.get(1) - gains.get(2)).isCloseTo(2 * loss, within(3.0));
    }

    @Test
    void aRoomThatAbsorbsAlmostAllIsAlmostClear() throws IOException {
        assertThat(Figures.of(KnownRoom.waveform(KnownRoom.of("anechoic99", "S", "R")
                                .pairs(3, 0.05)
                                .get(0)))
                        .mean(Figure.C80)
                        .value())
                .isGreaterThan(60);
    }

    /** Over the thick wall, the detour of 0.36 m counts 1.2 times, by ISO 9613-2. */
    @ParameterizedTest
    @CsvSource({"barrier, Snear, Rd, 4.97, 24.6", "barrier, S, Rb, 15.63, 4.8", "thick, S, R, 15.36, 17.3"})
    void aScreenTakesWhatMaekawaMeasured(String room, String source, String receiver, double metres, double lossDb)
            throws IOException {
        Measurement.Pair pair =
                KnownRoom.of(room, source, receiver).pairs(3, 0.01).get(0);
        assertThat(pair.response().paths().get(0).metres()).isCloseTo(metres, within(0.02));
        assertThat(20 * Math.log10(10 / pair.metres())
                        - Figures.of(KnownRoom.waveform(pair))
                                .get(Figure.G, Bands.OF_1_KHZ)
                                .value())
                .isCloseTo(lossDb, within(0.5));
    }

    private static KnownRoom roomOf(ArgumentsAccessor cells) throws IOException {
        return KnownRoom.of(cells.getString(0), cells.getString(1), cells.getString(2));
    }

    private static void assertNear(
            ArgumentsAccessor cells, Figures figures, double gainDb, double clarityDb, int t20Percent, int edtPercent) {
        assertSoftly(all -> {
            all.assertThat(figures.mean(Figure.T20).value())
                    .isCloseTo(cells.getDouble(3), withinPercentage(t20Percent));
            if (cells.get(4) != null) {
                all.assertThat(figures.mean(Figure.EDT).value())
                        .isCloseTo(cells.getDouble(4), withinPercentage(edtPercent));
            }
            all.assertThat(figures.mean(Figure.C80).value()).isCloseTo(cells.getDouble(5), within(clarityDb));
            all.assertThat(figures.mean(Figure.G).value()).isCloseTo(cells.getDouble(6), within(gainDb));
        });
    }

    private static Figures exact(Measurement.Pair pair) {
        return Figures.of(pair.response(), pair.receiver().left());
    }
}

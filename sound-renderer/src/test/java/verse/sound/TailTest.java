package verse.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import verse.acoustics.Bands;
import verse.acoustics.response.Figure;
import verse.acoustics.response.Figures;
import verse.sound.uvsrp.Recording;
import verse.sound.uvsrp.Tail;
import verse.sound.uvsrp.Timed;

/** A source's own reverberation, by messages. */
class TailTest {
    private static final String TRACED = "0 /room/traced\n0 /source/open 1 \"click.wav\"\n0.1 /source/play 1\n";

    @TempDir
    Path folder;

    private Studio studio;

    @BeforeEach
    void start() throws IOException {
        studio = new Studio(folder);
    }

    /** Other tails fill the reverberators before it, so that each of them is tried. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1})
    void eachReverberatorGivesTheLevelAndTimeThatItIsTold(double seconds) throws IOException {
        StringBuilder others = new StringBuilder();
        for (int other = 2; other < 14; other++) {
            Figures figures =
                    heard(1 + seconds, TRACED.replace("0.1", others + tail(1, 0, 0, -6, Bands.all(seconds)) + "0.1"));
            assertThat(figures.mean(Figure.G).value()).isCloseTo(20 - 6, within(1.2));
            assertThat(figures.mean(Figure.T20).value()).isCloseTo(seconds, withinPercentage(8));
            others.append(tail(other, 0, 0, -6, Bands.all(6 * Math.pow(1.2, other - 2))));
        }
    }

    @Test
    void aVeryShortTrebleDoesNotShortenALongTail() throws IOException {
        Bands seconds = Bands.of(11, 11, 10.7, 10.1, 9.4, 8.5, 6.8, 3.8, 1.3, 0.05);
        assertThat(heard(10, TRACED.replace("0.1", tail(1, 0, 0, -6, seconds) + "0.1"))
                        .mean(Figure.T20)
                        .value())
                .isCloseTo(seconds.middle(), withinPercentage(8));
    }

    @Test
    void aFocusedTailComesFromItsSide() throws IOException {
        float[][] ears = studio.render("hrtf", 1, TRACED.replace("0.1", tail(1, 90, 0.9, -6, Bands.all(1)) + "0.1"));
        assertThat(Signals.db(Signals.energy(ears[0]) / Signals.energy(ears[1])))
                .isGreaterThan(6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/tail/remove 1 0", "/room/auto"})
    void aTailCanBeTakenBack(String message) throws IOException {
        String recording = TRACED.replace("0.1", tail(1, 0, 0, -6, Bands.all(1)) + "0.05 " + message + "\n0.1");
        assertThat(Signals.peak(studio.render("vbap8", 0.5, recording)[0])).isZero();
        assertThat(studio.notices).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"/tail/set 1 0 5, ten levels", "/air/set 90 50, temperature", "/tail/remove 7 0, 7"})
    void aWrongMessageIsNamed(String message, String notice) throws IOException {
        studio.render("vbap8", 0.1, "0 " + message + "\n");
        assertThat(studio.notices).singleElement().asString().contains(notice);
    }

    /** By ISO 9613-1, 4 kHz loses 9.1 dB in 100 m at 10 °C and 20%, and 3.0 dB in the usual air. */
    @Test
    void theAirTakesWhatItsHumidityCallsFor() throws IOException {
        float[] sound = studio.render(
                        studio.microphone(), 0.6, "0 /air/set 10 20\n" + Studio.CLICK + "0 /path/set 1 1 0 0 0 100\n")[
                0];
        assertThat(Signals.responseDb(sound, 4000)).isCloseTo(-40 - 9.1, within(0.5));
    }

    private Figures heard(double seconds, String recording) throws IOException {
        return Figures.of(studio.render(studio.microphone(), seconds, recording)[0]);
    }

    private static String tail(int source, double azimuth, double focus, double levelDb, Bands seconds) {
        return Recording.line(new Timed(
                        0, new Tail(source, 0, 10, azimuth, 0, focus, Bands.all(levelDb), seconds).toMessage()))
                + "\n";
    }
}

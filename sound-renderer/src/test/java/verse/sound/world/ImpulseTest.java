package verse.sound.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static verse.sound.world.Worlds.at;

import java.io.IOException;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import verse.sound.Signals;
import verse.sound.dsp.Bands;
import verse.sound.impulse.Decay;
import verse.sound.impulse.Report;
import verse.sound.impulse.Response;
import verse.sound.run.Notices;
import verse.sound.space.Layouts;
import verse.sound.uvsrp.SoundPath;

/** The reference figures are from pyroomacoustics 0.9, by Robin Scheibler and others at EPFL. */
class ImpulseTest {
    private final Worlds world = new Worlds(3);

    @Test
    void anLShapedRoomHasTheImagesOfPyroomacoustics() {
        world.rectangles(Worlds.lShapedRoom());
        world.source(at(6.3, 1.2, 1.1));
        world.listener(at(1.2, 1.7, 4.9));
        List<SoundPath> paths = world.hear();
        double[][] expected = {
            {7.8905, 8.4226},
            {8.3917, 8.4629, 8.8938, 8.961, 9.6177, 11.0589, 11.7431},
            {
                9.6052, 10.033, 10.0469, 10.0926, 10.2108, 10.6273, 11.4219, 11.4743, 12.0855, 12.1351, 12.3507,
                12.4523, 12.6277, 12.9823, 13.0484, 14.0336, 14.998
            }
        };
        for (int order = 1; order <= 3; order++) {
            assertThat(Worlds.lengths(paths, order)).containsExactly(expected[order - 1], within(0.0002));
        }
    }

    /** Its means from 250 Hz to 2 kHz, in three runs of 50,000 rays with scattering 0.5. Sabine is 8% over Eyring here. */
    @Test
    void aHallHasAboutItsFigures() throws IOException {
        world.cover(world.rectangles(Worlds.box(12, 5, 9)), "0.15");
        world.source(at(3.1, 1.5, 2.7));
        world.listener(at(8.6, 1.2, 5.9));
        List<Decay> middle = Decay.ofOctaves(response(), true).subList(3, 7);
        assertThat(mean(middle, Decay::t30)).isCloseTo(1.25, withinPercentage(10));
        assertThat(mean(middle, Decay::edt)).isCloseTo(1.14, withinPercentage(20));
        assertThat(mean(middle, Decay::c80)).isCloseTo(0.9, within(1.0));
    }

    @Test
    void inTheOpenItIsOneClickOnTimeAndThereIsNoDecay() throws IOException {
        world.source(at(0, 0, 0));
        world.listener(at(3.43, 0, 0));
        float[] response = response();
        assertThat(Signals.peakAt(response)).isEqualTo(480);
        assertThat(Signals.responseDb(response, 1000)).isCloseTo(-20 * Math.log10(3.43), within(0.2));
        Report report = new Report(Decay.ofOctaves(response, false), Bands.all(Double.NaN));
        assertThat(report.csv().lines()).contains("1000,,,,");
        assertThat(report.table() + report.svg()).doesNotContain("NaN", "Infinity");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.4, 2.5})
    void aToneThatDiesAwayHasTheFiguresOfItsFormula(double seconds) {
        double rate = Math.log(1e6) / seconds;
        float[] tone = Signals.of(
                (int) (1.5 * seconds * Signals.RATE),
                at -> Math.cos(2 * Math.PI * 2000 * at / Signals.RATE) * Math.exp(-rate / 2 * at / Signals.RATE));
        Decay decay = Decay.ofOctaves(tone, true).get(6);
        assertThat(decay.t30()).isCloseTo(seconds, withinPercentage(0.5));
        assertThat(decay.edt()).isCloseTo(seconds, withinPercentage(0.5));
        assertThat(decay.c80()).isCloseTo(Signals.db(Math.expm1(0.08 * rate)), within(0.05));
    }

    private float[] response() throws IOException {
        world.hear();
        return Response.render(
                world.news,
                Layouts.microphone(),
                new Notices(problem -> assertThat(problem).isNull()))[0];
    }

    private static double mean(List<Decay> decays, ToDoubleFunction<Decay> figure) {
        return decays.stream().mapToDouble(figure).average().orElseThrow();
    }
}

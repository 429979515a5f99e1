package verse.acoustics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import verse.acoustics.response.Figure;
import verse.acoustics.response.Figures;
import verse.acoustics.response.Microphone;
import verse.acoustics.response.Synthesis;

/** Each response has figures that follow from a formula. */
class FiguresTest {
    private static final int RATE = Synthesis.RATE;
    private static final int OF_2_KHZ = 6;
    private static final Vector3dc LEFT = new Vector3d(-1, 0, 0);

    @ParameterizedTest
    @ValueSource(doubles = {0.4, 2.5})
    void aToneThatDiesAway(double seconds) {
        double rate = Math.log(1e6) / seconds;
        Figures figures = Figures.of(tones(1.5 * seconds, rate, 2000));
        for (Figure time : List.of(Figure.T20, Figure.T30, Figure.EDT)) {
            assertThat(figures.get(time, OF_2_KHZ).value()).isCloseTo(seconds, withinPercentage(0.5));
        }
        assertThat(figures.get(Figure.C80, OF_2_KHZ).value())
                .isCloseTo(10 * Math.log10(Math.expm1(0.08 * rate)), within(0.05));
        assertThat(figures.get(Figure.C50, OF_2_KHZ).value())
                .isCloseTo(10 * Math.log10(Math.expm1(0.05 * rate)), within(0.05));
        assertThat(figures.get(Figure.D50, OF_2_KHZ).value()).isCloseTo(-100 * Math.expm1(-0.05 * rate), within(0.3));
        assertThat(figures.get(Figure.TS, OF_2_KHZ).value()).isCloseTo(1000 / rate, withinPercentage(1));
    }

    /** The modulation that is left is 1 / sqrt(1 + (2 pi F T / 13.8)²), by Houtgast and Steeneken. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 3})
    void theSpeechTransmissionIndexOfAnExponentialDecay(double seconds) {
        double expected = IntStream.range(0, 14)
                .mapToDouble(third -> 0.63 * Math.pow(10, third / 10.0))
                .map(hertz -> 1 / Math.hypot(1, 2 * Math.PI * hertz * seconds / 13.8))
                .map(kept -> Math.min(1, 0.5 + Math.log10(kept / (1 - kept)) / 3))
                .average()
                .orElseThrow();
        assertThat(Figures.of(tones(1.5 * seconds, Math.log(1e6) / seconds, 125, 250, 500, 1000, 2000, 4000, 8000))
                        .sti()
                        .value())
                .isCloseTo(expected, within(0.01));
    }

    @Test
    void aClickHasAStrengthAndNoDecay() {
        float[] click = new float[RATE];
        click[1000] = 0.2f;
        Figures figures = Figures.of(click);
        for (int band = 0; band < Bands.COUNT; band++) {
            assertThat(figures.get(Figure.G, band).value()).isCloseTo(20 * Math.log10(10.0 / 5), within(0.05));
            for (Figure figure : List.of(Figure.T20, Figure.T30, Figure.EDT, Figure.C80)) {
                assertThat(figures.get(figure, band).reason())
                        .as("%s %d", figure, band)
                        .isNotEmpty();
            }
        }
    }

    @Test
    void aResponseThatIsCutShortHasNoT30() {
        assertThat(Figures.of(tones(0.5, Math.log(1e6), 2000))
                        .get(Figure.T30, OF_2_KHZ)
                        .reason())
                .contains("ends before");
    }

    @Test
    void theLateralFractionOfAnEchoIsItsCosineSquared() {
        // Each has an energy of 1/100, and the echo comes from 30° beside the front.
        EnergyResponse response =
                paths(path(new Vector3d(0, 0, -5), 0.25), path(new Vector3d(5, 0, -Math.sqrt(75)), 1));
        assertThat(Figures.of(response, LEFT).get(Figure.LF, 3).value()).isCloseTo(0.25 / 2, within(0.001));
    }

    /** Two points in a diffuse field correlate by sin(kd) / kd. */
    @Test
    void theEarsCorrelateFullyForOneSoundAndBySincForADiffuseField() {
        Microphone spaced = direction -> {
            float[][] taps = new float[2][64];
            taps[0][32] = 1;
            taps[1][32 + (int) Math.round(28 * direction.dot(LEFT))] = 1;
            return taps;
        };
        EnergyResponse one = paths(path(new Vector3d(3, 0, -4), 1));
        assertThat(Figures.of(one, LEFT).withIacc(one, spaced).mean(Figure.IACC).value())
                .isCloseTo(1, within(0.001));
        EnergyResponse diffuse = paths(Sphere.even(300).stream()
                .map(way -> path(way.mul(10, new Vector3d()), 1))
                .toArray(PropagationPath[]::new));
        // The octave's noise has its middle a little above 250 Hz.
        double phase = 2 * Math.PI * 265 * 28 / RATE;
        assertThat(Figures.of(diffuse, LEFT)
                        .withIacc(diffuse, spaced)
                        .get(Figure.IACC, 3)
                        .value())
                .isCloseTo(Math.sin(phase) / phase, within(0.02));
    }

    /** In SN3D, sound from the left has W = Y = 1, and V is 0 and U is -sqrt(3) / 2. */
    @Test
    void anAmbixResponseHasTheGainsOfItsDirection() {
        float[][] channels =
                new Synthesis(paths(path(new Vector3d(0, 3.43, 0), 1)), 0.1, 1).through(FiguresTest::secondOrderAmbix);
        assertThat(Stream.of(channels)
                        .mapToDouble(channel -> channel[480] / channels[0][480])
                        .toArray())
                .containsExactly(new double[] {1, 1, 0, 0, 0, 0, -0.5, 0, -Math.sqrt(0.75)}, within(1e-3));
    }

    private static PropagationPath path(Vector3dc image, double kept) {
        return new PropagationPath(List.of(), List.of(new Vector3d(), image), image, Bands.all(kept));
    }

    private static EnergyResponse paths(PropagationPath... paths) {
        return new EnergyResponse(List.of(paths), new Histogram(), paths[0].metres() / 343, Air.USUAL, 0);
    }

    private static float[] tones(double seconds, double rate, double... hertz) {
        float[] samples = new float[(int) (seconds * RATE)];
        for (int at = 0; at < samples.length; at++) {
            for (double each : hertz) {
                samples[at] += (float) (Math.cos(2 * Math.PI * each * at / RATE) * Math.exp(-rate / 2 * at / RATE));
            }
        }
        return samples;
    }

    private static float[][] secondOrderAmbix(Vector3dc direction) {
        double[] gains = new double[SphericalHarmonics.MAX_COUNT];
        SphericalHarmonics.evaluate(direction, gains);
        return DoubleStream.of(gains)
                .limit(SphericalHarmonics.count(2))
                .mapToObj(gain -> new float[] {(float) gain})
                .toArray(float[][]::new);
    }
}

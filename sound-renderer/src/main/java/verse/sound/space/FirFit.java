package verse.sound.space;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Matrices;

/**
 * Finds short filters for given spectra by weighted least squares. Cutting a response off would let its strong treble
 * leak into the bass, where the ears hear its phase.
 */
final class FirFit {
    private static final double BASS_HERTZ = 700;
    private static final double BASS_WEIGHT = 100;

    /** No frequency counts as weaker than this share of the strongest. */
    private static final double FLOOR = 1e-3;

    private final DoubleFFT_1D transform = new DoubleFFT_1D(HeadSpectra.SIZE);
    private final double[] weights = new double[HeadSpectra.SIZE / 2];
    private final double[][] inverse;
    private final int centre;

    /** Time 0 of a spectrum becomes the tap {@code centre}. */
    FirFit(HeadSpectra head, int centre, int length) {
        this.centre = centre;
        double[] power = IntStream.range(0, weights.length)
                .mapToDouble(bin -> head.diffusePower(bin, 1) + head.diffusePower(bin, -1))
                .toArray();
        double floor = FLOOR * Arrays.stream(power).max().orElseThrow();
        Arrays.setAll(
                weights,
                bin -> (1 + BASS_WEIGHT / (1 + Math.pow(bin * Audio.RATE / (BASS_HERTZ * HeadSpectra.SIZE), 4)))
                        / (power[bin] + floor));
        double[] correlation = weighted(IntStream.range(0, HeadSpectra.SIZE)
                .mapToDouble(at -> at < 2 ? 1 : 1 - at % 2)
                .toArray());
        inverse = Matrices.invert(IntStream.range(0, length)
                .mapToObj(row -> IntStream.range(0, length)
                        .mapToDouble(column -> correlation[Math.abs(row - column)])
                        .toArray())
                .toArray(double[][]::new));
    }

    /** Takes real and imaginary parts in turn. */
    float[] taps(double[] spectrum) {
        double[] response = weighted(spectrum);
        double[] wanted = IntStream.range(0, inverse.length)
                .mapToDouble(tap -> response[(tap - centre) & (HeadSpectra.SIZE - 1)])
                .toArray();
        float[] taps = new float[inverse.length];
        for (int tap = 0; tap < taps.length; tap++) {
            taps[tap] = (float) Matrices.dot(inverse[tap], wanted);
        }
        return taps;
    }

    /** Place 1 of a packed spectrum holds its highest frequency. */
    private double[] weighted(double[] spectrum) {
        double[] data = new double[spectrum.length];
        Arrays.setAll(data, at -> spectrum[at] * weights[at == 1 ? weights.length - 1 : at / 2]);
        transform.realInverse(data, true);
        return data;
    }
}

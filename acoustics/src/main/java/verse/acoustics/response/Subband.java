package verse.acoustics.response;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jtransforms.fft.DoubleFFT_1D;
import verse.acoustics.Bands;

/**
 * One octave of a long spectrum, as a complex signal at a low rate. The ten have Meyer's crossovers, whose powers add up to 1: taking a signal apart and putting it together again changes nothing above infrasound.
 */
final class Subband {
    /** The samples of the full rate in one step of an envelope. */
    static final int STEP = 32;

    /** Half the width of a crossover, in octaves. */
    private static final double CROSSOVER = 0.25;

    private final int first;
    private final double[] mask;
    private final int length;
    private final int steps;
    private final DoubleFFT_1D transform;

    /** For a spectrum of {@code size} samples, a power of two, laid out as JTransforms does. */
    Subband(int band, int size) {
        double hertzPerBin = (double) Synthesis.RATE / size;
        first = (int) Math.ceil(Bands.hertz(band - 0.5 - CROSSOVER) / hertzPerBin);
        int end =
                band == Bands.COUNT - 1 ? size / 2 : (int) Math.ceil(Bands.hertz(band + 0.5 + CROSSOVER) / hertzPerBin);
        mask = new double[end - first];
        Arrays.setAll(mask, at -> {
            double octaves = Math.log((first + at) * hertzPerBin / Bands.hertz(band)) / Math.log(2);
            return rise(octaves + 0.5) * (band == Bands.COUNT - 1 ? 1 : rise(0.5 - octaves));
        });
        steps = size / STEP;
        length = Math.max(steps, 2 * Integer.highestOneBit(mask.length * 9 / 8));
        transform = new DoubleFFT_1D(length);
    }

    double[] take(double[] spectrum) {
        double[] signal = new double[2 * length];
        int offset = (length - mask.length) / 2;
        for (int at = 0; at < 2 * mask.length; at++) {
            signal[2 * offset + at] = mask[at / 2] * spectrum[2 * first + at];
        }
        transform.complexInverse(signal, true);
        return signal;
    }

    /** It spoils the signal. */
    void addTo(double[] spectrum, double[] signal) {
        transform.complexForward(signal);
        int offset = (length - mask.length) / 2;
        for (int at = 0; at < 2 * mask.length; at++) {
            spectrum[2 * first + at] += mask[at / 2] * signal[2 * offset + at];
        }
    }

    /** The energy in each step, where a click of height 1 has a total of 1. */
    double[] energies(double[] signal) {
        double ofClick = DoubleStream.of(mask).map(gain -> gain * gain).sum() / length;
        double[] energies = new double[steps];
        int perStep = 2 * length / steps;
        for (int at = 0; at < signal.length; at++) {
            energies[at / perStep] += signal[at] * signal[at] / ofClick;
        }
        return energies;
    }

    /** Multiplies by a gain for each step, which glides from the middle of one to that of the next. */
    void scale(double[] signal, double[] gains) {
        double stepsPerSample = (double) steps / length;
        for (int at = 0; at < length; at++) {
            double place = Math.max(0, (at + 0.5) * stepsPerSample - 0.5);
            int step = Math.min(steps - 2, (int) place);
            double gain = gains[step] + (place - step) * (gains[step + 1] - gains[step]);
            signal[2 * at] *= gain;
            signal[2 * at + 1] *= gain;
        }
    }

    private static double rise(double octaves) {
        double x = Math.max(0, Math.min(1, (octaves + CROSSOVER) / (2 * CROSSOVER)));
        return Math.sin(Math.PI / 2 * x * x * x * x * (35 - 84 * x + 70 * x * x - 20 * x * x * x));
    }
}

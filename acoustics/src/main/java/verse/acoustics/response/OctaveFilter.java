package verse.acoustics.response;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import verse.acoustics.Bands;

/** A Butterworth band pass of the eighth order with no phase, which meets class 1 of IEC 61260. */
final class OctaveFilter {
    /** Room for the lowest filter to ring, before and after. */
    static final int PADDING = Synthesis.RATE / 4;

    private final int size;
    private final DoubleFFT_1D transform;

    OctaveFilter(int samples) {
        size = 2 * Integer.highestOneBit(samples + 2 * PADDING);
        transform = new DoubleFFT_1D(size);
    }

    /** The spectrum of a stretch. It is cut out before it is filtered, which would smear it into its neighbours. */
    double[] spectrum(float[] samples, int from, int to) {
        double[] spectrum = new double[size];
        for (int at = from; at < Math.min(to, samples.length); at++) {
            spectrum[PADDING + at] = samples[at];
        }
        transform.realForward(spectrum);
        return spectrum;
    }

    static double power(double hertz, int band) {
        double ratio = hertz / Bands.hertz(band);
        double square = 2 * (ratio - 1 / ratio) * (ratio - 1 / ratio);
        return 1 / (1 + square * square * square * square);
    }

    /** The gain at each frequency, scaled so that a click of height 1 keeps an energy of 1. */
    double[] gains(int band) {
        double[] gains = new double[size / 2];
        double power = 0;
        for (int bin = 1; bin < gains.length; bin++) {
            gains[bin] = Math.sqrt(power((double) bin * Synthesis.RATE / size, band));
            power += gains[bin] * gains[bin] / gains.length;
        }
        double scale = 1 / Math.sqrt(power);
        Arrays.setAll(gains, bin -> gains[bin] * scale);
        return gains;
    }

    double energy(double[] spectrum, double[] gains) {
        double sum = 0;
        for (int at = 2; at < size; at++) {
            sum += gains[at / 2] * gains[at / 2] * spectrum[at] * spectrum[at];
        }
        return sum / gains.length;
    }

    /** The samples, after {@link #PADDING} more. */
    double[] filter(double[] spectrum, double[] gains) {
        double[] samples = new double[size];
        Arrays.setAll(samples, at -> gains[at / 2] * spectrum[at]);
        transform.realInverse(samples, true);
        return samples;
    }
}

package verse.sound.space;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import verse.sound.dsp.Audio;

/**
 * Splits measured responses into what can be blended between directions without a comb filter: minimum-phase taps, and
 * the time between the ears. Spectra have the same bins at every rate, which does the resampling.
 */
final class EarAnalysis {
    private static final int SIZE = 1024;
    static final int BINS = SIZE / 2 + 1;

    /** Below 190 Hz a measurement shows its loudspeaker and not the head, so the response is continued level. */
    private static final int LOWEST_BIN = 4;

    private static final int ONSET_MARGIN = 32;

    /** How far the time between the ears may differ from that between their onsets, in samples. */
    private static final int LAG_SEARCH = 4;

    private final DoubleFFT_1D transform = new DoubleFFT_1D(SIZE);
    private final DoubleFFT_1D fileTransform;
    private final int fileSize;
    private final int highestBin;
    private final int skipped;

    EarAnalysis(SofaFile file) {
        fileSize = (int) Math.round(SIZE * file.rate() / Audio.RATE);
        fileTransform = new DoubleFFT_1D(fileSize);
        // The last bins of a slower file lie in its anti-aliasing filter.
        highestBin = fileSize >= SIZE ? BINS - 2 : (int) (0.46 * fileSize);
        int onset = file.measurements().stream()
                .mapToInt(each -> Math.min(onset(each.left), onset(each.right)))
                .min()
                .orElse(0);
        skipped = Math.max(0, onset - Math.min(ONSET_MARGIN, fileSize / 8));
    }

    /** A spectrum as JTransforms packs it: real and imaginary parts in turn. */
    double[] spectrum(float[] response) {
        double[] data = new double[fileSize];
        for (int sample = 0; sample < Math.min(fileSize, response.length - skipped); sample++) {
            data[sample] = response[skipped + sample];
        }
        fileTransform.realForward(data);
        double[] spectrum = new double[SIZE];
        System.arraycopy(data, 2, spectrum, 2, 2 * highestBin);
        return spectrum;
    }

    double[] power(double[] spectrum) {
        double[] power = new double[BINS];
        for (int bin = 0; bin < BINS; bin++) {
            int at = 2 * Math.min(Math.max(bin, LOWEST_BIN), highestBin);
            power[bin] = spectrum[at] * spectrum[at] + spectrum[at + 1] * spectrum[at + 1];
        }
        return power;
    }

    /** The spectrum of least delay with this power, by folding the cepstrum. */
    double[] minimumPhase(double[] power) {
        double floor = Math.max(1e-60, 1e-8 * Arrays.stream(power).max().orElse(0));
        double[] data = new double[SIZE];
        for (int bin = 0; bin < BINS; bin++) {
            data[bin == BINS - 1 ? 1 : 2 * bin] = Math.log(Math.max(floor, power[bin]));
        }
        transform.realInverse(data, true);
        data[0] /= 2;
        data[SIZE / 2] /= 2;
        Arrays.fill(data, SIZE / 2 + 1, SIZE, 0);
        transform.realForward(data);
        data[0] = Math.exp(data[0]);
        data[1] = Math.exp(data[1]);
        for (int at = 2; at < SIZE; at += 2) {
            double size = Math.exp(data[at]);
            data[at] = size * Math.cos(data[at + 1]);
            data[at + 1] = size * Math.sin(data[at + 1]);
        }
        return data;
    }

    /** The first taps of a spectrum's response, with the last quarter faded. */
    float[] taps(double[] spectrum, int count) {
        double[] data = spectrum.clone();
        transform.realInverse(data, true);
        float[] taps = new float[count];
        for (int tap = 0; tap < count; tap++) {
            taps[tap] = (float) data[tap] * Audio.fade(4.0 * (count - tap) / count);
        }
        return taps;
    }

    /** The delay to give the right ear's minimum-phase taps, so that the ears correlate best at the measured lag. */
    double rightLag(double[] left, double[] right, double[] leastLeft, double[] leastRight) {
        double onsets = lag(right, leastRight, SIZE / 2, SIZE / 2) - lag(left, leastLeft, SIZE / 2, SIZE / 2);
        double built = lag(leastRight, leastLeft, 0, LAG_SEARCH);
        return lag(right, left, (int) Math.round(onsets + built), LAG_SEARCH) - built;
    }

    /** Where two signals correlate best within a range, to a fraction of a sample. */
    private double lag(double[] later, double[] earlier, int middle, int reach) {
        double[] data = new double[SIZE];
        for (int at = 2; at < SIZE; at += 2) {
            data[at] = later[at] * earlier[at] + later[at + 1] * earlier[at + 1];
            data[at + 1] = later[at + 1] * earlier[at] - later[at] * earlier[at + 1];
        }
        transform.realInverse(data, true);
        // A search of the whole circle may meet a set of inverted polarity. It starts a little before zero.
        boolean whole = reach == SIZE / 2;
        int first = middle - reach - (whole ? ONSET_MARGIN : 0);
        int best = first;
        for (int lag = first; lag <= first + 2 * reach; lag++) {
            double value = data[lag & (SIZE - 1)];
            double most = data[best & (SIZE - 1)];
            best = (whole ? Math.abs(value) > Math.abs(most) : value > most) ? lag : best;
        }
        double before = data[(best - 1) & (SIZE - 1)];
        double after = data[(best + 1) & (SIZE - 1)];
        double bend = before - 2 * data[best & (SIZE - 1)] + after;
        return best + (bend == 0 ? 0 : Audio.clamp((before - after) / (2 * bend), -0.5, 0.5));
    }

    private static int onset(float[] response) {
        float peak = 0;
        for (float sample : response) {
            peak = Math.max(peak, Math.abs(sample));
        }
        int first = 0;
        while (Math.abs(response[first]) < peak / 10) {
            first++;
        }
        return first;
    }
}

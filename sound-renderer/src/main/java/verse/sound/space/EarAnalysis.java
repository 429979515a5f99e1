package verse.sound.space;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Fir;
import verse.sound.dsp.Kernels;

/**
 * Splits measured responses into what can be blended between directions without a comb filter: minimum-phase taps, and
 * the time between the ears. Spectra have the same bins at every rate, which does the resampling.
 */
final class EarAnalysis {
    private static final int SIZE = 1024;
    static final int BINS = SIZE / 2 + 1;

    /** Below 190 Hz a measurement shows its loudspeaker and not the head, so the response is continued level. */
    static final int LOWEST_BIN = 4;

    private static final int ONSET_MARGIN = 32;

    /** Below this the ear hears the phase between the ears. The filters keep it, and let go of it up to the next. */
    private static final int BASS_BIN = 1500 * SIZE / Audio.RATE;

    private static final int TREBLE_BIN = 4 * BASS_BIN;

    /** The lag between two minimum-phase responses is no more than this, in samples. */
    private static final int LAG_SEARCH = 4;

    /** Treble reaches the far ear sooner than bass, by up to a third, and hardly ever later. */
    private static final int TREBLE_EARLIER = 14;

    private static final int TREBLE_LATER = 6;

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

    /** The first taps of a spectrum's response, from {@link Kernels#RESPONSE_START} on, and a few before them. Both ends are faded. */
    float[] taps(double[] spectrum, int count) {
        double[] data = spectrum.clone();
        transform.realInverse(data, true);
        float[] taps = new float[Kernels.RESPONSE_START + count];
        for (int tap = -Fir.LEAD; tap < count; tap++) {
            taps[Kernels.RESPONSE_START + tap] = (float) data[tap & (SIZE - 1)]
                    * Audio.fade(Math.min(2.0 * (Fir.LEAD + tap + 1) / Fir.LEAD, 4.0 * (count - tap) / count));
        }
        // The tail that is cut off takes a different part of the bass in each direction. A slow bump puts that back.
        double lacking = spectrum[0]
                - IntStream.range(0, taps.length).mapToDouble(tap -> taps[tap]).sum();
        for (int tap = 0; tap < count; tap++) {
            taps[Kernels.RESPONSE_START + tap] +=
                    (float) (lacking * (1 - Math.cos(2 * Math.PI * (tap + 0.5) / count)) / count);
        }
        return taps;
    }

    static double[] turned(double[] spectrum, double[] phases) {
        double[] turned = spectrum.clone();
        for (int bin = 1; bin < TREBLE_BIN; bin++) {
            double cosine = Math.cos(phases[bin]);
            double sine = Math.sin(phases[bin]);
            turned[2 * bin] = spectrum[2 * bin] * cosine - spectrum[2 * bin + 1] * sine;
            turned[2 * bin + 1] = spectrum[2 * bin] * sine + spectrum[2 * bin + 1] * cosine;
        }
        return turned;
    }

    /** What the ears' phase in the bass lacks after the lag. It goes to the ear that it delays, so that taps stay causal. */
    void bassPhases(double[][] measured, double[][] least, double rightLag, double[] left, double[] right) {
        double[] lacking = new double[BINS];
        for (int bin = LOWEST_BIN; bin <= Math.min(BASS_BIN, highestBin); bin++) {
            double phase = phase(measured[1], bin)
                    - phase(measured[0], bin)
                    - phase(least[1], bin)
                    + phase(least[0], bin)
                    + 2 * Math.PI * bin * rightLag / SIZE;
            lacking[bin] = lacking[bin - 1] + Math.IEEEremainder(phase - lacking[bin - 1], 2 * Math.PI);
        }
        boolean delaysRight = Arrays.stream(lacking).sum() < 0;
        for (int bin = 1; bin < TREBLE_BIN; bin++) {
            double phase = bin < LOWEST_BIN
                    ? lacking[LOWEST_BIN] * bin / LOWEST_BIN
                    : lacking[Math.min(bin, BASS_BIN)]
                            * Audio.fade((double) (TREBLE_BIN - bin) / (TREBLE_BIN - BASS_BIN));
            (delaysRight ? right : left)[bin] = delaysRight ? phase : -phase;
        }
    }

    /** The share of the energy that comes later than so many taps after each ear's onset. */
    double shareBeyond(Measurement measurement, int taps) {
        double all = 0;
        double late = 0;
        for (float[] response : List.of(measurement.left, measurement.right)) {
            int end = onset(response) + taps * fileSize / SIZE;
            for (int sample = 0; sample < response.length; sample++) {
                all += response[sample] * response[sample];
                late += sample < end ? 0 : response[sample] * response[sample];
            }
        }
        return all > 0 ? late / all : 0;
    }

    /** The delay to give the right ear's minimum-phase taps, so that the ears correlate best at the measured lag. */
    double rightLag(double[] left, double[] right, double[] leastLeft, double[] leastRight) {
        // In the bass the correlation has one peak. Behind the ear, the treble has several of nearly the same height.
        double bass = lag(right, left, BASS_BIN, -HrtfSet.MAX_LAG, HrtfSet.MAX_LAG);
        int first = (int) Math.round(bass) - (bass > 0 ? TREBLE_EARLIER : TREBLE_LATER);
        return lag(right, left, BINS - 1, first, first + TREBLE_EARLIER + TREBLE_LATER)
                - lag(leastRight, leastLeft, BINS - 1, -LAG_SEARCH, LAG_SEARCH);
    }

    private static double phase(double[] spectrum, int bin) {
        return Math.atan2(spectrum[2 * bin + 1], spectrum[2 * bin]);
    }

    /** Where two signals correlate best below a bin and within a range, to a fraction of a sample. */
    private double lag(double[] later, double[] earlier, int endBin, int first, int last) {
        double[] data = new double[SIZE];
        for (int at = 2; at < 2 * endBin; at += 2) {
            data[at] = later[at] * earlier[at] + later[at + 1] * earlier[at + 1];
            data[at + 1] = later[at + 1] * earlier[at] - later[at] * earlier[at + 1];
        }
        transform.realInverse(data, true);
        int best = first;
        for (int lag = first; lag <= last; lag++) {
            best = data[lag & (SIZE - 1)] > data[best & (SIZE - 1)] ? lag : best;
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

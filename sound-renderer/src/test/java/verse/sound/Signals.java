package verse.sound;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/** Test signals, and measurements that share no code with the renderer. */
public final class Signals {
    public static final int RATE = 48_000;

    private Signals() {}

    public static float[] of(int length, IntToDoubleFunction sample) {
        float[] samples = new float[length];
        for (int at = 0; at < length; at++) {
            samples[at] = (float) sample.applyAsDouble(at);
        }
        return samples;
    }

    /** It starts at its crest, and so would click. */
    public static float[] tone(double hertz, double seconds) {
        return of((int) (seconds * RATE), at -> 0.5 * Math.cos(2 * Math.PI * hertz * at / RATE));
    }

    public static float[] noise(int length, long seed) {
        Random random = new Random(seed);
        return of(length, at -> 0.2 * (random.nextDouble() - 0.5));
    }

    public static float[] part(float[] samples, double fromSeconds, double toSeconds) {
        return Arrays.copyOfRange(samples, (int) Math.round(fromSeconds * RATE), (int) Math.round(toSeconds * RATE));
    }

    public static double energy(float[] samples) {
        return product(samples, samples, 0);
    }

    public static double db(double powerRatio) {
        return 10 * Math.log10(powerRatio);
    }

    public static int peakAt(float[] samples) {
        return IntStream.range(0, samples.length)
                .reduce(0, (best, at) -> Math.abs(samples[at]) > Math.abs(samples[best]) ? at : best);
    }

    public static double peak(float[] samples) {
        return Math.abs(samples[peakAt(samples)]);
    }

    public static float[] difference(float[] first, float[] second) {
        return of(first.length, at -> first[at] - second[at]);
    }

    /** The level of an impulse response at a frequency. */
    public static double responseDb(float[] samples, double hertz) {
        double real = 0;
        double imaginary = 0;
        for (int at = 0; at < samples.length; at++) {
            real += samples[at] * Math.cos(2 * Math.PI * hertz * at / RATE);
            imaginary += samples[at] * Math.sin(2 * Math.PI * hertz * at / RATE);
        }
        return db(real * real + imaginary * imaginary);
    }

    /** How much later the second signal is, in microseconds. */
    public static double lagMicros(float[] first, float[] second) {
        int best = IntStream.rangeClosed(-60, 60)
                .boxed()
                .max(Comparator.comparingDouble(lag -> product(first, second, lag)))
                .orElseThrow();
        double before = product(first, second, best - 1);
        double after = product(first, second, best + 1);
        return (best + (before - after) / (2 * (before - 2 * product(first, second, best) + after))) * 1e6 / RATE;
    }

    public static double product(float[] first, float[] second, int lag) {
        double sum = 0;
        for (int at = Math.max(0, -lag); at < Math.min(first.length, second.length - lag); at++) {
            sum += (double) first[at] * second[at + lag];
        }
        return sum;
    }

    /** The mean frequency, by the first and last upward zero crossings. */
    public static double hertz(float[] samples) {
        double[] crossings = IntStream.range(1, samples.length)
                .filter(at -> samples[at - 1] < 0 && samples[at] >= 0)
                .mapToDouble(at -> at - samples[at] / (double) (samples[at] - samples[at - 1]))
                .toArray();
        return RATE * (crossings.length - 1) / (crossings[crossings.length - 1] - crossings[0]);
    }

    /** The peak of what lies above 4 kHz, relative to the whole. For a low tone that is its clicks; a hard cut gives -7 dB. */
    public static double clickDb(float[] samples) {
        return 2 * db(peak(filter(samples, hertz -> 1 / Math.sqrt(1 + Math.pow(4000 / hertz, 16)))) / peak(samples));
    }

    /** Through a sixth-order Butterworth octave filter. */
    public static float[] octave(float[] samples, double centre) {
        return filter(
                samples, hertz -> 1 / Math.sqrt(1 + Math.pow((hertz / centre - centre / hertz) * Math.sqrt(2), 6)));
    }

    /** The energy in each third octave from 50 Hz to 16 kHz. */
    public static double[] thirdOctavesDb(float[] samples) {
        double[] power = power(samples);
        return IntStream.rangeClosed(-13, 12)
                .mapToDouble(third -> db(Arrays.stream(power, bin(samples, third - 0.5), bin(samples, third + 0.5))
                        .sum()))
                .toArray();
    }

    /** By bin, of which there are half as many as samples. */
    public static double[] power(float[] samples) {
        double[] data = IntStream.range(0, samples.length)
                .mapToDouble(at -> samples[at])
                .toArray();
        new DoubleFFT_1D(data.length).realForward(data);
        return IntStream.range(0, data.length / 2)
                .mapToDouble(bin -> data[2 * bin] * data[2 * bin] + data[2 * bin + 1] * data[2 * bin + 1])
                .toArray();
    }

    /** By ISO 3382-1: the highest correlation of the ears within a millisecond. */
    public static double iacc(float[][] ears) {
        return IntStream.rangeClosed(-48, 48)
                        .mapToDouble(lag -> Math.abs(product(ears[0], ears[1], lag)))
                        .max()
                        .orElseThrow()
                / Math.sqrt(energy(ears[0]) * energy(ears[1]));
    }

    private static int bin(float[] samples, double thirdsFromKilohertz) {
        return (int) Math.round(1000 * Math.pow(2, thirdsFromKilohertz / 3) * samples.length / RATE);
    }

    /** T30 by ISO 3382: a line through the backward integral from -5 to -35 dB. */
    public static double decaySeconds(float[] samples) {
        double total = energy(samples);
        double left = total;
        double count = 0;
        double[] sums = new double[4];
        for (int at = 0; db(left / total) > -35; at++) {
            double level = db(left / total);
            if (level <= -5) {
                double time = (double) at / RATE;
                count++;
                sums[0] += time;
                sums[1] += level;
                sums[2] += time * time;
                sums[3] += time * level;
            }
            left -= (double) samples[at] * samples[at];
        }
        return -60 * (count * sums[2] - sums[0] * sums[0]) / (count * sums[3] - sums[0] * sums[1]);
    }

    public static float[] filter(float[] samples, DoubleUnaryOperator gain) {
        int size = 2 * Integer.highestOneBit(samples.length + RATE / 4);
        double[] data = new double[size];
        Arrays.setAll(data, at -> at < samples.length ? samples[at] : 0);
        DoubleFFT_1D transform = new DoubleFFT_1D(size);
        transform.realForward(data);
        Arrays.setAll(
                data,
                at -> at == 0
                        ? 0
                        : data[at] * gain.applyAsDouble(at == 1 ? RATE / 2.0 : (double) (at >> 1) * RATE / size));
        transform.realInverse(data, true);
        return of(samples.length, at -> data[at]);
    }
}

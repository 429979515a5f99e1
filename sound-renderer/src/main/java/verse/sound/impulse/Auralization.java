package verse.sound.impulse;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jtransforms.fft.DoubleFFT_1D;
import verse.Internal;
import verse.formats.sound.SoundFiles;
import verse.sound.dsp.Audio;
import verse.sound.file.ResampledReader;
import verse.sound.file.WavWriter;

/** Plays a dry recording through an impulse response into a file, by overlap-add convolution. */
@Internal
public final class Auralization {
    private static final double CEILING = 0.99;

    /** The length of the file, and by how much it was turned down to stay within full scale. */
    public record Written(double seconds, double loweredDb) {}

    private interface Sink {
        void take(float[][] samples, int count) throws IOException;
    }

    private final Path dry;
    private final int taps;
    private final int size;
    private final DoubleFFT_1D transform;
    private final List<double[]> spectra;

    private Auralization(Path dry, float[][] response) {
        this.dry = dry;
        taps = response[0].length;
        size = 4 * Integer.highestOneBit(taps);
        transform = new DoubleFFT_1D(size);
        spectra = Stream.of(response).map(channel -> spectrum(channel, taps)).toList();
    }

    /** A first pass finds the peak, so that a recording of any length needs little memory. */
    public static Written write(Path dry, float[][] response, int mask, Path out, Consumer<String> problems)
            throws IOException {
        Auralization convolver = new Auralization(dry, response);
        double[] peak = {0};
        convolver.run(
                1,
                problems,
                (samples, count) -> Stream.of(samples)
                        .forEach(channel -> peak[0] = IntStream.range(0, count)
                                .mapToDouble(at -> Math.abs(channel[at]))
                                .reduce(peak[0], Math::max)));
        double gain = Math.min(1, CEILING / peak[0]);
        try (WavWriter file = new WavWriter(out, response.length, mask)) {
            return new Written(
                    (double) convolver.run(gain, problem -> {}, file::write) / Audio.RATE, -Audio.decibels(gain));
        }
    }

    private long run(double gain, Consumer<String> problems, Sink sink) throws IOException {
        int hop = size - taps;
        float[] block = new float[hop];
        float[][] sums = new float[spectra.size()][size];
        long frames = 0;
        try (ResampledReader reader = new ResampledReader(SoundFiles.openNamed(dry), problems)) {
            for (int count = hop; count == hop; ) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new InterruptedIOException();
                }
                count = reader.read(block, 0, hop);
                double[] input = spectrum(block, count);
                for (int channel = 0; channel < sums.length; channel++) {
                    addProduct(input, spectra.get(channel), gain, sums[channel]);
                }
                int ready = count == hop ? hop : count + taps;
                sink.take(sums, ready);
                frames += ready;
                Arrays.setAll(sums, channel -> Arrays.copyOfRange(sums[channel], hop, hop + size));
            }
        }
        return frames;
    }

    private void addProduct(double[] one, double[] other, double gain, float[] sum) {
        double[] product = new double[size];
        product[0] = one[0] * other[0];
        product[1] = one[1] * other[1];
        for (int at = 2; at < size; at += 2) {
            product[at] = one[at] * other[at] - one[at + 1] * other[at + 1];
            product[at + 1] = one[at] * other[at + 1] + one[at + 1] * other[at];
        }
        transform.realInverse(product, true);
        for (int at = 0; at < size; at++) {
            sum[at] += (float) (gain * product[at]);
        }
    }

    private double[] spectrum(float[] samples, int count) {
        double[] spectrum = new double[size];
        Arrays.setAll(spectrum, at -> at < count ? samples[at] : 0);
        transform.realForward(spectrum);
        return spectrum;
    }
}

package verse.acoustics.response;

import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3dc;
import org.jtransforms.fft.DoubleFFT_1D;
import verse.acoustics.Bands;
import verse.acoustics.EnergyResponse;
import verse.acoustics.Histogram;
import verse.acoustics.PropagationPath;

/**
 * The largest correlation between two ears within a millisecond of lag, over the first 80 ms. It adds up the cross
 * spectra of all arrivals, which is the mean over every noise that the tail could be made of; one such noise alone would
 * scatter by more than a just-noticeable difference.
 */
final class InterauralCorrelation {
    private static final int SIZE = 2048;
    private static final int MAX_LAG = Synthesis.RATE / 1000;
    private static final double EARLY_SECONDS = 0.080;

    private final Microphone ears;
    private final DoubleFFT_1D transform = new DoubleFFT_1D(SIZE);
    /** For each band: the cross spectrum, and then each ear's power at each frequency, in pairs. */
    private final double[][] sums = new double[Bands.COUNT][2 * SIZE];

    InterauralCorrelation(EnergyResponse response, Microphone ears) {
        this.ears = ears;
        double end = response.onsetSeconds() + EARLY_SECONDS;
        for (PropagationPath path : response.paths()) {
            if (response.seconds(path) < end) {
                add(List.of(path.direction()), Bands.from(band -> response.energy(path, band)));
            }
        }
        Histogram tail = response.tail();
        int bins = Histogram.bin(end - response.start(0) + 0.0005);
        for (int index = 0; index < Histogram.SECTORS.size(); index++) {
            int sector = index;
            add(
                    Histogram.directionsOf(sector),
                    Bands.from(band -> IntStream.range(0, bins)
                            .mapToDouble(bin -> tail.energy(bin, band) * tail.share(bin, sector))
                            .sum()));
        }
    }

    /** NaN if an ear hears nothing. */
    double of(int band) {
        double[] cross = new double[SIZE];
        double left = 0;
        double right = 0;
        for (int at = 2; at < SIZE; at += 2) {
            double weight = OctaveFilter.power(at / 2.0 * Synthesis.RATE / SIZE, band);
            cross[at] = weight * sums[band][at];
            cross[at + 1] = weight * sums[band][at + 1];
            left += weight * sums[band][SIZE + at];
            right += weight * sums[band][SIZE + at + 1];
        }
        transform.realInverse(cross, true);
        return IntStream.rangeClosed(-MAX_LAG, MAX_LAG)
                        .mapToDouble(lag -> Math.abs(cross[Math.floorMod(lag, SIZE)]))
                        .max()
                        .orElseThrow()
                * SIZE
                / 2
                / Math.sqrt(left * right);
    }

    /** The directions share the energy equally. */
    private void add(List<Vector3dc> directions, Bands energy) {
        if (!(energy.max() > 0)) {
            return;
        }
        double[] own = new double[2 * SIZE];
        for (Vector3dc direction : directions) {
            float[][] taps = ears.response(direction);
            double[] left = spectrum(taps[0]);
            double[] right = spectrum(taps[1]);
            for (int at = 2; at < SIZE; at += 2) {
                own[at] += left[at] * right[at] + left[at + 1] * right[at + 1];
                own[at + 1] += left[at + 1] * right[at] - left[at] * right[at + 1];
                own[SIZE + at] += left[at] * left[at] + left[at + 1] * left[at + 1];
                own[SIZE + at + 1] += right[at] * right[at] + right[at + 1] * right[at + 1];
            }
        }
        for (int band = 0; band < Bands.COUNT; band++) {
            double share = energy.get(band) / directions.size();
            for (int at = 0; at < own.length; at++) {
                sums[band][at] += share * own[at];
            }
        }
    }

    private double[] spectrum(float[] taps) {
        double[] spectrum = new double[SIZE];
        for (int at = 0; at < Math.min(SIZE, taps.length); at++) {
            spectrum[at] = taps[at];
        }
        transform.realForward(spectrum);
        return spectrum;
    }
}

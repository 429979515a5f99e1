package verse.acoustics;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import verse.Internal;

/** All that reaches a receiver from a source, as energies: single paths, and the tail that rays have found. */
@Internal
public final class EnergyResponse {
    /** The response ends where each band has this share of its energy left. */
    private static final double END_SHARE = 2e-7;

    private static final double LEAST_SECONDS = 0.25;

    private final List<PropagationPath> paths;
    private final Histogram tail;
    private final double straightSeconds;
    private final Air air;
    private final double noise;
    private final Bands dbPerMetre;

    EnergyResponse(List<PropagationPath> paths, Histogram tail, double straightSeconds, Air air, double noise) {
        this.noise = noise;
        this.paths = paths;
        this.tail = tail;
        this.straightSeconds = straightSeconds;
        this.air = air;
        dbPerMetre = air.dbPerMetre();
    }

    public List<PropagationPath> paths() {
        return paths;
    }

    public Histogram tail() {
        return tail;
    }

    public Air air() {
        return air;
    }

    /** The standard error that the rays leave in the decay curve at 1 kHz, as a share of that curve. */
    public double noise() {
        return noise;
    }

    /** When a bin of the tail begins, from the moment at which the source sounds. */
    public double start(int bin) {
        return straightSeconds + Histogram.start(bin);
    }

    public double seconds(PropagationPath path) {
        return path.metres() / air.metresPerSecond();
    }

    /** After the air has taken its share. */
    public double energy(PropagationPath path, int band) {
        return path.energy(band) * Bands.fromDb(-dbPerMetre.get(band) * path.metres());
    }

    /** When nothing worth keeping is left. */
    public double endSeconds() {
        double end = paths.stream().mapToDouble(this::seconds).max().orElse(straightSeconds) + LEAST_SECONDS;
        for (int band = 0; band < Bands.COUNT; band++) {
            double allowed = END_SHARE * tail.total(band, Histogram.BINS);
            int bin = Histogram.BINS;
            for (double left = 0; bin > 0 && left + tail.energy(bin - 1, band) <= allowed; bin--) {
                left += tail.energy(bin - 1, band);
            }
            end = Math.max(end, start(bin));
        }
        return Math.min(end, straightSeconds + Histogram.MAX_SECONDS);
    }

    /** The tail's energy in each of so many steps, the first of which begins at {@code from}. */
    public double[] tailSteps(int band, double from, double step, int count) {
        double[] steps = new double[count];
        for (int bin = 0; bin < Histogram.BINS; bin++) {
            double energy = tail.energy(bin, band);
            double first = (start(bin) - from) / step;
            double last = (start(bin + 1) - from) / step;
            for (int at = (int) Math.max(0, first); energy > 0 && at < Math.min(count, last); at++) {
                steps[at] += energy * (Math.min(last, at + 1.0) - Math.max(first, at)) / (last - first);
            }
        }
        return steps;
    }

    /** The same with the paths. One that comes earlier counts in the first step. */
    public double[] steps(int band, double from, double step, int count) {
        double[] steps = tailSteps(band, from, step, count);
        for (PropagationPath path : paths) {
            int at = (int) Math.max(0, (seconds(path) - from) / step);
            if (at < count) {
                steps[at] += energy(path, band);
            }
        }
        return steps;
    }

    /** When the sound first comes within 20 dB of its strongest millisecond, as ISO 3382-1 starts a response. */
    public double onsetSeconds() {
        double[] millis = steps(
                Bands.OF_1_KHZ,
                straightSeconds - 1e-9,
                0.001,
                1 + (int) (1000 * Math.min(2, endSeconds() - straightSeconds)));
        double strongest = DoubleStream.of(millis).max().orElse(0);
        return straightSeconds
                - 1e-9
                + 0.001
                        * IntStream.range(0, millis.length)
                                .filter(at -> millis[at] >= strongest / 100)
                                .findFirst()
                                .orElse(0);
    }
}

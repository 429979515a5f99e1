package verse.acoustics;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.Internal;

/**
 * The energy that rays bring to one receiver, by time, band and direction. Time counts from the flight along the straight line.
 * Bins are 1 ms wide at first, and from 128 ms on double their width whenever the time does.
 */
@Internal
public final class Histogram {
    /** The directions of arrival that are told apart. */
    public static final List<Vector3dc> SECTORS = Sphere.even(24);

    public static final int BINS = 704;
    public static final double MAX_SECONDS = 60;

    private static final int PER_DOUBLING = 64;
    private static final int ERROR_LEVELS = 7;
    private static final double ERROR_STEP_DB = 5;
    private static final int WIDTH = Bands.COUNT + SECTORS.size();
    private static final double[] AXES = SECTORS.stream()
            .flatMapToDouble(way -> DoubleStream.of(way.x(), way.y(), way.z()))
            .toArray();

    private static final Map<Integer, List<Vector3dc>> DIRECTIONS = Sphere.even(480).stream()
            .collect(Collectors.groupingBy(way -> sector(way.x(), way.y(), way.z()), Collectors.toUnmodifiableList()));

    /** The bands, and then the middle bands by sector. A row is made when it is first needed. */
    private final float[] @Nullable [] rows = new float[BINS][];

    long hits;

    Histogram() {}

    public static double start(int bin) {
        return (bin < 2 * PER_DOUBLING ? bin : (PER_DOUBLING + bin % PER_DOUBLING) << (bin / PER_DOUBLING - 1))
                / 1000.0;
    }

    public static int sector(double x, double y, double z) {
        int best = 0;
        double nearest = -2;
        for (int at = 0; at < AXES.length; at += 3) {
            double cosine = x * AXES[at] + y * AXES[at + 1] + z * AXES[at + 2];
            if (cosine > nearest) {
                nearest = cosine;
                best = at;
            }
        }
        return best / 3;
    }

    /** Some twenty that fill a sector evenly. */
    public static List<Vector3dc> directionsOf(int sector) {
        return Objects.requireNonNull(DIRECTIONS.get(sector));
    }

    public static int bin(double seconds) {
        int millis = (int) Math.max(0, 1000 * seconds);
        int doublings = Math.max(0, Integer.SIZE - 1 - Integer.numberOfLeadingZeros(millis / PER_DOUBLING));
        return Math.min(BINS - 1, doublings * PER_DOUBLING + (millis >> doublings));
    }

    /** The standard error of a decay curve over its first 30 dB, as a share of it. The curve is of exact energies and equal batches of rays. */
    static double relativeError(double[] exact, List<double[]> batches) {
        double[] left = batches.stream()
                .mapToDouble(batch -> DoubleStream.of(batch).sum())
                .toArray();
        double exactLeft = DoubleStream.of(exact).sum();
        double all = exactLeft + DoubleStream.of(left).sum();
        double squares = 0;
        int level = 0;
        for (int bin = 0; bin < BINS && level < ERROR_LEVELS && all > 0; bin++) {
            double traced = DoubleStream.of(left).sum();
            for (; level < ERROR_LEVELS && exactLeft + traced <= all * Bands.fromDb(-ERROR_STEP_DB * level); level++) {
                double variance = DoubleStream.of(left)
                                .map(own -> Math.pow(own - traced / left.length, 2))
                                .sum()
                        * left.length
                        / (left.length - 1);
                squares += variance / Math.pow(all * Bands.fromDb(-ERROR_STEP_DB * level), 2);
            }
            exactLeft -= exact[bin];
            for (int batch = 0; batch < left.length; batch++) {
                left[batch] -= batches.get(batch)[bin];
            }
        }
        return Math.sqrt(squares / ERROR_LEVELS);
    }

    public double energy(int bin, int band) {
        float[] row = rows[bin];
        return row == null ? 0 : row[band];
    }

    /** The share of a bin's energy that comes from a sector. */
    public double share(int bin, int sector) {
        float[] row = rows[bin];
        double all = 0;
        for (int at = Bands.COUNT; row != null && at < WIDTH; at++) {
            all += row[at];
        }
        return row == null || all == 0 ? 1.0 / SECTORS.size() : row[Bands.COUNT + sector] / all;
    }

    double total(int band, int bins) {
        return IntStream.range(0, bins).mapToDouble(bin -> energy(bin, band)).sum();
    }

    void add(double seconds, double[] energies, int sector) {
        float[] row = row(bin(seconds));
        for (int band = 0; band < Bands.COUNT; band++) {
            row[band] += (float) energies[band];
        }
        row[Bands.COUNT + sector] += (float) energies[Bands.OF_1_KHZ];
        hits++;
    }

    void add(Histogram other, Bands factors) {
        for (int bin = 0; bin < BINS; bin++) {
            float[] added = other.rows[bin];
            for (int at = 0; added != null && at < WIDTH; at++) {
                row(bin)[at] += (float) (added[at] * factors.get(at < Bands.COUNT ? at : Bands.OF_1_KHZ));
            }
        }
    }

    void scale(int bin, int band, double factor) {
        float[] row = rows[bin];
        if (row != null) {
            row[band] *= (float) factor;
        }
    }

    private float[] row(int bin) {
        float[] row = rows[bin];
        if (row == null) {
            row = new float[WIDTH];
            rows[bin] = row;
        }
        return row;
    }
}

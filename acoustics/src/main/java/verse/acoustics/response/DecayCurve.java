package verse.acoustics.response;

import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import verse.Internal;
import verse.acoustics.Bands;

/** Schroeder's backward integral ("New Method of Measuring Reverberation Time", 1965), for each millisecond from the onset. */
@Internal
public final class DecayCurve {
    public static final double STEP_SECONDS = 0.001;

    /** ISO 3382-2 trusts a decay time only if its product with the bandwidth is above this. */
    private static final double MIN_BANDWIDTH_TIME = 16;

    /** A curve that falls by more than this share of the range at one stroke has a step there, and no slope. */
    private static final double MAX_STEP_SHARE = 0.6;

    /** A response has to go on this far below the range, or its end would bend the curve. */
    private static final double MARGIN_DB = 10;

    private final double[] energies;
    private final double[] levels;
    private final double bandwidth;

    DecayCurve(double[] energies, int band) {
        this.energies = energies;
        bandwidth = Bands.hertz(band) / Math.sqrt(2);
        double[] left = new double[energies.length];
        for (int at = energies.length - 1; at >= 0; at--) {
            left[at] = energies[at] + (at + 1 < left.length ? left[at + 1] : 0);
        }
        levels = DoubleStream.of(left)
                .map(energy -> 10 * Math.log10(energy / left[0]))
                .toArray();
    }

    /** In dB below the whole. */
    public double[] levels() {
        return levels.clone();
    }

    /** The energy of each millisecond, which is the echogram. */
    public double[] energies() {
        return energies.clone();
    }

    /** The time for 60 dB, along the line that best fits the curve between two levels. */
    Reading seconds(double fromDb, double toDb) {
        int[] steps = IntStream.range(0, levels.length)
                .filter(step -> levels[step] <= fromDb && levels[step] >= toDb)
                .toArray();
        double middle = IntStream.of(steps).average().orElse(0);
        double spread = IntStream.of(steps)
                .mapToDouble(step -> (step - middle) * (step - middle))
                .sum();
        double seconds = 60
                * spread
                / IntStream.of(steps)
                        .mapToDouble(step -> (middle - step) * levels[step])
                        .sum()
                * STEP_SECONDS;
        if (!(seconds * bandwidth > MIN_BANDWIDTH_TIME)) {
            return Reading.blank("the sound ends as fast as the octave filter rings");
        }
        int stroke = 2 + (int) (2 / bandwidth / STEP_SECONDS);
        IntToDoubleFunction within =
                step -> step < levels.length ? Math.max(toDb, Math.min(fromDb, levels[step])) : toDb;
        if (IntStream.rangeClosed(0, steps[steps.length - 1])
                .anyMatch(step -> within.applyAsDouble(step) - within.applyAsDouble(step + stroke)
                        > MAX_STEP_SHARE * (fromDb - toDb))) {
            return Reading.blank("single arrivals, and no decay, make up most of its range");
        }
        return isCutShort(toDb - MARGIN_DB)
                ? Reading.blank("the response ends before it has decayed that far")
                : Reading.of(seconds);
    }

    /** Whether the last twentieth has more energy than a curve that had fallen to a level would have left. */
    private boolean isCutShort(double levelDb) {
        return levels[levels.length * 19 / 20] > levelDb;
    }

    /** Schroeder's modulation transfer function, 1981. */
    double modulation(double hertz) {
        double real = 0;
        double imaginary = 0;
        double sum = 0;
        double cosine = Math.cos(2 * Math.PI * hertz * STEP_SECONDS);
        double sine = Math.sin(2 * Math.PI * hertz * STEP_SECONDS);
        for (int at = energies.length - 1; at >= 0; at--) {
            double turned = real * cosine - imaginary * sine;
            imaginary = real * sine + imaginary * cosine;
            real = turned + energies[at];
            sum += energies[at];
        }
        return Math.hypot(real, imaginary) / sum;
    }
}

package verse.acoustics;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Russian roulette against a weight window that falls with time (Booth, 1985). A ray that loses energy faster than the
 * whole field does is likely to end early, and counts for more if it does not. That leaves the work for the rays that
 * make the late decay, such as those along a corridor. Each band has a window of its own.
 */
final class Roulette {
    /** Up to here the rays are not thinned for being weak, since clarity needs the sound after 80 ms. */
    private static final double EARLY_METRES = 60;

    private static final double LEAST_EARLY_LEVEL = Math.log(1e-16);
    private static final double LEAST_LEVEL = Math.log(1e-8);
    /** The window's slope is that of the field down to this share of its energy. */
    private static final double RANGE = 3e-4;

    /** From 30 dB down, half of all rays end in each 10 dB. */
    private static final double THINNED_FROM = Math.log(1e-3);

    private static final double THINNING = 0.3;
    /** Any speed would do: it only spreads distances over a histogram's bins. */
    private static final double SECONDS_PER_METRE = 1.0 / 343;

    private final IdentityHashMap<Surface, double[]> losses = new IdentityHashMap<>();
    private final double[][] fields = new double[Bands.COUNT][Histogram.BINS];
    /** In nepers for each metre. Levels and chances are natural logarithms too. */
    private final double[] slopes = new double[Bands.COUNT];

    private final double[] air = new double[Bands.COUNT];
    private final double[] levels = new double[Bands.COUNT];
    private final double[] chances = new double[Bands.COUNT];
    private double fate;
    private int hero;

    Roulette(Air air) {
        Bands dbPerMetre = air.dbPerMetre();
        Arrays.setAll(this.air, band -> dbPerMetre.get(band) * Math.log(10) / 10);
        Arrays.fill(slopes, Double.MAX_VALUE);
    }

    /** Sets the windows of all by the rays that they have seen. */
    static void learn(List<Roulette> all) {
        for (int band = 0; band < Bands.COUNT; band++) {
            double[] left = new double[Histogram.BINS + 1];
            for (int bin = Histogram.BINS - 1; bin >= 0; bin--) {
                left[bin] = left[bin + 1];
                for (Roulette roulette : all) {
                    left[bin] += roulette.fields[band][bin];
                }
            }
            int end = 0;
            while (left[end] > RANGE * left[0]) {
                end++;
            }
            for (Roulette roulette : all) {
                roulette.slopes[band] =
                        end == 0 ? Double.MAX_VALUE : -Math.log(RANGE) * SECONDS_PER_METRE / Histogram.start(end);
            }
        }
    }

    /** One number from 0 to 1 decides how long a ray lives, so that its way does not depend on the window. */
    void start(int band, double dice) {
        hero = band;
        fate = Math.log(dice);
        Arrays.fill(levels, 0);
        Arrays.fill(chances, 0);
    }

    /** Takes a ray that a surface reflects at the end of a leg. */
    boolean survives(double travelled, double leg, Surface surface) {
        double[] loss = losses.computeIfAbsent(surface, Roulette::lossOf);
        fields[hero][Histogram.bin(travelled * SECONDS_PER_METRE)] += leg * Math.exp(levels[hero] - chances[hero]);
        boolean early = travelled < EARLY_METRES;
        for (int band = 0; band < Bands.COUNT; band++) {
            levels[band] += loss[band] - air[band] * leg;
            double level = levels[band];
            double chance = level + slopes[band] * travelled;
            if (level < (early ? LEAST_EARLY_LEVEL : LEAST_LEVEL)) {
                chance = Double.NEGATIVE_INFINITY;
            } else if (!early && level < THINNED_FROM) {
                chance = (chance < 0 ? chance : 0) + THINNING * (level - THINNED_FROM);
            }
            chances[band] = chance < chances[band] ? chance : chances[band];
        }
        return chances[hero] > fate;
    }

    /** How likely the ray was to come this far, had it gone by a band. */
    double chance(int band) {
        return chances[band] == 0 ? 1 : Math.exp(chances[band]);
    }

    private static double[] lossOf(Surface surface) {
        return IntStream.range(0, Bands.COUNT)
                .mapToDouble(band -> Math.log1p(-surface.absorption().get(band)))
                .toArray();
    }
}

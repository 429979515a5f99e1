package verse.sound.engine;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import verse.Internal;
import verse.sound.dsp.Audio;
import verse.sound.dsp.BandDesign;
import verse.sound.dsp.Bands;

/**
 * The losses that give the reverberation ten decay times. An octave is measured as a whole, and its slowest part lasts
 * longest; so the times at the centres are adjusted until those that would be measured are the ones asked for.
 */
@Internal
public final class ReverbTuning {
    public static final double MIN_SECONDS = 0.05;
    public static final double MAX_SECONDS = 60;

    /** The mean time that sound spends being scattered, in which it loses nothing. */
    public static final double UNDAMPED_SECONDS = Reverb.SCATTER / 2.0 / Audio.RATE;

    /** How long after its input the tail is half built up. */
    public static final double BUILD_UP_SECONDS = 0.022;

    private static final int POINTS_PER_OCTAVE = 8;
    private static final double[] HERTZ = IntStream.rangeClosed(-2 * POINTS_PER_OCTAVE, 76)
            .mapToDouble(point -> Bands.hertz((double) point / POINTS_PER_OCTAVE))
            .toArray();

    /** What each band's sixth-order Butterworth filter lets through of white noise around each point. */
    private static final double[][] WEIGHTS = IntStream.range(0, Bands.COUNT)
            .mapToObj(band -> Arrays.stream(HERTZ)
                    .map(hertz -> {
                        double ratio = hertz / Bands.hertz(band);
                        return hertz / (1 + Math.pow((ratio - 1 / ratio) * Math.sqrt(2), 6));
                    })
                    .toArray())
            .toArray(double[][]::new);

    private static final int ROUNDS = 6;
    private static final double MAX_ADJUSTMENT = 1.6;

    /** No band decays faster than the slowest by more than this, in dB a second: the filters could not follow. */
    private static final double MAX_SPREAD = 700;

    private final BandDesign[] losses = new BandDesign[Reverb.LINES];

    /** The colour is the power that the output gives each frequency, which moves the weight within an octave. */
    ReverbTuning(Bands seconds, DoubleUnaryOperator colour) {
        double[] powers = Arrays.stream(HERTZ).map(colour).toArray();
        double[][] weights = Stream.of(WEIGHTS)
                .map(band -> IntStream.range(0, HERTZ.length)
                        .mapToDouble(point -> band[point] * (powers[point] + 1e-9))
                        .toArray())
                .toArray(double[][]::new);
        double fastest = 60 / Audio.clamp(seconds.max(), MIN_SECONDS, MAX_SECONDS) + MAX_SPREAD;
        Bands wanted = seconds.map(time -> Math.min(fastest, 60 / Audio.clamp(time, MIN_SECONDS, MAX_SECONDS)));
        Bands rates = wanted;
        int typical = Reverb.LENGTHS[Reverb.LINES / 2];
        for (int round = 0; round < ROUNDS; round++) {
            BandDesign loss = design(rates, typical);
            double[] reached = Arrays.stream(HERTZ)
                    .map(hertz -> -loss.levelDb(hertz) * Audio.RATE / typical)
                    .toArray();
            Bands tried = rates;
            rates = Bands.from(band -> Audio.clamp(
                    tried.get(band) * wanted.get(band) / measuredRate(reached, weights[band]),
                    wanted.get(band) / MAX_ADJUSTMENT,
                    wanted.get(band) * MAX_ADJUSTMENT));
        }
        for (int line = 0; line < Reverb.LINES; line++) {
            losses[line] = design(rates, Reverb.LENGTHS[line]);
        }
    }

    BandDesign loss(int line) {
        return losses[line];
    }

    private static BandDesign design(Bands dbPerSecond, int length) {
        Bands levels = dbPerSecond.map(rate -> -rate * length / Audio.RATE);
        BandDesign design = new BandDesign();
        design.fit(levels.toList().stream().mapToDouble(level -> level).toArray(), -levels.max() / 200);
        // A ripple between the centres must not ring on, let alone grow.
        double highest = Arrays.stream(HERTZ).map(design::levelDb).max().orElse(0);
        design.lower(Math.max(0, highest - 0.8 * levels.max()));
        return design;
    }

    /** The slope of a band's decay curve from -5 to -35 dB, in dB a second. */
    private static double measuredRate(double[] dbPerSecond, double[] weights) {
        return 30 / (timeToFall(dbPerSecond, weights, 35) - timeToFall(dbPerSecond, weights, 5));
    }

    /** Newton's method on Schroeder's integral, which is convex. */
    private static double timeToFall(double[] dbPerSecond, double[] weights, double decibels) {
        double seconds = 0;
        double startDb = 0;
        for (int step = 0; step < 4; step++) {
            double energy = 0;
            double falling = 0;
            for (int point = 0; point < HERTZ.length; point++) {
                double power = weights[point] * Audio.amplitude(-2 * dbPerSecond[point] * seconds);
                energy += power / dbPerSecond[point];
                falling += power;
            }
            double levelDb = 10 * Math.log10(energy);
            startDb = step == 0 ? levelDb : startDb;
            seconds += (levelDb - startDb + decibels) * energy / falling;
        }
        return seconds;
    }
}

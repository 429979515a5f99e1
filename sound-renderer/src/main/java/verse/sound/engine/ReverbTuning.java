package verse.sound.engine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import verse.Internal;
import verse.acoustics.Bands;
import verse.sound.dsp.Audio;
import verse.sound.dsp.BandDesign;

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

    private static final double MAX_EXCESS = 1.25;

    final double longestSeconds;

    private final BandDesign[] losses = new BandDesign[Reverb.LINES];

    /** The colour is the power that the output gives each frequency, which moves the weight within an octave. */
    ReverbTuning(Bands seconds, DoubleUnaryOperator colour) {
        longestSeconds = seconds.max();
        double[] powers = Arrays.stream(HERTZ).map(colour).toArray();
        double[][] weights = Stream.of(WEIGHTS)
                .map(band -> IntStream.range(0, HERTZ.length)
                        .mapToDouble(point -> band[point] * (powers[point] + 1e-9))
                        .toArray())
                .toArray(double[][]::new);
        Bands asked = seconds.map(time -> 60 / Audio.clamp(time, MIN_SECONDS, MAX_SECONDS));
        double slowest = 60 / Audio.clamp(seconds.max(), MIN_SECONDS, MAX_SECONDS);
        // The filters' ripple grows with the spread, and must not shorten the bands that last.
        double spread = MAX_SPREAD;
        while (!designLines(adjusted(cap(asked, slowest + spread), weights)) && spread > slowest) {
            spread /= 2;
        }
    }

    private static Bands cap(Bands rates, double fastest) {
        return rates.map(rate -> Math.min(fastest, rate));
    }

    /** Returns whether every line keeps the slowest band as long as it should. */
    private boolean designLines(Bands rates) {
        int slowest = IntStream.range(0, Bands.COUNT)
                .boxed()
                .min(Comparator.comparingDouble(rates::get))
                .orElseThrow();
        Arrays.setAll(losses, line -> design(rates, Reverb.LENGTHS[line]));
        return IntStream.range(0, Reverb.LINES)
                .allMatch(line -> -losses[line].levelDb(Bands.hertz(slowest)) * Audio.RATE / Reverb.LENGTHS[line]
                        < MAX_EXCESS * rates.get(slowest));
    }

    private static Bands adjusted(Bands wanted, double[][] weights) {
        Bands rates = wanted;
        for (int round = 0; round < ROUNDS; round++) {
            Bands tried = rates;
            Bands reached = measuredRates(rates, Reverb.LENGTHS[Reverb.LINES / 2], weights);
            rates = Bands.from(band -> Audio.clamp(
                    tried.get(band) * wanted.get(band) / reached.get(band),
                    wanted.get(band) / MAX_ADJUSTMENT,
                    wanted.get(band) * MAX_ADJUSTMENT));
        }
        return rates;
    }

    private static Bands measuredRates(Bands rates, int length, double[][] weights) {
        BandDesign loss = design(rates, length);
        double[] reached = Arrays.stream(HERTZ)
                .map(hertz -> -loss.levelDb(hertz) * Audio.RATE / length)
                .toArray();
        return Bands.from(band -> measuredRate(reached, weights[band]));
    }

    /** All the energy that each output gives for a click of unit energy: each pass keeps what the lines keep on average. */
    public static double energyDb(double seconds) {
        double kept = IntStream.of(Reverb.LENGTHS)
                .mapToDouble(length -> Bands.fromDb(-60.0 * length / Audio.RATE / seconds))
                .average()
                .orElseThrow();
        return 10 * Math.log10(Reverb.LEVEL * Reverb.LEVEL / Reverb.LINES * kept / (1 - kept));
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

package verse.acoustics.response;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import verse.Internal;
import verse.acoustics.Bands;
import verse.acoustics.EnergyResponse;
import verse.acoustics.Histogram;

/**
 * Finds the one or two slopes with which a response's decay curve is best kept, by least squares on that curve's relative error
 * (Xiang and Goggans, "Evaluation of decay times in coupled spaces", 2001, has the model).
 */
@Internal
public final class SlopeFit {
    /** Rates are in nepers of energy a second. */
    private static final double SIXTY_DB = Math.log(1e6);

    private static final double MIN_SECONDS = 0.06;
    private static final double RATE_STEP = 1.04;
    private static final int NEAR_STEPS = 10;
    private static final double[] RATES = DoubleStream.iterate(
                    SIXTY_DB / Histogram.MAX_SECONDS / 2,
                    rate -> rate < SIXTY_DB / MIN_SECONDS,
                    rate -> rate * RATE_STEP)
            .toArray();
    private static final double[] RATIOS = {1.5, 1.8, 2.2, 2.7, 3.3, 4, 5, 6.5, 8, 10, 13, 16, 20, 25, 32, 45};

    /** The curve is kept down to here, which T30 needs. */
    private static final double RANGE_DB = 38;

    private static final double LEVEL_STEP_DB = 1;

    /** A second slope is taken if one alone is further off than this share and the rays' noise, and two are twice as near. */
    private static final double GOOD_ENOUGH = 0.06;

    /** The tail begins before so much of it has arrived. */
    private static final double[] ONSET_SHARES = {0.01, 0.08, 0.16, 0.25};

    /** The treble may be over before the middle bands have built up. */
    private static final double LATEST_ONSET_SHARE = 0.3;

    private static final double LEAST_SHARE = 1e-4;

    /** Points of the tail's decay curve, each with the reciprocal of all energy that is left then. */
    private record Point(double seconds, double tail, double weight) {}

    /** The slower slope's rate is that of the faster over the ratio, before the air's is added to both. */
    private record Fit(double onset, double rate, double ratio, double fast, double slow, double error) {}

    private final EnergyResponse response;
    private final Bands airRates;

    private SlopeFit(EnergyResponse response) {
        this.response = response;
        airRates = response.air().dbPerMetre().map(db -> db * response.air().metresPerSecond() * Math.log(10) / 10);
    }

    /** None if there is no tail. The slower comes first, so that it stays the first when a faster one comes and goes. */
    public static List<Slope> of(EnergyResponse response) {
        return new SlopeFit(response).find();
    }

    private List<Slope> find() {
        List<Point> middle = points(Bands.OF_1_KHZ);
        if (middle.isEmpty()) {
            return List.of();
        }
        double air = airRates.get(Bands.OF_1_KHZ);
        Comparator<Fit> byError = Comparator.comparingDouble(Fit::error);
        List<Double> onsets = DoubleStream.of(ONSET_SHARES)
                .map(share -> arrived(share, Bands.OF_1_KHZ))
                .distinct()
                .boxed()
                .toList();
        Fit shape = onsets.stream()
                .map(onset -> best(middle, onset, 1, air, 1))
                .min(byError)
                .orElseThrow();
        if (shape.error > GOOD_ENOUGH + response.noise()) {
            Fit two = onsets.stream()
                    .flatMap(onset -> DoubleStream.of(RATIOS).mapToObj(ratio -> best(middle, onset, ratio, air, 2)))
                    .min(byError)
                    .orElseThrow();
            shape = two.error < shape.error / 2 ? two : shape;
        }
        Fit chosen = shape;
        List<Fit> fits = IntStream.range(0, Bands.COUNT)
                .mapToObj(band -> ofBand(band, chosen, best(middle, chosen.onset, 1, air, 1).rate))
                .toList();
        Bands fastRates = Bands.from(band -> fits.get(band).rate + airRates.get(band));
        Bands slowRates = Bands.from(band -> fits.get(band).rate / chosen.ratio + airRates.get(band));
        Bands fast = Bands.from(band -> Math.max(fits.get(band).fast, LEAST_SHARE * fits.get(band).slow));
        Bands slow = Bands.from(band -> Math.max(fits.get(band).slow, LEAST_SHARE * fits.get(band).fast));
        DoubleUnaryOperator slowShare = seconds -> 1
                / (1
                        + fast.middle()
                                * fastRates.middle()
                                / (slow.middle() * slowRates.middle())
                                * Math.exp((slowRates.middle() - fastRates.middle())
                                        * Math.max(0, seconds - chosen.onset)));
        Slope first = new Slope(
                chosen.onset,
                fast,
                fastRates.map(rate -> SIXTY_DB / rate),
                direction(seconds -> chosen.ratio == 1 ? 1 : 1 - slowShare.applyAsDouble(seconds)));
        return chosen.ratio == 1
                ? List.of(first)
                : List.of(
                        new Slope(chosen.onset, slow, slowRates.map(rate -> SIXTY_DB / rate), direction(slowShare)),
                        first);
    }

    /** Two slopes keep near the middle band's, or in some bands they would swap their roles. */
    private Fit ofBand(int band, Fit middle, double middleSingleRate) {
        List<Point> points = points(band);
        double onset = Math.min(middle.onset, arrived(LATEST_ONSET_SHARE, band));
        Fit single = best(points, onset, 1, airRates.get(band), 1);
        double likely = middle.rate * single.rate / middleSingleRate;
        return middle.ratio == 1
                ? single
                : IntStream.rangeClosed(-NEAR_STEPS, NEAR_STEPS)
                        .mapToObj(step -> fit(
                                points, onset, likely * Math.pow(RATE_STEP, step), middle.ratio, airRates.get(band)))
                        .min(Comparator.comparingDouble(Fit::error))
                        .orElseThrow();
    }

    /** About one for each dB of the whole curve, and the tail's own energy first. */
    private List<Point> points(int band) {
        double[] tail = new double[Histogram.BINS + 1];
        double[] all = new double[Histogram.BINS + 1];
        response.paths()
                .forEach(path ->
                        all[Histogram.bin(response.seconds(path) - response.start(0))] += response.energy(path, band));
        for (int bin = Histogram.BINS - 1; bin >= 0; bin--) {
            tail[bin] = tail[bin + 1] + response.tail().energy(bin, band);
            all[bin] += all[bin + 1] + response.tail().energy(bin, band);
        }
        List<Point> points = new ArrayList<>();
        // Beside a source the tail is far below the direct sound, and is still heard when that stops.
        double floor = Math.min(all[0], 10 * tail[0]) * Bands.fromDb(-RANGE_DB);
        double next = Double.MAX_VALUE;
        for (int bin = 0; tail[bin] > 0 && (all[bin] > floor || points.size() < 3); bin++) {
            if (all[bin] <= next) {
                // The early decay time rests on the first 10 dB alone.
                points.add(new Point(
                        response.start(bin),
                        tail[bin],
                        (all[bin] > all[0] / 10 ? 2 : 1) / Math.min(all[bin], 10 * tail[bin])));
                next = all[bin] * Bands.fromDb(-LEVEL_STEP_DB);
            }
        }
        return points;
    }

    private double arrived(double share, int band) {
        double wanted = share
                * IntStream.range(0, Histogram.BINS)
                        .mapToDouble(bin -> response.tail().energy(bin, band))
                        .sum();
        int bin = 0;
        for (double sum = response.tail().energy(0, band);
                sum < wanted;
                sum += response.tail().energy(bin, band)) {
            bin++;
        }
        return response.start(bin);
    }

    /** Looks at every so many rates, and then at those around the best. */
    private static Fit best(List<Point> points, double onset, double ratio, double air, int fineStride) {
        int coarse = 6;
        Fit best = fit(points, onset, RATES[RATES.length - 1], ratio, air);
        int found = RATES.length - 1;
        for (int at = 0; at < RATES.length; at += coarse) {
            Fit fit = fit(points, onset, RATES[at], ratio, air);
            found = fit.error < best.error ? at : found;
            best = fit.error < best.error ? fit : best;
        }
        for (int at = Math.max(0, found - coarse + fineStride);
                at < Math.min(RATES.length, found + coarse);
                at += fineStride) {
            Fit fit = fit(points, onset, RATES[at], ratio, air);
            best = fit.error < best.error ? fit : best;
        }
        return best;
    }

    /** The two energies add up to the tail's, so that the level is right whatever the shape. */
    private static Fit fit(List<Point> points, double onset, double rate, double ratio, double air) {
        double total = points.isEmpty() ? 0 : points.get(0).tail;
        double squares = 0;
        double products = 0;
        double misses = 0;
        for (Point point : points) {
            double elapsed = Math.max(0, point.seconds - onset);
            double fast = Math.exp(-(rate + air) * elapsed);
            double gain = ratio == 1 ? 0 : (Math.exp(-(rate / ratio + air) * elapsed) - fast) * point.weight;
            double miss = (point.tail - total * fast) * point.weight;
            squares += gain * gain;
            products += gain * miss;
            misses += miss * miss;
        }
        double slow = squares == 0 ? 0 : Math.max(0, Math.min(total, products / squares));
        return new Fit(
                onset,
                rate,
                ratio,
                total - slow,
                slow,
                Math.sqrt(Math.max(0, misses - 2 * slow * products + slow * slow * squares)
                        / Math.max(1, points.size())));
    }

    private Vector3d direction(DoubleUnaryOperator shareAt) {
        Vector3d sum = new Vector3d();
        double all = 0;
        for (int bin = 0; bin < Histogram.BINS; bin++) {
            double energy = response.tail().energy(bin, Bands.OF_1_KHZ) * shareAt.applyAsDouble(response.start(bin));
            for (int sector = 0; sector < Histogram.SECTORS.size() && energy > 0; sector++) {
                sum.fma(energy * response.tail().share(bin, sector), Histogram.SECTORS.get(sector));
            }
            all += energy > 0 ? energy : 0;
        }
        return all > 0 ? sum.div(all) : sum;
    }
}

package verse.acoustics;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * Follows rays from one point past detectors. A surface mirrors a ray, or with the probability of its scattering coefficient
 * sends it on by Lambert's law. One ray serves all bands: it goes by the coefficients of one, and each band weighs it by how likely
 * that way is for itself (Wilkie et al., "Hero Wavelength Spectral Sampling", 2014). A ray allocates nothing.
 */
final class RayTracer {
    /** The bands whose coefficients the rays go by, in turn. Those that rooms are quoted by come more often. */
    private static final int[] HEROES = {4, 5, 2, 7, 4, 5, 3, 6, 4, 5, 0, 8, 3, 6, 1, 9};

    private static final double[] HERO_SHARES = IntStream.range(0, Bands.COUNT)
            .mapToDouble(band ->
                    (double) IntStream.of(HEROES).filter(hero -> hero == band).count() / HEROES.length)
            .toArray();

    /** Roberts's R2 sequence: every beginning of it covers the square evenly. */
    private static final double[] STEPS = {0.7548776662466927, 0.5698402909980532};

    private static final int EARLY_REFLECTIONS = PathFinder.MAX_ORDER;
    private static final int MAX_BOUNCES = 20_000;

    /**
     * What all rays of a field share.
     * @param sources the one at the origin, or if reversed the one at each detector
     * @param detectors for each place, the ball for early sound and the one for late sound
     *
     * @param reversed whether they start at the receiver and are detected at the source, which by reciprocity gives the same
     * @param order mirrored paths up to this order are counted apart, since image sources have them too
     */
    record Setup(
            AcousticScene scene,
            List<PointSource> sources,
            Vector3dc origin,
            List<List<Detector>> detectors,
            boolean reversed,
            int order) {}

    /** For each detector: what image sources have too, and all else. */
    final Histogram[] mirrored;

    final Histogram[] scattered;
    final Roulette roulette;

    private final Setup setup;
    private final int maxWalls;
    private final long seed;
    private final double metresPerSecond;
    private final Ray ray;
    private final Ray sight;
    private final Cone cone;
    private final SplitMix random = new SplitMix();
    private final double[] earlyBalls;
    private final double[] lateBalls;
    private final Vector3d first = new Vector3d();
    private final Vector3d point = new Vector3d();
    private final Vector3d heading = new Vector3d();
    private final Vector3d normal = new Vector3d();
    private final Vector3d scratch = new Vector3d();
    private final double[] energy = new double[Bands.COUNT];
    private final double[] gain = new double[Bands.COUNT];
    private final double[] likelihood = new double[Bands.COUNT];
    private final double[] arriving = new double[Bands.COUNT];
    private double weight;
    /** The share of all rays that take this way, or 0 until this leg needs it. */
    private double chance;

    private double travelled;
    private int reflections;
    private int walls;
    private boolean mirroredOnly;

    /** With {@code maxWalls} above 0 it follows only sound that goes through walls, up to so many. */
    RayTracer(Setup setup, int maxWalls, long seed, Air air) {
        this.setup = setup;
        this.maxWalls = maxWalls;
        this.seed = SplitMix.mix(seed) + maxWalls;
        metresPerSecond = air.metresPerSecond();
        roulette = new Roulette(air);
        ray = new Ray(setup.scene);
        sight = new Ray(setup.scene);
        cone = Cone.around(setup.scene, setup.origin);
        mirrored = Stream.generate(Histogram::new).limit(setup.detectors.size()).toArray(Histogram[]::new);
        scattered =
                Stream.generate(Histogram::new).limit(setup.detectors.size()).toArray(Histogram[]::new);
        earlyBalls = balls(0);
        lateBalls = balls(1);
    }

    private double[] balls(int kind) {
        return setup.detectors.stream()
                .map(both -> both.get(kind))
                .flatMapToDouble(ball -> DoubleStream.of(
                        ball.center().x(), ball.center().y(), ball.center().z(), ball.radius() * ball.radius()))
                .toArray();
    }

    /** The energy of all rays together. */
    double emitted() {
        return cone.solidAngle();
    }

    /** Follows the ray of a number, which always takes the same way. Returns the number of its legs. */
    int follow(long number) {
        start(number);
        int hero = HEROES[(int) (number % HEROES.length)];
        roulette.start(hero, random.next());

        double maxMetres = Histogram.MAX_SECONDS * metresPerSecond;
        for (int legs = 1; ; legs++) {
            boolean hit = ray.cast(point, heading, maxMetres - travelled, Ray.NO_WALL);
            if (reflections > 0 && (maxWalls == 0 || walls > 0)) {
                detect(ray.metres());
            }
            if (!hit || legs == MAX_BOUNCES || !meetWall(hero)) {
                return legs;
            }
        }
    }

    private void start(long number) {
        random.seed(seed + SplitMix.mix(number));
        cone.direction(
                (SplitMix.unit(SplitMix.mix(seed)) + number * STEPS[0]) % 1,
                (SplitMix.unit(SplitMix.mix(~seed)) + number * STEPS[1]) % 1,
                first);

        point.set(setup.origin);
        heading.set(first);
        PointSource source = setup.sources.get(0);
        double cosine = first.dot(source.ahead());
        for (int band = 0; band < Bands.COUNT; band++) {
            energy[band] = 1;
            likelihood[band] = 1;
            gain[band] = setup.reversed ? 1 : source.directivity().energy(cosine, band);
        }
        weight = 1;
        travelled = 0;
        reflections = 0;
        walls = 0;
        mirroredOnly = true;
    }

    /** Returns whether the ray goes on. */
    private boolean meetWall(int hero) {
        Surface surface = ray.surface();
        // What comes through is a part of what is absorbed, so this is a fair share of the rays to spend on it.
        double through = walls < maxWalls ? surface.absorption().middle() / 2 : 0;
        if (through > 0 && random.next() < through) {
            Bands transmission = ray.passThrough(Triangles.MAX_METRES).transmission();
            for (int band = 0; band < Bands.COUNT; band++) {
                gain[band] *= transmission.get(band);
            }
            advance(ray.metres());
            weight /= through;
            walls++;
            mirroredOnly = false;
            return true;
        }
        weight /= 1 - through;
        ray.normal(normal);
        // It stops short, so as not to end behind the next wall in a corner.
        advance(Math.max(0, ray.metres() - Ray.HAIR));
        Bands scattering = surface.scattering();
        boolean scatters = random.next() < scattering.get(hero);
        double own = scatters ? 1 / scattering.get(hero) : 1 / (1 - scattering.get(hero));
        for (int band = 0; band < Bands.COUNT; band++) {
            likelihood[band] *= own * (scatters ? scattering.get(band) : 1 - scattering.get(band));
            energy[band] *= 1 - surface.absorption().get(band);
        }
        if (scatters) {
            scatter();
        } else {
            heading.fma(-2 * heading.dot(normal), normal);
        }
        reflections++;
        return roulette.survives(travelled, ray.metres(), surface);
    }

    private void advance(double metres) {
        point.fma(metres, heading);
        travelled += metres;
    }

    /** Lambert's law is the direction to a point on a sphere that touches the wall. The point is Marsaglia's, 1972. */
    private void scatter() {
        double u;
        double v;
        double square;
        do {
            u = 2 * random.next() - 1;
            v = 2 * random.next() - 1;
            square = u * u + v * v;
        } while (square >= 1);
        double root = 2 * Math.sqrt(1 - square);
        heading.set(u * root, v * root, 1 - 2 * square).fma(1 + 1e-9, normal).normalize();
        mirroredOnly = false;
    }

    private void detect(double length) {
        chance = 0;
        double[] balls = reflections > EARLY_REFLECTIONS ? lateBalls : earlyBalls;
        for (int at = 0; at < balls.length; at += 4) {
            double x = balls[at] - point.x;
            double y = balls[at + 1] - point.y;
            double z = balls[at + 2] - point.z;
            double along = x * heading.x + y * heading.y + z * heading.z;
            double missSquared = x * x + y * y + z * z - along * along;
            if (missSquared < balls[at + 3]) {
                double half = Math.sqrt(balls[at + 3] - missSquared);
                double from = Math.max(0, along - half);
                double track = Math.min(length, along + half) - from;
                if (track > 0) {
                    record(
                            at / 4,
                            from,
                            track,
                            Math.sqrt((travelled + along) * (travelled + along) + Math.max(0, missSquared)));
                }
            }
        }
    }

    /** The length is that from the ray's image source to the detector's middle. */
    private void record(int index, double from, double track, double metres) {
        Detector detector = setup.detectors.get(index).get(reflections > EARLY_REFLECTIONS ? 1 : 0);
        // The point that is tested must not use up a random number, or the rays would depend on the detectors.
        double share = SplitMix.unit(SplitMix.mix(Double.doubleToRawLongBits(travelled)));
        if (detector.cut() && !sight.isClear(detector.center(), point.fma(from + share * track, heading, scratch))) {
            return;
        }
        if (chance == 0) {
            for (int band = 0; band < Bands.COUNT; band++) {
                chance += HERO_SHARES[band] * likelihood[band] * roulette.chance(band);
            }
        }
        double scale = weight * track / detector.cubicMetres() / chance;
        PointSource source = setup.sources.get(setup.reversed ? index : 0);
        double cosine = -heading.dot(source.ahead());
        for (int band = 0; band < Bands.COUNT; band++) {
            arriving[band] = scale
                    * energy[band]
                    * gain[band]
                    * likelihood[band]
                    * (setup.reversed ? source.directivity().energy(cosine, band) : 1);
        }
        int sector = setup.reversed
                ? Histogram.sector(first.x, first.y, first.z)
                : Histogram.sector(-heading.x, -heading.y, -heading.z);
        (mirroredOnly && reflections <= setup.order ? mirrored : scattered)
                [index].add((metres - setup.origin.distance(detector.center())) / metresPerSecond, arriving, sector);
    }
}

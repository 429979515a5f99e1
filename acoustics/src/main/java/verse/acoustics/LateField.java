package verse.acoustics;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import verse.Internal;

/**
 * The sound of one source at some receivers, or of some sources at one receiver, by stochastic ray tracing. It grows more exact with each call of {@link #trace}.
 * The same input gives the same result on any number of cores.
 */
@Internal
public final class LateField {
    /** Rays are dealt out to so many tracers, whose results are added in order. */
    private static final int SHARES = 4;

    private static final int PILOT_LEGS = 4000;

    /** A receiver with fewer of the pilot's rays than this is hard to reach. */
    private static final int FEW_HITS = 4;

    /** Sound through more walls than this has only its direct path. */
    private static final int MAX_WALLS = 4;

    /** Where there is a way through the air, what comes through walls is far weaker, and gets this share of the work. */
    private static final double WALLS_SHARE = 0.04;

    /** What is to be simulated, beside the scene and the places. */
    public record Settings(int order, Air air, long seed) {}

    /** Rays of one kind. */
    private final class Population {
        private final List<RayTracer> tracers;
        private long rays;
        private long legs;

        Population(RayTracer.Setup setup, int maxWalls) {
            tracers = Stream.generate(() -> new RayTracer(setup, maxWalls, settings.seed, settings.air))
                    .limit(SHARES)
                    .toList();
        }

        /** The number of rays follows from how long those so far were, so that short ones cost no accuracy. */
        void traceUntil(long wantedLegs, boolean parallel) {
            while (legs < wantedLegs && !Thread.currentThread().isInterrupted()) {
                long first = rays;
                long count = rays == 0 ? 16 : Math.min(3 * rays, Math.max(16, (wantedLegs - legs) * rays / legs));
                IntStream shares = IntStream.range(0, SHARES);
                legs += (parallel ? shares.parallel() : shares)
                        .mapToLong(share -> {
                            RayTracer tracer = tracers.get(share);
                            long sum = 0;
                            for (long number = first + share * count / SHARES;
                                    number < first + (share + 1) * count / SHARES;
                                    number++) {
                                sum += tracer.follow(number);
                            }
                            return sum;
                        })
                        .sum();
                rays += count;
                Roulette.learn(tracers.stream().map(tracer -> tracer.roulette).toList());
            }
        }

        double energyOfRay() {
            return rays == 0 ? 0 : tracers.get(0).emitted() / rays;
        }

        double energy(int share, int receiver, int bin) {
            return energyOfRay() * tracers.get(share).scattered[receiver].energy(bin, Bands.OF_1_KHZ);
        }

        long hits(int receiver) {
            return tracers.stream()
                    .mapToLong(tracer -> tracer.scattered[receiver].hits + tracer.mirrored[receiver].hits)
                    .sum();
        }

        void addTo(Histogram sum, Function<RayTracer, Histogram> kind) {
            tracers.forEach(tracer -> sum.add(kind.apply(tracer), Bands.all(energyOfRay())));
        }
    }

    private final Settings settings;
    /** A source and a receiver, both lifted off any wall. */
    private record Pair(PointSource source, Vector3dc receiver) {
        static Pair of(Ray ray, PointSource source, Vector3dc receiver) {
            return new Pair(source.at(ray.offWalls(source.place(), receiver)), ray.offWalls(receiver, receiver));
        }
    }

    private final List<Pair> pairs;
    private final RayTracer.Setup setup;
    private final Population throughAir;
    private final Population throughWalls;
    private long spent;

    public LateField(AcousticScene scene, PointSource source, List<Vector3dc> receivers, Settings settings) {
        this(scene, List.of(source), receivers, settings);
    }

    /** Rays from the receiver serve all sources at once. */
    public LateField(AcousticScene scene, List<PointSource> sources, Vector3dc receiver, Settings settings) {
        this(scene, sources, List.of(receiver), settings);
    }

    private LateField(AcousticScene scene, List<PointSource> sources, List<Vector3dc> receivers, Settings settings) {
        this.settings = settings;
        Ray ray = new Ray(scene);
        pairs = sources.stream()
                .flatMap(source -> receivers.stream().map(receiver -> Pair.of(ray, source, receiver)))
                .toList();
        RayTracer.Setup chosen = setup(scene, ray, sources.size() > 1);
        Population pilot = pilot(chosen);
        if (pairs.size() == 1 && pilot.hits(0) < FEW_HITS) {
            // Far outside a building, rays find their way in more easily than their way out to the receiver.
            RayTracer.Setup reversed = setup(scene, ray, true);
            Population other = pilot(reversed);
            if (other.hits(0) >= 4 * (pilot.hits(0) + 1)) {
                chosen = reversed;
                pilot = other;
            }
        }
        setup = chosen;
        throughAir = pilot;
        int walls = pairs.stream()
                .mapToInt(pair -> DirectSound.crossing(ray, pair.source.place(), pair.receiver)
                        .walls())
                .max()
                .orElse(0);
        throughWalls = new Population(setup, Math.max(1, Math.min(MAX_WALLS, walls)));
    }

    private RayTracer.Setup setup(AcousticScene scene, Ray ray, boolean reversed) {
        return new RayTracer.Setup(
                scene,
                pairs.stream().map(Pair::source).toList(),
                reversed ? pairs.get(0).receiver : pairs.get(0).source.place(),
                pairs.stream()
                        .map(pair -> Detector.at(ray, reversed ? pair.source.place() : pair.receiver))
                        .toList(),
                reversed,
                settings.order);
    }

    /** Follows about so many more legs of rays, on all cores if asked to. An interrupt ends it early. */
    public void trace(long legs, boolean parallel) {
        if (setup.scene().isEmpty()) {
            return;
        }
        spent += legs;
        throughAir.traceUntil((long) (WALLS_SHARE * spent), parallel);
        long unreached = IntStream.range(0, pairs.size())
                .filter(receiver -> throughAir.hits(receiver) == 0)
                .count();
        double wallsShare = WALLS_SHARE + (1 - 2 * WALLS_SHARE) * unreached / pairs.size();
        throughAir.traceUntil((long) ((1 - wallsShare) * spent), parallel);
        throughWalls.traceUntil((long) (wallsShare * spent), parallel);
    }

    /** How many rays have reached a pair's far end through the air. */
    public long hits(int pair) {
        return throughAir.hits(pair);
    }

    public long rays() {
        return throughAir.rays + throughWalls.rays;
    }

    public long legs() {
        return throughAir.legs + throughWalls.legs;
    }

    /** With only the direct path beside the rays, which is for a field of order 0. */
    public EnergyResponse response(int receiver) {
        PointSource source = pairs.get(receiver).source;
        return response(
                receiver,
                List.of(new DirectSound(
                                setup.scene(),
                                new Ray(setup.scene()),
                                pairs.get(receiver).receiver,
                                source.place(),
                                settings.air)
                        .find()
                        .from(source)));
    }

    /** Joins the rays to the paths that image sources have given, up to this field's order. */
    public EnergyResponse response(int receiver, List<PropagationPath> paths) {
        Histogram tail = new Histogram();
        Histogram mirrored = new Histogram();
        throughAir.addTo(tail, tracer -> tracer.scattered[receiver]);
        throughWalls.addTo(tail, tracer -> tracer.scattered[receiver]);
        throughAir.addTo(mirrored, tracer -> tracer.mirrored[receiver]);
        double straight = pairs.get(receiver).source.place().distance(pairs.get(receiver).receiver);
        join(
                tail,
                mirrored,
                paths.stream().filter(path -> path.order() > 0).toList(),
                setup.detectors().get(receiver).get(0),
                straight);
        Bands dbPerMetre = settings.air.dbPerMetre();
        for (int bin = 0; bin < Histogram.BINS; bin++) {
            double metres =
                    straight + (Histogram.start(bin) + Histogram.start(bin + 1)) / 2 * settings.air.metresPerSecond();
            for (int band = 0;
                    band < Bands.COUNT
                            && tail.energy(bin, 0)
                                            + tail.energy(bin, Bands.OF_1_KHZ)
                                            + tail.energy(bin, Bands.COUNT - 1)
                                    > 0;
                    band++) {
                tail.scale(bin, band, Bands.fromDb(-dbPerMetre.get(band) * metres));
            }
        }
        return new EnergyResponse(
                paths, tail, straight / settings.air.metresPerSecond(), settings.air, noise(receiver, paths, straight));
    }

    /** The tracers' results are independent, so their differences tell how exact their sum is. */
    private double noise(int receiver, List<PropagationPath> paths, double straight) {
        double[] exact = new double[Histogram.BINS];
        paths.forEach(path -> exact[Histogram.bin((path.metres() - straight) / settings.air.metresPerSecond())] +=
                path.energy(Bands.OF_1_KHZ));
        return Histogram.relativeError(
                exact,
                IntStream.range(0, SHARES)
                        .mapToObj(share -> IntStream.range(0, Histogram.BINS)
                                .mapToDouble(bin -> throughAir.energy(share, receiver, bin)
                                        + throughWalls.energy(share, receiver, bin))
                                .toArray())
                        .toList());
    }

    /**
     * The rays that were only mirrored measure the same energy as the image sources. Where the two differ by more than the rays'
     * noise, the tail makes up for it: for a path that was not found, a small wall's lost bass, or a path that is about to appear.
     */
    private void join(
            Histogram tail, Histogram mirrored, List<PropagationPath> images, Detector detector, double straight) {
        double energyOfHit = throughAir.energyOfRay() * 1.5 * detector.radius() / detector.cubicMetres();
        Bands traced = Bands.from(band -> mirrored.total(band, Histogram.BINS));
        Bands lacking = Bands.from(band -> {
            double exact =
                    images.stream().mapToDouble(path -> path.energy(band)).sum();
            double difference = traced.get(band) - exact;
            double variance = energyOfHit * Math.max(exact, traced.get(band));
            return difference == 0 || energyOfHit == 0
                    ? 0
                    : difference * difference * difference / (difference * difference + 4 * variance);
        });
        int bins = 1
                + Histogram.bin((images.stream()
                                        .mapToDouble(PropagationPath::metres)
                                        .max()
                                        .orElse(0)
                                - straight)
                        / settings.air.metresPerSecond());
        for (int band = 0; band < Bands.COUNT; band++) {
            double early = tail.total(band, bins);
            for (int bin = 0; bin < bins && lacking.get(band) < 0 && early > 0; bin++) {
                tail.scale(bin, band, Math.max(0, 1 + lacking.get(band) / early));
            }
        }
        tail.add(mirrored, Bands.from(band -> lacking.get(band) > 0 ? lacking.get(band) / traced.get(band) : 0));
    }

    private Population pilot(RayTracer.Setup candidate) {
        Population population = new Population(candidate, 0);
        population.traceUntil(candidate.scene().isEmpty() ? 0 : PILOT_LEGS, false);
        return population;
    }
}

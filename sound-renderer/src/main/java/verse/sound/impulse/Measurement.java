package verse.sound.impulse;

import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.joml.Vector3dc;
import verse.Internal;
import verse.acoustics.AcousticScene;
import verse.acoustics.Bands;
import verse.acoustics.DiffuseRoom;
import verse.acoustics.EnergyResponse;
import verse.acoustics.LateField;
import verse.acoustics.PathFinder;
import verse.acoustics.PointSource;
import verse.acoustics.response.Figures;
import verse.sound.world.Emitter;
import verse.sound.world.Listener;

/** Simulates a still room, from sources to receivers. */
@Internal
public final class Measurement {
    /** The rays make up for any image source that is not found, so the search can be short. */
    private static final long SEQUENCES = 3_000_000;

    /** The usual work. A leg of a ray costs about the logarithm of the number of triangles, up to that of a detailed hall. */
    private static final double WORK = 30e6;

    private static final int MAX_LEG_COST = 12;
    private static final double FIRST_SHARE = 0.25;
    /** A decay curve with this standard error needs not even the usual work. */
    private static final double FINE_NOISE = 0.015;
    /** With more than this, times scatter by half their just-noticeable difference, and get up to eight times the work. */
    private static final double COARSE_NOISE = 0.07;

    private static final int MAX_SHARE = 8;
    /** With more noise than this, figures scatter by more than their just-noticeable differences. */
    private static final double UNCERTAIN_NOISE = 0.15;

    /** Neighbours in a map show noise that a table would not. */
    private static final int GRID_SHARE = 2;

    private static final int RECEIVERS_AT_ONCE = 320;

    /** One source at one receiver. Sabine's times are NaN in the open. */
    public record Pair(
            Emitter source, Listener receiver, EnergyResponse response, Optional<DiffuseRoom> room, boolean allImages) {
        public double metres() {
            return source.place().distance(receiver.place());
        }

        public Bands sabine() {
            return room.map(found -> found.seconds(response.air().dbPerMetre())).orElse(Bands.all(Double.NaN));
        }

        public boolean isUncertain() {
            return response.noise() > UNCERTAIN_NOISE;
        }
    }

    private final AcousticScene scene;
    private final LateField.Settings settings;
    private final long legs;

    /** An effort of 1 is the usual number of rays. */
    public Measurement(AcousticScene scene, LateField.Settings settings, double effort) {
        this.scene = scene;
        this.settings = settings;
        legs = (long) (effort * WORK / Math.min(MAX_LEG_COST, Math.log(16.0 + scene.triangleCount()) / Math.log(2)));
    }

    /** One pair for each receiver, in their order. */
    public List<Pair> from(Emitter source, List<Listener> receivers) throws InterruptedIOException {
        List<Pair> pairs = new ArrayList<>();
        for (int first = 0; first < receivers.size(); first += RECEIVERS_AT_ONCE) {
            List<Listener> some = receivers.subList(first, Math.min(receivers.size(), first + RECEIVERS_AT_ONCE));
            LateField shared =
                    traced(source.source(), some.stream().map(Listener::place).toList(), settings);
            pairs.addAll(pairs(source, some, shared));
        }
        return pairs;
    }

    /** A grid needs no waveforms, and so no image sources either. It takes the number of points that are done. */
    public List<GridPoint> over(PointSource source, List<Vector3dc> points, IntConsumer progress)
            throws InterruptedIOException {
        List<GridPoint> grid = new ArrayList<>();
        for (int first = 0; first < points.size(); first += RECEIVERS_AT_ONCE) {
            List<Vector3dc> some = points.subList(first, Math.min(points.size(), first + RECEIVERS_AT_ONCE));
            LateField field = traced(source, some, new LateField.Settings(0, settings.air(), settings.seed()));
            trace(field, (long) ((GRID_SHARE - FIRST_SHARE) * legs));
            grid.addAll(IntStream.range(0, some.size())
                    .parallel()
                    .mapToObj(index -> {
                        EnergyResponse response = field.response(index);
                        return GridPoint.of(
                                some.get(index),
                                Figures.of(
                                        response,
                                        Listener.facing("", some.get(index), source.place())
                                                .left()),
                                response.noise() > UNCERTAIN_NOISE);
                    })
                    .toList());
            progress.accept(grid.size());
        }
        return grid;
    }

    private List<Pair> pairs(Emitter source, List<Listener> receivers, LateField shared) throws InterruptedIOException {
        List<PathFinder> finders = receivers.parallelStream()
                .map(receiver -> images(source, receiver))
                .toList();
        List<EnergyResponse> responses = refined(shared, finders);
        List<Pair> pairs = new ArrayList<>();
        for (int index = 0; index < receivers.size(); index++) {
            PathFinder finder = finders.get(index);
            EnergyResponse response = responses.get(index);
            if (response.noise() > UNCERTAIN_NOISE && receivers.size() > 1) {
                // Alone, a receiver can have rays that start from it.
                response = refined(
                                traced(
                                        source.source(),
                                        List.of(receivers.get(index).place()),
                                        settings),
                                List.of(finder))
                        .get(0);
            }
            pairs.add(new Pair(source, receivers.get(index), response, finder.room(), finder.isComplete()));
        }
        return pairs;
    }

    private PathFinder images(Emitter source, Listener receiver) {
        PathFinder finder = new PathFinder(settings.order(), SEQUENCES, settings.air());
        finder.update(scene, receiver.place(), Map.of(0, source.source()));
        while (finder.canRefine()) {
            finder.refine(SEQUENCES);
        }
        return finder;
    }

    /** Traces on until every receiver's curve is exact enough. */
    private List<EnergyResponse> refined(LateField field, List<PathFinder> finders) throws InterruptedIOException {
        for (double spent = FIRST_SHARE; ; ) {
            List<EnergyResponse> responses = IntStream.range(0, finders.size())
                    .mapToObj(index -> field.response(index, finders.get(index).paths(0)))
                    .toList();
            double noise =
                    responses.stream().mapToDouble(EnergyResponse::noise).max().orElse(0);
            if (noise <= (spent < 1 ? FINE_NOISE : COARSE_NOISE) || spent >= MAX_SHARE) {
                return responses;
            }
            double total = spent < 1 ? 1 : 2 * spent;
            trace(field, (long) ((total - spent) * legs));
            spent = total;
        }
    }

    private LateField traced(PointSource source, List<Vector3dc> places, LateField.Settings wanted)
            throws InterruptedIOException {
        LateField field = new LateField(scene, source, places, wanted);
        trace(field, (long) (FIRST_SHARE * legs));
        return field;
    }

    private static void trace(LateField field, long count) throws InterruptedIOException {
        field.trace(count, true);
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException();
        }
    }
}

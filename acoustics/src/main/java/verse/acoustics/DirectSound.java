package verse.acoustics;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/**
 * The direct path. An obstacle bends it over one edge or two, by Maekawa's curve ("Noise reduction by screens", 1968) in the
 * form of ISO 9613-2, and lets a little through each of its walls.
 */
final class DirectSound {
    /** On the lit side, Maekawa's loss ends at this Fresnel number. */
    private static final double LIT_FRESNEL = 0.1;

    /** The longer way over a thin, rigid screen is never louder than this beside Maekawa's curve, by Keller's theory. */
    private static final double MAX_SPREADING_REGAINED = 4;

    private static final List<Double> DETOURS = List.of(-1.0, 0.5, 2.0, 8.0, 32.0, 128.0);
    private static final int MAX_LIT_EDGES = 32;
    private static final int MAX_EDGES = 192;
    private static final int MAX_PAIRED = 16;
    private static final int PAIR_ROUNDS = 8;
    private static final int MAX_WALLS = 64;
    private static final double BESIDE_EDGE = 2 * Wall.THICKNESS;

    /** An edge hides something only if a line of sight that grazes it goes on this far. */
    private static final double PAST_EDGE = 0.5;

    /** A way from the listener to the source, and the edge of its first bend. */
    private record Route(List<Vector3dc> points, Edge edge) {
        double metres() {
            return IntStream.range(1, points.size())
                    .mapToDouble(at -> points.get(at).distance(points.get(at - 1)))
                    .sum();
        }
    }

    /** What a straight line keeps of its energy, and the number of walls that it crosses. */
    record Crossing(Bands kept, int walls) {}

    private final AcousticScene scene;
    private final Ray ray;
    private final Vector3dc listener;
    private final Vector3dc source;
    private final double direct;
    private final double metresPerSecond;

    DirectSound(AcousticScene scene, Ray ray, Vector3dc listener, Vector3dc source, Air air) {
        this.scene = scene;
        this.ray = ray;
        this.listener = listener;
        this.source = source;
        direct = listener.distance(source);
        metresPerSecond = air.metresPerSecond();
    }

    static Crossing crossing(Ray ray, Vector3dc from, Vector3dc to) {
        Bands kept = Bands.all(1);
        Vector3d point = new Vector3d(from);
        int walls = 0;
        for (; walls < MAX_WALLS && ray.castTo(point, to, 0, Ray.NO_WALL); walls++) {
            double left = point.distance(to);
            kept = kept.times(ray.passThrough(left).transmission());
            point.lerp(to, Math.min(1, ray.metres() / left));
        }
        return new Crossing(kept, walls);
    }

    /** What bends and what comes through are one path, which takes the way of the stronger. */
    PropagationPath find() {
        Crossing crossing = crossing(ray, listener, source);
        boolean lit = crossing.walls == 0;
        Route route = lit ? grazed() : around();
        if (route == null) {
            return straight(crossing.kept);
        }
        Bands through = lit ? route.edge.surface().transmission() : crossing.kept;
        double metres = route.metres();
        double spreading = lit ? 1 : direct * direct / (metres * metres);
        Bands bent = Bands.from(band -> bent(route, lit, metresPerSecond / Bands.hertz(band))
                * Math.min(1, MAX_SPREADING_REGAINED * spreading));
        Bands kept = Bands.from(band -> bent.get(band) + (1 - bent.get(band)) * through.get(band));
        if (lit || bent.middle() < through.middle()) {
            return straight(kept);
        }
        Vector3d image = route.points
                .get(1)
                .sub(listener, new Vector3d())
                .normalize(metres)
                .add(listener);
        return new PropagationPath(
                List.of(),
                route.points,
                image.isFinite() ? image : source,
                kept.map(share -> Math.min(1, share / spreading)));
    }

    /** The energy relative to that with no obstacle. Both sides give a third at the shadow's boundary. */
    private double bent(Route route, boolean lit, double wavelength) {
        double fresnel = 2 * (route.metres() - direct) / wavelength;
        List<Vector3dc> points = route.points;
        if (points.size() > 3) {
            // ISO 9613-2's factor for a thick screen, which here sets in as the second bend does.
            double ratio =
                    Math.pow(5 * wavelength / Math.max(1e-9, points.get(1).distance(points.get(2))), 2);
            double lesserBend = Math.min(detour(points.subList(0, 3)), detour(points.subList(1, 4)));
            fresnel *=
                    1 + ((1 + ratio) / (1.0 / 3 + ratio) - 1) * -Math.expm1(-2 * lesserBend / wavelength / LIT_FRESNEL);
        }
        double screened = 1 / (3 + 20 * (lit ? -Math.min(LIT_FRESNEL, fresnel) : fresnel));
        // An object that fills only a part of the first Fresnel zone takes only that part.
        double near = listener.distance(points.get(1));
        double zone = 8 * wavelength * near * (route.metres() - near) / route.metres();
        return 1 - (1 - screened) * Math.min(1, Math.pow(route.edge.bodyMetres(), 2) / zone);
    }

    /** The nearest edge that is about to hide the source. */
    private @Nullable Route grazed() {
        for (Edge edge : Edge.near(
                scene, listener, source, -1, LIT_FRESNEL / 2 * metresPerSecond / Bands.hertz(0), MAX_LIT_EDGES)) {
            Vector3d apex = edge.apex(listener, source);
            Vector3d open = beside(edge, apex, listener, source, -1);
            if (sees(listener, open, 0)
                    && sees(source, open, 0)
                    && (sees(listener, open, PAST_EDGE) || sees(source, open, PAST_EDGE))
                    && apex.distance(listener) > BESIDE_EDGE
                    && apex.distance(source) > BESIDE_EDGE) {
                return new Route(List.of(listener, apex, source), edge);
            }
        }
        return null;
    }

    private @Nullable Route around() {
        List<Edge> ofListener = new ArrayList<>();
        List<Edge> ofSource = new ArrayList<>();
        for (int stage = 1; stage < DETOURS.size(); stage++) {
            Route best = null;
            for (Edge edge :
                    Edge.near(scene, listener, source, DETOURS.get(stage - 1), DETOURS.get(stage), MAX_EDGES)) {
                Vector3d apex = edge.apex(listener, source);
                Vector3d open = beside(edge, apex, listener, source, 1);
                boolean heard = sees(listener, open, Wall.THICKNESS);
                boolean reached = sees(source, open, Wall.THICKNESS);
                if (heard && reached) {
                    best = new Route(List.of(listener, apex, source), edge);
                    break;
                }
                List<Edge> half = heard ? ofListener : ofSource;
                if ((heard || reached)
                        && half.size() < MAX_PAIRED
                        && half.stream()
                                .noneMatch(other -> other.apex(listener, source).equals(apex, Ray.HAIR))) {
                    half.add(edge);
                }
            }
            boolean last = stage == DETOURS.size() - 1;
            Route twice = overTwo(
                    ofListener,
                    ofSource,
                    best != null ? best.metres() : last ? Double.MAX_VALUE : direct + DETOURS.get(stage));
            if (twice != null || best != null) {
                return twice != null ? twice : best;
            }
        }
        return null;
    }

    private @Nullable Route overTwo(List<Edge> ofListener, List<Edge> ofSource, double shorterThan) {
        Route best = null;
        for (Edge first : ofListener) {
            for (Edge second : ofSource) {
                Vector3d near = first.apex(listener, source);
                Vector3d far = second.apex(near, source);
                for (int round = 0; round < PAIR_ROUNDS; round++) {
                    near = first.apex(listener, far);
                    far = second.apex(near, source);
                }
                Route route = new Route(List.of(listener, near, far, source), first);
                if (route.metres() < (best == null ? shorterThan : best.metres()) && near.distance(far) > BESIDE_EDGE) {
                    Vector3d one = beside(first, near, listener, far, 1);
                    Vector3d other = beside(second, far, near, source, 1);
                    if (sees(listener, one, Wall.THICKNESS)
                            && sees(one, other, Wall.THICKNESS)
                            && sees(other, one, Wall.THICKNESS)
                            && sees(source, other, Wall.THICKNESS)) {
                        best = route;
                    }
                }
            }
        }
        return best;
    }

    /** A point just outside a bend, or with a negative sign just inside. */
    private static Vector3d beside(Edge edge, Vector3dc apex, Vector3dc from, Vector3dc to, int sign) {
        Vector3d away = apex.sub(from, new Vector3d())
                .normalize()
                .add(apex.sub(to, new Vector3d()).normalize());
        return away.length() > 1e-9
                ? away.normalize(sign * BESIDE_EDGE).add(apex)
                : apex.fma(BESIDE_EDGE, edge.outward(), away);
    }

    /** A ray goes a little past a bend, which could otherwise lie in a wall and see both its sides. */
    private boolean sees(Vector3dc eye, Vector3dc point, double beyond) {
        return !ray.castTo(eye, point, beyond, Ray.NO_WALL);
    }

    private static double detour(List<Vector3dc> three) {
        return three.get(0).distance(three.get(1))
                + three.get(1).distance(three.get(2))
                - three.get(0).distance(three.get(2));
    }

    private PropagationPath straight(Bands kept) {
        return new PropagationPath(List.of(), List.of(listener, source), source, kept);
    }
}

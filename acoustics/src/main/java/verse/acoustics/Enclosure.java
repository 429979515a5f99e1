package verse.acoustics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;

/** Finds by rays whether a point is in a room, and where that room is open. Modellers' normals are not relied on. */
@Internal
public final class Enclosure {
    /**
     * Where rays leave a room.
     *
     * @param share of the rays that leave, those that do so here
     */
    public record Opening(List<Vector3dc> points, double share) {}

    /**
     * The openings of a room, the largest first.
     *
     * @param lost the share of a diffuse field that leaves at each reflection
     */
    public record Leak(double lost, List<Opening> openings) {}

    private static final List<Vector3dc> RAYS = Sphere.even(4096);
    private static final List<Vector3dc> PROBES = Sphere.even(96);
    private static final int BOUNCES = 24;
    private static final int MAX_LOCATED = 200;
    private static final int BISECTIONS = 14;

    /** Less than this shortens no decay audibly: it is 5%, ISO 3382's threshold, of what marble absorbs. */
    private static final double LEAST_LOSS = 0.0005;

    /** In an opening, half of all directions lead to the sky, or a quarter over open ground. */
    private static final double OPEN_SKY = 0.2;

    private static final double REACH = Triangles.MAX_METRES;

    private final AcousticScene scene;
    private final Ray ray;
    private final double size;

    /** The size is the length of the model's diagonal. */
    public Enclosure(AcousticScene scene, double size) {
        this.scene = scene;
        this.size = size;
        ray = new Ray(scene);
    }

    public boolean isOutside(Vector3dc point) {
        double sky = sky(point);
        return sky >= 0.5 || (sky >= OPEN_SKY && !ray.cast(point, new Vector3d(0, 1, 0), REACH, Ray.NO_WALL));
    }

    /** Whether a surface is within a distance, or the point lies in one. */
    public boolean touchesWall(Vector3dc point, double metres) {
        return PROBES.stream()
                .anyMatch(way -> ray.cast(point.fma(-metres, way, new Vector3d()), way, 2 * metres, Ray.NO_WALL));
    }

    /** The shortest line through a point from surface to surface. */
    public double narrowest(Vector3dc point) {
        return RAYS.stream()
                .mapToDouble(way -> distance(point, way) + distance(point, way.negate(new Vector3d())))
                .min()
                .orElseThrow();
    }

    /** Whether scattered rays from either point come in sight of the other. */
    public boolean connects(Vector3dc one, Vector3dc other) {
        return reaches(one, other) || reaches(other, one);
    }

    /** Nothing if the room around a point is closed. */
    public Optional<Leak> leak(Vector3dc point) {
        SplittableRandom random = new SplittableRandom(1);
        List<List<Vector3dc>> escaped = new ArrayList<>();
        long legs = 0;
        for (Vector3dc start : RAYS) {
            List<Vector3dc> path = new ArrayList<>();
            if (follow(point, start, random, path)) {
                escaped.add(path);
            }
            legs += path.size() - 1;
        }
        if (escaped.size() < LEAST_LOSS * legs) {
            return Optional.empty();
        }
        double level = Math.max(OPEN_SKY, (sky(point) + 0.5) / 2 - 0.05);
        int step = 1 + escaped.size() / MAX_LOCATED;
        List<Vector3dc> exits = IntStream.range(0, escaped.size())
                .filter(index -> index % step == 0)
                .mapToObj(index -> exit(escaped.get(index), level))
                .toList();
        return Optional.of(new Leak((double) escaped.size() / legs, cluster(exits)));
    }

    private boolean reaches(Vector3dc from, Vector3dc to) {
        SplittableRandom random = new SplittableRandom(1);
        for (Vector3dc start : RAYS) {
            List<Vector3dc> path = new ArrayList<>();
            follow(from, start, random, path);
            if (path.stream().anyMatch(point -> ray.isClear(point, to))) {
                return true;
            }
        }
        return false;
    }

    /** Adds the points of a path, and returns whether it ends outside. */
    private boolean follow(Vector3dc from, Vector3dc start, SplittableRandom random, List<Vector3dc> path) {
        Vector3d point = new Vector3d(from);
        Vector3d heading = new Vector3d(start);
        int leaving = Ray.NO_WALL;
        path.add(from);
        for (int bounce = 0; bounce < BOUNCES; bounce++) {
            if (!ray.cast(point, heading, REACH, leaving)) {
                path.add(point.fma(2 * size, heading));
                return true;
            }
            leaving = ray.wall();
            Survey.scatter(ray, scene.walls[leaving].normal, point, heading, random);
            path.add(new Vector3d(point));
        }
        return false;
    }

    /** Where a path first has the open sky around it. */
    private Vector3dc exit(List<Vector3dc> path, double level) {
        int leg = 1;
        while (leg < path.size() - 1 && sky(path.get(leg)) < level) {
            leg++;
        }
        Vector3d inside = new Vector3d(path.get(leg - 1));
        Vector3d outside = new Vector3d(path.get(leg));
        for (int step = 0; step < BISECTIONS; step++) {
            Vector3d middle = inside.lerp(outside, 0.5, new Vector3d());
            (sky(middle) < level ? inside : outside).set(middle);
        }
        return outside;
    }

    /** Single linkage: points that are near any of a group belong to it. */
    private List<Opening> cluster(List<Vector3dc> exits) {
        double near = Math.min(size / 8, 4);
        List<Vector3dc> left = new ArrayList<>(exits);
        List<Opening> openings = new ArrayList<>();
        while (!left.isEmpty()) {
            List<Vector3dc> group = new ArrayList<>(List.of(left.remove(left.size() - 1)));

            for (int index = 0; index < group.size(); index++) {
                Vector3dc member = group.get(index);

                left.removeIf(other -> other.distance(member) < near && group.add(other));
            }
            openings.add(new Opening(group, (double) group.size() / exits.size()));
        }
        return openings.stream()
                .sorted(Comparator.comparingDouble(opening -> -opening.share))
                .toList();
    }

    private double sky(Vector3dc point) {
        return (double) PROBES.stream()
                        .filter(way -> !ray.cast(point, way, REACH, Ray.NO_WALL))
                        .count()
                / PROBES.size();
    }

    private double distance(Vector3dc point, Vector3dc way) {
        return ray.cast(point, way, REACH, Ray.NO_WALL) ? ray.metres() : Double.POSITIVE_INFINITY;
    }
}

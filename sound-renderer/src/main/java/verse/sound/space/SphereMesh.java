package verse.sound.space;

import static java.util.Objects.requireNonNull;

import com.github.quickhull3d.Point3d;
import com.github.quickhull3d.QuickHull3D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.acoustics.Sphere;

/** Triangles over the whole sphere between given directions. Where those leave a hole, a stand-in is added after them. */
final class SphereMesh {
    /** Directions closer than a tenth of a degree are one. */
    static final double SAME = Math.cos(Math.toRadians(0.1));

    private static final double ON_EDGE = -1e-9;

    /** Triangles whose planes differ by less than this are one face. */
    private static final double FLAT = Math.cos(Math.toRadians(5));

    private final int given;
    private final List<Vector3dc> points;
    private final int[] corners;

    /** For each corner of each triangle, the triangle across from it. */
    private final int[] across;

    /** For each corner of each triangle, the vector whose product with a direction is that corner's weight. */
    private final double[] weighers;

    /** For each point, the given directions that play it, and the gain of each. */
    private final List<int[]> players = new ArrayList<>();

    private final List<Double> shares = new ArrayList<>();

    static SphereMesh forBlending(List<Vector3dc> directions, double maxGapDegrees) {
        return new SphereMesh(directions, maxGapDegrees, false);
    }

    /** Sound beside a layout that is all on one side stays at its end, and a flat face plays with all its corners. */
    static SphereMesh forPanning(List<Vector3dc> directions, double maxGapDegrees) {
        return new SphereMesh(directions, maxGapDegrees, true);
    }

    private SphereMesh(List<Vector3dc> directions, double maxGapDegrees, boolean panning) {
        given = directions.size();
        points = new ArrayList<>(directions);
        IntStream.range(0, given).forEach(point -> play(point));
        if (panning) {
            addEnds();
        }
        fillHoles(Math.cos(Math.toRadians(maxGapDegrees)));
        QuickHull3D hull = new QuickHull3D(
                points.stream().map(p -> new Point3d(p.x(), p.y(), p.z())).toArray(Point3d[]::new));
        List<int[]> faces = new ArrayList<>(List.of(hull.getFaces(QuickHull3D.POINT_RELATIVE)));
        int known = players.size();
        for (int point = known; point < points.size(); point++) {
            play(around(point, known, faces));
        }
        if (panning) {
            joinFlatFaces(faces);
        }
        corners = faces.stream()
                .flatMapToInt(
                        face -> panning && face.length > 3 && IntStream.of(face).allMatch(corner -> corner < given)
                                ? fanFromCentre(face)
                                : fan(face))
                .toArray();
        across = new int[corners.length];
        weighers = new double[3 * corners.length];
        Map<List<Integer>, Integer> triangleOfEdge = new HashMap<>();
        for (int at = 0; at < corners.length; at++) {
            triangleOfEdge.put(List.of(after(at, 1), after(at, 2)), at / 3);
        }
        for (int at = 0; at < corners.length; at++) {
            across[at] = requireNonNull(triangleOfEdge.get(List.of(after(at, 2), after(at, 1))));
            Vector3d normal = points.get(after(at, 1)).cross(points.get(after(at, 2)), new Vector3d());
            normal.div(normal.dot(points.get(corners[at])));
            weighers[3 * at] = normal.x;
            weighers[3 * at + 1] = normal.y;
            weighers[3 * at + 2] = normal.z;
        }
    }

    /** The number of directions, with the stand-ins. */
    int size() {
        return points.size();
    }

    int corner(int triangle, int which) {
        return corners[3 * triangle + which];
    }

    /** The given directions for which a point stands: itself, or else those around it. */
    int[] standsFor(int point) {
        return players.get(point);
    }

    /** The gain of each of those. */
    double share(int point) {
        return shares.get(point);
    }

    /** Walks from a triangle to the one around a direction, and gives the weights of its corners, which add up to 1. */
    int locate(Vector3dc direction, int start, double[] weights) {
        int triangle = start;
        for (int steps = 0; ; steps++) {
            int least = 0;
            for (int which = 0; which < 3; which++) {
                int at = 9 * triangle + 3 * which;
                weights[which] = direction.dot(weighers[at], weighers[at + 1], weighers[at + 2]);
                least = weights[which] < weights[least] ? which : least;
            }
            if (weights[least] >= ON_EDGE || steps == corners.length) {
                break;
            }
            triangle = across[3 * triangle + least];
        }
        double sum = weights[0] + weights[1] + weights[2];
        for (int which = 0; which < 3; which++) {
            weights[which] = weights[which] > -ON_EDGE ? weights[which] / sum : 0;
        }
        return triangle;
    }

    private int after(int at, int steps) {
        return corners[at - at % 3 + (at + steps) % 3];
    }

    private void play(int... directions) {
        players.add(directions);
        shares.add(1 / Math.sqrt(directions.length));
    }

    private int[] around(int point, int known, List<int[]> faces) {
        int[] around = faces.stream()
                .filter(face -> IntStream.of(face).anyMatch(corner -> corner == point))
                .flatMapToInt(IntStream::of)
                .filter(other -> other < known)
                .flatMap(other -> IntStream.of(players.get(other)))
                .distinct()
                .toArray();
        return around.length > 0 ? around : IntStream.range(0, given).toArray();
    }

    /** Where more than half the circle is empty, the directions nearest to each side play up to the diameter. */
    private void addEnds() {
        double[] azimuths = points.stream()
                .filter(point -> Math.abs(point.z()) < SAME)
                .mapToDouble(Directions::azimuth)
                .sorted()
                .toArray();
        for (int at = 0; at < azimuths.length; at++) {
            double next = at + 1 < azimuths.length ? azimuths[at + 1] : azimuths[0] + 360;
            for (int side = -90; next - azimuths[at] > 182 && side <= 90; side += 180) {
                Vector3d end = Directions.of((azimuths[at] + next) / 2 + side, 0);
                double nearest =
                        points.stream().limit(given).mapToDouble(end::dot).max().orElseThrow();
                play(IntStream.range(0, given)
                        .filter(point -> points.get(point).dot(end) > nearest - 1e-6)
                        .toArray());
                points.add(end);
            }
        }
    }

    /** A diagonal across such a face would favour two of its corners for no reason. */
    private void joinFlatFaces(List<int[]> faces) {
        for (int one = 0; one < faces.size(); one++) {
            for (int other = faces.size() - 1; other > one; other--) {
                int[] joined = normal(faces.get(one)).dot(normal(faces.get(other))) > FLAT
                        ? join(faces.get(one), faces.get(other))
                        : null;
                if (joined != null && IntStream.of(joined).allMatch(corner -> corner < given)) {
                    faces.set(one, joined);
                    faces.remove(other);
                    other = faces.size();
                }
            }
        }
    }

    private Vector3d normal(int[] face) {
        Vector3d sum = new Vector3d();
        for (int at = 0; at < face.length; at++) {
            sum.add(points.get(face[at]).cross(points.get(face[(at + 1) % face.length]), new Vector3d()));
        }
        return sum.normalize();
    }

    /** The outline of two faces that share one edge and nothing else. */
    private static int @Nullable [] join(int[] one, int[] other) {
        for (int pair = 0; pair < one.length * other.length; pair++) {
            int at = pair / other.length;
            int back = pair % other.length;
            if (one[at] == other[(back + 1) % other.length] && one[(at + 1) % one.length] == other[back]) {
                int[] joined = IntStream.concat(
                                IntStream.range(1, one.length).map(step -> one[(at + step) % one.length]),
                                IntStream.range(1, other.length).map(step -> other[(back + step) % other.length]))
                        .toArray();
                return IntStream.of(joined).distinct().count() == joined.length ? joined : null;
            }
        }
        return null;
    }

    /** The centre's gains add up to its own direction, so that panning across the face still points the right way. */
    private IntStream fanFromCentre(int[] face) {
        Vector3d sum = new Vector3d();
        IntStream.of(face).forEach(corner -> sum.add(points.get(corner)));
        int centre = points.size();
        players.add(face);
        shares.add(1 / sum.length());
        points.add(sum.normalize());
        return IntStream.range(0, face.length)
                .flatMap(at -> IntStream.of(centre, face[at], face[(at + 1) % face.length]));
    }

    private void fillHoles(double leastCosine) {
        // The axes come first, so that a symmetrical set stays symmetrical.
        for (int[] axis : new int[][] {{0, 0, 1}, {0, 0, -1}, {-1, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, -1, 0}}) {
            Vector3d direction = new Vector3d(axis[0], axis[1], axis[2]);
            if (nearness(direction) < leastCosine) {
                points.add(direction);
            }
        }
        List<Vector3dc> candidates = Sphere.even(500);
        double[] nearness = candidates.stream().mapToDouble(this::nearness).toArray();
        while (true) {
            int loneliest = IntStream.range(0, nearness.length).reduce(0, (a, b) -> nearness[b] < nearness[a] ? b : a);
            if (nearness[loneliest] >= leastCosine) {
                return;
            }
            Vector3dc added = candidates.get(loneliest);
            points.add(added);
            Arrays.setAll(nearness, each -> Math.max(nearness[each], added.dot(candidates.get(each))));
        }
    }

    private double nearness(Vector3dc direction) {
        double nearest = -1;
        for (Vector3dc point : points) {
            nearest = Math.max(nearest, point.dot(direction));
        }
        return nearest;
    }

    private static IntStream fan(int[] face) {
        return IntStream.range(2, face.length).flatMap(last -> IntStream.of(face[0], face[last - 1], face[last]));
    }
}

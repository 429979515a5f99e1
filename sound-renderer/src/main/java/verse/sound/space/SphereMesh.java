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
import verse.acoustics.Sphere;

/** Triangles over the whole sphere between given directions. Where those leave a hole, a stand-in is added after them. */
final class SphereMesh {
    /** Directions closer than a tenth of a degree are one. */
    static final double SAME = Math.cos(Math.toRadians(0.1));

    private static final double ON_EDGE = -1e-9;

    private final int given;
    private final List<Vector3dc> points;
    private final int[] corners;

    /** For each corner of each triangle, the triangle across from it. */
    private final int[] across;

    /** For each corner of each triangle, the vector whose product with a direction is that corner's weight. */
    private final double[] weighers;

    SphereMesh(List<Vector3dc> directions, double maxGapDegrees) {
        given = directions.size();
        points = new ArrayList<>(directions);
        fillHoles(Math.cos(Math.toRadians(maxGapDegrees)));
        QuickHull3D hull = new QuickHull3D(
                points.stream().map(p -> new Point3d(p.x(), p.y(), p.z())).toArray(Point3d[]::new));
        corners = Arrays.stream(hull.getFaces(QuickHull3D.POINT_RELATIVE))
                .flatMapToInt(SphereMesh::fan)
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
        if (point < given) {
            return new int[] {point};
        }
        int[] around = IntStream.range(0, corners.length)
                .filter(at -> corners[at] == point)
                .map(at -> after(at, 1))
                .filter(other -> other < given)
                .toArray();
        return around.length > 0 ? around : IntStream.range(0, given).toArray();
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

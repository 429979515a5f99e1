package verse.acoustics;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * A straight rim around which sound may bend.
 *
 * @param outward in the plane of its triangle, away from that
 * @param bodyMetres the size of the object that it belongs to
 * @param detour how much longer than the straight line the shortest way over it is
 */
record Edge(Vector3dc start, Vector3dc end, Vector3dc outward, Surface surface, double bodyMetres, double detour) {
    /** The edges with the least detours above one length and up to another, the least first. */
    static List<Edge> near(AcousticScene scene, Vector3dc from, Vector3dc to, double above, double upTo, int most) {
        double direct = from.distance(to);
        PriorityQueue<Edge> found = new PriorityQueue<>(Comparator.comparingDouble(edge -> -edge.detour));
        double[] limit = {upTo};
        Vector3d start = new Vector3d();
        Vector3d end = new Vector3d();
        Vector3d apex = new Vector3d();
        scene.eachTriangle((boxes, at) -> leastDetour(boxes, at, from, to, apex) <= limit[0], (mesh, triangle) -> {
            for (int side = 0; side < 3; side++) {
                if ((mesh.edges[triangle] >> side & 1) == 0) {
                    continue;
                }
                apex(
                        mesh.triangles.corner(triangle, side, start),
                        mesh.triangles.corner(triangle, (side + 1) % 3, end),
                        from,
                        to,
                        apex);
                double detour = Math.max(0, from.distance(apex) + apex.distance(to) - direct);
                if (detour > above && detour <= limit[0]) {
                    Vector3d outward = end.sub(start, new Vector3d())
                            .cross(mesh.triangles.area(triangle, apex))
                            .normalize();
                    found.add(new Edge(
                            new Vector3d(start),
                            new Vector3d(end),
                            outward,
                            mesh.triangles.surface(triangle),
                            mesh.triangles.bodyMetres(triangle),
                            detour));
                    limit[0] = found.size() > most ? found.remove().detour : limit[0];
                }
            }
        });
        return found.stream().sorted(Comparator.comparingDouble(Edge::detour)).toList();
    }

    /** Where the shortest way between two points touches it. */
    Vector3d apex(Vector3dc from, Vector3dc to) {
        return apex(start, end, from, to, new Vector3d());
    }

    /** By Fermat's principle, the way meets the line at equal angles. */
    private static Vector3d apex(Vector3dc start, Vector3dc end, Vector3dc from, Vector3dc to, Vector3d dest) {
        double length = end.sub(start, dest).length();
        dest.div(length);
        double alongFrom = dest.dot(from) - dest.dot(start);
        double alongTo = dest.dot(to) - dest.dot(start);
        double offFrom = Math.sqrt(Math.max(1e-18, from.distanceSquared(start) - alongFrom * alongFrom));
        double offTo = Math.sqrt(Math.max(1e-18, to.distanceSquared(start) - alongTo * alongTo));
        return dest.mul(Math.max(0, Math.min(length, (alongFrom * offTo + alongTo * offFrom) / (offFrom + offTo))))
                .add(start);
    }

    /** No way through a box is shorter than this, by its distance from the line and from each end. */
    private static double leastDetour(double[] boxes, int at, Vector3dc from, Vector3dc to, Vector3d middle) {
        middle.set(boxes[at] + boxes[at + 3], boxes[at + 1] + boxes[at + 4], boxes[at + 2] + boxes[at + 5])
                .mul(0.5);
        double radius = middle.distance(boxes[at], boxes[at + 1], boxes[at + 2]);
        double direct = from.distance(to);
        double first = middle.distance(from);
        double second = middle.distance(to);
        double along = direct == 0 ? 0 : (first * first - second * second + direct * direct) / (2 * direct);
        double aside = Math.max(0, Math.sqrt(Math.max(0, first * first - along * along)) - radius);
        return Math.max(first + second - 2 * radius, Math.sqrt(direct * direct + 4 * aside * aside)) - direct;
    }
}

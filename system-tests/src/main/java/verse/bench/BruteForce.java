package verse.bench;

import java.util.List;
import java.util.stream.Stream;
import org.joml.Intersectiond;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** The plain method of images: every sequence of triangles, and every triangle as an obstacle. */
final class BruteForce {
    private static final double EPSILON = 1e-9;

    private final List<Vector3dc[]> triangles;
    private final List<Vector3d> normals;
    private final Vector3dc listener;
    private final Vector3d[] images = Stream.generate(Vector3d::new).limit(4).toArray(Vector3d[]::new);
    private final Vector3d point = new Vector3d();
    private final Vector3d line = new Vector3d();

    BruteForce(List<Vector3dc[]> triangles, Vector3dc listener) {
        this.triangles = triangles;
        this.listener = listener;
        normals = triangles.stream()
                .map(corners -> corners[1]
                        .sub(corners[0], new Vector3d())
                        .cross(corners[2].sub(corners[0], new Vector3d()))
                        .normalize())
                .toList();
    }

    /** Tries the sequences of an order, or an even sample of at most {@code most} of them. Returns the paths among those. */
    int search(Vector3dc source, int order, long most) {
        long all = (long) Math.pow(triangles.size(), order);
        int[] met = new int[order];
        int found = 0;
        images[0].set(source);
        for (long sequence = 0; sequence < all; sequence += 1 + all / most) {
            long rest = sequence;
            for (int step = 0; step < order; step++) {
                met[step] = (int) (rest % triangles.size());
                rest /= triangles.size();
                Vector3d normal = normals.get(met[step]);
                images[step].fma(
                        2 * (normal.dot(triangles.get(met[step])[0]) - normal.dot(images[step])),
                        normal,
                        images[step + 1]);
            }
            found += isOpen(met) ? 1 : 0;
        }
        return found;
    }

    private boolean isOpen(int[] met) {
        point.set(listener);
        for (int step = met.length; step >= 0; step--) {
            images[step].sub(point, line);
            double share = step == 0 ? 1 : crossing(met[step - 1]);
            if (!(share > EPSILON && share <= 1)) {
                return false;
            }
            for (int triangle = 0; triangle < triangles.size(); triangle++) {
                double other = crossing(triangle);
                if (other > EPSILON && other < share - EPSILON) {
                    return false;
                }
            }
            point.fma(share, line);
        }
        return true;
    }

    private double crossing(int triangle) {
        Vector3dc[] corners = triangles.get(triangle);
        return Intersectiond.intersectRayTriangle(point, line, corners[0], corners[1], corners[2], 1e-14);
    }
}

package verse.acoustics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;

/** Triangles in metres, each with a surface and a key that names its polygon from one moment to the next. */
@Internal
public final class Triangles {
    /** Further out, a millimetre is lost in rounding. */
    public static final double MAX_METRES = 1e7;

    static final int STRIDE = 9;
    private static final double MIN_SQUARE_METRES = 1e-10;

    private final List<Surface> surfaces = new ArrayList<>();
    private float[] bodies = new float[64];
    private int firstOfBody;
    private final Vector3d normal = new Vector3d();
    private double[] corners = new double[64 * STRIDE];
    private long[] keys = new long[64];

    public static boolean isUsable(Vector3dc point) {
        return point.lengthSquared() < MAX_METRES * MAX_METRES;
    }

    /** Leaves out a triangle that has no area, or a corner that is not usable. */
    public void add(Vector3dc a, Vector3dc b, Vector3dc c, Surface surface, long key) {
        int index = count();
        if (index == keys.length) {
            keys = Arrays.copyOf(keys, 2 * index);
            bodies = Arrays.copyOf(bodies, 2 * index);
            corners = Arrays.copyOf(corners, 2 * index * STRIDE);
        }
        for (int axis = 0; axis < 3; axis++) {
            corners[index * STRIDE + axis] = a.get(axis);
            corners[index * STRIDE + 3 + axis] = b.get(axis);
            corners[index * STRIDE + 6 + axis] = c.get(axis);
        }
        if (isUsable(a) && isUsable(b) && isUsable(c) && area(index, normal).length() > MIN_SQUARE_METRES) {
            keys[index] = key;
            surfaces.add(surface);
            bodies[index] = Float.POSITIVE_INFINITY;
        }
    }

    /** Says that the triangles since the last call are one object, whose size decides how much sound it can hide. */
    public void endBody() {
        Vector3d least = new Vector3d(Double.MAX_VALUE);
        Vector3d most = new Vector3d(-Double.MAX_VALUE);
        for (int corner = 3 * firstOfBody; corner < 3 * count(); corner++) {
            least.min(corner(corner / 3, corner % 3, normal));
            most.max(normal);
        }
        Arrays.fill(bodies, firstOfBody, count(), (float) least.distance(most));
        firstOfBody = count();
    }

    public int count() {
        return surfaces.size();
    }

    public Vector3d corner(int triangle, int corner, Vector3d dest) {
        int at = triangle * STRIDE + 3 * corner;
        return dest.set(corners[at], corners[at + 1], corners[at + 2]);
    }

    /** x, y and z of the three corners of each triangle. */
    double[] corners() {
        return corners;
    }

    Surface surface(int triangle) {
        return surfaces.get(triangle);
    }

    double bodyMetres(int triangle) {
        return bodies[triangle];
    }

    /** A box around each, as {@link Bvh} takes them. */
    double[] boxes() {
        double[] boxes = new double[count() * Bvh.BOX];
        for (int triangle = 0; triangle < count(); triangle++) {
            for (int axis = 0; axis < 3; axis++) {
                int at = triangle * STRIDE + axis;
                boxes[triangle * Bvh.BOX + axis] =
                        Math.min(corners[at], Math.min(corners[at + 3], corners[at + 6])) - Bvh.PADDING;
                boxes[triangle * Bvh.BOX + 3 + axis] =
                        Math.max(corners[at], Math.max(corners[at + 3], corners[at + 6])) + Bvh.PADDING;
            }
        }
        return boxes;
    }

    long key(int triangle) {
        return keys[triangle];
    }

    /** The normal, as long as the triangle is large. */
    Vector3d area(int triangle, Vector3d dest) {
        int at = triangle * STRIDE;
        double x = corners[at];
        double y = corners[at + 1];
        double z = corners[at + 2];
        return dest.set(corners[at + 3] - x, corners[at + 4] - y, corners[at + 5] - z)
                .cross(corners[at + 6] - x, corners[at + 7] - y, corners[at + 8] - z)
                .mul(0.5);
    }
}

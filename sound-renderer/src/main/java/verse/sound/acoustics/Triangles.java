package verse.sound.acoustics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;
import verse.sound.dsp.Bands;

/** Triangles in metres, each with an absorption and a key that names its polygon from one moment to the next. */
@Internal
public final class Triangles {
    /** Further out, a millimetre is lost in rounding. */
    public static final double MAX_METRES = 1e7;

    static final int STRIDE = 9;
    private static final double MIN_SQUARE_METRES = 1e-10;

    private final List<Bands> absorptions = new ArrayList<>();
    private final Vector3d normal = new Vector3d();
    private double[] corners = new double[64 * STRIDE];
    private long[] keys = new long[64];

    public static boolean isUsable(Vector3dc point) {
        return point.lengthSquared() < MAX_METRES * MAX_METRES;
    }

    /** Leaves out a triangle that has no area, or a corner that is not usable. */
    public void add(Vector3dc a, Vector3dc b, Vector3dc c, Bands absorption, long key) {
        int index = count();
        if (index == keys.length) {
            keys = Arrays.copyOf(keys, 2 * index);
            corners = Arrays.copyOf(corners, 2 * index * STRIDE);
        }
        for (int axis = 0; axis < 3; axis++) {
            corners[index * STRIDE + axis] = a.get(axis);
            corners[index * STRIDE + 3 + axis] = b.get(axis);
            corners[index * STRIDE + 6 + axis] = c.get(axis);
        }
        if (isUsable(a) && isUsable(b) && isUsable(c) && area(index, normal).length() > MIN_SQUARE_METRES) {
            keys[index] = key;
            absorptions.add(absorption);
        }
    }

    public int count() {
        return absorptions.size();
    }

    public Vector3d corner(int triangle, int corner, Vector3d dest) {
        int at = triangle * STRIDE + 3 * corner;
        return dest.set(corners[at], corners[at + 1], corners[at + 2]);
    }

    /** x, y and z of the three corners of each triangle. */
    double[] corners() {
        return corners;
    }

    Bands absorption(int triangle) {
        return absorptions.get(triangle);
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

package verse.scene;

import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;

/** A box along the axes that grows to hold points. Points that are not finite are left out. */
@Internal
public final class Bounds {
    public static final int CORNERS = 8;

    /** At so many of its sizes from the origin, a float's step is a ten-thousandth of a box. */
    private static final double FAR = 1000;

    private final Vector3d min = new Vector3d(Double.POSITIVE_INFINITY);
    private final Vector3d max = new Vector3d(Double.NEGATIVE_INFINITY);

    public static Bounds of(GeometryNode mesh) {
        Bounds bounds = new Bounds();
        GeometryLayer vertices = mesh.vertices();
        Vector3d point = new Vector3d();
        vertices.ids()
                .forEach(id ->
                        bounds.include(point.set(vertices.value(id, 0), vertices.value(id, 1), vertices.value(id, 2))));
        return bounds;
    }

    public void include(Vector3dc point) {
        if (point.isFinite()) {
            min.min(point);
            max.max(point);
        }
    }

    public void include(Bounds other) {
        include(other.min);
        include(other.max);
    }

    public void include(Bounds other, Matrix4dc transform) {
        Vector3d corner = new Vector3d();
        for (int i = 0; i < CORNERS && !other.isEmpty(); i++) {
            include(transform.transformPosition(other.corner(i, corner)));
        }
    }

    public boolean isEmpty() {
        return min.x > max.x;
    }

    public Vector3dc min() {
        return min;
    }

    public Vector3dc max() {
        return max;
    }

    public Vector3d corner(int index, Vector3d dest) {
        return dest.set(
                (index & 1) == 0 ? min.x : max.x, (index & 2) == 0 ? min.y : max.y, (index & 4) == 0 ? min.z : max.z);
    }

    public Vector3d center(Vector3d dest) {
        return min.add(max, dest).mul(0.5);
    }

    /** Whether 32 bits, in which renderers and most files keep points, would visibly bend what is in it. */
    public boolean isFar() {
        return center(new Vector3d()).length() > FAR * diagonal();
    }

    public double diagonal() {
        return isEmpty() ? 0 : min.distance(max);
    }
}

package verse.viewer.gl;

import java.util.ArrayList;
import java.util.List;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector4d;
import org.joml.Vector4dc;
import verse.Internal;
import verse.scene.Bounds;
import verse.wire.Command;

/** A camera for one frame. Its matrices are doubles, so that a world far from the origin does not tremble. */
@Internal
public final class Eye {
    /** A wall that is seen more nearly from its edge hides little, and stays. */
    private static final double LEAST_SLANT = 0.2;

    public final Matrix4d view = new Matrix4d();
    public final Matrix4d projection = new Matrix4d();
    public final Matrix4d toClip = new Matrix4d();

    /** The middle and the size of the world, by which the ground and the axes are drawn. */
    public final Vector3d worldCenter = new Vector3d();

    public double worldSize;
    public int width;
    public int height;

    /** The object that the camera is in, which is not drawn. */
    public int inside = Command.NONE;

    /** For each axis, a plane whose positive side a cutaway leaves. */
    private final List<Vector4dc> cuts = new ArrayList<>();

    public Eye copy() {
        Eye copy = new Eye();
        copy.view.set(view);
        copy.projection.set(projection);
        copy.toClip.set(toClip);
        copy.worldCenter.set(worldCenter);
        copy.worldSize = worldSize;
        copy.width = width;
        copy.height = height;
        copy.inside = inside;
        copy.cutAs(this);
        return copy;
    }

    public boolean seesAs(Eye other) {
        return toClip.equals(other.toClip)
                && width == other.width
                && height == other.height
                && inside == other.inside
                && cuts.equals(other.cuts);
    }

    /** Takes a share off the world's top, and off those sides that face the camera. */
    public void cutAway(Bounds world, double share) {
        cuts.clear();
        Vector3d back = view.positiveZ(new Vector3d());
        for (int axis = 0; axis < 3 && share > 0 && !world.isEmpty(); axis++) {
            double side = axis == 1 ? 1 : Math.abs(back.get(axis)) < LEAST_SLANT ? 0 : Math.signum(back.get(axis));
            double low = world.min().get(axis);
            double high = world.max().get(axis);
            double edge = side > 0 ? high - share * (high - low) : low + share * (high - low);
            cuts.add(
                    side == 0 || high == low
                            ? new Vector4d()
                            : new Vector4d(0, 0, 0, side * edge).setComponent(axis, -side));
        }
    }

    void cutAs(Eye other) {
        cuts.clear();
        cuts.addAll(other.cuts);
    }

    boolean isCut() {
        return !cuts.isEmpty();
    }

    Vector4dc cut(int axis) {
        return cuts.get(axis);
    }

    /** Moves a ray's start on to where it has passed all that is cut away. */
    public void skipCut(Vector3d origin, Vector3dc direction) {
        for (Vector4dc plane : cuts) {
            double depth = -plane.dot(origin.x, origin.y, origin.z, 1);
            double speed = plane.dot(direction.x(), direction.y(), direction.z(), 0);
            origin.fma(depth > 0 && speed > 0 ? depth / speed : 0, direction);
        }
    }

    public boolean sees(Bounds box) {
        Vector3dc min = box.min();
        Vector3dc max = box.max();
        return !box.isEmpty() && toClip.testAab(min.x(), min.y(), min.z(), max.x(), max.y(), max.z());
    }

    /** Whether all of a box is beyond the near plane, so that the camera cannot see into it. */
    boolean isClearOf(Bounds box) {
        double x = toClip.m03() + toClip.m02();
        double y = toClip.m13() + toClip.m12();
        double z = toClip.m23() + toClip.m22();
        return x * (x > 0 ? box.min() : box.max()).x()
                        + y * (y > 0 ? box.min() : box.max()).y()
                        + z * (z > 0 ? box.min() : box.max()).z()
                        + toClip.m33()
                        + toClip.m32()
                > 0;
    }

    /** Gives a point's pixel from the top left, and its depth. Returns whether it is in the picture. */
    public boolean locate(Vector3dc point, Vector3d dest) {
        if (!toClip.testPoint(point.x(), point.y(), point.z())) {
            return false;
        }
        toClip.transformProject(point, dest);
        dest.set((1 + dest.x) * width / 2, (1 - dest.y) * height / 2, dest.z);
        return true;
    }

    /** The ray through a pixel, from where it enters the picture. */
    public void ray(double x, double y, Vector3d origin, Vector3d unitDirection) {
        toClip.unprojectRay(x, height - y, new int[] {0, 0, width, height}, origin, unitDirection);
        unitDirection.normalize();
    }

    /** Half the side of the cube that stands for an object without a mesh. */
    public double markerRadius() {
        return worldSize / 60;
    }
}

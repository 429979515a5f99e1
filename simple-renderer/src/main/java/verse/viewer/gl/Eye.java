package verse.viewer.gl;

import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;
import verse.scene.Bounds;
import verse.wire.Command;

/** A camera for one frame. Its matrices are doubles, so that a world far from the origin does not tremble. */
@Internal
public final class Eye {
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

    public boolean sees(Bounds box) {
        Vector3dc min = box.min();
        Vector3dc max = box.max();
        return !box.isEmpty() && toClip.testAab(min.x(), min.y(), min.z(), max.x(), max.y(), max.z());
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

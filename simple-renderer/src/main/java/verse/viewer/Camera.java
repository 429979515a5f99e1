package verse.viewer;

import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Matrix4f;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.scene.Bounds;

/** A first-person camera that never rolls. Y is up, and with no yaw it looks along -Z. */
final class Camera {
    private static final double FIELD_OF_VIEW = Math.toRadians(45);
    private static final double FRAMING_YAW = Math.toRadians(25);
    private static final double FRAMING_PITCH = Math.toRadians(-18);
    private static final double FRAMING_MARGIN = 1.15;
    private static final double MAX_PITCH = Math.toRadians(89.9);
    private static final double EMPTY_WORLD_SIZE = 4;
    private static final double DEPTH_RANGE = 5000;

    private final Vector3d position = new Vector3d();
    private final Vector3d center = new Vector3d();
    private final Vector3d scratch = new Vector3d();
    private final Matrix4d matrix = new Matrix4d();
    private double yaw;
    private double pitch;
    private double worldSize = EMPTY_WORLD_SIZE;

    /** Takes note of where the world is, which sets speeds and the range of depths. */
    void measure(Bounds world) {
        worldSize = world.diagonal() > 0 ? world.diagonal() : EMPTY_WORLD_SIZE;
        if (world.isEmpty()) {
            center.zero();
        } else {
            world.center(center);
        }
    }

    /** Steps back from the world's middle just far enough to see all of it. */
    void frame(Bounds world, double aspect) {
        measure(world);
        yaw = FRAMING_YAW;
        pitch = FRAMING_PITCH;
        double slope = Math.tan(FIELD_OF_VIEW / 2) / FRAMING_MARGIN;
        double distance = world.diagonal() > 0 ? 0 : 2 * worldSize;
        for (int i = 0; i < Bounds.CORNERS && !world.isEmpty(); i++) {
            Vector3d corner = world.corner(i, scratch).sub(center).rotateY(-yaw).rotateX(-pitch);
            distance = Math.max(distance, corner.z + Math.max(Math.abs(corner.x) / aspect, Math.abs(corner.y)) / slope);
        }
        position.set(center);
        advance(-distance);
    }

    void advance(double distance) {
        position.add(scratch.set(0, 0, -distance).rotateX(pitch).rotateY(yaw));
    }

    /** Turns to the right and upwards, in radians. */
    void look(double right, double up) {
        yaw -= right;
        pitch = Math.max(-MAX_PITCH, Math.min(MAX_PITCH, pitch + up));
    }

    Vector3dc position() {
        return position;
    }

    Quaterniond orientation(Quaterniond dest) {
        return dest.rotationY(yaw).rotateX(pitch);
    }

    /** Stands where an object does, and looks along its -Z. */
    void enter(Matrix4dc toWorld) {
        toWorld.getTranslation(position);
        toWorld.transformDirection(scratch.set(0, 0, -1));
        yaw = Math.atan2(-scratch.x, -scratch.z);
        pitch = 0;
        look(0, Math.atan2(scratch.y, Math.hypot(scratch.x, scratch.z)));
    }

    Vector3dc worldCenter() {
        return center;
    }

    double worldSize() {
        return worldSize;
    }

    Matrix4f view(Matrix4f dest) {
        return dest.set(matrix.rotationX(-pitch).rotateY(-yaw).translate(-position.x, -position.y, -position.z));
    }

    Matrix4f projection(double aspect, Matrix4f dest) {
        double far = position.distance(center) + Math.abs(center.y) + 6 * worldSize;
        return dest.set(matrix.setPerspective(FIELD_OF_VIEW, aspect, far / DEPTH_RANGE, far));
    }
}

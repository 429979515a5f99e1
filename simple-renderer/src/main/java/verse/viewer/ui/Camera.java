package verse.viewer.ui;

import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;
import verse.scene.Bounds;
import verse.viewer.gl.Eye;
import verse.viewer.model.Thing;
import verse.wire.Command;

/** A camera that never rolls. Y is up, and with no yaw it looks along -Z, at a pivot some way ahead. */
@Internal
public final class Camera {
    /** The isometric camera and the satellite stand still, and the wheel only magnifies. */
    enum Mode {
        FREE_FLYING("Free Flying"),
        ISOMETRIC("Isometric"),
        SATELLITE("Satellite"),
        OBJECT("Object"),
        COLLEAGUE("Colleague's Eyes");

        final String title;

        Mode(String title) {
            this.title = title;
        }
    }

    private static final double FIELD_OF_VIEW = Math.toRadians(45);
    private static final double FRAMING_YAW = Math.toRadians(25);
    private static final double FRAMING_PITCH = Math.toRadians(-18);
    private static final double FRAMING_MARGIN = 1.15;
    private static final double MAX_PITCH = Math.toRadians(89.9);
    private static final double EMPTY_WORLD_SIZE = 4;
    private static final double SATELLITE_HEIGHT = 2000;
    private static final double ZOOM_PER_NOTCH = 0.85;

    private final Vector3d flying = new Vector3d();
    private final Vector3d position = new Vector3d();
    private final Quaterniond turn = new Quaterniond();
    private final Vector3d scratch = new Vector3d();
    private final Eye eye = new Eye();
    private Mode mode = Mode.FREE_FLYING;
    private double yaw;
    private double pitch;
    private double pivotDistance = EMPTY_WORLD_SIZE;
    private double magnification = 1;
    private boolean steered;

    public Camera() {
        eye.worldSize = EMPTY_WORLD_SIZE;
    }

    /** Takes note of where the world is, which sets speeds and the range of depths. */
    public void measure(Bounds world) {
        eye.worldSize = world.diagonal() > 0 ? world.diagonal() : EMPTY_WORLD_SIZE;
        if (world.isEmpty()) {
            eye.worldCenter.zero();
        } else {
            world.center(eye.worldCenter);
        }
    }

    /** Shows the whole world from the usual side, unless the user has taken the camera over. */
    public void follow(Bounds world, double aspect) {
        measure(world);
        if (!steered) {
            yaw = FRAMING_YAW;
            pitch = FRAMING_PITCH;
            fit(world, aspect);
        }
    }

    /** Stands where an object does, and looks along its -Z. */
    public void enter(Matrix4dc toWorld) {
        toWorld.getTranslation(flying);
        toWorld.transformDirection(scratch.set(0, 0, -1));
        yaw = Math.atan2(-scratch.x, -scratch.z);
        pitch = Math.max(-MAX_PITCH, Math.min(MAX_PITCH, Math.atan2(scratch.y, Math.hypot(scratch.x, scratch.z))));
        steered = true;
    }

    /** The camera for a picture of this size. It is valid until the next call. */
    public Eye eye(int width, int height) {
        double aspect = (double) width / height;
        double size = eye.worldSize;
        double narrowing = Math.min(1, aspect) * magnification;
        place();
        double distance = position.distance(eye.worldCenter);
        double far = distance + Math.abs(eye.worldCenter.y) + 6 * size;
        double near = Math.max(Math.max(far / 1e6, 2 * distance - far), Math.min(far / 5000, pivotDistance / 20));
        if (mode == Mode.ISOMETRIC) {
            double half = 0.55 * size / narrowing;
            eye.projection.setOrtho(-half * aspect, half * aspect, -half, half, -4 * size, far);
        } else if (mode == Mode.SATELLITE) {
            double reach = Math.max(Math.abs(eye.worldCenter.x), Math.abs(eye.worldCenter.z)) + 0.55 * size;
            eye.projection.setPerspective(
                    2 * Math.atan(reach / narrowing / Math.max(size, position.y - eye.worldCenter.y - size / 2)),
                    aspect,
                    near,
                    far);
        } else {
            eye.projection.setPerspective(FIELD_OF_VIEW, aspect, near, far);
        }
        eye.view.rotation(turn).transpose3x3().translate(-position.x, -position.y, -position.z);
        eye.projection.mul(eye.view, eye.toClip);
        eye.width = width;
        eye.height = height;
        return eye;
    }

    /** Steps back from a box just far enough to see all of it, and turns about it from then on. */
    void frame(Bounds box, double aspect) {
        setMode(Mode.FREE_FLYING);
        fit(box, aspect);
    }

    Mode mode() {
        return mode;
    }

    void setMode(Mode wanted) {
        mode = wanted;
        magnification = 1;
        steered = true;
        eye.inside = Command.NONE;
    }

    /** In the object mode, this is what the camera rides in. */
    void ride(Thing object) {
        flying.set(object.place());
        eye.inside = object.id();
    }

    /** Goes where a colleague's camera goes, and looks its way. */
    void accompany(Thing avatar) {
        enter(avatar.toWorld());
        eye.inside = avatar.id();
    }

    /** Moves along the camera's own axes. */
    void move(double right, double up, double forward) {
        steered = true;
        if (mode == Mode.FREE_FLYING) {
            flying.add(scratch.set(right, up, -forward).rotateX(pitch).rotateY(yaw));
        }
    }

    /** Turns to the right and upwards, in radians. */
    void look(double right, double up) {
        steered = true;
        if (mode == Mode.FREE_FLYING || mode == Mode.OBJECT) {
            yaw -= right;
            pitch = Math.max(-MAX_PITCH, Math.min(MAX_PITCH, pitch + up));
        }
    }

    void orbit(double right, double up) {
        move(0, 0, pivotDistance);
        look(right, up);
        move(0, 0, -pivotDistance);
    }

    /** Slides so that the pivot moves by these shares of the picture's height. */
    void pan(double right, double up) {
        double height = 2 * pivotDistance * Math.tan(FIELD_OF_VIEW / 2);
        move(-right * height, -up * height, 0);
    }

    void zoom(double notches) {
        double factor = Math.pow(ZOOM_PER_NOTCH, notches);
        double next = Math.max(eye.worldSize / 1e4, Math.min(eye.worldSize * 1e3, pivotDistance * factor));
        move(0, 0, pivotDistance - next);
        pivotDistance = mode == Mode.FREE_FLYING ? next : pivotDistance;
        magnification = Math.max(1e-2, Math.min(1e4, magnification / factor));
    }

    Vector3dc position() {
        place();
        return position;
    }

    Quaterniondc orientation() {
        place();
        return turn;
    }

    double pivotDistance() {
        return pivotDistance;
    }

    double worldSize() {
        return eye.worldSize;
    }

    private void place() {
        switch (mode) {
            case ISOMETRIC -> {
                position.set(eye.worldSize).add(eye.worldCenter);
                turn.rotationY(Math.PI / 4).rotateX(-Math.atan(Math.sqrt(0.5)));
            }
            case SATELLITE -> {
                position.set(0, Math.max(SATELLITE_HEIGHT, eye.worldCenter.y + 2 * eye.worldSize), 0);
                turn.rotationX(-Math.PI / 2);
            }
            default -> {
                position.set(flying);
                turn.rotationY(yaw).rotateX(pitch);
            }
        }
    }

    private void fit(Bounds box, double aspect) {
        Vector3d center = box.isEmpty() ? new Vector3d() : box.center(new Vector3d());
        double slope = Math.tan(FIELD_OF_VIEW / 2) / FRAMING_MARGIN;
        pivotDistance = box.diagonal() > 0 ? 0 : (box.isEmpty() ? 2 : 0.2) * eye.worldSize;
        for (int index = 0; index < Bounds.CORNERS && !box.isEmpty(); index++) {
            Vector3d corner =
                    box.corner(index, scratch).sub(center).rotateY(-yaw).rotateX(-pitch);
            pivotDistance = Math.max(
                    pivotDistance, corner.z + Math.max(Math.abs(corner.x) / aspect, Math.abs(corner.y)) / slope);
        }
        flying.set(0, 0, pivotDistance).rotateX(pitch).rotateY(yaw).add(center);
    }
}

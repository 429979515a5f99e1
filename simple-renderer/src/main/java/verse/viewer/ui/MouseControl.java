package verse.viewer.ui;

import org.joml.Vector2d;
import verse.viewer.gl.Input;

/** Steers the camera. The left button is a throttle: the further above or below its press, the faster the camera goes. */
final class MouseControl {
    private enum Drag {
        NONE,
        MOVE,
        LOOK,
        ORBIT,
        PAN
    }

    private static final double RADIANS_PER_PIXEL = 0.004;

    /** At this distance from the press, the camera crosses the world in a second. */
    private static final double FULL_SPEED_PIXELS = 200;

    /** A press that strays no further is a click. */
    private static final double CLICK_PIXELS = 3;

    private final Camera camera;
    private final Vector2d at = new Vector2d();
    private final Vector2d pressedAt = new Vector2d();
    private Drag drag = Drag.NONE;
    private boolean strayed;
    private boolean leftLooks;

    MouseControl(Camera camera) {
        this.camera = camera;
    }

    void press(Input.Button button, Input.Modifier modifier) {
        pressedAt.set(at);
        strayed = false;
        if (modifier == Input.Modifier.BOTH) {
            drag = Drag.LOOK;
        } else if (modifier == Input.Modifier.SHIFT) {
            drag = Drag.PAN;
        } else if (modifier == Input.Modifier.ALT || button == Input.Button.RIGHT) {
            drag = Drag.ORBIT;
        } else {
            drag = button == Input.Button.MIDDLE || leftLooks ? Drag.LOOK : Drag.MOVE;
        }
    }

    /** Returns whether it was a click. */
    boolean release() {
        boolean clicked = drag != Drag.NONE && !strayed;
        drag = Drag.NONE;
        return clicked;
    }

    /** The place and the window's height are in pixels of a usual screen. */
    void pointer(double x, double y, double height) {
        strayed |= pressedAt.distance(x, y) > CLICK_PIXELS;
        double right = x - at.x;
        double up = at.y - y;
        at.set(x, y);
        if (drag == Drag.LOOK) {
            camera.look(right * RADIANS_PER_PIXEL, up * RADIANS_PER_PIXEL);
        } else if (drag == Drag.ORBIT && strayed) {
            camera.orbit(2 * right * RADIANS_PER_PIXEL, 2 * up * RADIANS_PER_PIXEL);
        } else if (drag == Drag.PAN) {
            camera.pan(right / height, up / height);
        }
    }

    void passTime(double seconds) {
        if (isMoving()) {
            camera.move(0, 0, (pressedAt.y - at.y) / FULL_SPEED_PIXELS * camera.worldSize() * seconds);
        }
    }

    boolean isMoving() {
        return drag == Drag.MOVE && strayed;
    }

    boolean isDragging() {
        return drag != Drag.NONE;
    }

    /** Has the left button look around in place of moving, or the reverse. Returns whether it now looks. */
    boolean swapLeftButton() {
        leftLooks = !leftLooks;
        return leftLooks;
    }
}

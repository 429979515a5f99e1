package verse.viewer;

/** Steers the camera. The left button is a throttle: the further above or below its press, the faster the camera goes. */
final class MouseControl {
    enum Button {
        LEFT,
        MIDDLE
    }

    private static final double RADIANS_PER_PIXEL = 0.004;

    /** At this distance from the press, the camera crosses the world in a second. */
    private static final double FULL_SPEED_PIXELS = 200;

    private final Camera camera;
    private double x;
    private double y;
    private double pressY;
    private boolean moving;
    private boolean looking;
    private boolean used;

    MouseControl(Camera camera) {
        this.camera = camera;
    }

    void button(Button button, boolean pressed) {
        if (button == Button.LEFT) {
            moving = pressed;
            pressY = y;
        } else {
            looking = pressed;
        }
    }

    void pointer(double newX, double newY) {
        if (looking) {
            camera.look((newX - x) * RADIANS_PER_PIXEL, (y - newY) * RADIANS_PER_PIXEL);
        }
        used |= looking || moving;
        x = newX;
        y = newY;
    }

    void passTime(double seconds) {
        if (moving) {
            camera.advance((pressY - y) / FULL_SPEED_PIXELS * camera.worldSize() * seconds);
        }
    }

    boolean isSteering() {
        return moving || looking;
    }

    /** Whether the user has taken the camera over. */
    boolean wasUsed() {
        return used;
    }
}

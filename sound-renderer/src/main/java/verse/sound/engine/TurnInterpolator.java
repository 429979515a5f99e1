package verse.sound.engine;

import org.joml.Vector4d;
import verse.sound.dsp.Audio;

/**
 * Turns directions or orientations that come now and then into a steady turn, as {@link DelayInterpolator} does with
 * lengths. They are unit vectors in four dimensions: a quaternion, or a direction with a w of 0.
 */
final class TurnInterpolator {
    /** The share of the gap to the line that is closed in a block. */
    private static final double PULL = 0.4;

    /** Allows for a message that comes late. It is short, since a head that lags is heard to. */
    private static final double SLACK_SECONDS = Audio.BLOCK_SECONDS;

    /** Turns that are further apart in time are separate moves, not a motion. */
    private static final double MAX_INTERVAL_SECONDS = 0.25;

    final Vector4d now = new Vector4d();
    private final Vector4d goal = new Vector4d();
    private final Vector4d rate = new Vector4d();
    private final Vector4d move = new Vector4d();
    private double goalSeconds;
    private double interval;
    private boolean arrived;

    void jump(double x, double y, double z, double w, double seconds) {
        now.set(goal.set(x, y, z, w));
        goalSeconds = seconds;
        interval = 0;
        rate.zero();
        arrived = true;
    }

    void aim(double x, double y, double z, double w, double seconds) {
        double elapsed = Math.max(seconds - goalSeconds, Audio.BLOCK_SECONDS / 2);
        boolean single = elapsed > MAX_INTERVAL_SECONDS;
        rate.set(x, y, z, w).sub(goal).mul(single ? 0 : 1 / elapsed);
        interval = single ? 0 : interval == 0 ? elapsed : interval + 0.2 * (elapsed - interval);
        goal.set(x, y, z, w);
        goalSeconds = seconds;
        arrived = false;
    }

    /** Moves on by a block that ends at this time, and says whether it has turned. */
    boolean step(double seconds) {
        if (arrived) {
            return false;
        }
        double ahead = Math.max(0, goalSeconds + Math.max(interval, Audio.BLOCK_SECONDS) + SLACK_SECONDS - seconds);
        move.set(goal).fma(-ahead, rate).normalize().sub(now);
        // At the start of a motion the line lies behind, and is waited for.
        if (move.dot(goal) >= 0 || ahead == 0) {
            now.fma(PULL, move).normalize();
        }
        arrived = !(now.distanceSquared(goal) > 1e-10);
        if (arrived) {
            now.set(goal);
        }
        return true;
    }
}

package verse.wire;

/**
 * A rotation as a quaternion. Other clients do not always normalise theirs.
 *
 * @param x the axis's x, times the sine of half the angle
 * @param y the axis's y, times that sine
 * @param z the axis's z, times that sine
 * @param w the cosine of half the angle
 */
public record Quat(double x, double y, double z, double w) {
    /** No rotation. */
    public static final Quat IDENTITY = new Quat(0, 0, 0, 1);
}

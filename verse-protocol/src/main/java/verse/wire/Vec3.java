package verse.wire;

/**
 * A point, direction or RGB colour.
 *
 * @param x the distance to the right, or red
 * @param y the distance upwards, or green
 * @param z the distance towards an unturned viewer, or blue
 */
public record Vec3(double x, double y, double z) {
    /** The origin, or black. */
    public static final Vec3 ZERO = new Vec3(0, 0, 0);
    /** The scale that changes nothing, or white. */
    public static final Vec3 ONE = new Vec3(1, 1, 1);
}

package verse.wire;

/** A rotation as a quaternion. Other clients do not always normalise theirs. */
public record Quat(double x, double y, double z, double w) {
    public static final Quat IDENTITY = new Quat(0, 0, 0, 1);
}

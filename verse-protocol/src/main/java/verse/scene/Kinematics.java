package verse.scene;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.joml.Matrix4d;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import verse.wire.Motion;
import verse.wire.Quat;
import verse.wire.Timestamp;
import verse.wire.Vec3;

/** Where a transform has got to at some time. Verse does not say what drag does, so it does nothing. */
final class Kinematics {
    private Kinematics() {}

    static boolean isMoving(Transform transform) {
        return isMoving(transform.position(), Vec3.ZERO) || isMoving(transform.rotation(), Quat.IDENTITY);
    }

    /** A rotation's speed is its turn in one second, about the parent's axes. With no time nothing moves. */
    static Matrix4d matrix(Transform transform, @Nullable Instant time) {
        Motion<Vec3> position = transform.position();
        double seconds = elapsed(position.time(), time);
        Vector3d place = vector(position.value());
        if (seconds != 0) {
            place.fma(seconds, vector(position.speed())).fma(seconds * seconds / 2, vector(position.acceleration()));
        }
        Motion<Quat> rotation = transform.rotation();
        Quaterniond turn = unit(rotation.value());
        seconds = elapsed(rotation.time(), time);
        if (seconds != 0) {
            Vector3d swept =
                    spin(rotation.speed()).mul(seconds).fma(seconds * seconds / 2, spin(rotation.acceleration()));
            if (swept.lengthSquared() > 0) {
                turn.premul(new Quaterniond().fromAxisAngleRad(swept, swept.length()));
            }
        }
        return new Matrix4d().translationRotateScale(place, turn, vector(transform.scale()));
    }

    private static <V> boolean isMoving(Motion<V> motion, V none) {
        return !motion.time().equals(Timestamp.ZERO)
                && !(Objects.requireNonNullElse(motion.speed(), none).equals(none)
                        && Objects.requireNonNullElse(motion.acceleration(), none)
                                .equals(none));
    }

    /** A motion with no stamp has no start to count from. */
    static double elapsed(Timestamp stamp, @Nullable Instant time) {
        if (time == null || stamp.equals(Timestamp.ZERO)) {
            return 0;
        }
        Duration since = Duration.between(stamp.toInstant(), time);
        return since.toNanos() / 1e9;
    }

    /** The axis of a turn, as long as its angle. */
    private static Vector3d spin(@Nullable Quat quat) {
        Quaterniond turn = unit(quat == null ? Quat.IDENTITY : quat);
        Vector3d axis = new Vector3d(turn.x, turn.y, turn.z);
        return axis.lengthSquared() > 0 ? axis.normalize(2 * Math.atan2(axis.length(), turn.w)) : axis;
    }

    static Quaterniond unit(Quat quat) {
        Quaterniond turn = new Quaterniond(quat.x(), quat.y(), quat.z(), quat.w());
        return turn.lengthSquared() > 0 ? turn.normalize() : turn.identity();
    }

    private static Vector3d vector(@Nullable Vec3 vec) {
        return vec == null ? new Vector3d() : new Vector3d(vec.x(), vec.y(), vec.z());
    }
}

package verse.sound.space;

import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;

/** Unit vectors and their angles in degrees. Azimuth grows to the left, and elevation upwards. */
@Internal
public final class Directions {
    private Directions() {}

    public static Vector3d of(double azimuth, double elevation) {
        double around = Math.toRadians(azimuth);
        double up = Math.toRadians(elevation);
        double level = Math.cos(up);
        return new Vector3d(level * Math.cos(around), level * Math.sin(around), Math.sin(up));
    }

    public static double azimuth(Vector3dc vector) {
        return Math.toDegrees(Math.atan2(vector.y(), vector.x()));
    }

    public static double elevation(Vector3dc vector) {
        return Math.toDegrees(Math.atan2(vector.z(), Math.hypot(vector.x(), vector.y())));
    }

    /** Yaw turns to the left, then pitch looks up, then roll lowers the right ear. */
    public static Quaterniond turn(double yaw, double pitch, double roll) {
        return new Quaterniond()
                .rotateZ(Math.toRadians(yaw))
                .rotateY(Math.toRadians(-pitch))
                .rotateX(Math.toRadians(roll));
    }
}

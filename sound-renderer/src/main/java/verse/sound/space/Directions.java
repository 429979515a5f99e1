package verse.sound.space;

import java.util.List;
import java.util.stream.IntStream;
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

    /** Directions that share the sphere evenly, on a Fibonacci spiral. */
    public static List<Vector3dc> even(int count) {
        double goldenAngle = 180 * (3 - Math.sqrt(5));
        return IntStream.range(0, count)
                .<Vector3dc>mapToObj(i -> of(i * goldenAngle, Math.toDegrees(Math.asin(1 - (2.0 * i + 1) / count))))
                .toList();
    }
}

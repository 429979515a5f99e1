package verse.acoustics;

import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;

/** Directions that share the sphere evenly. */
@Internal
public final class Sphere {
    private Sphere() {}

    /** On a Fibonacci spiral. */
    public static List<Vector3dc> even(int count) {
        double goldenAngle = Math.PI * (3 - Math.sqrt(5));
        return IntStream.range(0, count)
                .<Vector3dc>mapToObj(i -> {
                    double z = 1 - (2.0 * i + 1) / count;
                    double level = Math.sqrt(1 - z * z);
                    return new Vector3d(level * Math.cos(i * goldenAngle), level * Math.sin(i * goldenAngle), z);
                })
                .toList();
    }
}

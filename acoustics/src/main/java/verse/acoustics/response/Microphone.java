package verse.acoustics.response;

import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.joml.Vector3dc;
import verse.Internal;

/** What a receiver's channels make of a click from each direction. */
@Internal
public interface Microphone {
    Microphone OMNI = direction -> new float[][] {{1}};

    /** A short response for each channel, to sound from a unit vector in the scene. */
    float[][] response(Vector3dc direction);

    /** The samples by which those responses are late. */
    default int latency() {
        return 0;
    }

    /**
     * AmbiX: ACN order and SN3D, up to the third order (Nachbar et al., 2011).
     *
     * @param toHead turns a direction so that x is ahead, y to the left and z up
     */
    static Microphone ambix(int order, UnaryOperator<Vector3dc> toHead) {
        return direction -> {
            Vector3dc way = toHead.apply(direction);
            double x = way.x();
            double y = way.y();
            double z = way.z();
            double root3 = Math.sqrt(3);
            return DoubleStream.of(
                            1,
                            y,
                            z,
                            x,
                            root3 * x * y,
                            root3 * y * z,
                            (3 * z * z - 1) / 2,
                            root3 * x * z,
                            root3 / 2 * (x * x - y * y),
                            Math.sqrt(5.0 / 8) * y * (3 * x * x - y * y),
                            Math.sqrt(15) * x * y * z,
                            Math.sqrt(3.0 / 8) * y * (5 * z * z - 1),
                            z * (5 * z * z - 3) / 2,
                            Math.sqrt(3.0 / 8) * x * (5 * z * z - 1),
                            Math.sqrt(15) / 2 * z * (x * x - y * y),
                            Math.sqrt(5.0 / 8) * x * (x * x - 3 * y * y))
                    .limit((order + 1L) * (order + 1))
                    .mapToObj(gain -> new float[] {(float) gain})
                    .toArray(float[][]::new);
        };
    }
}

package verse.acoustics.response;

import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.joml.Vector3dc;
import verse.Internal;
import verse.acoustics.SphericalHarmonics;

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
            double[] gains = new double[SphericalHarmonics.MAX_COUNT];
            SphericalHarmonics.evaluate(toHead.apply(direction), gains);
            return DoubleStream.of(gains)
                    .limit(SphericalHarmonics.count(order))
                    .mapToObj(gain -> new float[] {(float) gain})
                    .toArray(float[][]::new);
        };
    }
}

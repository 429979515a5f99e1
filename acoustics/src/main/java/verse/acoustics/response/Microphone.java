package verse.acoustics.response;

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
}

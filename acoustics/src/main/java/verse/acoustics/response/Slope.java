package verse.acoustics.response;

import org.joml.Vector3dc;
import verse.Internal;
import verse.acoustics.Bands;

/**
 * A tail that decays evenly. One or two of them stand for a traced tail where that has to be played live.
 *
 * @param onsetSeconds when it begins, from the moment at which the source sounds
 * @param energy all of it
 * @param seconds the time for 60 dB
 * @param direction the mean of the directions that it comes from, which is of length 0 if that is all around
 */
@Internal
public record Slope(double onsetSeconds, Bands energy, Bands seconds, Vector3dc direction) {}

package verse.sound.space;

import org.joml.Vector3dc;
import verse.Internal;

/**
 * A loudspeaker, with its angles in degrees.
 *
 * @param channel its output, from 0
 * @param metres its distance, or 0 if the layout gives none
 */
@Internal
public record Speaker(int channel, double azimuth, double elevation, double metres, double gain) {
    public Speaker(int channel, double azimuth, double elevation, double metres) {
        this(channel, azimuth, elevation, metres, 1);
    }

    public Vector3dc direction() {
        return Directions.of(azimuth, elevation);
    }
}

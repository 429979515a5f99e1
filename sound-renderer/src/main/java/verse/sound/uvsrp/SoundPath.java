package verse.sound.uvsrp;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;
import verse.acoustics.Bands;
import verse.sound.dsp.Audio;
import verse.sound.space.Directions;

/**
 * The content of {@code /path/set}, with angles in degrees.
 *
 * @param order how often it is reflected
 * @param absorption the share of the energy that all its walls take together
 */
@Internal
public record SoundPath(
        int id, int source, int order, double azimuth, double elevation, double metres, Bands absorption) {
    public static final String ADDRESS = "/path/set";

    private static final int PLAIN_ARGUMENTS = 6;

    public static SoundPath from(Message message) {
        boolean plain = message.count() == PLAIN_ARGUMENTS;
        if (!plain) {
            message.expect(
                    PLAIN_ARGUMENTS + Bands.COUNT,
                    "path, source, order, azimuth, elevation, length, and no or ten absorptions");
        }
        message.number(2, "order", 0, 1000);
        return new SoundPath(
                message.whole(0, "path id"),
                message.whole(1, "source id"),
                message.whole(2, "order"),
                message.number(3, "azimuth"),
                message.number(4, "elevation"),
                message.number(5, "length", 0, Audio.MAX_METRES),
                plain ? Bands.ZERO : message.bands(PLAIN_ARGUMENTS, "absorption", 0, 1));
    }

    /** A direct path to a point, with x ahead, y to the left and z up. */
    public static SoundPath direct(int id, int source, Vector3dc point) {
        return new SoundPath(
                id,
                source,
                0,
                Directions.azimuth(point),
                Directions.elevation(point),
                Math.min(point.length(), Audio.MAX_METRES),
                Bands.ZERO);
    }

    public SoundPath at(double newAzimuth, double newElevation, double newMetres) {
        return new SoundPath(id, source, order, newAzimuth, newElevation, newMetres, absorption);
    }

    /** Where the sound seems to start. */
    public Vector3d point() {
        return Directions.of(azimuth, elevation).mul(metres);
    }

    public Message toMessage() {
        return absorption.equals(Bands.ZERO)
                ? Message.of(ADDRESS, id, source, order, azimuth, elevation, metres)
                : Message.of(ADDRESS, id, source, order, azimuth, elevation, metres, absorption);
    }
}

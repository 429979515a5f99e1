package verse.sound.uvsrp;

import org.joml.Vector3d;
import verse.Internal;
import verse.acoustics.Bands;
import verse.sound.dsp.Audio;
import verse.sound.space.Directions;

/**
 * The content of {@code /tail/set}: one slope of a source's own reverberation.
 *
 * @param metres when it begins, as the length of a path
 * @param focus the share of its energy that comes from its direction, and not from all around
 * @param levelsDb all its energy, relative to the source's at one metre
 */
@Internal
public record Tail(
        int source,
        int slope,
        double metres,
        double azimuth,
        double elevation,
        double focus,
        Bands levelsDb,
        Bands seconds) {
    public static final String ADDRESS = "/tail/set";
    public static final String REMOVE = "/tail/remove";
    /** From this id on, a source with no tail of its own has none at all while the room is traced. */
    public static final int FIRST_TRACED_SOURCE = 1000;

    public static final int SLOPES = 2;
    public static final double SILENT_DB = -140;
    public static final double MAX_DB = 40;
    public static final double MIN_SECONDS = 0.05;
    public static final double MAX_SECONDS = 60;

    private static final int PLAIN_ARGUMENTS = 6;

    public static Tail from(Message message) {
        message.expect(
                PLAIN_ARGUMENTS + 2 * Bands.COUNT,
                "source, slope, length, azimuth, elevation, focus, ten levels and ten times");
        message.number(1, "slope", 0, SLOPES - 1);
        return new Tail(
                message.whole(0, "source id"),
                message.whole(1, "slope"),
                message.number(2, "length", 0, Audio.MAX_METRES),
                message.number(3, "azimuth"),
                message.number(4, "elevation"),
                message.number(5, "focus", 0, 1),
                message.bands(PLAIN_ARGUMENTS, "level", SILENT_DB, MAX_DB),
                message.bands(PLAIN_ARGUMENTS + Bands.COUNT, "time", MIN_SECONDS, MAX_SECONDS));
    }

    /** Where it comes from, with the focus as its length. */
    public Vector3d direction() {
        return Directions.of(azimuth, elevation).mul(focus);
    }

    /** The energy in a second at a time after the source's click, in the middle bands. */
    public double powerAt(double time) {
        double rate = Math.log(1e6) / seconds.middle();
        double elapsed = time - metres / Audio.METRES_PER_SECOND;
        return elapsed < 0 ? 0 : Bands.fromDb(levelsDb.middle()) * rate * Math.exp(-rate * elapsed);
    }

    public Message toMessage() {
        return Message.of(ADDRESS, source, slope, metres, azimuth, elevation, focus, levelsDb, seconds);
    }
}

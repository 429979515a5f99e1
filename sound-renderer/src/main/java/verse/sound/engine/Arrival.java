package verse.sound.engine;

import org.joml.Vector3dc;
import verse.Internal;
import verse.acoustics.Bands;

/**
 * How a route's sound reaches the listener, as of a moment.
 *
 * @param direction where it comes from, before the head is turned
 * @param levelsDb what walls do to it; distance and air come on top, except for the feed of the reverberation
 */
@Internal
public record Arrival(double seconds, Kind kind, Vector3dc direction, double metres, Bands levelsDb) {
    /** The level that stands for no sound at all. */
    public static final double SILENT_DB = -140;

    /** Where the sound goes. */
    public enum Kind {
        DIRECT,
        EARLY,
        LATE,
        /** Around the listener, for a source with several channels. */
        BED
    }

    /** Whether it is direct or reflected. */
    boolean isPath() {
        return kind == Kind.DIRECT || kind == Kind.EARLY;
    }
}

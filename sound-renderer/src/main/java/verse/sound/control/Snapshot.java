package verse.sound.control;

import java.util.List;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.acoustics.Bands;
import verse.sound.uvsrp.Room;
import verse.sound.uvsrp.SoundPath;
import verse.sound.uvsrp.Tail;

/** The state that messages have built, for showing. */
@Internal
public record Snapshot(
        List<SourceState> sources, List<SoundPath> paths, List<Tail> tails, RoomState room, Gains gains, double yaw) {
    public record SourceState(int id, String url, boolean playing, double gain, boolean loop) {}

    /** Where the reverberation's times come from. */
    public enum RoomMode {
        AUTO,
        BY_HAND,
        TIMES,
        TRACED
    }

    /** In the open there is neither a room nor times. */
    public record RoomState(
            RoomMode mode, @Nullable Room room, @Nullable Bands seconds) {}

    public record Gains(double master, double early, double reverb) {}
}

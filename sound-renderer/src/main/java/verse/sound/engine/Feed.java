package verse.sound.engine;

import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.sound.space.Bed;

/** A sound at the engine's rate. The audio thread calls it, so it never waits or allocates. */
@Internal
public interface Feed {
    /** What its channels are, or null if it has one, for paths to carry. */
    default @Nullable Bed bed() {
        return null;
    }

    /** Goes to the start, or for live sound to the present. */
    void rewind();

    /** Writes the next frames from {@code first} to the end of silent blocks, and says whether more will follow. */
    boolean read(float[][] blocks, int first, boolean loop);
}

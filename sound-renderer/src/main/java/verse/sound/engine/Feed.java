package verse.sound.engine;

import verse.Internal;

/** A sound in one channel at the engine's rate. The audio thread calls it, so it never waits or allocates. */
@Internal
public interface Feed {
    /** Goes to the start, or for live sound to the present. */
    void rewind();

    /** Writes the next frames from {@code first} to the end of a silent block, and says whether more will follow. */
    boolean read(float[] block, int first, boolean loop);
}

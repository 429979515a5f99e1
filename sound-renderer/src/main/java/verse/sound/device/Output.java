package verse.sound.device;

import java.io.Closeable;
import java.io.IOException;
import verse.Internal;

/** Takes blocks at the engine's rate. */
@Internal
public interface Output extends Closeable {
    String name();

    /** Waits until there is room. */
    void write(float[][] samples, int frames) throws IOException;

    /** How often the device has run dry. Any thread may ask. */
    long dropouts();

    /** Opens an output with a number of channels. */
    @FunctionalInterface
    interface Opener {
        Output open(int channels) throws IOException;
    }
}

package verse.sound.source;

import java.nio.file.Path;
import verse.Internal;

/** A sound that may be opened. */
@Internal
public sealed interface SoundLocation {
    /** A URL that means the same from any folder. */
    String url();

    record InFile(Path file) implements SoundLocation {
        @Override
        public String url() {
            return file.toString();
        }
    }

    /** The stream or the buffers of an audio node, by name or else by id. */
    record InWorld(String url, String node, boolean live) implements SoundLocation {}
}

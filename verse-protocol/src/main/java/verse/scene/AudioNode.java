package verse.scene;

import java.util.List;
import java.util.Optional;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.PartKind;

/** Stored and live sound. */
public final class AudioNode extends Node {
    AudioNode(NodeCreate creation) {
        super(creation, PartKind.AUDIO_BUFFER, PartKind.AUDIO_STREAM);
    }

    /** The channels of stored sound, in the order of their ids. */
    public List<AudioBuffer> buffers() {
        return partsOf(AudioBuffer.class);
    }

    /** The channel of stored sound with exactly this name, if there is one. */
    public Optional<AudioBuffer> buffer(String name) {
        return partNamed(PartKind.AUDIO_BUFFER, name).map(AudioBuffer.class::cast);
    }

    /** The channels of live sound, in the order of their ids. */
    public List<AudioStream> streams() {
        return partsOf(AudioStream.class);
    }

    /** The channel of live sound with exactly this name, if there is one. */
    public Optional<AudioStream> stream(String name) {
        return partNamed(PartKind.AUDIO_STREAM, name).map(AudioStream.class::cast);
    }
}

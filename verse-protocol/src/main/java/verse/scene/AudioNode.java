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

    public List<AudioBuffer> buffers() {
        return partsOf(AudioBuffer.class);
    }

    public Optional<AudioBuffer> buffer(String name) {
        return partNamed(PartKind.AUDIO_BUFFER, name).map(AudioBuffer.class::cast);
    }

    public List<AudioStream> streams() {
        return partsOf(AudioStream.class);
    }

    public Optional<AudioStream> stream(String name) {
        return partNamed(PartKind.AUDIO_STREAM, name).map(AudioStream.class::cast);
    }
}

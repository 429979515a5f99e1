package verse.sound.source;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import verse.Internal;
import verse.client.Futures;
import verse.client.Session;
import verse.formats.sound.AudioUpload;
import verse.formats.sound.SoundReader;
import verse.scene.AudioNode;
import verse.scene.AudioStream;
import verse.sound.dsp.Audio;
import verse.sound.file.ResampledReader;
import verse.wire.AudioCommand.StreamBlock;
import verse.wire.AudioCommand.StreamCreate;
import verse.wire.NodeType;
import verse.wire.SampleType;
import verse.wire.Timestamp;

/** Sends a sound live to an audio node's stream. */
@Internal
public final class SoundSender {
    /** A stream is stamped and sent this far ahead of its time. */
    private static final Duration LEAD = Duration.ofMillis(50);

    private final Session session;
    private final int node;

    /** Uses the audio node of this name, or makes one. */
    public SoundSender(Session session, String name) throws IOException {
        this.session = session;
        Optional<Integer> existing =
                session.read(scene -> scene.named(name, AudioNode.class).map(AudioNode::id));
        node = existing.isPresent() ? existing.get() : Futures.get(session.createNode(NodeType.AUDIO, name));
    }

    public int node() {
        return node;
    }

    /** Sends the mean of the channels at the pace of the clock, and returns the number of frames. */
    public long stream(SoundReader.Opener opener, boolean loop, long maxFrames, Consumer<String> problems)
            throws IOException {
        Optional<Integer> existing = session.read(scene -> scene.node(node, AudioNode.class)
                .flatMap(audio -> audio.streams().stream().findFirst())
                .map(AudioStream::id));
        int stream = existing.isPresent()
                ? existing.get()
                : Futures.get(session.create(new StreamCreate(node, 0, "sound")))
                        .id();
        float[] block = new float[SampleType.INT16.blockLength()];
        int filled = 0;
        long sent = 0;
        long startNs = System.nanoTime();
        Instant start = session.hostTime().plus(LEAD);
        boolean again = true;
        while (again) {
            try (ResampledReader reader = new ResampledReader(opener.open(), problems)) {
                int count = reader.read(block, filled, block.length - filled);
                again = loop && count > 0;
                for (filled += count;
                        filled == block.length || (!again && filled > 0);
                        filled = reader.read(block, 0, block.length)) {
                    if (sent >= maxFrames || Thread.currentThread().isInterrupted()) {
                        return sent;
                    }
                    if (!session.isConnected()) {
                        throw new IOException("the host was lost");
                    }
                    long dueNs = Math.round(sent * (1e9 / Audio.RATE));
                    LockSupport.parkNanos(startNs + dueNs - System.nanoTime());
                    Arrays.fill(block, filled, block.length, 0);
                    session.send(new StreamBlock(
                            node,
                            stream,
                            Timestamp.of(start.plusNanos(dueNs)),
                            Audio.RATE,
                            AudioUpload.encode(SampleType.INT16, block)));
                    sent += filled;
                }
            }
        }
        return sent;
    }
}

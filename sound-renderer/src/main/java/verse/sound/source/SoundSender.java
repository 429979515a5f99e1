package verse.sound.source;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import verse.Internal;
import verse.client.Futures;
import verse.client.Session;
import verse.scene.AudioNode;
import verse.scene.AudioStream;
import verse.sound.dsp.Audio;
import verse.sound.file.MonoReader;
import verse.sound.file.SoundReader;
import verse.wire.AudioCommand.AudioBlock;
import verse.wire.AudioCommand.AudioBufferCreate;
import verse.wire.AudioCommand.StreamBlock;
import verse.wire.AudioCommand.StreamCreate;
import verse.wire.Command;
import verse.wire.NodeType;
import verse.wire.PartCommand.PartDestroy;
import verse.wire.PartKind;
import verse.wire.SampleType;
import verse.wire.Samples;
import verse.wire.TagValue;
import verse.wire.Timestamp;

/** Puts a sound into an audio node: for good as buffers, or live as a stream. */
@Internal
public final class SoundSender {
    /** A stream is stamped and sent this far ahead of its time. */
    private static final Duration LEAD = Duration.ofMillis(50);

    private static final int BLOCKS_BETWEEN_WAITS = 1024;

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

    /** Replaces the node's buffers with one for each channel, and returns the number of frames. */
    public long store(SoundReader reader) throws IOException {
        SoundReader.Format format = reader.format();
        SampleType type = format.bits() <= 16 ? SampleType.INT16 : SampleType.REAL32;
        session.send(session.read(scene -> scene.node(node, AudioNode.class).stream()
                .flatMap(audio -> audio.buffers().stream())
                .map(buffer -> new PartDestroy(node, PartKind.AUDIO_BUFFER, buffer.id()))
                .toArray(Command[]::new)));
        Futures.get(session.settled());
        int[] buffers = new int[format.channels()];
        for (int channel = 0; channel < buffers.length; channel++) {
            buffers[channel] = Futures.get(session.create(
                            new AudioBufferCreate(node, 0, "channel" + (channel + 1), type, format.rate())))
                    .id();
        }
        float[][] piece = new float[buffers.length][SoundReader.PIECE];
        float[][] block = new float[buffers.length][type.blockLength()];
        long frames = 0;
        for (int count = reader.read(piece); count > 0; count = reader.read(piece)) {
            for (int at = 0; at < count; at++) {
                for (int channel = 0; channel < buffers.length; channel++) {
                    block[channel][(int) (frames % type.blockLength())] = piece[channel][at];
                }
                if (++frames % type.blockLength() == 0) {
                    send(block, buffers, type, frames);
                }
            }
        }
        if (frames % type.blockLength() != 0) {
            send(block, buffers, type, frames);
        }
        Futures.get(session.setTag(node, StoredSound.TAG_GROUP, StoredSound.FRAMES_TAG, new TagValue.Unsigned(frames)));
        Futures.get(session.flush());
        return frames;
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
            try (MonoReader reader = new MonoReader(opener.open(), problems)) {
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
                            encode(SampleType.INT16, block)));
                    sent += filled;
                }
            }
        }
        return sent;
    }

    private void send(float[][] block, int[] buffers, SampleType type, long framesSoFar) throws IOException {
        int index = (int) ((framesSoFar - 1) / type.blockLength());
        for (int channel = 0; channel < buffers.length; channel++) {
            session.send(new AudioBlock(node, buffers[channel], index, encode(type, block[channel])));
            Arrays.fill(block[channel], 0);
        }
        if (index % BLOCKS_BETWEEN_WAITS == 0) {
            Futures.get(session.flush());
        }
    }

    private static Samples encode(SampleType type, float[] samples) {
        return Samples.of(
                type,
                IntStream.range(0, samples.length)
                        .mapToDouble(at -> MonoReader.isUsable(samples[at]) ? samples[at] : 0)
                        .map(sample -> type == SampleType.INT16
                                ? Audio.clamp(Math.rint(sample * 0x1p15), Short.MIN_VALUE, Short.MAX_VALUE)
                                : sample)
                        .toArray());
    }
}

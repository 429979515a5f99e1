package verse.formats.sound;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import verse.Internal;
import verse.client.Futures;
import verse.client.Session;
import verse.scene.AudioNode;
import verse.scene.Conventions;
import verse.wire.AudioCommand.AudioBlock;
import verse.wire.AudioCommand.AudioBufferCreate;
import verse.wire.Command;
import verse.wire.PartCommand.PartDestroy;
import verse.wire.PartKind;
import verse.wire.SampleType;
import verse.wire.Samples;
import verse.wire.TagValue;

/** Stores a sound in the buffers of an audio node. */
@Internal
public final class AudioUpload {
    private static final int BLOCKS_BETWEEN_WAITS = 1024;

    private final Session session;
    private final int node;

    public AudioUpload(Session session, int node) {
        this.session = session;
        this.node = node;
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
            if (reader.format().rate() != format.rate()) {
                throw new IOException(
                        "the sound changes its sample rate, and a world keeps only one; resample it first");
            }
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
        Futures.get(session.setTag(node, Conventions.SOUND, Conventions.FRAMES.name(), new TagValue.Unsigned(frames)));
        Futures.get(session.flush());
        return frames;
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

    /** A sample that is no number, or beyond any use, becomes silence. */
    public static Samples encode(SampleType type, float[] samples) {
        return Samples.of(
                type,
                IntStream.range(0, samples.length)
                        .mapToDouble(at -> SoundReader.isUsable(samples[at]) ? samples[at] : 0)
                        .map(sample -> type == SampleType.INT16
                                ? Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.rint(sample * 0x1p15)))
                                : sample)
                        .toArray());
    }
}

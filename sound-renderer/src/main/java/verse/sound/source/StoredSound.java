package verse.sound.source;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import verse.formats.sound.SoundReader;
import verse.scene.AudioBuffer;
import verse.scene.AudioNode;
import verse.scene.Conventions;
import verse.wire.AudioCommand.AudioBlock;
import verse.wire.Samples;
import verse.wire.TagValue;

/** A copy of an audio node's buffers, which are its channels. */
record StoredSound(double rate, List<Map<Integer, Samples>> channels, long frames) {
    /** Takes the first buffer, and all others of its rate. */
    static Optional<StoredSound> of(AudioNode node) {
        return node.buffers().stream().findFirst().map(first -> {
            List<AudioBuffer> buffers = node.buffers().stream()
                    .filter(each -> Double.compare(each.frequency(), first.frequency()) == 0)
                    .toList();
            long held = buffers.stream()
                    .flatMap(buffer -> buffer.blocks().stream())
                    .mapToLong(block ->
                            (block.index() + 1L) * block.samples().type().blockLength())
                    .max()
                    .orElse(0);
            // Blocks are always full, so the true length is in a tag.
            long tagged =
                    Conventions.FRAMES.of(node).orElse(null) instanceof TagValue.Unsigned count ? count.value() : 0;
            return new StoredSound(
                    first.frequency(),
                    buffers.stream()
                            .map(buffer -> buffer.blocks().stream()
                                    .collect(Collectors.toMap(AudioBlock::index, AudioBlock::samples)))
                            .toList(),
                    tagged > held - first.type().blockLength() && tagged > 0 ? tagged : held);
        });
    }

    /** The samples of a block from -1 to 1. */
    static float[] decode(Samples samples) {
        double fullScale = switch (samples.type()) {
            case INT8 -> 0x1p7;
            case INT16 -> 0x1p15;
            case INT24 -> 0x1p23;
            case INT32 -> 0x1p31;
            case REAL32, REAL64 -> 1;
        };
        double[] values = samples.values();
        float[] decoded = new float[values.length];
        for (int at = 0; at < values.length; at++) {
            decoded[at] = (float) (values[at] / fullScale);
        }
        return decoded;
    }

    SoundReader open() throws IOException {
        SoundReader.Format format = SoundReader.Format.checked(rate, channels.size(), 32);
        return new SoundReader() {
            private long position;

            @Override
            public Format format() {
                return format;
            }

            @Override
            public int read(float[][] samples) {
                int count = (int) Math.min(PIECE, frames - position);
                for (int channel = 0; channel < samples.length; channel++) {
                    copy(channels.get(channel), position, count, samples[channel]);
                }
                position += count;
                return count;
            }

            @Override
            public void close() {}
        };
    }

    private static void copy(Map<Integer, Samples> blocks, long first, int count, float[] samples) {
        Arrays.fill(samples, 0);
        int length = blocks.isEmpty()
                ? count
                : blocks.values().iterator().next().type().blockLength();
        for (int at = 0; at < count; ) {
            int offset = (int) ((first + at) % length);
            int part = Math.min(length - offset, count - at);
            Samples block = blocks.get((int) ((first + at) / length));
            if (block != null) {
                System.arraycopy(decode(block), offset, samples, at, part);
            }
            at += part;
        }
    }
}

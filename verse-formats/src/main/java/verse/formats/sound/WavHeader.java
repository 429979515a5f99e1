package verse.formats.sound;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Finds the samples of a WAV file. Java's own reader knows neither RF64 nor a file that was written to a pipe. */
final class WavHeader {
    private static final int EXTENSIBLE = 0xfffe;

    /** The second field of the subformat of an .amb file. */
    private static final int B_FORMAT_GUID = 0x0721;

    private WavHeader() {}

    static SoundReader read(DataInputStream in, ByteOrder order) throws IOException {
        long fileSize = size(in, order);
        long passed = 4;
        if (!SoundFiles.fourLetters(in).equals("WAVE")) {
            throw new IOException("it is a RIFF file, but not WAV");
        }
        ByteBuffer format = null;
        long largeSize = Long.MAX_VALUE;
        while (true) {
            String name = SoundFiles.fourLetters(in);
            long size = size(in, order);
            passed += 8;
            if (name.equals("data")) {
                if (format == null) {
                    throw new IOException("it has no format before its samples");
                }
                // A recorder that was cut off, or wrote to a pipe, never came back to fill in the size.
                boolean open = size == 0xffff_ffffL || (size == 0 && fileSize <= Math.max(80, passed + 8));
                return samples(in, format, open ? largeSize : size);
            }
            ByteBuffer chunk = SoundFiles.chunk(in, size, order);
            passed += size + (size & 1);
            if (name.equals("fmt ")) {
                format = chunk;
            } else if (name.equals("ds64") && chunk.getLong(8) > 0) {
                largeSize = chunk.getLong(8);
            }
        }
    }

    private static SoundReader samples(DataInputStream in, ByteBuffer format, long bytes) throws IOException {
        int tag = format.getChar(0) == EXTENSIBLE ? format.getChar(24) : format.getChar(0);
        int mask = format.getChar(0) != EXTENSIBLE
                ? 0
                : format.getChar(28) == B_FORMAT_GUID
                        ? SoundReader.Format.B_FORMAT
                        : format.getInt(20) & Integer.MAX_VALUE;
        int channels = format.getChar(2);
        int bits = format.getChar(14);
        int storedBits = channels == 0 ? bits : Math.max(bits, 8 * (format.getChar(12) / channels));
        PcmReader.Coding coding = switch (tag) {
            case 1 -> storedBits <= 8 ? PcmReader.Coding.UNSIGNED : PcmReader.Coding.SIGNED;
            case 3 -> PcmReader.Coding.FLOAT;
            case 6 -> PcmReader.Coding.A_LAW;
            case 7 -> PcmReader.Coding.MU_LAW;
            default ->
                throw new IOException("its samples are compressed (WAV format " + tag + "); convert it to PCM or FLAC");
        };
        return new PcmReader(
                in,
                new SoundReader.Format(format.getInt(4), channels, storedBits, mask),
                coding,
                format.order(),
                bytes);
    }

    private static long size(DataInputStream in, ByteOrder order) throws IOException {
        int size = in.readInt();
        return Integer.toUnsignedLong(order == ByteOrder.BIG_ENDIAN ? size : Integer.reverseBytes(size));
    }
}

package verse.formats.sound;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;

/** Reads plain interleaved samples. A file that was cut short gives what it has. */
final class PcmReader implements SoundReader {
    enum Coding {
        SIGNED,
        UNSIGNED,
        FLOAT,
        A_LAW,
        MU_LAW
    }

    private final InputStream in;
    private final Format format;
    private final Coding coding;
    private final boolean bigEndian;
    private final int sampleBytes;
    private long bytesLeft;

    PcmReader(InputStream in, Format stored, Coding coding, ByteOrder order, long bytes) throws IOException {
        this.in = in;
        this.coding = coding;
        bigEndian = order == ByteOrder.BIG_ENDIAN;
        sampleBytes = (stored.bits() + 7) / 8;
        bytesLeft = bytes;
        if (sampleBytes < 1 || sampleBytes > 8 || (coding == Coding.FLOAT && sampleBytes % 4 != 0)) {
            throw new IOException("its samples have " + stored.bits() + " bits");
        }
        format = Format.checked(stored.rate(), stored.channels(), Math.min(32, stored.bits()))
                .withMask(stored.mask());
    }

    @Override
    public Format format() {
        return format;
    }

    @Override
    public int read(float[][] channels) throws IOException {
        int frameBytes = sampleBytes * format.channels();
        byte[] bytes = in.readNBytes((int) Math.min(bytesLeft, (long) PIECE * frameBytes));
        bytesLeft -= bytes.length;
        int frames = bytes.length / frameBytes;
        for (int channel = 0; channel < format.channels(); channel++) {
            for (int frame = 0; frame < frames; frame++) {
                channels[channel][frame] = sample(bytes, frame * frameBytes + channel * sampleBytes);
            }
        }
        return frames;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private float sample(byte[] bytes, int at) {
        long bits = 0;
        for (int place = 0; place < sampleBytes; place++) {
            bits = bits << 8 | (bytes[at + (bigEndian ? place : sampleBytes - 1 - place)] & 0xff);
        }
        long topAligned = bits << (64 - 8 * sampleBytes);
        return switch (coding) {
            case SIGNED -> topAligned * 0x1p-63f;
            case UNSIGNED -> (topAligned ^ Long.MIN_VALUE) * 0x1p-63f;
            case FLOAT -> sampleBytes == 4 ? Float.intBitsToFloat((int) bits) : (float) Double.longBitsToDouble(bits);
            case A_LAW -> aLaw((int) bits ^ 0x55);
            case MU_LAW -> muLaw(~(int) bits);
        };
    }

    // ITU-T G.711: a sign, three bits of exponent, and four of mantissa.
    private static float aLaw(int code) {
        int exponent = code >> 4 & 7;
        int size = exponent == 0 ? (code & 15) * 16 + 8 : ((code & 15) * 16 + 264) << (exponent - 1);
        return ((code & 0x80) != 0 ? size : -size) / 32768f;
    }

    private static float muLaw(int code) {
        int size = (((code & 15) * 8 + 132) << (code >> 4 & 7)) - 132;
        return ((code & 0x80) != 0 ? -size : size) / 32768f;
    }
}

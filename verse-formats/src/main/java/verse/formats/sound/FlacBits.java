package verse.formats.sound;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;

/** Reads bits from the highest down, and keeps FLAC's CRC-16 of the bytes that it has taken. */
final class FlacBits {
    private static final int[] CRC =
            IntStream.range(0, 256).map(FlacBits::crcOfByte).toArray();

    private static final int TAG_BYTES = 3;
    private static final List<String> TAGS = List.of("TAG", "APE", "ID3");

    private final InputStream in;
    private final byte[] buffer = new byte[1 << 14];
    private int next;
    private int filled;
    private long bits;
    private int count;
    private int crc;

    FlacBits(InputStream in) {
        this.in = in;
    }

    boolean isAtEnd() throws IOException {
        if (next == filled) {
            filled = in.readNBytes(buffer, 0, buffer.length);
            next = 0;
        }
        return filled == 0;
    }

    /** Whether a tag follows that a music player has added: ID3 or APE. */
    boolean isAtTag() throws IOException {
        if (filled - next < TAG_BYTES) {
            System.arraycopy(buffer, next, buffer, 0, filled - next);
            filled -= next;
            next = 0;
            filled += in.readNBytes(buffer, filled, buffer.length - filled);
        }
        return TAGS.contains(new String(buffer, next, Math.min(TAG_BYTES, filled - next), StandardCharsets.ISO_8859_1));
    }

    boolean isAtFrame() throws IOException {
        return !isAtEnd() && buffer[next] == (byte) 0xff;
    }

    /** Up to 56 bits. */
    long unsigned(int width) throws IOException {
        while (count < width) {
            takeByte();
        }
        count -= width;
        return bits >>> count & ((1L << width) - 1);
    }

    int small(int width) throws IOException {
        return (int) unsigned(width);
    }

    long signed(int width) throws IOException {
        return width == 0 ? 0 : unsigned(width) << (64 - width) >> (64 - width);
    }

    /** Counts the zeros before the next one. */
    long unary() throws IOException {
        long zeros = 0;
        while ((bits & ((1L << count) - 1)) == 0) {
            zeros += count;
            count = 0;
            takeByte();
        }
        int leading = Long.numberOfLeadingZeros(bits << (64 - count));
        count -= leading + 1;
        return zeros + leading;
    }

    void startChecksum() {
        crc = 0;
    }

    /** Reads the padding and the checksum that end a frame, and says whether the frame was whole. */
    boolean endChecksum() throws IOException {
        count = 0;
        int expected = crc;
        return small(16) == expected;
    }

    private void takeByte() throws IOException {
        if (isAtEnd()) {
            throw new EOFException("it is cut short");
        }
        int value = buffer[next++] & 0xff;
        bits = bits << 8 | value;
        count += 8;
        crc = (crc << 8 & 0xffff) ^ CRC[crc >> 8 ^ value];
    }

    private static int crcOfByte(int value) {
        int sum = value << 8;
        for (int bit = 0; bit < 8; bit++) {
            sum = (sum << 1 ^ ((sum & 0x8000) == 0 ? 0 : 0x8005)) & 0xffff;
        }
        return sum;
    }
}

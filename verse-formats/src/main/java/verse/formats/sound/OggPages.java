package verse.formats.sound;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Checks the pages of an Ogg file by RFC 3533. A damaged header can crash stb_vorbis, which trusts its lengths. */
final class OggPages {
    private static final int HEADER_PACKETS = 3;
    private static final int CHECKSUM_AT = 22;
    private static final int SEGMENTS_AT = 26;

    private OggPages() {}

    static boolean hasWholeHeader(ByteBuffer file) {
        ByteBuffer bytes = file.duplicate().order(ByteOrder.LITTLE_ENDIAN);
        int packets = 0;
        try {
            for (int start = 0; packets < HEADER_PACKETS; ) {
                int segments = Byte.toUnsignedInt(bytes.get(start + SEGMENTS_AT));
                int size = SEGMENTS_AT + 1 + segments;
                for (int segment = 1; segment <= segments; segment++) {
                    int length = Byte.toUnsignedInt(bytes.get(start + SEGMENTS_AT + segment));
                    size += length;
                    packets += length < 255 ? 1 : 0;
                }
                if (checksum(bytes.slice(start, size)) != bytes.getInt(start + CHECKSUM_AT)) {
                    return false;
                }
                start += size;
            }
            return true;
        } catch (IndexOutOfBoundsException cutShort) {
            return false;
        }
    }

    private static int checksum(ByteBuffer page) {
        int sum = 0;
        for (int at = 0; at < page.limit(); at++) {
            sum ^= at >= CHECKSUM_AT && at < SEGMENTS_AT ? 0 : page.get(at) << 24;
            for (int bit = 0; bit < 8; bit++) {
                sum = sum << 1 ^ (sum < 0 ? 0x04c11db7 : 0);
            }
        }
        return sum;
    }
}

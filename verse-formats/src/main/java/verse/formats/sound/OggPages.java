package verse.formats.sound;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Checks the pages of an Ogg file by RFC 3533. A damaged header can crash stb_vorbis, which trusts its lengths. */
final class OggPages {
    private static final int HEADER_PACKETS = 3;
    private static final int CAPTURE_PATTERN = 0x5367674f;
    private static final int FLAGS_AT = 5;
    private static final int CHECKSUM_AT = 22;
    private static final int SEGMENTS_AT = 26;
    private static final int BEGINS_STREAM = 2;
    private static final int[] CRC =
            IntStream.range(0, 256).map(OggPages::crcOfByte).toArray();

    /** The streams that follow each other in a chained file. One whose header is not whole is left out. */
    final List<ByteBuffer> links = new ArrayList<>();

    /** Whether a page was damaged or cut short. */
    boolean damaged;

    private final ByteBuffer bytes;

    OggPages(ByteBuffer file) {
        bytes = file.duplicate().order(ByteOrder.LITTLE_ENDIAN);
        int start = 0;
        int end = 0;
        int packets = 0;
        boolean afterBeginning = false;
        for (int at = 0; at + Integer.BYTES <= bytes.limit(); ) {
            boolean captured = bytes.getInt(at) == CAPTURE_PATTERN;
            int size = captured ? sizeOfWholePage(at) : 0;
            if (size == 0) {
                damaged |= captured;
                at++;
                continue;
            }
            boolean begins = (bytes.get(at + FLAGS_AT) & BEGINS_STREAM) != 0;
            if (begins && !afterBeginning) {
                addLink(start, end, packets);
                start = at;
                packets = 0;
            } else if (at != end) {
                damaged = true;
                packets = packets < HEADER_PACKETS ? Integer.MIN_VALUE : packets;
            }
            packets += packets < HEADER_PACKETS ? packetsEnded(at) : 0;
            afterBeginning = begins;
            at += size;
            end = at;
        }
        addLink(start, end, packets);
    }

    /** The start of a link's first packet, which names its codec. */
    static ByteBuffer firstPacket(ByteBuffer link) {
        int start = SEGMENTS_AT + 1 + Byte.toUnsignedInt(link.get(SEGMENTS_AT));
        return link.slice(start, link.limit() - start);
    }

    private void addLink(int start, int end, int packets) {
        if (packets >= HEADER_PACKETS) {
            links.add(bytes.slice(start, end - start));
        } else {
            damaged |= end > start;
        }
    }

    private int packetsEnded(int page) {
        return (int) IntStream.rangeClosed(1, unsigned(page + SEGMENTS_AT))
                .filter(segment -> unsigned(page + SEGMENTS_AT + segment) < 255)
                .count();
    }

    /** 0 if it is not whole. */
    private int sizeOfWholePage(int page) {
        int room = bytes.limit() - page;
        int segments = room > SEGMENTS_AT ? unsigned(page + SEGMENTS_AT) : 0;
        int size = SEGMENTS_AT + 1 + segments;
        for (int segment = 1; segment <= segments && size <= room; segment++) {
            size += unsigned(page + SEGMENTS_AT + segment);
        }
        if (size > room) {
            return 0;
        }
        int sum = 0;
        for (int at = 0; at < size; at++) {
            sum = sum << 8 ^ CRC[sum >>> 24 ^ (at >= CHECKSUM_AT && at < SEGMENTS_AT ? 0 : unsigned(page + at))];
        }
        return sum == bytes.getInt(page + CHECKSUM_AT) ? size : 0;
    }

    private int unsigned(int at) {
        return Byte.toUnsignedInt(bytes.get(at));
    }

    private static int crcOfByte(int value) {
        int sum = value << 24;
        for (int bit = 0; bit < 8; bit++) {
            sum = sum << 1 ^ (sum < 0 ? 0x04c11db7 : 0);
        }
        return sum;
    }
}

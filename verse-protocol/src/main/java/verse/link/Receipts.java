package verse.link;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** The acks and naks that are owed to the peer, or that one packet carries. */
final class Receipts {
    private static final int RECEIPT_BYTES = 5;
    private static final long[] NONE = new long[0];

    /** Each holds the command code above the packet id. */
    private long[] receipts = NONE;

    private int start;
    private int end;

    void add(byte code, int packetId) {
        add((long) code << Integer.SIZE | Integer.toUnsignedLong(packetId));
    }

    void addAll(Receipts other) {
        for (int i = other.start; i < other.end; i++) {
            add(other.receipts[i]);
        }
    }

    int size() {
        return end - start;
    }

    int naks() {
        int count = 0;
        for (int i = start; i < end; i++) {
            count += receipts[i] >>> Integer.SIZE == Datagrams.NAK ? 1 : 0;
        }
        return count;
    }

    /** Writes as many as fit, and moves those to {@code carried}. */
    void fill(ByteBuffer packet, Receipts carried) {
        while (start < end && packet.position() + RECEIPT_BYTES <= Datagrams.FILL_BYTES) {
            long receipt = receipts[start++];
            packet.put((byte) (receipt >>> Integer.SIZE)).putInt((int) receipt);
            carried.add(receipt);
        }
        if (start == end) {
            start = 0;
            end = 0;
        }
    }

    private void add(long receipt) {
        if (end == receipts.length) {
            int size = size();
            receipts = Arrays.copyOfRange(receipts, start, start + Math.max(4, 2 * size));
            start = 0;
            end = size;
        }
        receipts[end++] = receipt;
    }
}

package verse.link;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** One encoded command or a run of elements, from being queued until it is acknowledged. Entries are reused. */
final class Entry {
    static final int NOT_TEXT = -1;

    /** Room for any vertex or polygon, so that meshes never grow an entry. */
    static final int USUAL_BYTES = 48;

    byte[] bytes;
    int length;

    /** The merge code and node, or 0 if the entry is not in the address index. For a run, its node and layer. */
    long addressHigh;

    /** The rest of the address. For a run, its first id. */
    long addressLow;

    /** The number of elements in a run, all of one length; 0 for a single command. */
    int runCount;

    /** A bit for each element of a run that a newer command has replaced. */
    long replacedElements;

    boolean inFlight;

    /** Set when a newer command has the same address, so that a loss of this one needs no repair. */
    boolean superseded;

    int textOrder;
    Outbox.Epoch epoch;

    /** The next in the queue, packet or pool that holds this entry. */
    @Nullable
    Entry next;

    @Nullable
    Entry nextInBucket;

    Entry(Outbox.Epoch epoch, byte[] bytes) {
        this.bytes = bytes;
        length = bytes.length;
        this.epoch = epoch;
    }

    void writeTo(ByteBuffer packet) {
        if (replacedElements == 0) {
            packet.put(bytes, 0, length);
            return;
        }
        int each = length / runCount;
        for (int i = 0; i < runCount; i++) {
            if ((replacedElements >>> i & 1) == 0) {
                packet.put(bytes, i * each, each);
            }
        }
    }

    void copyFrom(byte[] encoded, int encodedLength) {
        if (bytes.length < encodedLength) {
            bytes = new byte[encodedLength];
        }
        System.arraycopy(encoded, 0, bytes, 0, encodedLength);
        length = encodedLength;
    }
}

package verse.link;

import org.jspecify.annotations.Nullable;

/** One encoded command, from being queued until it is acknowledged. Entries are reused. */
final class Entry {
    static final int NOT_TEXT = -1;

    /** Room for any vertex or polygon, so that meshes never grow an entry. */
    static final int USUAL_BYTES = 48;

    byte[] bytes = new byte[USUAL_BYTES];
    int length;

    /** The merge code and node; 0 if the entry is not in the address index. */
    long addressHigh;

    /** The rest of the address. */
    long addressLow;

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

    Entry(Outbox.Epoch epoch) {
        this.epoch = epoch;
    }

    void copyFrom(byte[] encoded, int encodedLength) {
        if (bytes.length < encodedLength) {
            bytes = new byte[encodedLength];
        }
        System.arraycopy(encoded, 0, bytes, 0, encodedLength);
        length = encodedLength;
    }
}

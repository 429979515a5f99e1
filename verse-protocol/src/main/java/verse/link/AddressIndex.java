package verse.link;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Finds the newest unacknowledged entry for an address. */
final class AddressIndex {
    private @Nullable Entry[] buckets = new Entry[256];
    private int size;

    boolean isEmpty() {
        return size == 0;
    }

    @Nullable
    Entry find(long high, long low) {
        Entry entry = buckets[bucket(high, low)];
        while (entry != null && (entry.addressLow != low || entry.addressHigh != high)) {
            entry = entry.nextInBucket;
        }
        return entry;
    }

    void add(Entry entry) {
        if (++size > buckets.length / 2) {
            grow();
        }
        insert(entry);
    }

    void remove(Entry entry) {
        int bucket = bucket(entry.addressHigh, entry.addressLow);
        Entry before = null;
        for (Entry each = buckets[bucket]; each != entry; each = before.nextInBucket) {
            before = requireNonNull(each);
        }
        if (before == null) {
            buckets[bucket] = entry.nextInBucket;
        } else {
            before.nextInBucket = entry.nextInBucket;
        }
        entry.nextInBucket = null;
        size--;
    }

    private void insert(Entry entry) {
        int bucket = bucket(entry.addressHigh, entry.addressLow);
        entry.nextInBucket = buckets[bucket];
        buckets[bucket] = entry;
    }

    private void grow() {
        @Nullable Entry[] old = buckets;
        buckets = new Entry[old.length * 4];
        for (Entry entry : old) {
            while (entry != null) {
                Entry next = entry.nextInBucket;
                insert(entry);
                entry = next;
            }
        }
    }

    /** Neighbouring ids land in neighbouring buckets, which keeps a mesh's entries in the cache. */
    private int bucket(long high, long low) {
        long mixed = (high * 0x9e37_79b9_7f4a_7c15L + (low >>> 8)) * 0xd6e8_feb8_6659_fd93L;
        return ((int) (mixed >>> 36) + (int) (low & 0xff)) & (buckets.length - 1);
    }
}

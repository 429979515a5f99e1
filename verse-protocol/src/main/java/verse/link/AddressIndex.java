package verse.link;

import org.jspecify.annotations.Nullable;

/** Finds the newest unacknowledged entry for an address. */
final class AddressIndex extends EntryTable {
    @Nullable
    Entry find(long high, long low) {
        Entry entry = chain(hash(high, low));
        while (entry != null && (entry.addressLow != low || entry.addressHigh != high)) {
            entry = entry.nextInBucket;
        }
        return entry;
    }

    @Override
    int hash(Entry entry) {
        return hash(entry.addressHigh, entry.addressLow);
    }

    /** Neighbouring ids land in neighbouring buckets, which keeps a mesh's entries in the cache. */
    private static int hash(long high, long low) {
        return mix(high, low >>> 8) + (int) (low & 0xff);
    }
}

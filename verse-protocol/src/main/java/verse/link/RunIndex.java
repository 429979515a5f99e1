package verse.link;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * The unacknowledged entries that each hold several neighbouring vertices or polygons. Finding them by range, and not
 * each element by its address, is what makes a mesh cheap to send. A run is filed under the block of its first id, and
 * is no longer than a block.
 */
final class RunIndex {
    private static final int BLOCK_BITS = 5;
    static final int MAX_RUN = 1 << BLOCK_BITS;

    private @Nullable Entry[] buckets = new Entry[64];
    private int size;

    static long layerOf(int node, int layer) {
        return (long) node << Integer.SIZE | (layer & 0xffff);
    }

    /** A run with an id from {@code first} to {@code last}, or null. */
    @Nullable
    Entry overlapping(long layer, int first, int last) {
        for (int block = (first >> BLOCK_BITS) - 1; block <= last >> BLOCK_BITS; block++) {
            for (Entry run = buckets[bucket(layer, block)]; run != null; run = run.nextInBucket) {
                if (run.addressLow + run.runCount > first && run.addressLow <= last && run.addressHigh == layer) {
                    return run;
                }
            }
        }
        return null;
    }

    void add(Entry run) {
        if (++size > buckets.length) {
            grow();
        }
        insert(run);
    }

    void remove(Entry run) {
        int bucket = bucket(run.addressHigh, (int) run.addressLow >> BLOCK_BITS);
        Entry before = null;
        for (Entry each = buckets[bucket]; each != run; each = before.nextInBucket) {
            before = requireNonNull(each);
        }
        if (before == null) {
            buckets[bucket] = run.nextInBucket;
        } else {
            before.nextInBucket = run.nextInBucket;
        }
        run.nextInBucket = null;
        size--;
    }

    private void insert(Entry run) {
        int bucket = bucket(run.addressHigh, (int) run.addressLow >> BLOCK_BITS);
        run.nextInBucket = buckets[bucket];
        buckets[bucket] = run;
    }

    private void grow() {
        @Nullable Entry[] old = buckets;
        buckets = new Entry[old.length * 4];
        for (Entry run : old) {
            while (run != null) {
                Entry next = run.nextInBucket;
                insert(run);
                run = next;
            }
        }
    }

    private int bucket(long layer, int block) {
        long mixed = (layer * 0x9e37_79b9_7f4a_7c15L + block) * 0xd6e8_feb8_6659_fd93L;
        return (int) (mixed >>> 36) & (buckets.length - 1);
    }
}

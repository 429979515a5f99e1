package verse.link;

import org.jspecify.annotations.Nullable;

/**
 * The unacknowledged entries that each hold several neighbouring vertices or polygons. Finding them by range, and not
 * each element by its address, is what makes a mesh cheap to send. A run is filed under the block of its first id, and
 * is no longer than a block.
 */
final class RunIndex extends EntryTable {
    private static final int BLOCK_BITS = 5;
    static final int MAX_RUN = 1 << BLOCK_BITS;

    static long layerOf(int node, int layer) {
        return (long) node << Integer.SIZE | (layer & 0xffff);
    }

    /** A run with an id from {@code first} to {@code last}, or null. */
    @Nullable
    Entry overlapping(long layer, int first, int last) {
        for (int block = (first >> BLOCK_BITS) - 1; block <= last >> BLOCK_BITS; block++) {
            for (Entry run = chain(mix(layer, block)); run != null; run = run.nextInBucket) {
                if (run.addressLow + run.runCount > first && run.addressLow <= last && run.addressHigh == layer) {
                    return run;
                }
            }
        }
        return null;
    }

    @Override
    int hash(Entry run) {
        return mix(run.addressHigh, (int) run.addressLow >> BLOCK_BITS);
    }
}

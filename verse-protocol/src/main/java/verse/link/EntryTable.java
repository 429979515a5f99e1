package verse.link;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A hash table whose entries are their own chain links, so that adding one allocates nothing. */
abstract class EntryTable {
    private @Nullable Entry[] buckets = new Entry[256];
    private int size;

    /** It must not change while the entry is in the table. */
    abstract int hash(Entry entry);

    static int mix(long high, long low) {
        return (int) (((high * 0x9e37_79b9_7f4a_7c15L + low) * 0xd6e8_feb8_6659_fd93L) >>> 36);
    }

    final boolean isEmpty() {
        return size == 0;
    }

    /** The start of the chain that has all entries with a hash, among others. */
    final @Nullable Entry chain(int hash) {
        return buckets[hash & (buckets.length - 1)];
    }

    final void add(Entry entry) {
        if (++size > buckets.length / 2) {
            grow();
        }
        insert(entry);
    }

    final void remove(Entry entry) {
        int bucket = hash(entry) & (buckets.length - 1);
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
        int bucket = hash(entry) & (buckets.length - 1);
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
}

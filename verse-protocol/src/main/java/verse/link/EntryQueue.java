package verse.link;

import org.jspecify.annotations.Nullable;

/** Entries in order, chained through themselves so that queueing allocates nothing. */
final class EntryQueue {
    private @Nullable Entry first;
    private @Nullable Entry last;

    void add(Entry entry) {
        entry.next = null;
        if (last == null) {
            first = entry;
        } else {
            last.next = entry;
        }
        last = entry;
    }

    @Nullable
    Entry peek() {
        return first;
    }

    @Nullable
    Entry poll() {
        Entry taken = first;
        if (taken != null) {
            first = taken.next;
            if (first == null) {
                last = null;
            }
        }
        return taken;
    }

    boolean isEmpty() {
        return first == null;
    }
}

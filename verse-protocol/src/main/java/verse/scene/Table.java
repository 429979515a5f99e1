package verse.scene;

import java.util.Collection;
import java.util.Collections;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.wire.Command;

/** Things with ids inside a node, in the order of their ids. */
@Internal
public final class Table<T> {
    private static final int SHORT_IDS = 0xffff;

    private final NavigableMap<Integer, T> items = new TreeMap<>();
    private final int idLimit;
    private int nextId;

    Table() {
        this(SHORT_IDS);
    }

    Table(int idLimit) {
        this.idLimit = idLimit;
    }

    public @Nullable T get(int id) {
        return items.get(id);
    }

    public Collection<T> values() {
        return Collections.unmodifiableCollection(items.values());
    }

    /**
     * An id for a new thing, or {@link Command#NONE} if all are taken. Freed ids come last: a removal and a creation
     * share an address, so a client could miss the removal between two things with one id.
     */
    public int freeId() {
        if (items.size() >= idLimit) {
            return Command.NONE;
        }
        int id = nextId;
        while (items.containsKey(id)) {
            id = (id + 1) % idLimit;
        }
        return id;
    }

    Outcome put(int id, T item) {
        if (id < 0 || id >= idLimit) {
            return Outcome.REFUSED;
        }
        boolean isNew = items.put(id, item) == null;
        if (isNew) {
            nextId = (id + 1) % idLimit;
        }
        return Outcome.addedIf(isNew);
    }

    Outcome remove(int id) {
        return items.remove(id) == null ? Outcome.REFUSED : Outcome.CHANGED;
    }

    /** The items one by one, each as it is when it is reached. The table may change in between. */
    Stream<T> live() {
        return Cursors.ids(from -> Objects.requireNonNullElse(items.ceilingKey(from), Command.NONE), items::get);
    }
}

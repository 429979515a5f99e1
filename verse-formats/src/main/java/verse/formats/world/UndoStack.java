package verse.formats.world;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import verse.Internal;
import verse.client.Futures;
import verse.client.Session;

/** One user's edits in one session, to be undone and redone. One thread at a time uses it. */
@Internal
public final class UndoStack {
    public static final int MOST = 1000;

    /** An edit that may take several steps. */
    @FunctionalInterface
    public interface Edit {
        void run(Transaction transaction) throws IOException;
    }

    /**
     * What an undo or a redo was about.
     *
     * @param changed whether it changed anything
     * @param spared whether it left something that others have changed since
     */
    public record Outcome(String label, boolean changed, boolean spared) {}

    private record Entry(String label, Collection<Change> changes) {}

    private final Session session;
    private final Deque<Entry> done = new ArrayDeque<>();
    private final Deque<Entry> undone = new ArrayDeque<>();
    private final Map<Integer, Integer> successors = new HashMap<>();

    public UndoStack(Session session) {
        this.session = session;
    }

    /** If it fails halfway, what it has done can still be undone. */
    public void perform(String label, Edit edit) throws IOException {
        Transaction transaction = new Transaction(session, successors);
        try {
            edit.run(transaction);
        } finally {
            if (keep(label, transaction, done)) {
                undone.clear();
            }
        }
    }

    /** Nothing if there is nothing to undo. */
    public Optional<Outcome> undo() throws IOException {
        return reverse(done, undone);
    }

    public Optional<Outcome> redo() throws IOException {
        return reverse(undone, done);
    }

    /** A step that fails stays, with those after it, for another try. */
    private Optional<Outcome> reverse(Deque<Entry> from, Deque<Entry> to) throws IOException {
        Entry entry = from.peek();
        if (entry == null) {
            return Optional.empty();
        }
        Transaction transaction = new Transaction(session, successors);
        try {
            Futures.get(session.settled());
            for (Iterator<Change> changes = entry.changes.iterator(); changes.hasNext(); changes.remove()) {
                changes.next().apply(transaction);
            }
            from.pop();
        } finally {
            keep(entry.label, transaction, to);
        }
        return Optional.of(new Outcome(entry.label, !transaction.inverses.isEmpty(), transaction.hasSpared()));
    }

    private static boolean keep(String label, Transaction transaction, Deque<Entry> stack) {
        if (!transaction.inverses.isEmpty()) {
            stack.push(new Entry(label, transaction.inverses));
        }
        if (stack.size() > MOST) {
            stack.removeLast();
        }
        return !transaction.inverses.isEmpty();
    }
}

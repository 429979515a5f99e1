package verse.script.data;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import verse.Internal;

/**
 * Lets the script and the host's news take turns with the library, so that nothing changes in the middle of a statement. The
 * script has the turn while a job runs, and gives it up only where it expects changes.
 */
@Internal
public final class Turns {
    /** After this, a script that loops without ever waiting lets the news in between two rounds. */
    private static final long PATIENCE_NS = TimeUnit.MILLISECONDS.toNanos(250);

    private static final long HAND_OVER_NS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final long LONGEST_HOLD_NS = TimeUnit.SECONDS.toNanos(1);

    private final ReentrantLock lock = new ReentrantLock();
    private final Condition newsTaken = lock.newCondition();
    private final Map<Block, Long> heldSinceNs = new ConcurrentHashMap<>();
    private volatile boolean wanted;
    private volatile boolean overdue;
    private long wantedSinceNs;

    /** The script's thread begins a job, or goes on with one. News that is overdue comes first. */
    public void enter() {
        lock.lock();
        try {
            long leftNs = HAND_OVER_NS;
            while (overdue && leftNs > 0) {
                leftNs = newsTaken.awaitNanos(leftNs);
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        overdue = false;
    }

    public void leave() {
        heldSinceNs.clear();
        lock.unlock();
    }

    /** Lets news in while the script waits. Other threads than the script's just wait. */
    public <T> T during(Supplier<T> waiting) {
        if (!lock.isHeldByCurrentThread()) {
            return waiting.get();
        }
        leave();
        try {
            return waiting.get();
        } finally {
            enter();
        }
    }

    public boolean isOverdue() {
        return overdue;
    }

    /** Brings in news if the script is not running. Otherwise returns false, and has to be tried again soon. */
    public boolean tryBringIn(Runnable news) {
        if (!lock.tryLock()) {
            wantedSinceNs = wanted ? wantedSinceNs : System.nanoTime();
            wanted = true;
            overdue = System.nanoTime() - wantedSinceNs > PATIENCE_NS;
            return false;
        }
        try {
            news.run();
            return true;
        } finally {
            wanted = false;
            overdue = false;
            newsTaken.signalAll();
            lock.unlock();
        }
    }

    /** A script that empties a text or a mesh is about to fill it again, and only the difference should be sent. */
    public void hold(Block emptied) {
        if (lock.isHeldByCurrentThread()) {
            heldSinceNs.putIfAbsent(emptied, System.nanoTime());
        }
    }

    public boolean isHeld(Block block) {
        return !heldSinceNs.isEmpty()
                && heldSinceNs.computeIfPresent(
                                block, (any, sinceNs) -> System.nanoTime() - sinceNs < LONGEST_HOLD_NS ? sinceNs : null)
                        != null;
    }
}

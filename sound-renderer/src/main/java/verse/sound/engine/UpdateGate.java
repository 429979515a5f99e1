package verse.sound.engine;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps the audio thread from taking half of a group of changes. That thread never waits: while a group is being
 * written, it renders one more block with what it has.
 */
final class UpdateGate {
    private static final long PATIENCE_NS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final long POLL_NS = TimeUnit.MICROSECONDS.toNanos(100);

    private final AtomicBoolean busy = new AtomicBoolean();
    private volatile boolean missed;

    /** For the audio thread. */
    boolean tryEnter() {
        boolean entered = busy.compareAndSet(false, true);
        missed = !entered;
        return entered;
    }

    /** For a writer. It lets an audio thread that was turned away go first, so that a flood cannot shut that out. */
    void enter() {
        long startNs = System.nanoTime();
        while ((missed && System.nanoTime() - startNs < PATIENCE_NS) || !busy.compareAndSet(false, true)) {
            LockSupport.parkNanos(POLL_NS);
        }
        missed = false;
    }

    void leave() {
        busy.set(false);
    }
}

package verse.viewer;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import verse.Threads;
import verse.client.Session;

/** Keeps a snapshot of a session's mirror up to date, on a thread of its own. */
final class LiveWorld implements AutoCloseable {
    /** Lets the commands of one change gather, so that half a clock digit is seldom seen. */
    private static final long GATHER_MS = 4;

    /** Building holds up the session, so it may take only a share of the time. */
    private static final int PAUSES_PER_BUILD = 3;

    private final Session session;
    private final Runnable announce;
    private final Semaphore changes = new Semaphore(1);
    private final Thread thread = new Thread(this::follow, "snapshots");
    private volatile Snapshot snapshot = Snapshot.EMPTY;

    LiveWorld(Session session, Runnable announce) {
        this.session = session;
        this.announce = announce;
        session.addListener(command -> changes.release());
        thread.setDaemon(true);
        thread.start();
    }

    Snapshot snapshot() {
        return snapshot;
    }

    boolean isConnected() {
        return session.isConnected();
    }

    @Override
    public void close() {
        thread.interrupt();
        Threads.awaitEnd(thread);
    }

    private void follow() {
        SnapshotBuilder builder = new SnapshotBuilder();
        try {
            while (true) {
                changes.acquire();
                Thread.sleep(GATHER_MS);
                changes.drainPermits();
                long startNs = System.nanoTime();
                snapshot = session.read(builder::build);
                announce.run();
                TimeUnit.NANOSECONDS.sleep(PAUSES_PER_BUILD * (System.nanoTime() - startNs));
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }
}

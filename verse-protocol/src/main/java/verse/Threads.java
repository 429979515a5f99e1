package verse;

/** Waiting for threads while shutting down. */
@Internal
public final class Threads {
    private Threads() {}

    /** Waits until a thread has ended, also after Ctrl-C. An interrupt is kept for the caller. */
    public static void awaitEnd(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException again) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

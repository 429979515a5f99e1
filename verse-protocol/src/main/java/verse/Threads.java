package verse;

/** The ends of threads. */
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

    /** Reports a fault that has stopped some work for good, on a thread that a library keeps alive, as a thread's death is reported. */
    public static void crash(Throwable fault) {
        Thread dying = new Thread(
                () -> Thread.currentThread()
                        .getUncaughtExceptionHandler()
                        .uncaughtException(Thread.currentThread(), fault),
                Thread.currentThread().getName());
        dying.start();
    }
}

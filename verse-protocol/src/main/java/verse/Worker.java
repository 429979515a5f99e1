package verse;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** One background thread that does jobs in order. A fault in a job is reported like any other. */
@Internal
public final class Worker implements AutoCloseable {
    private static final long END_WAIT_SECONDS = 5;

    private final ExecutorService executor;

    public Worker(String name) {
        executor = Executors.newSingleThreadExecutor(job -> {
            Thread thread = new Thread(job, name);
            thread.setDaemon(true);
            return thread;
        });
    }

    public void submit(Runnable job) {
        executor.execute(job);
    }

    /** Gives the waiting jobs a few seconds, and then ends. */
    public void finish() {
        executor.shutdown();
        awaitEnd();
        close();
    }

    /** Drops the waiting jobs, and interrupts the present one. */
    @Override
    public void close() {
        executor.shutdownNow();
        awaitEnd();
    }

    private void awaitEnd() {
        try {
            executor.awaitTermination(END_WAIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }
}

package verse.client;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Waits for a session's futures in code that throws {@link IOException}. */
public final class Futures {
    private Futures() {}

    /**
     * Waits without a limit, and returns the future's value.
     *
     * @throws IOException if the future failed with one, or an {@link InterruptedIOException} on an interrupt
     * @throws CompletionException if it failed with anything else
     * @throws IllegalStateException if the wait would stop the session: in a listener, a callback or {@link Session#read}
     */
    public static <T> T get(CompletableFuture<T> future) throws IOException {
        try {
            return future.get();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof IOException cause) {
                throw cause;
            }
            throw new CompletionException(failed.getCause());
        }
    }

    /** Waits as {@link #get} does, and says false if the limit passes first. */
    static boolean completesWithin(CompletableFuture<?> future, Duration limit) throws IOException {
        try {
            future.get(TimeUnit.NANOSECONDS.convert(limit), TimeUnit.NANOSECONDS);
        } catch (TimeoutException late) {
            return false;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        } catch (ExecutionException failed) {
            get(future);
        }
        return true;
    }

    /** Waits through interrupts, however it ends. {@code orTimeout} would leave a thread that nothing can stop. */
    static void awaitQuietly(CompletableFuture<?> future, Duration limit) {
        long endNs = System.nanoTime() + limit.toNanos();
        try {
            future.get(limit.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException interrupted) {
            awaitQuietly(future, Duration.ofNanos(endNs - System.nanoTime()));
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException ignored) {
            // The caller goes on without the result.
        }
    }
}

package verse.client;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/** A future that refuses to be waited for where waiting would stop the session that has to complete it. */
final class SessionFuture<T> extends CompletableFuture<T> {
    private final BooleanSupplier blocksSession;

    SessionFuture(BooleanSupplier blocksSession) {
        this.blocksSession = blocksSession;
    }

    @Override
    public <U> CompletableFuture<U> newIncompleteFuture() {
        return new SessionFuture<>(blocksSession);
    }

    @Override
    public T join() {
        refuseDeadlock();
        return super.join();
    }

    @Override
    public T get() throws InterruptedException, ExecutionException {
        refuseDeadlock();
        return super.get();
    }

    @Override
    public T get(long timeout, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
        refuseDeadlock();
        return super.get(timeout, unit);
    }

    private void refuseDeadlock() {
        if (!isDone() && blocksSession.getAsBoolean()) {
            throw new IllegalStateException(
                    "waiting in a listener, a future's callback or read() would stop the session; use thenAccept");
        }
    }
}

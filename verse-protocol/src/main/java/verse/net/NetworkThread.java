package verse.net;

import io.netty.channel.IoEventLoop;
import io.netty.channel.IoEventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.Threads;

/**
 * The one thread of a host or session. After datagrams or tasks, and at the deadline that it last returned, the pump is
 * called with the time, to send what is due.
 */
@Internal
public final class NetworkThread implements AutoCloseable {
    private static final long RETRY_NS = TimeUnit.MILLISECONDS.toNanos(100);

    static {
        // Netty would search the network interfaces for a channel id, and warn on a machine that has only loopback.
        System.getProperties().putIfAbsent("io.netty.machineId", "02:00:00:00:00:01");
    }

    private final IoEventLoopGroup group;
    private final IoEventLoop loop;
    private final AtomicBoolean pumpQueued = new AtomicBoolean();
    private final AtomicBoolean closing = new AtomicBoolean();
    private final Runnable queuedPump = this::pumpQueued;
    private volatile LongUnaryOperator pump = nowNs -> nowNs + TimeUnit.HOURS.toNanos(1);
    private @Nullable Future<?> timer;
    private long timerNs;
    private boolean pumpFailed;

    /** A daemon thread lets the program end while it runs. */
    public NetworkThread(String name, boolean daemon) {
        group = new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory(name, daemon), NioIoHandler.newFactory());
        loop = group.next();
    }

    public void pumpWith(LongUnaryOperator newPump) {
        pump = newPump;
        wake();
    }

    public boolean isCurrent() {
        return loop.inEventLoop();
    }

    /** Queues a task, or returns false if the thread has ended. */
    public boolean execute(Runnable task) {
        try {
            // A pump that is queued already runs before the task, so the task has to ask for its own.
            loop.execute(() -> {
                try {
                    task.run();
                } catch (RuntimeException | Error fault) {
                    Threads.crash(fault);
                } finally {
                    wake();
                }
            });
        } catch (RejectedExecutionException ended) {
            return false;
        }
        return true;
    }

    /** Has the pump called soon. */
    public void wake() {
        if (!pumpQueued.getAndSet(true)) {
            try {
                loop.execute(queuedPump);
            } catch (RejectedExecutionException ended) {
                pumpQueued.set(false);
            }
        }
    }

    /** Runs the tasks that are queued, closes the sockets, and ends the thread. */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // It is the termination future.
    public void close() {
        // Netty closes the sockets before it runs the last tasks, so the shutdown has to queue behind them.
        // It is queued once, as Netty warns of a task that comes while the thread ends.
        if (!closing.getAndSet(true)) {
            execute(() -> group.shutdownGracefully(0, 5, TimeUnit.SECONDS));
        }
        if (!isCurrent()) {
            group.terminationFuture().awaitUninterruptibly();
        }
    }

    /** Shows a fault the way an uncaught one is shown, and lets the thread go on. */
    public static void report(Throwable fault) {
        Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), fault);
    }

    IoEventLoop loop() {
        return loop;
    }

    void pumpNow() {
        long nowNs = System.nanoTime();
        long deadlineNs = nowNs + RETRY_NS;
        try {
            deadlineNs = pump.applyAsLong(nowNs);
        } catch (RuntimeException | Error fault) {
            if (!pumpFailed) {
                Threads.crash(fault);
            }
            pumpFailed = true;
        }
        // A timer that fires early costs one idle call; moving it for every datagram costs more.
        if (group.isShuttingDown() || (timer != null && timerNs - deadlineNs <= 0)) {
            return;
        }
        if (timer != null) {
            timer.cancel(false);
        }
        timerNs = deadlineNs;
        timer = loop.schedule(this::pumpOnTime, deadlineNs - System.nanoTime(), TimeUnit.NANOSECONDS);
    }

    private void pumpOnTime() {
        timer = null;
        pumpNow();
    }

    private void pumpQueued() {
        pumpQueued.set(false);
        pumpNow();
    }
}

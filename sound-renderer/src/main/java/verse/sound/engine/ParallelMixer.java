package verse.sound.engine;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import verse.sound.dsp.FilterLanes;
import verse.sound.dsp.Kernels;

/**
 * Runs the voices, on a second thread too if asked. They are split into the same shares, which are added in the same
 * order, whichever thread takes them; so the sound does not depend on the threads.
 */
final class ParallelMixer implements AutoCloseable {
    private static final int SHARES = 8;
    private static final long SPIN_NS = TimeUnit.MICROSECONDS.toNanos(200);

    /** A group takes up small changes of colour this seldom, since its filters are faster while all stand still. */
    private static final int BLOCKS_BETWEEN_FITS = 32;

    private final Voices voices;
    private final BlockContext context;
    private final Bus[] buses = new Bus[SHARES];
    private final AtomicIntegerArray unclaimed = new AtomicIntegerArray(SHARES);
    private final AtomicInteger unfinished = new AtomicInteger();
    private final Thread helper;
    private volatile boolean closed;

    private volatile @Nullable Throwable fault;

    // The priority is a hint, and nothing depends on it.
    @SuppressWarnings("ThreadPriorityCheck")
    ParallelMixer(Voices voices, BlockContext context, int channels, Kernels helperKernels) {
        this.voices = voices;
        this.context = context;
        Arrays.setAll(buses, share -> new Bus(channels));
        helper = new Thread(() -> help(helperKernels), "audio-helper");
        helper.setDaemon(true);
        helper.setPriority(Thread.MAX_PRIORITY);
        helper.start();
    }

    /** Returns the sum of all voices. */
    Bus run(Kernels kernels, boolean helped) {
        int shares = Math.max(1, Math.min(SHARES, (voices.laneCount + FilterLanes.COUNT - 1) / FilterLanes.COUNT));
        unfinished.set(shares);
        for (int share = 0; share < shares; share++) {
            unclaimed.set(share, 1);
        }
        if (helped && shares > 1) {
            LockSupport.unpark(helper);
        }
        work(kernels, false);
        long startNs = System.nanoTime();
        while (unfinished.get() > 0) {
            if (fault != null) {
                throw new IllegalStateException(fault);
            }
            if (System.nanoTime() - startNs < SPIN_NS) {
                Thread.onSpinWait();
            } else {
                // The helper has lost its core, and can have this one.
                LockSupport.parkNanos(SPIN_NS / 4);
            }
        }
        for (int share = 1; share < shares; share++) {
            buses[0].add(buses[share]);
        }
        return buses[0];
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(helper);
    }

    private void help(Kernels kernels) {
        try {
            while (!closed) {
                work(kernels, true);
                LockSupport.park();
            }
        } catch (RuntimeException failed) {
            fault = failed;
        }
    }

    /** The threads start from opposite ends, so that most voices stay in one core's cache. */
    private void work(Kernels kernels, boolean backwards) {
        for (int turn = 0; turn < SHARES; turn++) {
            int share = backwards ? SHARES - 1 - turn : turn;
            if (!unclaimed.compareAndSet(share, 1, 0)) {
                continue;
            }
            buses[share].clear();
            for (int first = share * FilterLanes.COUNT; first < voices.laneCount; first += SHARES * FilterLanes.COUNT) {
                runGroup(first, Math.min(FilterLanes.COUNT, voices.laneCount - first), kernels, buses[share]);
            }
            unfinished.decrementAndGet();
        }
    }

    private void runGroup(int first, int count, Kernels kernels, Bus bus) {
        boolean patient =
                !context.exact && (context.blockNumber + first / FilterLanes.COUNT) % BLOCKS_BETWEEN_FITS != 0;
        for (int lane = 0; lane < count; lane++) {
            voices.inLanes[first + lane].enter(context, kernels, lane, patient);
        }
        kernels.lanes.filter(count);
        for (int lane = 0; lane < count; lane++) {
            voices.inLanes[first + lane].leave(context, kernels, lane, bus);
        }
        bus.encode(kernels);
    }
}

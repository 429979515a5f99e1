package verse;

import java.util.concurrent.TimeUnit;

/** Tells when a world has nearly filled Java's heap. One thread owns it. */
@Internal
public final class HeapGauge {
    public static final String ADVICE = "give Java more, as with JAVA_TOOL_OPTIONS=-Xmx8g";

    private static final int CALLS_PER_LOOK = 4;
    private static final long RECHECK_NS = TimeUnit.SECONDS.toNanos(2);

    private final double suspectShare;
    private final double fullShare;
    private int calls;
    private boolean full;
    private long nextRecheckNs;

    /** Above the first share of the heap the garbage is collected. It is full if more than the second is left. */
    public HeapGauge(double suspectShare, double fullShare) {
        this.suspectShare = suspectShare;
        this.fullShare = fullShare;
    }

    /** Cheap enough to ask for each command. */
    public boolean isFull() {
        boolean due = full
                ? System.nanoTime() - nextRecheckNs >= 0
                : ++calls % CALLS_PER_LOOK == 0 && usedShare(0) > suspectShare;
        if (due) {
            // Only a collection tells the world from garbage.
            System.gc();
            full = usedShare(0) > fullShare;
            nextRecheckNs = System.nanoTime() + RECHECK_NS;
        }
        return full;
    }

    public boolean hasRoomFor(long bytes) {
        if (usedShare(bytes) > fullShare) {
            System.gc();
        }
        return usedShare(bytes) <= fullShare;
    }

    private static double usedShare(long moreBytes) {
        Runtime runtime = Runtime.getRuntime();
        return (double) (runtime.totalMemory() - runtime.freeMemory() + moreBytes) / runtime.maxMemory();
    }
}

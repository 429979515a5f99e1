package verse.link;

import java.util.concurrent.TimeUnit;

/** The smoothed round-trip time and its spread, by the formulas of RFC 6298. */
final class RoundTrip {
    private static final long UNMEASURED_TIMEOUT_NS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long MIN_MARGIN_NS = TimeUnit.MILLISECONDS.toNanos(3);

    private long smoothedNs;
    private long spreadNs;
    private long leastNs = Long.MAX_VALUE;

    void measure(long sampleNs) {
        if (smoothedNs == 0) {
            smoothedNs = Math.max(1, sampleNs);
            spreadNs = sampleNs / 2;
        } else {
            spreadNs += (Math.abs(sampleNs - smoothedNs) - spreadNs) / 4;
            smoothedNs += (sampleNs - smoothedNs) / 8;
        }
        leastNs = Math.min(leastNs, sampleNs);
    }

    void forgetLeast() {
        leastNs = smoothedNs;
    }

    long smoothedNs() {
        return smoothedNs;
    }

    /** How long packets now wait in queues on the way. */
    long queueingNs() {
        return smoothedNs == 0 ? 0 : smoothedNs - leastNs;
    }

    /** The time after which an acknowledgement is overdue. */
    long timeoutNs() {
        return smoothedNs == 0 ? UNMEASURED_TIMEOUT_NS : smoothedNs + Math.max(4 * spreadNs, MIN_MARGIN_NS);
    }
}

package verse.link;

import java.util.concurrent.TimeUnit;

/**
 * How many packets of commands may be in flight. A lone loss is taken for noise, as on a radio link. Losses in a row,
 * a queue that builds up on the way, or a loss while one does, are taken for congestion.
 */
final class CongestionWindow {
    private static final double FIRST_PACKETS = 32;
    private static final double MIN_PACKETS = 4;
    private static final double MAX_PACKETS = 1024;
    private static final double SHRINK = 0.7;
    private static final double CAREFUL_GROWTH = 1.0 / 16;
    private static final int BURST_LOSSES = 4;
    private static final long TOLERATED_QUEUEING_NS = TimeUnit.MILLISECONDS.toNanos(25);

    private static final long SLIGHT_QUEUEING_NS = TimeUnit.MILLISECONDS.toNanos(1);
    private static final long CLEAR_QUEUEING_NS = TimeUnit.MILLISECONDS.toNanos(5);

    private final RoundTrip roundTrip;
    private double packets = FIRST_PACKETS;
    private boolean congestionSeen;
    private int inFlight;
    private int lossesInARow;
    private long sentCount;
    private long recoveryEnd;
    private long fullAt = -1;

    CongestionWindow(RoundTrip roundTrip) {
        this.roundTrip = roundTrip;
    }

    boolean isOpen() {
        return inFlight < (int) packets;
    }

    int inFlight() {
        return inFlight;
    }

    /** Counts a packet as sent, and returns its serial number. */
    long sent() {
        inFlight++;
        if (!isOpen()) {
            fullAt = sentCount;
        }
        return sentCount++;
    }

    void acknowledged(long serial) {
        inFlight--;
        lossesInARow = 0;
        if (roundTrip.queueingNs() > TOLERATED_QUEUEING_NS) {
            shrink(serial);
        } else if (serial <= fullAt && serial >= recoveryEnd) {
            packets = Math.min(MAX_PACKETS, packets + (congestionSeen ? CAREFUL_GROWTH : 1));
        }
    }

    void lost(long serial) {
        inFlight--;
        if (++lossesInARow >= BURST_LOSSES || isQueueBehindLoss()) {
            shrink(serial);
        }
    }

    /** A short way has short queues, which overflow long before they add much delay. */
    private boolean isQueueBehindLoss() {
        long queueingNs = roundTrip.queueingNs();
        return queueingNs > CLEAR_QUEUEING_NS
                || (queueingNs > SLIGHT_QUEUEING_NS && queueingNs > roundTrip.smoothedNs() / 5);
    }

    /** Packets sent before the last shrinking say nothing about the present size. */
    private void shrink(long serial) {
        if (serial >= recoveryEnd) {
            if (packets == MIN_PACKETS) {
                // So few packets build no queue of their own: the way itself has become longer.
                roundTrip.forgetLeast();
            }
            packets = Math.max(MIN_PACKETS, packets * SHRINK);
            congestionSeen = true;
            recoveryEnd = sentCount;
        }
    }
}

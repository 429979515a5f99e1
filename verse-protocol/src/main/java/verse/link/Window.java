package verse.link;

import java.util.concurrent.TimeUnit;

/**
 * How many packets of commands may be in flight. A lone loss is taken for noise, as on a radio link. Losses in a row,
 * or a queue that builds up on the way, are taken for congestion.
 */
final class Window {
    private static final double FIRST_PACKETS = 32;
    private static final double MIN_PACKETS = 4;
    private static final double MAX_PACKETS = 1024;
    private static final double SHRINK = 0.7;
    private static final double CAREFUL_GROWTH = 1.0 / 16;
    private static final int BURST_LOSSES = 4;
    private static final long TOLERATED_QUEUEING_NS = TimeUnit.MILLISECONDS.toNanos(25);

    private final RoundTrip roundTrip;
    private double packets = FIRST_PACKETS;
    private boolean congestionSeen;
    private int inFlight;
    private int lossesInARow;
    private long sentCount;
    private long recoveryEnd;
    private long fullAt = -1;

    Window(RoundTrip roundTrip) {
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
        if (++lossesInARow >= BURST_LOSSES) {
            shrink(serial);
        }
    }

    /** Packets sent before the last shrinking say nothing about the present size. */
    private void shrink(long serial) {
        if (serial >= recoveryEnd) {
            packets = Math.max(MIN_PACKETS, packets * SHRINK);
            congestionSeen = true;
            recoveryEnd = sentCount;
        }
    }
}

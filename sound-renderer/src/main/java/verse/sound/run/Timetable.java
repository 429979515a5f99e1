package verse.sound.run;

import java.time.Instant;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.Timed;

/** Holds the network's messages that are stamped for later. Any thread may call it. */
final class Timetable {
    private static final int MAX_WAITING = 100_000;

    /** A stamp further ahead comes from a clock that is wrong, and is taken to mean now. */
    private static final double MAX_WAIT_SECONDS = 60;

    private record Waiting(Timed timed, long number) {}

    private final RendererContext rig;
    private final Queue<Waiting> waiting = new PriorityQueue<>(
            Comparator.comparingDouble((Waiting each) -> each.timed().seconds()).thenComparingLong(Waiting::number));
    private long count;

    Timetable(RendererContext rig) {
        this.rig = rig;
    }

    /** Takes a message whose time is in seconds since 1970. */
    synchronized void add(Timed timed, double nowSeconds) {
        double wait = timed.seconds() - epochSeconds();
        if (wait <= 0 || wait > MAX_WAIT_SECONDS) {
            if (timed.message().address().equals("/reset")) {
                waiting.clear();
            }
            apply(timed.message(), nowSeconds);
        } else if (waiting.size() < MAX_WAITING) {
            waiting.add(new Waiting(timed, count++));
        } else {
            rig.notices().accept("a bundle was dropped: " + MAX_WAITING + " messages are waiting for their time");
        }
    }

    synchronized void applyDue(double nowSeconds) {
        double epochSeconds = epochSeconds();
        while (!waiting.isEmpty() && waiting.element().timed().seconds() <= epochSeconds) {
            Timed due = waiting.remove().timed();
            apply(due.message(), nowSeconds + due.seconds() - epochSeconds);
        }
    }

    private void apply(Message message, double seconds) {
        rig.controller().accept(message, seconds, null).ifPresent(rig.notices());
    }

    private static double epochSeconds() {
        Instant now = Instant.now();
        return now.getEpochSecond() + now.getNano() * 1e-9;
    }
}

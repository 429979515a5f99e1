package verse.sound.run;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import verse.sound.control.Controller;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.Packet;
import verse.sound.uvsrp.Timed;

/** Applies the network's messages, those of a bundle in one block, and holds what is stamped for later. Any thread may call it. */
final class Timetable {
    private static final int MAX_WAITING = 100_000;

    /** A stamp further ahead comes from a clock that is wrong, and is taken to mean now. */
    private static final double MAX_WAIT_SECONDS = 60;

    private record Bundle(double epochSeconds, List<Message> messages, long number) {}

    private final RendererContext rig;
    private final Queue<Bundle> waiting =
            new PriorityQueue<>(Comparator.comparingDouble(Bundle::epochSeconds).thenComparingLong(Bundle::number));
    private int waitingMessages;
    private long count;

    Timetable(RendererContext rig) {
        this.rig = rig;
    }

    /** Takes a packet whose times are in seconds since 1970. Queries do not wait, and are answered last. */
    void add(Packet packet, double nowSeconds) {
        Map<Double, List<Message>> bundles = new LinkedHashMap<>();
        List<Message> queries = new ArrayList<>();
        for (Timed timed : packet.messages()) {
            (Controller.isQuery(timed.message())
                            ? queries
                            : bundles.computeIfAbsent(timed.seconds(), any -> new ArrayList<>()))
                    .add(timed.message());
        }
        bundles.forEach((epochSeconds, messages) -> add(epochSeconds, messages, nowSeconds));
        // No lock is held here, since a sender that does not read would keep it.
        queries.forEach(query -> rig.controller().answer(query).forEach(packet.replies()));
    }

    synchronized void applyDue(double nowSeconds) {
        double epochSeconds = epochSeconds();
        while (!waiting.isEmpty() && waiting.element().epochSeconds() <= epochSeconds) {
            Bundle due = waiting.remove();
            waitingMessages -= due.messages().size();
            rig.controller().acceptBundle(due.messages(), nowSeconds + due.epochSeconds() - epochSeconds);
        }
    }

    private synchronized void add(double epochSeconds, List<Message> messages, double nowSeconds) {
        double wait = epochSeconds <= 0 ? 0 : epochSeconds - epochSeconds();
        if (wait <= 0 || wait > MAX_WAIT_SECONDS) {
            for (Message message : messages) {
                if (message.address().equals("/reset")) {
                    waiting.clear();
                    waitingMessages = 0;
                }
            }
            rig.controller().acceptBundle(messages, nowSeconds);
        } else if (waitingMessages + messages.size() <= MAX_WAITING) {
            waiting.add(new Bundle(epochSeconds, messages, count++));
            waitingMessages += messages.size();
        } else {
            rig.notices()
                    .accept("a bundle was dropped: no more than " + MAX_WAITING + " messages can wait for their time");
        }
    }

    private static double epochSeconds() {
        Instant now = Instant.now();
        return now.getEpochSecond() + now.getNano() * 1e-9;
    }
}

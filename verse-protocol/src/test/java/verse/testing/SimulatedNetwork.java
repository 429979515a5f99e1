package verse.testing;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import verse.link.Connection;
import verse.link.Datagrams;
import verse.wire.Command;

/** Joins connections through memory, on a clock that jumps to the next event. */
public final class SimulatedNetwork {
    public static final long MS = 1_000_000;

    /** One direction of a path. The defaults are a perfect one. */
    public static final class Way {
        public double loss;
        public double duplicates;
        public double reordering;
        public long delayNs = MS;
        public long bytesPerSecond = Long.MAX_VALUE;
        public long maxQueueNs = Long.MAX_VALUE;
        public int dropNext;
        public int sent;
        public int overflowed;
        private long freeAtNs;
    }

    /** A connection, what it does with commands, and the way on which it sends. */
    public record End(Connection connection, Consumer<Command> sink, Way way) {}

    private record Arrival(long timeNs, long serial, End to, ByteBuffer datagram) {}

    private final Random random;
    private final List<List<End>> directions = new ArrayList<>();
    private final PriorityQueue<Arrival> arrivals =
            new PriorityQueue<>(Comparator.comparingLong(Arrival::timeNs).thenComparingLong(Arrival::serial));
    private final ByteBuffer out = ByteBuffer.allocate(Datagrams.MAX_BYTES);
    private long nowNs;
    private long serial;

    public SimulatedNetwork(long seed) {
        random = new Random(seed);
    }

    public void join(End one, End other) {
        directions.add(List.of(one, other));
        directions.add(List.of(other, one));
    }

    public long nowNs() {
        return nowNs;
    }

    public void run(long durationNs) {
        runUntil(() -> false, durationNs);
    }

    /** Returns whether the condition came true in time. */
    public boolean runUntil(BooleanSupplier condition, long limitNs) {
        long endNs = nowNs + limitNs;
        while (nowNs < endNs && !condition.getAsBoolean()) {
            long nextNs = endNs;
            for (List<End> direction : directions) {
                Connection from = direction.get(0).connection();
                while (from.poll(out, nowNs)) {
                    transmit(direction.get(0).way(), direction.get(1));
                }
                nextNs = from.endReason() == null ? Math.min(nextNs, from.deadlineNs()) : nextNs;
            }
            nowNs = Math.max(
                    nowNs + 1,
                    arrivals.isEmpty()
                            ? nextNs
                            : Math.min(nextNs, arrivals.peek().timeNs()));
            while (!arrivals.isEmpty() && arrivals.peek().timeNs() <= nowNs) {
                Arrival arrival = arrivals.remove();
                arrival.to()
                        .connection()
                        .receive(arrival.datagram(), nowNs, arrival.to().sink());
            }
        }
        return condition.getAsBoolean();
    }

    private void transmit(Way way, End to) {
        way.sent++;
        if (way.freeAtNs - nowNs > way.maxQueueNs) {
            way.overflowed++;
            return;
        }
        way.freeAtNs = Math.max(way.freeAtNs, nowNs) + out.limit() * 1000 * MS / way.bytesPerSecond;
        if (way.dropNext > 0) {
            way.dropNext--;
            return;
        }
        for (int copies = random.nextDouble() < way.loss ? 0 : random.nextDouble() < way.duplicates ? 2 : 1;
                copies > 0;
                copies--) {
            long lateNs = random.nextDouble() < way.reordering ? random.nextLong(3 * way.delayNs) : 0;
            arrivals.add(new Arrival(
                    way.freeAtNs + way.delayNs + lateNs,
                    serial++,
                    to,
                    ByteBuffer.wrap(Arrays.copyOf(out.array(), out.limit()))));
        }
    }
}

package verse.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import verse.client.Futures;
import verse.client.Session;
import verse.scene.ObjectNode;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Position;
import verse.wire.Precision;
import verse.wire.Vec3;

/** A host with many clients, all of which run in this process. */
final class CrowdBench {
    private static final int WATCHERS = 100;
    private static final int OBJECTS = 100;
    private static final int MOVES_PER_SECOND = 30;
    private static final int WARMING_SECONDS = 8;
    private static final int SECONDS = 10;
    private static final int IDLE_CLIENTS = 10;
    private static final int STEPS = (WARMING_SECONDS + SECONDS) * MOVES_PER_SECOND;
    private static final int FIRST_MEASURED_STEP = WARMING_SECONDS * MOVES_PER_SECOND;
    private static final int BINS_PER_MS = 10;
    private static final int BINS = 5000 * BINS_PER_MS;

    private final AtomicLongArray sentNs = new AtomicLongArray(STEPS + 1);
    private final AtomicLongArray delays = new AtomicLongArray(BINS);
    private final List<Session> sessions = new ArrayList<>();

    private CrowdBench() {}

    static void moving(MeasuredHost host) throws IOException, InterruptedException {
        CrowdBench crowd = new CrowdBench();
        try (Session mover = MeshBench.connect(host.address())) {
            List<Integer> objects = new ArrayList<>();
            for (int i = 0; i < OBJECTS; i++) {
                objects.add(Futures.get(mover.createNode(NodeType.OBJECT, "bench")));
            }
            crowd.join(host, WATCHERS);
            crowd.move(host, mover, objects);
            objects.forEach(object -> mover.send(new NodeDestroy(object)));
        } finally {
            crowd.sessions.forEach(Session::close);
        }
    }

    static void idle(MeasuredHost host) throws IOException, InterruptedException {
        CrowdBench crowd = new CrowdBench();
        try {
            crowd.join(host, IDLE_CLIENTS);
            TimeUnit.SECONDS.sleep(3);
            double before = host.cpuSeconds();
            TimeUnit.SECONDS.sleep(SECONDS);
            Bench.report("idle host with %d clients: %s of a core", IDLE_CLIENTS, share(host.cpuSeconds() - before));
        } finally {
            crowd.sessions.forEach(Session::close);
        }
    }

    private void join(MeasuredHost host, int count) throws IOException {
        for (int i = 0; i < count; i++) {
            sessions.add(Session.to(host.address())
                    .interest((node, part) -> node.name().equals("bench"))
                    .precision(Precision.REAL32)
                    .reconnect(false)
                    .listener(this::heard)
                    .connect());
        }
        for (Session session : sessions) {
            Futures.get(session.settled());
        }
    }

    /** An object's x is the number of the step that moved it. */
    private void heard(Command command) {
        if (command instanceof Position moved && moved.motion().value().x() > FIRST_MEASURED_STEP) {
            long delayNs =
                    System.nanoTime() - sentNs.get((int) moved.motion().value().x());
            delays.incrementAndGet((int) Math.min(BINS - 1, delayNs * BINS_PER_MS / 1_000_000));
        }
    }

    private void move(MeasuredHost host, Session mover, List<Integer> objects)
            throws IOException, InterruptedException {
        long startNs = System.nanoTime();
        double hostCpu = 0;
        double ownCpu = 0;
        for (int step = 1; step <= STEPS; step++) {
            TimeUnit.NANOSECONDS.sleep(startNs + TimeUnit.SECONDS.toNanos(step) / MOVES_PER_SECOND - System.nanoTime());
            Vec3 place = new Vec3(step, 0, 0);
            sentNs.set(step, System.nanoTime());
            mover.send(objects.stream()
                    .map(object -> new Position(object, place).in(Precision.REAL32))
                    .toArray(Command[]::new));
            if (step == FIRST_MEASURED_STEP) {
                hostCpu = host.cpuSeconds();
                ownCpu = MeasuredHost.cpuSeconds(ProcessHandle.current());
            }
        }
        String cpu = "host " + share(host.cpuSeconds() - hostCpu) + ", all clients "
                + share(MeasuredHost.cpuSeconds(ProcessHandle.current()) - ownCpu);
        Futures.get(mover.flush());
        int converged = 0;
        for (Session session : sessions) {
            Futures.get(session.settled());
            boolean arrived = session.read(scene -> objects.stream()
                    .allMatch(id -> scene.node(id, ObjectNode.class)
                            .filter(object ->
                                    object.transform().position().value().x() == STEPS)
                            .isPresent()));
            converged += arrived ? 1 : 0;
        }
        Bench.report(
                "%d clients, %d objects at %d Hz: %d converge, delay p50 %.1f ms, p99 %.1f ms; %s of a core",
                WATCHERS, OBJECTS, MOVES_PER_SECOND, converged, delayMs(0.5), delayMs(0.99), cpu);
    }

    private double delayMs(double share) {
        double left =
                share * (double) IntStream.range(0, BINS).mapToLong(delays::get).sum();
        int bin = 0;
        while (bin < BINS && left > 0) {
            left -= (double) delays.get(bin++);
        }
        return (double) bin / BINS_PER_MS;
    }

    private static String share(double cpuSeconds) {
        return Double.isNaN(cpuSeconds)
                ? "an unknown share"
                : String.format(Locale.ROOT, "%.1f%%", 100 * cpuSeconds / SECONDS);
    }
}

package verse.sound.world;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import verse.Internal;
import verse.Threads;
import verse.acoustics.Air;
import verse.client.Session;
import verse.client.SessionListener;
import verse.sound.uvsrp.Message;
import verse.wire.BitmapCommand;
import verse.wire.Command;
import verse.wire.MaterialCommand;

/** Follows a session's world on a thread of its own, and keeps a renderer told. */
@Internal
public final class Simulator implements AutoCloseable {
    /** About two seconds of a core. */
    private static final long EFFORT = 60_000_000;

    /** About two milliseconds, which a change may have to wait. */
    private static final long SLICE = 40_000;

    private static final long MIN_INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final long SURVEY_INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(300);
    private static final long REJOIN_SECONDS = 10;
    private static final long IDLE_NS = TimeUnit.MILLISECONDS.toNanos(100);

    /** A source's name, links and tags arrive one by one, so a problem is told only when it has stayed. */
    private static final long PATIENCE_NS = TimeUnit.SECONDS.toNanos(1);

    private final Session session;
    private final SceneReader reader;
    private final Simulation simulation;
    private final MessageSink audience;
    private final Consumer<String> notices;
    private final Semaphore changes = new Semaphore(0);
    private final Thread thread = new Thread(this::follow, "acoustics");
    private final Thread tracer = new Thread(this::traceTails, "late-field");
    private final Semaphore jobs = new Semaphore(0);
    private final Map<String, Long> problemsSinceNs = new HashMap<>();
    private final Set<String> toldProblems = new HashSet<>();
    private final AtomicBoolean rejoined = new AtomicBoolean();
    private volatile Sketch sketch = Sketch.EMPTY;
    private volatile Sketch tailsOf = Sketch.EMPTY;
    private boolean moving;
    private int era;

    /** Works out the world as it is now, and tells nothing before {@link #start}. */
    public Simulator(
            Session session, SceneReader reader, int order, Air air, MessageSink audience, Consumer<String> notices) {
        this.session = session;
        this.reader = reader;
        this.audience = audience;
        this.notices = notices;
        simulation = new Simulation(order, EFFORT, air);
        session.addListener(new SessionListener() {
            @Override
            public void changed(Command command) {
                if (!(command instanceof BitmapCommand || command instanceof MaterialCommand)) {
                    changes.release();
                }
            }

            @Override
            public void connected() {
                rejoined.set(true);
            }
        });
        read();
        simulation.survey();
    }

    public void start() {
        era = audience.era();
        // The first sound should have its tail, so that is traced before anything plays.
        List<Message> first = new ArrayList<>(simulation.news());
        while (!simulation.hasTails()) {
            simulation.traceTails();
        }
        first.addAll(simulation.tailNews());
        audience.tell(first);
        sketch = simulation.sketch();
        for (Thread each : List.of(thread, tracer)) {
            each.setDaemon(true);
            each.start();
        }
    }

    /** Any thread may ask. */
    public Sketch sketch() {
        return sketch;
    }

    /** Whether the renderer has been told a tail for each source, for the places in the sketch. */
    public boolean hasTails() {
        return sketch.equals(tailsOf);
    }

    /** Leaves the renderer silent. */
    @Override
    public void close() {
        for (Thread each : List.of(thread, tracer)) {
            each.interrupt();
            Threads.awaitEnd(each);
        }
        Set<Integer> sources = sketch.echoes().keySet();
        if (audience.era() == era) {
            audience.tell(
                    sources.stream().map(id -> Message.of("/source/close", id)).toList());
        }
    }

    private void follow() {
        long readDueNs = System.nanoTime();
        long surveyDueNs = readDueNs;
        try {
            while (true) {
                while (rejoined.getAndSet(false)) {
                    awaitWorld();
                }
                long startNs = System.nanoTime();
                if (isForgotten()) {
                    tell();
                }
                if ((moving || changes.availablePermits() > 0) && startNs - readDueNs >= 0) {
                    changes.drainPermits();
                    read();
                    tell();
                    readDueNs = startNs + Math.max(MIN_INTERVAL_NS, (System.nanoTime() - startNs) * 5 / 4);
                }
                if (startNs - surveyDueNs >= 0 && simulation.survey()) {
                    surveyDueNs = startNs + SURVEY_INTERVAL_NS;
                    tell();
                } else if (simulation.canRefine() && simulation.refine(SLICE)) {
                    tell();
                }
                report(startNs);
                rest(System.nanoTime() - startNs, readDueNs);
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    /** The sound stays as it was while the world comes in again, since half a room would sound wrong. */
    private void awaitWorld() throws InterruptedException {
        try {
            session.settled().get(REJOIN_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException lostOrGrowing) {
            changes.release();
        }
    }

    /** The sound needs the cores more, so refining takes a third of one at most. A change cuts that pause short. */
    private void rest(long workedNs, long readDueNs) throws InterruptedException {
        long pauseNs = simulation.canRefine() ? 2 * workedNs : IDLE_NS;
        if (moving || changes.tryAcquire(pauseNs, TimeUnit.NANOSECONDS)) {
            changes.release();
            TimeUnit.NANOSECONDS.sleep(Math.max(1, Math.min(pauseNs, readDueNs - System.nanoTime())));
        }
    }

    private void read() {
        SceneSnapshot stage = session.read(scene -> reader.read(scene, session.hostTime()));
        moving = stage.moving();
        problemsSinceNs.keySet().retainAll(stage.problems());
        toldProblems.retainAll(stage.problems());
        stage.problems().forEach(problem -> problemsSinceNs.putIfAbsent(problem, System.nanoTime()));
        simulation.take(stage);
    }

    private synchronized boolean isForgotten() {
        int now = audience.era();
        boolean forgotten = now != era;
        if (forgotten) {
            era = now;
            simulation.forget();
        }
        return forgotten;
    }

    private synchronized void tell() {
        audience.tell(simulation.news());
        sketch = simulation.sketch();
        jobs.release();
    }

    private synchronized void tellTails() {
        List<Message> news = simulation.tailNews();
        if (!news.isEmpty() && audience.era() == era) {
            audience.tell(news);
        }
        tailsOf = simulation.hasTails() ? sketch : tailsOf;
    }

    /** After a move it works at once. Making a tail more exact takes half a core at most, and a move cuts that pause short. */
    private void traceTails() {
        Background.enter();
        try {
            while (!Thread.currentThread().isInterrupted()) {
                long startNs = System.nanoTime();
                jobs.drainPermits();
                boolean worked = simulation.traceTails();
                tellTails();
                if (simulation.hasTails()
                        && jobs.tryAcquire(
                                worked ? System.nanoTime() - startNs : Long.MAX_VALUE, TimeUnit.NANOSECONDS)) {
                    jobs.release();
                }
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private void report(long nowNs) {
        problemsSinceNs.forEach((problem, sinceNs) -> {
            if (nowNs - sinceNs > PATIENCE_NS && toldProblems.add(problem)) {
                notices.accept(problem);
            }
        });
    }
}

package verse.viewer.model;

import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import verse.Internal;
import verse.Threads;
import verse.cli.HostLink;
import verse.client.Session;
import verse.scene.Scene;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.ObjectCommand.MethodCall;
import verse.wire.ObjectCommand.TransformValue;

/** Keeps a snapshot of a link's mirror up to date, on a thread of its own. */
@Internal
public final class LiveWorld implements AutoCloseable {
    /** Lets the commands of one change gather, so that half a clock digit is seldom seen. */
    private static final long GATHER_MS = 4;

    private static final long FRAME_NS = TimeUnit.MILLISECONDS.toNanos(12);

    private static final long HEAVY_NS = TimeUnit.MILLISECONDS.toNanos(300);
    private static final long STILL_SECONDS = 3;

    private final HostLink link;
    private final Runnable announce;
    private final Semaphore changes = new Semaphore(1);
    private final Thread thread = new Thread(this::follow, "snapshots");
    private volatile Snapshot snapshot = Snapshot.EMPTY;
    private volatile Look look;
    private volatile Optional<Inspection> inspection = Optional.empty();
    private volatile Snapshot preview = Snapshot.EMPTY;
    private volatile boolean previewEnds;
    private boolean wasHeavy;
    private volatile int selected = Command.NONE;

    public LiveWorld(HostLink link, Look look, Runnable announce) {
        this.link = link;
        this.look = look;
        this.announce = announce;
        link.observe(changes::release);
        thread.setDaemon(true);
        thread.start();
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    public Optional<Inspection> inspection() {
        return inspection.filter(found -> found.id() == selected);
    }

    /** Shows a file's scene with the world, until {@link #endPreview}. The caller's thread does the work. */
    public void preview(Scene file) {
        previewEnds = false;
        preview = new SnapshotBuilder()
                .read(file, look, link.session().orElseThrow().hostTime(), Command.NONE, Command.NONE)
                .build();
        changes.release();
    }

    /** The next snapshot has the world alone. */
    public void endPreview() {
        previewEnds = true;
        changes.release();
    }

    public Look look() {
        return look;
    }

    public void setLook(Look wanted) {
        look = wanted;
        changes.release();
    }

    /** An object's id, or {@link Command#NONE}. The selection ends with its object, and with its session. */
    public int selected() {
        return selected;
    }

    public void select(int object) {
        selected = object;
        changes.release();
    }

    @Override
    public void close() {
        thread.interrupt();
        Threads.awaitEnd(thread);
    }

    @SuppressWarnings("ReferenceEquality")
    private void follow() {
        SnapshotBuilder builder = new SnapshotBuilder();
        Session followed = null;
        try {
            while (true) {
                awaitChange();
                Thread.sleep(GATHER_MS);
                changes.drainPermits();
                Session session = link.session().orElseThrow();
                if (session != followed) {
                    followed = session;
                    selected = Command.NONE;
                    session.addListener(command -> notice(command, session));
                }
                long startNs = System.nanoTime();
                update(builder, session);
                announce.run();
                // The rest of the time is the download's and the window's.
                long tookNs = System.nanoTime() - startNs;
                wasHeavy |= tookNs > HEAVY_NS;
                TimeUnit.NANOSECONDS.sleep(Math.max(tookNs, FRAME_NS - tookNs));
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private void update(SnapshotBuilder builder, Session session) {
        preview = previewEnds ? Snapshot.EMPTY : preview;
        Snapshot file = preview;
        Instant time = session.hostTime();
        Optional<Inspection> inspected = session.read(scene -> {
            builder.read(scene, look, time, session.avatar(), selected);
            return Inspection.of(scene, selected, look.has(Toggle.ANIMATION) ? time : null);
        });
        Snapshot next = builder.build();
        inspection = inspected;
        snapshot = file.items().isEmpty() ? next : next.withPreview(file);
    }

    /** A large world leaves much garbage, which costs memory and some time for as long as it lies there. */
    private void awaitChange() throws InterruptedException {
        if (snapshot.moving() || (wasHeavy && changes.tryAcquire(STILL_SECONDS, TimeUnit.SECONDS))) {
            return;
        }
        if (wasHeavy) {
            wasHeavy = false;
            System.gc();
        }
        changes.acquire();
    }

    private void notice(Command command, Session session) {
        if (command instanceof NodeDestroy && command.node() == selected) {
            selected = Command.NONE;
        }
        boolean ownMove = command instanceof TransformValue && command.node() == session.avatar();
        if (!ownMove && !(command instanceof MethodCall) && changes.availablePermits() == 0) {
            changes.release();
        }
    }
}

package verse.script.python;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import verse.Internal;
import verse.Threads;
import verse.script.sync.Sync;

/** Plays the timeline while it says so, round and round. Frames that the drivers have no time for are skipped. */
@Internal
public final class Player implements AutoCloseable {
    private static final long IDLE_MS = 50;

    private final Interpreter python;
    private final AtomicBoolean worldChanged = new AtomicBoolean(true);
    private final Thread thread = new Thread(this::play, "timeline");

    /** While the timeline stands, drivers follow what other programs change. */
    public Player(Interpreter python, Sync sync) {
        this.python = python;
        sync.observe(() -> worldChanged.set(true));
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {
        thread.interrupt();
        Threads.awaitEnd(thread);
    }

    private void play() {
        Timeline timeline = python.bridge().timeline;
        long dueNs = System.nanoTime();
        try {
            while (true) {
                if (timeline.playing) {
                    long frameNs = (long) (1e9 / timeline.framesPerSecond);
                    long frames = 1 + Math.max(0, System.nanoTime() - dueNs) / frameNs;
                    dueNs += frames * frameNs;
                    int span = Math.max(1, timeline.last - timeline.first + 1);
                    python.goTo(timeline.first + Math.floorMod(timeline.frame() - timeline.first + frames, span))
                            .await();
                    TimeUnit.NANOSECONDS.sleep(dueNs - System.nanoTime());
                } else {
                    if (worldChanged.getAndSet(false)) {
                        python.submit(() -> {}).await();
                    }
                    Thread.sleep(IDLE_MS);
                    dueNs = System.nanoTime();
                }
            }
        } catch (InterruptedException | IOException closed) {
            Thread.currentThread().interrupt();
        }
    }
}

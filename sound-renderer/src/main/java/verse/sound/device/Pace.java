package verse.sound.device;

import java.util.concurrent.locks.LockSupport;
import verse.Internal;
import verse.sound.dsp.Audio;

/** Keeps a writer from running ahead of the clock. */
@Internal
public final class Pace {
    private static final double MAX_BEHIND_NS = 1e9;

    private final double nanosPerFrame;
    private final double leadNs;
    private long startNs;
    private double dueNs;

    /** Allows a multiple of the engine's rate, and a head start. */
    public Pace(double speed, double leadSeconds) {
        nanosPerFrame = 1e9 / Audio.RATE / speed;
        leadNs = 1e9 * leadSeconds;
    }

    public void await(int frames) {
        startNs = dueNs == 0 ? System.nanoTime() : startNs;
        dueNs = Math.max(dueNs + frames * nanosPerFrame, System.nanoTime() - startNs - MAX_BEHIND_NS);
        while (waitNs() > 0 && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(waitNs());
        }
    }

    private long waitNs() {
        return (long) (dueNs - leadNs) - (System.nanoTime() - startNs);
    }
}

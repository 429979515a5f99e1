package verse.bench;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import verse.sound.device.Output;
import verse.sound.dsp.Audio;

/** Stands in for a sound card where there is none: it plays by the clock, and counts each time that it runs dry. */
final class ClockDevice implements Output {
    static final double BUFFER_SECONDS = 0.04;

    private final Consumer<float[][]> observer;
    private final AtomicLong dropouts = new AtomicLong();
    private long dryNs;

    ClockDevice(Consumer<float[][]> observer) {
        this.observer = observer;
    }

    @Override
    public String name() {
        return "a simulated device";
    }

    @Override
    public void write(float[][] samples, int frames) {
        observer.accept(samples);
        long nowNs = System.nanoTime();
        if (dryNs == 0 || nowNs - dryNs > 0) {
            dropouts.addAndGet(dryNs == 0 ? 0 : 1);
            dryNs = nowNs + (long) (BUFFER_SECONDS * 1e9);
        }
        dryNs += frames * 1_000_000_000L / Audio.RATE;
        LockSupport.parkNanos(dryNs - nowNs - (long) (BUFFER_SECONDS * 1e9));
    }

    @Override
    public long dropouts() {
        return dropouts.get();
    }

    @Override
    public void close() {}
}

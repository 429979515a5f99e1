package verse.sound.run;

import java.io.IOException;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import verse.Threads;
import verse.sound.device.Output;
import verse.sound.dsp.Audio;
import verse.sound.engine.Engine;

/** Renders blocks and hands them to an output, which sets the pace. It closes both engine and output when it ends. */
final class AudioThread {
    /** A device takes blocks in bursts. The engine's clock follows the real one this slowly, and so runs evenly. */
    private static final double CLOCK_PULL = 0.005;

    private static final double CLOCK_LOST_SECONDS = 0.25;

    private final Meters meters;
    private final Output output;

    private final Engine engine;
    private final DoubleSupplier clock;
    private final long maxFrames;
    private final float[][] silence;
    private final Thread thread = new Thread(this::run, "audio");
    private final BooleanSupplier on;
    private volatile boolean stopping;
    private volatile @Nullable IOException failure;

    // The priority is a hint, and nothing depends on it.
    @SuppressWarnings("ThreadPriorityCheck")
    AudioThread(Engine engine, Output output, Meters meters, DoubleSupplier clock, BooleanSupplier on, long maxFrames) {
        this.engine = engine;
        this.output = output;
        this.clock = clock;
        this.maxFrames = maxFrames;
        this.on = on;
        this.meters = meters;
        silence = new float[meters.peaks().length][Audio.BLOCK];
        thread.setPriority(Thread.MAX_PRIORITY);
        thread.setDaemon(true);
        thread.start();
    }

    boolean hasEnded() {
        return !thread.isAlive();
    }

    Optional<IOException> failure() {
        return Optional.ofNullable(failure);
    }

    /** Fades out, and waits for the end. */
    void stop() {
        stopping = true;
        Threads.awaitEnd(thread);
    }

    private void run() {
        Governor governor = new Governor(Runtime.getRuntime().availableProcessors());
        double seconds = clock.getAsDouble();
        try (engine;
                output) {
            for (long frames = 0; frames < maxFrames && !(stopping && engine.isFadedOut()); frames += Audio.BLOCK) {
                double behind = clock.getAsDouble() - seconds;
                seconds += Math.abs(behind) > CLOCK_LOST_SECONDS ? behind : CLOCK_PULL * behind;
                engine.setMuted(stopping || !on.getAsBoolean());
                long startNs = System.nanoTime();
                float[][] block = engine.isFadedOut() ? silence : engine.render(seconds);
                long tookNs = System.nanoTime() - startNs;
                if (!engine.isFadedOut()) {
                    governor.observe(tookNs / 1e9 / Audio.BLOCK_SECONDS, engine.soundingPaths(), engine.droppedPaths());
                    engine.setHelped(governor.isHelped());
                    engine.setBudget(governor.budget());
                }
                meters.observe(block, tookNs, engine, governor.isHelped());
                output.write(block, (int) Math.min(Audio.BLOCK, maxFrames - frames));
                seconds += Audio.BLOCK_SECONDS;
            }
        } catch (IOException lost) {
            failure = lost;
        } catch (RuntimeException fault) {
            failure = new IOException(
                    "internal error, please report it: " + fault + " at " + fault.getStackTrace()[0], fault);
        }
    }
}

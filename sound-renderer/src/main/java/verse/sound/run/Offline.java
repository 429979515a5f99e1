package verse.sound.run;

import java.io.IOException;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.sound.control.Replay;
import verse.sound.device.Pace;
import verse.sound.dsp.Audio;
import verse.sound.engine.Engine;
import verse.sound.file.WavWriter;

/** Renders as fast as it can. The clock is the number of frames, so the same messages give the same samples. */
@Internal
public final class Offline implements AutoCloseable {
    /** With no length given, a sound that never ends is cut this long after the last message. */
    private static final int ENDLESS_SECONDS = 10;

    private static final int PATHS_FOR_TWO_THREADS = 96;

    private final RendererContext rig;
    private final Engine engine;
    private final @Nullable Replay replay;
    private final Pace pace = new Pace(1, 0);
    private volatile long frames;
    private int mostDropped;

    public Offline(RendererContext rig, Engine engine, @Nullable Replay replay) {
        this.rig = rig;
        this.engine = engine;
        this.replay = replay;
    }

    public double seconds() {
        return (double) frames / Audio.RATE;
    }

    /** Renders a block, which is valid until the next. */
    public float[][] next() {
        if (replay != null) {
            replay.play(rig.controller(), 0, (frames + Audio.BLOCK - 0.5) / Audio.RATE);
        }
        rig.sounds().catchUp();
        rig.controller().tick(seconds());
        float[][] block = engine.render(seconds());
        long before = frames;
        frames = before + Audio.BLOCK;
        return block;
    }

    /** Renders for a time, or else until all has died away; Ctrl-C ends it early. Returns the number of frames. */
    public long write(WavWriter file, OptionalDouble seconds) throws IOException {
        long wanted = seconds.isPresent() ? Math.round(seconds.getAsDouble() * Audio.RATE) : Long.MAX_VALUE;
        boolean twoCores = Runtime.getRuntime().availableProcessors() > 1;
        while (frames < wanted && !Thread.currentThread().isInterrupted()) {
            engine.setHelped(twoCores && engine.soundingPaths() >= PATHS_FOR_TWO_THREADS);
            int count = (int) Math.min(Audio.BLOCK, wanted - frames);
            file.write(next(), count);
            mostDropped = Math.max(mostDropped, engine.droppedPaths());
            if (rig.sounds().hasLiveStreams()) {
                pace.await(Audio.BLOCK);
            }
            if (seconds.isEmpty() && isOver()) {
                break;
            }
        }
        if (mostDropped > 0) {
            rig.notices()
                    .announce("past capacity: up to " + mostDropped
                            + " of the quietest paths were dropped; -paths=N allows more than " + engine.budget());
        }
        return Math.min(frames, wanted);
    }

    @Override
    public void close() {
        engine.close();
    }

    private boolean isOver() {
        if (replay != null && !replay.isOver()) {
            return false;
        }
        boolean endless = rig.controller().isPlaying(true) || rig.sounds().hasLiveStreams();
        if (endless
                && !engine.isFadedOut()
                && seconds() >= (replay == null ? 0 : replay.lastSeconds()) + ENDLESS_SECONDS) {
            rig.notices()
                    .accept("a source never ends, so the file does, " + ENDLESS_SECONDS
                            + " s after the last message; -seconds=N sets the length");
            engine.setMuted(true);
        }
        return engine.isFadedOut() || (engine.isSilent() && !rig.controller().isPlaying(false));
    }
}

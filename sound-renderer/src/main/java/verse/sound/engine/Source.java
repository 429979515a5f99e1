package verse.sound.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.sound.dsp.Audio;
import verse.sound.dsp.DelayLine;
import verse.sound.dsp.Fader;

/** Plays a feed into the delay line from which all its paths read. */
@Internal
public final class Source {

    private record Cue(@Nullable Feed feed, double seconds) {}

    final DelayLine line = new DelayLine((int) (Audio.MAX_METRES / Audio.METRES_PER_SECOND * Audio.RATE) + Audio.BLOCK);

    private volatile Cue cue = new Cue(null, 0);
    private volatile Cue taken = cue;
    private volatile @Nullable Feed playing;
    private volatile float gain = 1;
    private volatile boolean loop;

    private final Fader fader = new Fader(1);
    private final float[] block = new float[Audio.BLOCK];
    private final float[] fresh = new float[Audio.BLOCK];
    private long blockNumber = -1;
    private long silentFrames = Integer.MAX_VALUE;
    private float level;

    /** Plays from the start. A time within the next block is met to the frame. */
    public void play(Feed feed, double seconds) {
        cue = new Cue(feed, seconds);
    }

    public void stop() {
        cue = new Cue(null, 0);
    }

    public void setGain(double wanted) {
        gain = (float) wanted;
    }

    public void setLoop(boolean wanted) {
        loop = wanted;
    }

    @SuppressWarnings("ReferenceEquality")
    public boolean isPlaying() {
        Cue latest = cue;
        return latest.feed() != null && (latest != taken || playing != null);
    }

    /** The frames since the last block that had sound. */
    long silentFrames() {
        return silentFrames;
    }

    /** The recent peak, by which paths are ranked. */
    float level() {
        return level;
    }

    /** Writes a block to the line, unless it has done so for this number. */
    @SuppressWarnings("ReferenceEquality")
    void advance(long number, double nowSeconds) {
        if (number == blockNumber) {
            return;
        }
        blockNumber = number;
        Arrays.fill(block, 0);
        Feed feed = playing;
        fader.step(gain, feed == null || line.isSilentBefore(-Audio.BLOCK));
        if (feed != null && !feed.read(block, 0, loop)) {
            playing = null;
        }
        Cue latest = cue;
        if (latest != taken) {
            take(latest, nowSeconds);
        }
        if (fader.from() != 1 || fader.to() != 1) {
            Audio.scale(block, fader.from(), fader.to());
        }
        line.write(block);
        float peak = Audio.peak(block);
        silentFrames = peak > 0 ? 0 : silentFrames + Audio.BLOCK;
        level = Math.max(peak, level > 1e-9f ? level * 0.995f : 0);
    }

    private void take(Cue next, double nowSeconds) {
        for (int frame = 0; frame < Audio.BLOCK; frame++) {
            block[frame] *= Audio.fade(1 - (double) frame / Audio.BLOCK);
        }
        Feed feed = next.feed();
        boolean goesOn = false;
        if (feed != null) {
            int first = (int) Audio.clamp(Math.rint((next.seconds() - nowSeconds) * Audio.RATE), 0, Audio.BLOCK - 1);
            Arrays.fill(fresh, 0);
            feed.rewind();
            goesOn = feed.read(fresh, first, loop);
            Audio.mix(fresh, 1, 1, block);
        }
        playing = goesOn ? feed : null;
        taken = next;
    }
}

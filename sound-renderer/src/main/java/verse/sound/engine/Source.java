package verse.sound.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Fader;
import verse.sound.dsp.Kernels;
import verse.sound.dsp.SourceLine;
import verse.sound.space.Bed;

/** Plays a feed into the delay line from which all its paths read. */
@Internal
public final class Source {
    /** One playing of a feed, with its latest block. */
    private static final class Cue {
        final @Nullable Feed feed;
        final @Nullable Bed bed;
        final double seconds;
        final float[][] blocks;

        Cue(@Nullable Feed feed, double seconds) {
            this.feed = feed;
            this.seconds = seconds;
            bed = feed == null ? null : feed.bed();
            blocks = new float[feed == null ? 0 : bed == null ? 1 : bed.inputs().size()][Audio.BLOCK];
        }
    }

    private static final Cue NONE = new Cue(null, 0);

    /** From so many routes on, it pays to prepare the line for them. */
    private static final int MANY_ROUTES = 4;

    final SourceLine line = new SourceLine();

    // The audio thread counts its routes here, and sums their energy.
    int routes;
    double energy;

    /** The metres within which its direct sound is at full level. */
    final Fader reference = new Fader(1);

    private volatile Cue cue = NONE;
    private volatile Cue taken = NONE;
    private volatile boolean playing;
    private volatile float gain = 1;
    private volatile float referenceMetres = 1;
    private volatile boolean loop;

    // These belong to the audio thread.
    private Cue latchedCue = NONE;
    private float latchedGain = 1;
    private float latchedMetres = 1;
    private boolean latchedLoop;
    private Cue sounding = NONE;
    private Cue starting = NONE;
    private final Fader fader = new Fader(1);

    private long blockNumber = -1;
    private long silentFrames = Integer.MAX_VALUE;
    private float level;
    private long framesSinceOnset;

    /** Whether the sound itself was silent in the last block, whatever the gain. */
    private boolean pausing;

    /** Plays from the start. A time within the next block is met to the frame. */
    public void play(Feed feed, double seconds) {
        cue = new Cue(feed, seconds);
    }

    public void stop() {
        cue = NONE;
    }

    public void setGain(double wanted) {
        gain = (float) wanted;
    }

    /** Its direct sound falls with distance only beyond this, which is 1 m at least. */
    public void setReference(double metres) {
        referenceMetres = (float) Math.max(1, metres);
    }

    public void setLoop(boolean wanted) {
        loop = wanted;
    }

    @SuppressWarnings("ReferenceEquality")
    public boolean isPlaying() {
        Cue latest = cue;
        return latest.feed != null && (latest != taken || playing);
    }

    /** The frames since the last block that had sound. */
    long silentFrames() {
        return silentFrames;
    }

    /** The frames since its sound began, after the last long silence. */
    long framesSinceOnset() {
        return framesSinceOnset;
    }

    /** The recent peak, by which paths are ranked. */
    float level() {
        return level;
    }

    void latch() {
        routes = 0;
        latchedCue = cue;
        latchedGain = gain;
        latchedMetres = referenceMetres;
        latchedLoop = loop;
    }

    /** Writes a block to the line, unless it has done so for this number. */
    @SuppressWarnings("ReferenceEquality")
    void advance(long number, double nowSeconds, Kernels kernels) {
        if (number == blockNumber) {
            return;
        }
        blockNumber = number;
        sounding = playing ? taken : NONE; // One channel is read into the thread's own block, which is in the cache.
        float[][] blocks = sounding.bed == null && latchedCue == taken ? kernels.mono : sounding.blocks;
        starting = NONE;
        fader.step(latchedGain, sounding == NONE || pausing);
        reference.step(latchedMetres, sounding == NONE && level == 0);
        Audio.clear(blocks);
        if (sounding.feed != null && !sounding.feed.read(blocks, 0, latchedLoop)) {
            playing = false;
        }
        if (latchedCue != taken) {
            take(latchedCue, nowSeconds);
        }
        float unscaled = Math.max(applyGain(blocks, kernels), applyGain(starting.blocks, kernels));
        float peak = unscaled * Math.max(fader.from(), fader.to());
        pausing = unscaled == 0;
        if (blocks != kernels.mono) {
            Arrays.fill(kernels.mono[0], 0);
            addToBlock(sounding, kernels.mono[0]);
            addToBlock(starting, kernels.mono[0]);
        }
        line.write(kernels.mono[0], routes >= MANY_ROUTES, kernels);
        framesSinceOnset = silentFrames > Route.RINGING_FRAMES ? 0 : framesSinceOnset + Audio.BLOCK;
        silentFrames = peak > 0 ? 0 : silentFrames + Audio.BLOCK;
        level = Math.max(peak, level > 1e-9f ? level * 0.995f : 0);
    }

    /** Adds this block's channels, if it plays a bed. */
    void addTo(Beds beds, float from, float to) {
        if (sounding.bed != null) {
            beds.add(sounding.bed, sounding.blocks, from, to);
        }
        if (starting.bed != null) {
            beds.add(starting.bed, starting.blocks, from, to);
        }
    }

    private void take(Cue next, double nowSeconds) {
        for (float[] channel : sounding.blocks) {
            for (int frame = 0; frame < Audio.BLOCK; frame++) {
                channel[frame] *= Audio.fade(1 - (double) frame / Audio.BLOCK);
            }
        }
        boolean goesOn = false;
        if (next.feed != null) {
            int first = (int) Audio.clamp(Math.rint((next.seconds - nowSeconds) * Audio.RATE), 0, Audio.BLOCK - 1);
            next.feed.rewind();
            goesOn = next.feed.read(next.blocks, first, latchedLoop);
        }
        starting = next;
        playing = goesOn;
        taken = next;
    }

    /** Returns the peak before it. */
    private float applyGain(float[][] blocks, Kernels kernels) {
        float peak = 0;
        for (float[] channel : blocks) {
            peak = Math.max(peak, kernels.peak(channel));
            if (fader.from() != 1 || fader.to() != 1) {
                Audio.scale(channel, fader.from(), fader.to());
            }
        }
        return peak;
    }

    /** The paths of a bed carry the mean of its loudspeakers, or the pressure of its field. */
    private void addToBlock(Cue played, float[] block) {
        int carried = played.bed != null && played.bed.order() > 0 ? 1 : played.blocks.length;
        for (int channel = 0; channel < carried; channel++) {
            Audio.mix(played.blocks[channel], 1f / carried, 1f / carried, block);
        }
    }
}

package verse.sound.run;

import verse.Internal;
import verse.sound.dsp.Audio;
import verse.sound.engine.Engine;

/** What the audio thread measures. It alone writes; a reader may see values of neighbouring blocks. */
@Internal
public final class Meters {
    private static final int STEP_MICROS = 10;
    private static final int STEPS = 10_000;

    private final long[] blocksOfTime = new long[STEPS];
    private final float[] peaks;
    private volatile long blocks;
    private volatile double load;
    private volatile int sounding;
    private volatile int dropped;
    private volatile boolean limiting;
    private volatile boolean silent = true;
    private volatile boolean helped;

    Meters(int channels) {
        peaks = new float[channels];
    }

    void observe(float[][] block, long tookNs, Engine engine, boolean twoThreads) {
        for (int channel = 0; channel < peaks.length; channel++) {
            peaks[channel] = Math.max(Audio.peak(block[channel]), peaks[channel] > 1e-6f ? 0.98f * peaks[channel] : 0);
        }
        blocksOfTime[(int) Math.min(STEPS - 1, tookNs / 1000 / STEP_MICROS)]++;
        double before = load;
        load = before + 0.02 * (tookNs / 1e9 / Audio.BLOCK_SECONDS - before);
        sounding = engine.soundingPaths();
        dropped = engine.droppedPaths();
        limiting = engine.isLimiting();
        silent = engine.isSilent();
        helped = twoThreads;
        long counted = blocks;
        blocks = counted + 1;
    }

    /** Each channel's peak, falling slowly. */
    public float[] peaks() {
        return peaks.clone();
    }

    /** The share of the time that rendering takes. */
    public double load() {
        return load;
    }

    /** The time within which a share of all blocks were rendered. */
    public double blockMillis(double share) {
        long left = (long) Math.ceil(share * blocks);
        int step = 0;
        while (step < STEPS && left > 0) {
            left -= blocksOfTime[step++];
        }
        return step * STEP_MICROS / 1000.0;
    }

    public int soundingPaths() {
        return sounding;
    }

    public int droppedPaths() {
        return dropped;
    }

    public boolean isLimiting() {
        return limiting;
    }

    public boolean isHelped() {
        return helped;
    }

    boolean isSilent() {
        return silent;
    }

    double seconds() {
        return blocks * Audio.BLOCK_SECONDS;
    }
}

package verse.sound.dsp;

import java.util.Arrays;
import verse.Internal;

/** Keeps all channels within full scale with one gain, which is down before a peak arrives. Below that it only delays. */
@Internal
public final class Limiter {
    public static final int LOOK_AHEAD = 64;

    private static final double RECOVERY = 1 / (0.15 * Audio.RATE);

    /** The gain waits this many frames before it recovers, so that it does not ride on the cycles of a bass note. */
    private static final int HOLD = Audio.RATE / 40;

    /** What is quieter than this is the filters' dither, and becomes true silence. */
    private static final float SILENCE = 1e-10f;

    private final DelayLine[] delays;
    private final float[] peaks = new float[Audio.BLOCK];
    private final float[] gains = new float[Audio.BLOCK];
    private final double[] recent = new double[LOOK_AHEAD];
    private double cut;
    private int held;

    public Limiter(int channels) {
        delays = new DelayLine[channels];
        Arrays.setAll(delays, channel -> new DelayLine(LOOK_AHEAD));
    }

    /** Whether it is turning the sound down. */
    public boolean isActive() {
        return cut > 0.01;
    }

    public void process(float[][] blocks) {
        Arrays.fill(peaks, 0);
        for (int channel = 0; channel < blocks.length; channel++) {
            float[] block = blocks[channel];
            for (int frame = 0; frame < Audio.BLOCK; frame++) {
                float size = Math.abs(block[frame]);
                if (!(size > SILENCE && size <= Float.MAX_VALUE)) {
                    block[frame] = 0;
                } else if (size > 1 && size > peaks[frame]) {
                    peaks[frame] = size;
                }
            }
            delays[channel].write(block);
            delays[channel].read(LOOK_AHEAD, block);
        }
        if (cut == 0 && Audio.peak(peaks) == 0) {
            return;
        }
        findGains();
        for (float[] block : blocks) {
            for (int frame = 0; frame < Audio.BLOCK; frame++) {
                block[frame] = (float) Audio.clamp(block[frame] * gains[frame], -1, 1);
            }
        }
    }

    private void findGains() {
        double sum = 0;
        for (double earlier : recent) {
            sum += earlier;
        }
        for (int frame = 0; frame < Audio.BLOCK; frame++) {
            double needed = peaks[frame] > 1 ? 1 - 1.0 / peaks[frame] : 0;
            if (needed > 0 && 1 - needed < 1.05 * (1 - cut)) {
                cut = Math.max(cut, needed);
                held = HOLD;
            } else if (held > 0) {
                held--;
            } else {
                cut -= cut * RECOVERY;
            }
            sum += cut - recent[frame % LOOK_AHEAD];
            recent[frame % LOOK_AHEAD] = cut;
            gains[frame] = (float) (1 - sum / LOOK_AHEAD);
        }
        if (cut < 1e-5 && held == 0) {
            cut = 0;
            Arrays.fill(recent, 0);
        }
    }
}

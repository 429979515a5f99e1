package verse.sound.dsp;

import java.util.Arrays;
import verse.Internal;

/** The recent past of one signal. A delay counts back from the first frame of the newest block. */
@Internal
public final class DelayLine {
    /** The start is repeated past the end, so that no read has to wrap. */
    private static final int OVERLAP = 2 * Audio.BLOCK;

    private static final int SILENCE_CHECKED = 64;

    final float[] samples;
    private final int mask;
    private int newest;

    public DelayLine(int maxDelay) {
        int size = Integer.highestOneBit(maxDelay + OVERLAP) * 2;
        samples = new float[size + OVERLAP];
        mask = size - 1;
    }

    public void write(float[] block) {
        newest = (newest + Audio.BLOCK) & mask;
        System.arraycopy(block, 0, samples, newest, Audio.BLOCK);
        if (newest < OVERLAP) {
            System.arraycopy(block, 0, samples, newest + mask + 1, Audio.BLOCK);
        }
    }

    public void read(int delay, float[] block) {
        System.arraycopy(samples, index(delay), block, 0, Audio.BLOCK);
    }

    /** Whether a reader could start here without a click. */
    public boolean isSilentBefore(int delay) {
        int first = index(delay + SILENCE_CHECKED);
        for (int at = first; at < first + SILENCE_CHECKED; at++) {
            if (samples[at] != 0) {
                return false;
            }
        }
        return true;
    }

    public void clear() {
        Arrays.fill(samples, 0);
    }

    int index(int delay) {
        return (newest - delay) & mask;
    }
}

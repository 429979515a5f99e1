package verse.sound.dsp;

import verse.Internal;

/** Changes the rate of one channel, piece by piece. Output sample 0 is at the time of input sample 0. */
@Internal
public final class Resampler {
    private final double step;
    private final Sinc sinc;
    private final float[] held;
    private int filled;
    private double position;

    /** Takes at most {@code maxPiece} samples at a time. */
    public Resampler(double fromRate, double toRate, int maxPiece) {
        step = fromRate / toRate;
        sinc = Sinc.forStep(step);
        held = new float[maxPiece + 2 * sinc.reach() + 1];
        filled = sinc.reach();
        position = filled;
    }

    /** How many samples of input the output lags. As many zeros bring out the end of a sound. */
    public int lag() {
        return step == 1 ? 0 : sinc.reach();
    }

    /** The most samples that one piece can give. */
    public int maxOutput() {
        return (int) (held.length / step) + 1;
    }

    /** Takes a piece, and returns how many samples it wrote. */
    public int convert(float[] piece, int count, float[] output) {
        if (step == 1) {
            System.arraycopy(piece, 0, output, 0, count);
            return count;
        }
        System.arraycopy(piece, 0, held, filled, count);
        filled += count;
        int made = 0;
        while (position < filled - sinc.reach()) {
            output[made++] = sinc.at(held, position);
            position += step;
        }
        int spent = Math.min(filled, (int) position - sinc.reach());
        System.arraycopy(held, spent, held, 0, filled - spent);
        filled -= spent;
        position -= spent;
        return made;
    }
}

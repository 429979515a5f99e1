package verse.sound.dsp;

import verse.Internal;

/** The past of a source. While many paths read it, the values halfway between its samples are worked out once for all. */
@Internal
public final class SourceLine {
    /** Those values are kept for paths of up to 225 m. */
    private static final int MAX_HALVED = 31_500;

    public final DelayLine samples =
            new DelayLine((int) (Audio.MAX_METRES / Audio.METRES_PER_SECOND * Audio.RATE) + Audio.BLOCK);

    /** It runs {@link Farrow#PAIRS} samples behind. */
    final DelayLine halves = new DelayLine(MAX_HALVED);

    /** The longest delay that has its halves. */
    int halved = -Audio.BLOCK;

    public void write(float[] block, boolean halving, Kernels kernels) {
        samples.write(block);
        halved = halving ? Math.min(MAX_HALVED, halved + Audio.BLOCK) : -Audio.BLOCK;
        if (halving) {
            kernels.halve(samples.samples, samples.index(2 * Farrow.PAIRS) + Farrow.PAIRS, Audio.BLOCK);
            halves.write(kernels.halves);
        }
    }
}

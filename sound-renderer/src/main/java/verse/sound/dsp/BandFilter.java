package verse.sound.dsp;

import java.util.Arrays;
import verse.Internal;
import verse.acoustics.Bands;

/**
 * The coefficients and memory of one ten-band filter, which {@link Kernels} runs. Its sections are trapezoidal
 * state-variable filters: they stay precise at 31 Hz in 32 bits, and can be retuned while they sound.
 */
@Internal
public final class BandFilter {
    // The places of a section's numbers. The three mixes glide to their goals over a block.
    static final int KEEP = 0;
    static final int COUPLE = 1;
    static final int FEED = 2;
    static final int MIXES = 3;
    static final int GOALS = 6;
    static final int BAND = 9;
    static final int LOW = 10;
    static final int SECTION = 11;
    static final int SIZE = SECTION * Bands.COUNT;

    final float[] numbers = new float[SIZE];
    float gainFrom;
    float gainTo;

    /** A bit for each section that does anything in this block, and whether any is retuned in it. */
    int active;

    boolean gliding;
    private int activeAfter;

    public float gainFrom() {
        return gainFrom;
    }

    public float gainTo() {
        return gainTo;
    }

    /** Forgets the signal, and takes a design at once. */
    public void start(BandDesign design) {
        Arrays.fill(numbers, 0);
        retune(design);
        arrive();
    }

    /** Moves to a design during the next block. */
    public void retune(BandDesign design) {
        activeAfter = 0;
        for (int section = 0; section < Bands.COUNT; section++) {
            double corner = design.corner[section];
            double first = 1 / (1 + corner * (corner + design.damping[section]));
            double second = corner * first;
            double third = corner * second;
            int at = section * SECTION;
            activeAfter |= design.bandMix[section] == 0 ? 0 : 1 << section;
            numbers[at + KEEP] = (float) (2 * first - 1);
            numbers[at + COUPLE] = (float) (2 * second);
            numbers[at + FEED] = (float) (2 * third);
            numbers[at + GOALS] = (float) (design.bandMix[section] * first + design.lowMix[section] * second);
            numbers[at + GOALS + 1] = (float) (design.bandMix[section] * second + design.lowMix[section] * third);
            numbers[at + GOALS + 2] = (float) design.lowMix[section];
        }
        gainTo = (float) design.gain();
        active |= activeAfter;
        gliding = true;
    }

    void arrive() {
        if (!gliding) {
            return;
        }
        gliding = false;
        active = activeAfter;
        for (int at = 0; at < SIZE; at += SECTION) {
            numbers[at + MIXES] = numbers[at + GOALS];
            numbers[at + MIXES + 1] = numbers[at + GOALS + 1];
            numbers[at + MIXES + 2] = numbers[at + GOALS + 2];
        }
        gainFrom = gainTo;
    }
}

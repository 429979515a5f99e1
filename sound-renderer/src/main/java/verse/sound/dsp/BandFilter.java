package verse.sound.dsp;

import java.util.Arrays;
import verse.Internal;
import verse.acoustics.Bands;

/**
 * The coefficients and memory of one ten-band filter, which {@link FilterLanes} runs. Its sections are trapezoidal
 * state-variable filters: they stay precise at 31 Hz in 32 bits, and can be retuned while they sound.
 */
@Internal
public final class BandFilter {
    // The places of a section's numbers. The mixes glide to their goals over a block, and only the shelf has a low one.
    static final int KEEP = 0;
    static final int COUPLE = 1;
    static final int CORNER = 2;
    static final int MIX = 3;
    static final int LOW_MIX = 4;
    static final int BAND = 5;
    static final int LOW = 6;
    static final int SECTION = 7;
    static final int SIZE = SECTION * Bands.COUNT;

    /** The sections are run in pairs. */
    static final int PAIR = 2 * SECTION;

    final float[] numbers = new float[SIZE];
    final float[] goals = new float[SIZE];
    float gainFrom;
    float gainTo;

    /** Where the first pair that does anything in this block starts. Air alone leaves the lower ones flat. */
    int first = SIZE;

    boolean gliding;
    private int nextFirst = SIZE;

    /** Forgets the signal, and takes a design at once. */
    public void start(BandDesign design) {
        Arrays.fill(numbers, 0);
        retune(design);
        arrive();
    }

    /** Moves to a design during the next block. */
    public void retune(BandDesign design) {
        nextFirst = SIZE;
        for (int section = 0; section < Bands.COUNT; section++) {
            double corner = design.corner[section];
            double twice = 2 / (1 + corner * (corner + design.damping[section]));
            int at = section * SECTION;
            numbers[at + KEEP] = (float) twice;
            numbers[at + COUPLE] = (float) (twice * corner);
            numbers[at + CORNER] = (float) corner;
            goals[at + MIX] = (float) ((design.bandMix[section] + design.lowMix[section] * corner) / 2);
            goals[at + LOW_MIX] = (float) design.lowMix[section];
            nextFirst = design.bandMix[section] == 0 ? nextFirst : Math.min(nextFirst, at - at % PAIR);
        }
        gainTo = (float) design.gain();
        first = Math.min(first, nextFirst);
        gliding = true;
    }

    /** How many sections have to be run. */
    public int sections() {
        return (SIZE - first) / SECTION;
    }

    void arrive() {
        if (gliding) {
            for (int at = 0; at < SIZE; at += SECTION) {
                numbers[at + MIX] = goals[at + MIX];
                numbers[at + LOW_MIX] = goals[at + LOW_MIX];
            }
            gainFrom = gainTo;
            first = nextFirst;
            gliding = false;
        }
    }
}

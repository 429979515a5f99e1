package verse.sound.dsp;

import java.util.Arrays;
import verse.Internal;

/** The fixed figures of the signal chain. */
@Internal
public final class Audio {
    /** Frames a second. */
    public static final int RATE = 48_000;

    /** The frames that are rendered at a time. */
    public static final int BLOCK = 256;

    public static final double BLOCK_SECONDS = (double) BLOCK / RATE;

    /** What every setup adds to the time of flight, in frames. */
    public static final int LATENCY = 128;

    public static final double METRES_PER_SECOND = 343;

    /** The longest path. Its delay just fits a line of one megabyte. */
    public static final int MAX_METRES = 1800;

    /** Rises from 0 to just under 1 over a block. */
    static final float[] RAMP = new float[BLOCK];

    static {
        for (int frame = 0; frame < BLOCK; frame++) {
            RAMP[frame] = (float) frame / BLOCK;
        }
    }

    private Audio() {}

    public static double amplitude(double decibels) {
        return Math.exp(decibels * (Math.log(10) / 20));
    }

    public static double decibels(double amplitude) {
        return 20 * Math.log10(amplitude);
    }

    public static double clamp(double value, double least, double most) {
        return value < least ? least : value > most ? most : value;
    }

    /** A fade from 0 to 1 that starts and ends level. It and its mirror image add up to 1. */
    public static float fade(double share) {
        double part = clamp(share, 0, 1);
        return (float) (part * part * (3 - 2 * part));
    }

    /** Adds a block to another, with a gain that moves evenly between two values. */
    public static void mix(float[] block, float gainFrom, float gainTo, float[] sum) {
        float rise = gainTo - gainFrom;
        for (int frame = 0; frame < BLOCK; frame++) {
            sum[frame] += block[frame] * (gainFrom + rise * RAMP[frame]);
        }
    }

    public static void scale(float[] block, float gainFrom, float gainTo) {
        float rise = gainTo - gainFrom;
        for (int frame = 0; frame < BLOCK; frame++) {
            block[frame] *= gainFrom + rise * RAMP[frame];
        }
    }

    public static float peak(float[] block) {
        float most = 0;
        for (int frame = 0; frame < BLOCK; frame++) {
            most = Math.max(most, Math.abs(block[frame]));
        }
        return most;
    }

    public static void clear(float[][] blocks) {
        for (float[] block : blocks) {
            Arrays.fill(block, 0);
        }
    }

    /** Turns two blocks into each other, by an angle whose cosine and sine move evenly between two values each. */
    public static void rotate(
            float[] one, float[] other, float cosineFrom, float sineFrom, float cosineTo, float sineTo) {
        float cosineRise = cosineTo - cosineFrom;
        float sineRise = sineTo - sineFrom;
        for (int frame = 0; frame < BLOCK; frame++) {
            float cosine = cosineFrom + cosineRise * RAMP[frame];
            float sine = sineFrom + sineRise * RAMP[frame];
            float first = one[frame];
            float second = other[frame];
            one[frame] = cosine * first + sine * second;
            other[frame] = cosine * second - sine * first;
        }
    }
}

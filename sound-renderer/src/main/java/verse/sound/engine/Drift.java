package verse.sound.engine;

import java.util.Arrays;
import verse.sound.dsp.Audio;

/**
 * Turns pairs of a delay network's lines into each other by angles that grow slowly. That loses nothing, and smears
 * the network's modes, which would ring in a long tail (Schlecht and Habets, 2015).
 */
final class Drift {
    /** At this rate a few passes spread a tone over the gap between two modes, which is about 1 Hz. */
    private static final double FULL_HERTZ = 0.35;

    /** A tail that is over before it has been once through all the lines cannot ring, and stays still. */
    private static final double STILL_SECONDS = 1;

    private static final double FULL_SECONDS = 2;

    private final double[] angles = new double[Reverb.LINES / 2];

    void reset() {
        Arrays.fill(angles, 0);
    }

    void turn(float[][] lines, double decaySeconds) {
        double hertz = FULL_HERTZ * Audio.clamp((decaySeconds - STILL_SECONDS) / (FULL_SECONDS - STILL_SECONDS), 0, 1);
        for (int pair = 0; pair < angles.length; pair++) {
            float cosine = (float) Math.cos(angles[pair]);
            float sine = (float) Math.sin(angles[pair]);
            double rate = hertz * (0.5 + (double) pair / angles.length);
            angles[pair] = (angles[pair] + 2 * Math.PI * rate * Audio.BLOCK_SECONDS) % (2 * Math.PI);
            Audio.rotate(
                    lines[pair], lines[lines.length - 1 - pair], cosine, sine, (float) Math.cos(angles[pair]), (float)
                            Math.sin(angles[pair]));
        }
    }
}

package verse.sound.dsp;

import java.util.Arrays;

/**
 * A 16-tap windowed sinc whose taps are polynomials in the position between two samples, so that every frame of a vector
 * can have its own position. It is flat to 18 kHz at every position, and exact on a sample.
 */
final class Farrow {
    /** Taps come in pairs that mirror each other around the middle. */
    static final int PAIRS = 8;

    static final int TERMS = 6;

    /** For each pair from the inside out, the later tap's terms in the offset from the middle, lowest power first. */
    static final float[] COEFFICIENTS = new float[PAIRS * TERMS];

    /** For each pair, its tap for the middle. */
    static final float[] MIDDLE = new float[PAIRS];

    private static final double BETA = 6.5;

    static {
        // Chebyshev's extrema keep the error even, and include both samples.
        double[] nodes = new double[TERMS];
        Arrays.setAll(nodes, node -> 0.5 * Math.cos(Math.PI * node / (TERMS - 1)));
        double[][] powers = new double[TERMS][TERMS];
        for (int node = 0; node < TERMS; node++) {
            double offset = nodes[node];
            Arrays.setAll(powers[node], power -> Math.pow(offset, power));
        }
        double[][] fit = Matrices.invert(powers);
        for (int pair = 0; pair < PAIRS; pair++) {
            for (int term = 0; term < TERMS; term++) {
                double sum = 0;
                for (int node = 0; node < TERMS; node++) {
                    sum += fit[term][node] * tap(pair, nodes[node]);
                }
                COEFFICIENTS[pair * TERMS + term] = (float) sum;
            }
            MIDDLE[pair] = (float) tap(pair, 0);
        }
    }

    private Farrow() {}

    /** Gives all taps, earliest first, for one offset from the middle. */
    static void taps(double offset, float[] taps) {
        float x = (float) offset;
        float square = x * x;
        for (int pair = 0; pair < PAIRS; pair++) {
            int at = pair * TERMS;
            float even = COEFFICIENTS[at] + square * (COEFFICIENTS[at + 2] + square * COEFFICIENTS[at + 4]);
            float odd = x * (COEFFICIENTS[at + 1] + square * (COEFFICIENTS[at + 3] + square * COEFFICIENTS[at + 5]));
            taps[PAIRS + pair] = even + odd;
            taps[PAIRS - 1 - pair] = even - odd;
        }
    }

    private static double tap(int pair, double offset) {
        double total = 0;
        for (int tap = -PAIRS; tap < PAIRS; tap++) {
            total += windowed(tap + 0.5 - offset);
        }
        return windowed(pair + 0.5 - offset) / total;
    }

    private static double windowed(double distance) {
        return Sinc.sinc(distance) * Sinc.kaiser(distance / PAIRS, BETA);
    }
}

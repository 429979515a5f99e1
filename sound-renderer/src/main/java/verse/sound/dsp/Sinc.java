package verse.sound.dsp;

import verse.Internal;

/** Reads between samples with a Kaiser-windowed sinc, for changing a sound's rate. It is immutable. */
@Internal
public final class Sinc {
    private static final int REACH = 48;
    private static final int PHASES = 256;
    private static final double BETA = 9.5;

    /** The share of the lower rate's bandwidth at which the response has fallen by half. */
    private static final double CUTOFF = 0.95;

    private static final Sinc RAISING = new Sinc(1);

    private final int reach;
    private final float[][] phases = new float[PHASES + 1][];

    private Sinc(double step) {
        reach = (int) Math.ceil(REACH * step);
        double band = CUTOFF / step;
        for (int phase = 0; phase <= PHASES; phase++) {
            phases[phase] = new float[2 * reach];
            for (int tap = 0; tap < 2 * reach; tap++) {
                double distance = tap - reach + 1 - (double) phase / PHASES;
                phases[phase][tap] = (float) (band * sinc(band * distance) * kaiser(distance / reach, BETA));
            }
        }
    }

    /** For a reader that moves on by {@code step} samples for each that it gives. */
    public static Sinc forStep(double step) {
        return step <= 1 ? RAISING : new Sinc(step);
    }

    /** How many samples it reads to either side. */
    public int reach() {
        return reach;
    }

    public float at(float[] samples, double position) {
        int whole = (int) position;
        double scaled = (position - whole) * PHASES;
        int phase = (int) scaled;
        float[] below = phases[phase];
        float[] above = phases[phase + 1];
        int first = whole - reach + 1;
        float low = 0;
        float high = 0;
        for (int tap = 0; tap < below.length; tap++) {
            low += below[tap] * samples[first + tap];
            high += above[tap] * samples[first + tap];
        }
        return low + (float) (scaled - phase) * (high - low);
    }

    static double sinc(double x) {
        return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
    }

    /** The window from -1 to 1. */
    static double kaiser(double x, double beta) {
        return bessel(beta * Math.sqrt(Math.max(0, 1 - x * x))) / bessel(beta);
    }

    private static double bessel(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-12 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}

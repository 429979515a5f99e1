package verse.sound.dsp;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import verse.Internal;
import verse.acoustics.Bands;

/**
 * The inner loops and their scratch space, for one thread. A signal is read into {@link #block}, and enters one of
 * sixteen lanes. The lanes are filtered side by side, because a recursive filter cannot be vectorised along time.
 */
@Internal
public abstract class Kernels {
    public static final int LANES = 16;

    /** Where a response starts in {@link #response}. */
    public static final int RESPONSE_START = 2 * Farrow.PAIRS;

    /** Keeps decaying filters away from subnormal numbers, which are many times slower. */
    private static final float[] DITHER = new float[Audio.BLOCK];

    private static final boolean HAS_VECTORS = hasVectors();

    static {
        Random random = new Random(1);
        for (int frame = 0; frame < Audio.BLOCK; frame++) {
            DITHER[frame] = (random.nextFloat() - 0.5f) * 1e-18f;
        }
    }

    /** One block, and room for a last vector to run over. */
    public final float[] block = new float[Fir.MAX_SPAN + LANES];

    /** An impulse response for {@link #place}, between zeros. */
    public final float[] response = new float[Fir.MAX_SPAN + 4 * LANES];

    final float[] lanes = new float[Audio.BLOCK * LANES];
    final float[] sections = new float[BandFilter.SIZE * LANES];

    /** The interpolator for a delay that stands still. */
    final float[] taps = new float[2 * Farrow.PAIRS];

    /** The input of a convolution: its past, and from {@link Fir#MAX_SPAN} on the present block. */
    final float[] window = new float[Fir.MAX_SPAN + Audio.BLOCK];

    /** What {@link #convolveTwice} gives. */
    final float[] firstOutput = new float[Audio.BLOCK];

    final float[] secondOutput = new float[Audio.BLOCK];

    Kernels() {}

    /** Uses the Vector API if Java was started with it and the processor gains by it. */
    public static Kernels fastest() {
        try {
            return HAS_VECTORS
                    ? Class.forName("verse.sound.dsp.VectorKernels")
                            .asSubclass(Kernels.class)
                            .getDeclaredConstructor()
                            .newInstance()
                    : scalar();
        } catch (ReflectiveOperationException missing) {
            throw new LinkageError("this build lacks its vector code", missing);
        }
    }

    public static Kernels scalar() {
        return new ScalarKernels();
    }

    /** Names the instructions in use. */
    public abstract String name();

    /** Fills the block from a line, at a delay that glides by less than half a block. */
    public final void read(DelayLine line, double delayFrom, double delayTo) {
        if (delayFrom == delayTo) {
            int whole = (int) Math.ceil(delayFrom);
            Farrow.taps(whole - delayFrom - 0.5, taps);
            shift(line.samples, line.index(whole + Farrow.PAIRS - 1), Audio.BLOCK);
            return;
        }
        double slope = (delayFrom - delayTo) / Audio.BLOCK;
        int frame = 0;
        while (frame < Audio.BLOCK) {
            // A run ends where the delay crosses a whole sample.
            double delay = delayFrom - slope * frame;
            int whole = (int) Math.ceil(delay);
            double fraction = whole - delay;
            double room = (slope > 0 ? 1 - fraction : -fraction) / slope;
            int end = frame + 1 + (int) Math.min(room, Audio.BLOCK - 1 - frame);
            int at = line.index(whole - frame + Farrow.PAIRS) + Farrow.PAIRS;
            interpolate(line.samples, at, (float) (fraction - 0.5), (float) slope, frame, end);
            frame = end;
        }
    }

    /** Puts the block in a lane, with its filter. */
    public final void enter(int lane, BandFilter filter) {
        for (int frame = 0; frame < Audio.BLOCK; frame++) {
            lanes[frame * LANES + lane] = block[frame] + DITHER[frame];
        }
        float[] numbers = filter.numbers;
        for (int at = 0; at < BandFilter.SIZE; at++) {
            sections[at * LANES + lane] = numbers[at];
        }
    }

    /** Filters the first {@code count} lanes. */
    public final void filter(int count) {
        // Without coefficients a spare lane passes its stale signal on, and cannot run away.
        for (int at = 0; count < LANES && at < BandFilter.SIZE; at++) {
            Arrays.fill(sections, at * LANES + count, (at + 1) * LANES, 0);
        }
        for (int section = 0; section < Bands.COUNT; section++) {
            filterSection(section * BandFilter.SECTION * LANES, count);
        }
    }

    /** Takes a filtered lane back into the block, with a gain that glides. */
    public final void leave(int lane, BandFilter filter, float gainFrom, float gainTo) {
        for (int frame = 0; frame < Audio.BLOCK; frame++) {
            block[frame] = lanes[frame * LANES + lane];
        }
        Audio.scale(block, gainFrom * filter.gainFrom, gainTo * filter.gainTo);
        for (int at = 0; at < BandFilter.SIZE; at += BandFilter.SECTION) {
            filter.numbers[at + BandFilter.BAND] = sections[(at + BandFilter.BAND) * LANES + lane];
            filter.numbers[at + BandFilter.LOW] = sections[(at + BandFilter.LOW) * LANES + lane];
        }
        filter.arrive();
    }

    /** Gives a filter the first {@code count} taps of the response, later by at least {@link Fir#LEAD}. It spoils the block. */
    public final void place(int count, double delay, Fir fir) {
        int whole = (int) Math.ceil(delay);
        Farrow.taps(whole - delay - 0.5, taps);
        shift(response, RESPONSE_START - Fir.LEAD - Farrow.PAIRS + 1, count + Fir.LEAD);
        fir.change(block, count + Fir.LEAD, whole - Fir.LEAD);
    }

    /** Makes a block the input of the next convolutions, and keeps its end in {@code past} for the next time. */
    public final void feed(float[] input, float[] past) {
        System.arraycopy(past, 0, window, Fir.MAX_SPAN - past.length, past.length);
        System.arraycopy(input, 0, window, Fir.MAX_SPAN, Audio.BLOCK);
        System.arraycopy(window, window.length - past.length, past, 0, past.length);
    }

    /** Adds the filtered input to a block. */
    public final void convolve(Fir fir, float[] sum) {
        convolveTwice(fir.changing ? fir.before : fir.after, fir.after, fir.first, fir.end);
        Audio.mix(firstOutput, 1, 0, sum);
        Audio.mix(secondOutput, 0, 1, sum);
        fir.arrive();
    }

    /** Adds the input, through each of two filters, to two blocks. Filters that stand still need one pass between them. */
    public final void convolve(Fir left, Fir right, float[][] sums) {
        if (left.changing || right.changing) {
            convolve(left, sums[0]);
            convolve(right, sums[1]);
        } else {
            convolveTwice(left.after, right.after, Math.min(left.first, right.first), Math.max(left.end, right.end));
            Audio.mix(firstOutput, 1, 1, sums[0]);
            Audio.mix(secondOutput, 1, 1, sums[1]);
        }
    }

    /**
     * Fills the block from {@code frame} to {@code end}, or a little further. The first value lies between
     * {@code samples[at]} and the next, {@code offset} from their middle; for each frame the offset grows by the slope.
     */
    abstract void interpolate(float[] samples, int at, float offset, float slope, int frame, int end);

    /** Fills {@code count} frames of the block, or a few more, with the taps laid over the samples from {@code first} on. */
    abstract void shift(float[] samples, int first, int count);

    /** Runs the section whose numbers start at {@code at} over the lanes. */
    abstract void filterSection(int at, int count);

    /** Filters the window with the taps from {@code first} to {@code end} of two filters. */
    abstract void convolveTwice(float[] one, float[] other, int first, int end);

    private static boolean hasVectors() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return false;
        }
        try {
            // Without fused multiply-add or the optimising compiler, the Vector API is far slower than plain loops.
            HotSpotDiagnosticMXBean options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return options.getVMOption("UseFMA").getValue().equals("true")
                    && options.getVMOption("TieredStopAtLevel").getValue().equals("4");
        } catch (IllegalArgumentException otherMachine) {
            return false;
        }
    }
}

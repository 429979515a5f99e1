package verse.sound.dsp;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import org.joml.Vector3dc;
import verse.Internal;
import verse.acoustics.SphericalHarmonics;

/**
 * The inner loops and their scratch space, for one thread. A signal is read into {@link #block}, and enters one of
 * sixteen lanes. The lanes are filtered side by side, because a recursive filter cannot be vectorised along time.
 */
@Internal
public abstract class Kernels {
    public static final int LANES = 16;

    /** The channels of the field that lanes can share. */
    public static final int HARMONICS = SphericalHarmonics.MAX_COUNT;

    /** Where a response starts in {@link #response}. */
    public static final int RESPONSE_START = 2 * Farrow.PAIRS;

    /** Keeps decaying filters away from subnormal numbers, which are many times slower. */
    private static final float[] DITHER = new float[Audio.BLOCK];

    private static final BandFilter FLAT = new BandFilter();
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

    /** By lane, then by harmonic: the gains into the shared field at the start of the block, and their rise in a frame. */
    final float[] gains = new float[LANES * HARMONICS];

    final float[] rises = new float[LANES * HARMONICS];

    /** A stretch of a line, halfway between its samples. */
    final float[] halves = new float[2 * Audio.BLOCK];

    /** Where {@link #cubic} starts between its middle two values, from 0 to 1, and what it adds for each frame. */
    float cubicOffset;

    float cubicSlope;

    private final double[] harmonics = new double[HARMONICS];
    private final BandFilter[] filters = new BandFilter[LANES];
    private boolean sharing;
    private int active;
    private int filtered;
    private boolean gliding;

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

    /** The same, by cubic interpolation at twice the rate, which takes 0.2 dB from 16 kHz at most. */
    public final void readQuickly(DelayLine line, double delayFrom, double delayTo) {
        if (delayFrom == delayTo) {
            read(line, delayFrom, delayTo);
            return;
        }
        int oldest = (int) Math.ceil(delayFrom) + 2;
        int start = line.index(oldest + Farrow.PAIRS) + Farrow.PAIRS;
        double slope = (delayFrom - delayTo) / Audio.BLOCK;
        halve(line.samples, start, Audio.BLOCK + (int) (delayFrom - delayTo) + 6);
        int frame = 0;
        while (frame < Audio.BLOCK) {
            // A run ends where the delay crosses a half sample.
            double position = 2 * (oldest - delayFrom + slope * frame) + 2 * frame;
            int whole = (int) position;
            double fraction = position - whole;
            double room = (slope > 0 ? 1 - fraction : -fraction) / (2 * slope);
            int end = frame + 1 + (int) Math.min(room, Audio.BLOCK - 1 - frame);
            int at = whole / 2;
            cubicOffset = (float) fraction;
            cubicSlope = (float) (2 * slope);
            if (whole % 2 == 0) {
                cubic(line.samples, start + at, halves, at, frame, end);
            } else {
                cubic(halves, at, line.samples, start + at + 1, frame, end);
            }
            frame = end;
        }
    }

    /** Puts the block in a lane, with its filter. */
    public final void enter(int lane, BandFilter filter) {
        interleave(lane);
        filters[lane] = filter;
        active |= filter.active;
        gliding |= filter.gliding;
    }

    /** Leaves a lane without a signal. */
    public final void skip(int lane) {
        Arrays.fill(block, 0);
        enter(lane, FLAT);
    }

    /** Filters the first {@code count} lanes. A section that does nothing in any of them is left out. */
    public final void filter(int count) {
        for (int left = active; left != 0; left &= left - 1) {
            int first = Integer.numberOfTrailingZeros(left) * BandFilter.SECTION;
            for (int lane = 0; lane < LANES; lane++) {
                // Without coefficients a spare lane passes its stale signal on, and cannot run away.
                float[] numbers = (lane < count ? filters[lane] : FLAT).numbers;
                for (int at = first; at < first + BandFilter.SECTION; at++) {
                    sections[at * LANES + lane] = numbers[at];
                }
            }
        }
        for (int left = active; left != 0; left &= left - 1) {
            int at = Integer.numberOfTrailingZeros(left) * BandFilter.SECTION * LANES;
            int others = left & (left - 1);
            if (gliding || others == 0) {
                filterSection(at, count);
            } else {
                filterSteadyPair(at, Integer.numberOfTrailingZeros(others) * BandFilter.SECTION * LANES, count);
                left = others;
            }
        }
        filtered = active;
        active = 0;
        gliding = false;
    }

    /** Takes a filtered lane back into the block, with a gain that glides. */
    public final void take(int lane, BandFilter filter, float gainFrom, float gainTo) {
        deinterleave(lanes, lane, block);
        Audio.scale(block, gainFrom * filter.gainFrom, gainTo * filter.gainTo);
    }

    /** Gives a lane's filter its memory back. */
    public final void leave(int lane, BandFilter filter) {
        for (int left = filtered; left != 0; left &= left - 1) {
            int at = Integer.numberOfTrailingZeros(left) * BandFilter.SECTION;
            filter.numbers[at + BandFilter.BAND] = sections[(at + BandFilter.BAND) * LANES + lane];
            filter.numbers[at + BandFilter.LOW] = sections[(at + BandFilter.LOW) * LANES + lane];
        }
        filter.arrive();
    }

    /** Takes one of sixteen signals that lie frame by frame. */
    public static void deinterleave(float[] all, int which, float[] signal) {
        for (int frame = 0; frame < Audio.BLOCK; frame++) {
            signal[frame] = all[frame * LANES + which];
        }
    }

    /** Sets a signal's gains into the shared field. */
    public final void aimShared(Vector3dc direction, float gain, float[] present) {
        SphericalHarmonics.evaluate(direction, harmonics);
        for (int harmonic = 0; harmonic < HARMONICS; harmonic++) {
            present[harmonic] = gain * (float) harmonics[harmonic];
        }
    }

    /** Marks a filtered lane for {@link #encode}. Its gains move from the present ones to those of a direction. */
    public final void share(int lane, float[] present, Vector3dc direction, float gain) {
        sharing = true;
        System.arraycopy(present, 0, gains, lane * HARMONICS, HARMONICS);
        aimShared(direction, gain, present);
        for (int harmonic = 0; harmonic < HARMONICS; harmonic++) {
            rises[lane * HARMONICS + harmonic] = (present[harmonic] - gains[lane * HARMONICS + harmonic]) / Audio.BLOCK;
        }
    }

    /** Adds the marked lanes to a field that lies frame by frame, and says whether there were any. */
    public final boolean encode(float[] field) {
        if (!sharing) {
            return false;
        }
        encodeLanes(field);
        Arrays.fill(gains, 0);
        Arrays.fill(rises, 0);
        sharing = false;
        return true;
    }

    public abstract float peak(float[] signal);

    private void interleave(int lane) {
        for (int frame = 0; frame < Audio.BLOCK; frame++) {
            lanes[frame * LANES + lane] = block[frame] + DITHER[frame];
        }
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

    /** Runs two sections whose mixes stand still. Side by side, each fills the time that the other waits for itself. */
    abstract void filterSteadyPair(int one, int other, int count);

    /** Fills {@link #halves} with at least {@code count} values. The first lies after {@code samples[first]}. */
    abstract void halve(float[] samples, int first, int count);

    /** Fills the block from {@code frame} to {@code end}, or a little further, with values between two signals that alternate. */
    abstract void cubic(float[] earlier, int earlierAt, float[] later, int laterAt, int frame, int end);

    abstract void encodeLanes(float[] field);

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

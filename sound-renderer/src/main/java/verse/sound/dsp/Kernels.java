package verse.sound.dsp;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Random;
import verse.Internal;

/** The inner loops and their scratch space, for one thread. Most work on the signal in {@link #block}. */
@Internal
public abstract class Kernels {
    static final int LANES = FilterLanes.COUNT;
    static final int HARMONICS = FilterLanes.HARMONICS;

    /** The frames for which a lane's gains into the field stand still. */
    static final int STEP = 8;

    /** The frames for which a filter that changes slowly stands still. */
    static final int TILE = 32;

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

    /** A sound of one channel. */
    public final float[][] mono = new float[1][Audio.BLOCK];

    /** An impulse response for {@link #place}, between zeros. */
    public final float[] response = new float[Fir.MAX_SPAN + 4 * LANES];

    public final FilterLanes lanes = new FilterLanes(this);

    /** A stretch of a line, halfway between its samples. */
    final float[] halves = new float[2 * Audio.BLOCK];

    /** Where {@link #cubic} starts between its middle two values, from 0 to 1, and what it adds for each frame. */
    float cubicOffset;

    float cubicSlope;

    /** The interpolator for a delay that stands still. */
    final float[] taps = new float[2 * Farrow.PAIRS];

    /** The input of a convolution: its past, and from {@link Fir#MAX_SPAN} on the present block. */
    final float[] window = new float[Fir.MAX_SPAN + Audio.BLOCK];

    private final float[][] fading = new float[2][Audio.BLOCK];
    private final float[][] between = new float[2][Fir.MAX_SPAN + LANES];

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
    public final void readQuickly(SourceLine source, double delayFrom, double delayTo) {
        DelayLine line = source.samples;
        if (delayFrom == delayTo) {
            read(line, delayFrom, delayTo);
            return;
        }
        int oldest = (int) Math.ceil(delayFrom) + 2;
        int start = line.index(oldest + Farrow.PAIRS) + Farrow.PAIRS;
        double slope = (delayFrom - delayTo) / Audio.BLOCK;
        boolean known = oldest <= source.halved;
        float[] middles = known ? source.halves.samples : halves;
        int middle = known ? source.halves.index(oldest - Farrow.PAIRS) : 0;
        if (!known) {
            halve(line.samples, start, Audio.BLOCK + (int) (delayFrom - delayTo) + 6);
        }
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
                cubic(line.samples, start + at, middles, middle + at, frame, end);
            } else {
                cubic(middles, middle + at, line.samples, start + at + 1, frame, end);
            }
            frame = end;
        }
    }

    /** Takes one of sixteen signals that lie frame by frame. */
    public void deinterleave(float[] all, int which, float[] signal) {
        for (int frame = 0; frame < Audio.BLOCK; frame++) {
            signal[frame] = all[frame * LANES + which];
        }
    }

    public abstract float peak(float[] signal);

    void interleave(int lane) {
        for (int frame = 0; frame < Audio.BLOCK; frame++) {
            block[frame] += DITHER[frame];
        }
        float[] all = lanes.signals;
        for (int frame = 0; frame < Audio.BLOCK; frame++) {
            all[frame * LANES + lane] = block[frame];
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

    /** Adds the input, through each of two filters, to two blocks. If they have changed, it cross-fades. */
    public final void convolve(Fir left, Fir right, float[][] sums) {
        if (left.changing) {
            crossFade(left, sums[0]);
            crossFade(right, sums[1]);
            return;
        }
        for (int frame = 0; frame < Audio.BLOCK; frame += TILE) {
            convolveTile(
                    left.after,
                    right.after,
                    Math.min(left.first, right.first),
                    Math.max(left.end, right.end),
                    frame,
                    sums);
        }
    }

    /** The same for a part of a small change, in eight steps. That is half the work of a cross-fade. */
    public final void convolveInSteps(Fir[] pair, float shareFrom, float shareTo, float[][] sums) {
        int first = Math.min(pair[0].first, pair[1].first);
        int end = Math.max(pair[0].end, pair[1].end);
        for (int frame = 0; frame < Audio.BLOCK; frame += TILE) {
            float share = shareFrom + (shareTo - shareFrom) * (frame + TILE / 2f) / Audio.BLOCK;
            blend(pair[0], share, first, end, between[0]);
            blend(pair[1], share, first, end, between[1]);
            convolveTile(between[0], between[1], first, end, frame, sums);
        }
        if (shareTo == 1) {
            pair[0].arrive();
            pair[1].arrive();
        }
    }

    /** Ends a filter's change where it has got to. */
    public final void halt(Fir fir, float share) {
        blend(fir, share, fir.first, fir.end, fir.after);
        fir.halt();
    }

    private void crossFade(Fir fir, float[] sum) {
        Audio.clear(fading);
        for (int frame = 0; frame < Audio.BLOCK; frame += TILE) {
            convolveTile(fir.before, fir.after, fir.first, fir.end, frame, fading);
        }
        Audio.mix(fading[0], 1, 0, sum);
        Audio.mix(fading[1], 0, 1, sum);
        fir.arrive();
    }

    /**
     * Fills the block from {@code frame} to {@code end}, or a little further. The first value lies between
     * {@code samples[at]} and the next, {@code offset} from their middle; for each frame the offset grows by the slope.
     */
    abstract void interpolate(float[] samples, int at, float offset, float slope, int frame, int end);

    /** Fills {@code count} frames of the block, or a few more, with the taps laid over the samples from {@code first} on. */
    abstract void shift(float[] samples, int first, int count);

    /** Runs the two sections whose numbers start at {@code at} over some frames of the first lanes. */
    abstract void filterPair(int at, int count, int frame, int end);

    /** Fills {@link #halves} with at least {@code count} values. The first lies after {@code samples[first]}. */
    abstract void halve(float[] samples, int first, int count);

    /** Fills the block from {@code frame} to {@code end}, or a little further, with values between two signals that alternate. */
    abstract void cubic(float[] earlier, int earlierAt, float[] later, int laterAt, int frame, int end);

    /** Adds the lanes, by their gains, to a field that lies frame by frame. */
    abstract void encode(float[] field);

    /** Adds a tile of the window, through the taps from {@code first} to {@code end} of two filters, to two blocks. */
    abstract void convolveTile(float[] one, float[] other, int first, int end, int frame, float[][] sums);

    /** Gives those taps, or a few more, as they are when a share of a change is over. */
    abstract void blend(Fir fir, float share, int first, int end, float[] blended);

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

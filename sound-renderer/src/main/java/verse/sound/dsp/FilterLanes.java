package verse.sound.dsp;

import java.util.Arrays;
import org.joml.Vector3dc;
import verse.Internal;
import verse.acoustics.SphericalHarmonics;

/**
 * Sixteen signals that are filtered side by side, because a recursive filter cannot be vectorised along time. Each
 * enters from the kernels' block. After filtering it is taken back there, or goes into an ambisonic field.
 */
@Internal
public final class FilterLanes {
    public static final int COUNT = 16;
    public static final int HARMONICS = SphericalHarmonics.MAX_COUNT;

    /** A filter that is retuned takes a step after so many frames. */
    private static final int GLIDE_FRAMES = 4;

    private static final float STEADY_SHARE = 0.01f;

    /** Without coefficients a spare lane passes its stale signal on, and cannot run away. */
    private static final BandFilter FLAT = new BandFilter();

    /** Frame by frame. */
    final float[] signals = new float[Audio.BLOCK * COUNT];

    /** The filters' numbers, each for all lanes. */
    final float[] sections = new float[BandFilter.SIZE * COUNT];

    /** By lane, then by harmonic: the gains into the field at the start of the block, and their rise in a frame. */
    final float[] gains = new float[COUNT * HARMONICS];

    final float[] rises = new float[COUNT * HARMONICS];

    private final Kernels kernels;
    private final float[] steps = new float[BandFilter.SIZE * COUNT];
    private final double[] harmonics = new double[HARMONICS];
    private final BandFilter[] filters = new BandFilter[COUNT];
    private boolean sharing;

    FilterLanes(Kernels kernels) {
        this.kernels = kernels;
    }

    /** Puts the block in a lane, with its filter. */
    public void enter(int lane, BandFilter filter) {
        kernels.interleave(lane);
        filters[lane] = filter;
    }

    /** Filters the first {@code count} lanes. */
    public void filter(int count) {
        Arrays.fill(filters, count, COUNT, FLAT);
        int first = BandFilter.SIZE;
        boolean gliding = false;
        for (BandFilter filter : filters) {
            first = Math.min(first, filter.first);
            gliding |= filter.gliding;
        }
        for (int lane = 0; lane < COUNT; lane++) {
            float[] numbers = filters[lane].numbers;
            for (int at = first; at < BandFilter.SIZE; at++) {
                sections[at * COUNT + lane] = numbers[at];
            }
        }
        if (gliding) {
            glide(first, count);
        }
        for (int pair = first; !gliding && pair < BandFilter.SIZE; pair += BandFilter.PAIR) {
            kernels.filterPair(pair * COUNT, count, 0, Audio.BLOCK);
        }
        for (int lane = 0; lane < count; lane++) {
            float[] numbers = filters[lane].numbers;
            for (int at = first; at < BandFilter.SIZE; at += BandFilter.SECTION) {
                numbers[at + BandFilter.BAND] = sections[(at + BandFilter.BAND) * COUNT + lane];
                numbers[at + BandFilter.LOW] = sections[(at + BandFilter.LOW) * COUNT + lane];
            }
        }
    }

    /** Takes a filtered lane back into the block, with a gain that glides. */
    public void take(int lane, float gainFrom, float gainTo) {
        kernels.deinterleave(signals, lane, kernels.block);
        Audio.scale(kernels.block, gainFrom * filters[lane].gainFrom, gainTo * filters[lane].gainTo);
    }

    /** Ends a lane's block. */
    public void leave(int lane) {
        filters[lane].arrive();
    }

    /**
     * Marks a filtered lane for {@link #encode}, after which it cannot be taken back. It moves from the given harmonics to
     * those of a direction, and leaves them there.
     */
    public void share(int lane, double[] present, Vector3dc direction, float gainFrom, float gainTo) {
        sharing = true;
        float from = gainFrom * filters[lane].gainFrom;
        float to = gainTo * filters[lane].gainTo;
        if (Math.abs(to - from) > STEADY_SHARE * from) {
            // The field's gains move in steps, which a fade would make heard.
            for (int frame = 0; frame < Audio.BLOCK; frame++) {
                signals[frame * COUNT + lane] *= from + (to - from) * Audio.RAMP[frame];
            }
            from = 1;
            to = 1;
        }
        SphericalHarmonics.evaluate(direction, harmonics);
        for (int harmonic = 0; harmonic < HARMONICS; harmonic++) {
            float before = from * (float) present[harmonic];
            present[harmonic] = harmonics[harmonic];
            gains[lane * HARMONICS + harmonic] = before;
            rises[lane * HARMONICS + harmonic] = (to * (float) harmonics[harmonic] - before) * (1f / Audio.BLOCK);
        }
    }

    /** Adds the marked lanes to a field that lies frame by frame, and says whether there were any. */
    public boolean encode(float[] field) {
        if (!sharing) {
            return false;
        }
        kernels.encode(field);
        Arrays.fill(gains, 0);
        Arrays.fill(rises, 0);
        sharing = false;
        return true;
    }

    private void glide(int first, int count) {
        for (int lane = 0; lane < COUNT; lane++) {
            BandFilter filter = filters[lane];
            for (int section = first; section < BandFilter.SIZE; section += BandFilter.SECTION) {
                for (int at = section + BandFilter.MIX; at <= section + BandFilter.LOW_MIX; at++) {
                    steps[at * COUNT + lane] = (filter.goals[at] - filter.numbers[at]) * GLIDE_FRAMES / Audio.BLOCK;
                }
            }
        }
        for (int frame = 0; frame < Audio.BLOCK; frame += GLIDE_FRAMES) {
            for (int section = first; section < BandFilter.SIZE; section += BandFilter.SECTION) {
                int mixes = (section + BandFilter.MIX) * COUNT;
                for (int at = mixes; at < mixes + 2 * COUNT; at++) {
                    sections[at] += steps[at];
                }
            }
            for (int pair = first; pair < BandFilter.SIZE; pair += BandFilter.PAIR) {
                kernels.filterPair(pair * COUNT, count, frame, frame + GLIDE_FRAMES);
            }
        }
    }
}

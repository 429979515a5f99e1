package verse.sound.engine;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import verse.sound.dsp.Audio;
import verse.sound.dsp.BandFilter;
import verse.sound.dsp.DelayLine;
import verse.sound.dsp.Fader;
import verse.sound.dsp.FilterLanes;
import verse.sound.dsp.Kernels;

/**
 * A feedback delay network, after Jot: 32 lines that each lose in every band what their length calls for, mixed by a
 * Hadamard matrix. Without loss, a click of unit energy gives each output a power of 1 for each second.
 */
final class Reverb {
    static final int LINES = 32;

    /** Primes from 10 to 60 ms, evenly spaced in ratio. */
    static final int[] LENGTHS = IntStream.range(0, LINES)
            .map(line -> BigInteger.valueOf(Math.round(480 * Math.pow(6, line / (LINES - 1.0))))
                    .nextProbablePrime()
                    .intValue())
            .toArray();

    /** The input is scattered over this many frames before it enters, so that the tail is dense from its start. */
    static final int SCATTER = 960;

    /** Outputs beyond the number of lines repeat the others this many frames later. */
    private static final int REPEAT = 2711;

    private static final float UNIT = (float) Math.sqrt(1.0 / LINES);
    static final float LEVEL = (float) Math.sqrt((double) IntStream.of(LENGTHS).sum() / Audio.RATE);
    private static final float INAUDIBLE = 1e-8f;
    /** The last bit of a 24-bit sample. */
    private static final float RUNG_OUT = 1e-7f;

    private static final int BLOCKS_TO_REST = 24;

    final float[][] outputs;

    private final int firstRow;
    private final DelayLine input = new DelayLine(SCATTER);
    private final int[] taps = new int[LINES];
    private final float[] signs = new float[LINES];
    private final DelayLine[] lines = new DelayLine[LINES];
    private final DelayLine[] repeats;
    private final BandFilter[] losses = new BandFilter[LINES];
    private final float[][] ringing = new float[LINES][Audio.BLOCK];
    private final float[][] scattered = new float[LINES][Audio.BLOCK];
    private final Drift drift = new Drift();
    private final Fader fader = new Fader(1);
    private @Nullable ReverbTuning tuning;
    private @Nullable Object epoch;
    private int quietBlocks = BLOCKS_TO_REST;

    Reverb(int channels, int firstRow) {
        this.firstRow = firstRow;
        outputs = new float[channels][Audio.BLOCK];
        repeats = new DelayLine[Math.max(0, channels - LINES)];
        Arrays.setAll(repeats, channel -> new DelayLine(REPEAT));
        // Of 80 scatterings, this one gave the first two channels the most even decay in the low bands.
        Random random = new Random(2);
        List<Integer> slots = new ArrayList<>(IntStream.range(0, LINES).boxed().toList());
        Collections.shuffle(slots, random);
        for (int line = 0; line < LINES; line++) {
            lines[line] = new DelayLine(LENGTHS[line]);
            losses[line] = new BandFilter();
            taps[line] = (int) ((slots.get(line) + random.nextDouble()) * SCATTER / LINES);
            signs[line] = random.nextBoolean() ? UNIT : -UNIT;
        }
    }

    boolean isResting() {
        return quietBlocks >= BLOCKS_TO_REST;
    }

    /** Fills the outputs, or returns false if it rests. */
    @SuppressWarnings("ReferenceEquality")
    boolean process(float[] send, @Nullable ReverbTuning wanted, Soundscape scape, float gain, Kernels kernels) {
        boolean fed = kernels.peak(send) > INAUDIBLE;
        if (isResting() || (epoch != scape.epoch && fader.isShut())) {
            epoch = scape.epoch;
            if (wanted == null || (isResting() && !fed)) {
                return false;
            }
            startAfresh(wanted);
            fader.jump(gain);
        } else if (wanted != null && wanted != tuning) {
            for (int line = 0; line < LINES; line++) {
                losses[line].retune(wanted.loss(line));
            }
        }
        tuning = wanted;
        fader.step(epoch == scape.epoch ? gain : 0);
        Audio.clear(outputs);
        input.write(send);
        circulate(kernels);
        quietBlocks = fed || kernels.peak(ringing[0]) > RUNG_OUT ? 0 : quietBlocks + 1;
        for (int channel = 0; channel < outputs.length; channel++) {
            if (channel < LINES) {
                Audio.mix(
                        ringing[(firstRow + channel) % LINES],
                        LEVEL * fader.from(),
                        LEVEL * fader.to(),
                        outputs[channel]);
            } else {
                repeats[channel - LINES].write(outputs[channel - LINES]);
                repeats[channel - LINES].read(REPEAT, outputs[channel]);
            }
        }
        feedBack(wanted == null ? 0 : wanted.longestSeconds);
        return true;
    }

    private void startAfresh(ReverbTuning wanted) {
        input.clear();
        drift.reset();
        for (int line = 0; line < LINES; line++) {
            lines[line].clear();
            losses[line].start(wanted.loss(line));
        }
    }

    private void circulate(Kernels kernels) {
        for (int first = 0; first < LINES; first += FilterLanes.COUNT) {
            for (int lane = 0; lane < FilterLanes.COUNT; lane++) {
                // This block is not yet written.
                lines[first + lane].read(LENGTHS[first + lane] - Audio.BLOCK, kernels.block);
                kernels.lanes.enter(lane, losses[first + lane]);
            }
            kernels.lanes.filter(FilterLanes.COUNT);
            for (int lane = 0; lane < FilterLanes.COUNT; lane++) {
                kernels.lanes.take(lane, UNIT, UNIT);
                kernels.lanes.leave(lane);
                System.arraycopy(kernels.block, 0, ringing[first + lane], 0, Audio.BLOCK);
            }
        }
        hadamard(ringing);
    }

    private void feedBack(double decaySeconds) {
        for (int line = 0; line < LINES; line++) {
            input.read(taps[line], scattered[line]);
            Audio.scale(scattered[line], signs[line], signs[line]);
        }
        hadamard(scattered);
        drift.turn(ringing, decaySeconds);
        for (int line = 0; line < LINES; line++) {
            Audio.mix(scattered[line], UNIT, UNIT, ringing[line]);
            lines[line].write(ringing[line]);
        }
    }

    private static void hadamard(float[][] blocks) {
        for (int span = 1; span < LINES; span *= 2) {
            for (int line = 0; line < LINES; line++) {
                if ((line & span) == 0) {
                    butterfly(blocks[line], blocks[line + span]);
                }
            }
        }
    }

    private static void butterfly(float[] sums, float[] differences) {
        for (int frame = 0; frame < Audio.BLOCK; frame++) {
            float first = sums[frame];
            float second = differences[frame];
            sums[frame] = first + second;
            differences[frame] = first - second;
        }
    }
}

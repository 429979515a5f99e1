package verse.sound.dsp;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The inner loops on the Vector API. Nothing here sums across a vector, so the result is the same at every width, and
 * before and after compilation. Vectors never leave a method that is not inlined: they would be allocated.
 */
final class VectorKernels extends Kernels {
    /** Two vectors have to fit the lanes, and four a tile. A second, wider species would keep Java from compiling either. */
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED.length() > LANES / 2
            ? FloatVector.SPECIES_256
            : FloatVector.SPECIES_PREFERRED;

    private static final int WIDTH = SPECIES.length();

    // Where the numbers of a section are among those of all lanes, and where the next section starts.
    private static final int KEEP = BandFilter.KEEP * LANES;
    private static final int COUPLE = BandFilter.COUPLE * LANES;
    private static final int CORNER = BandFilter.CORNER * LANES;
    private static final int MIX = BandFilter.MIX * LANES;
    private static final int LOW_MIX = BandFilter.LOW_MIX * LANES;
    private static final int BAND = BandFilter.BAND * LANES;
    private static final int LOW = BandFilter.LOW * LANES;
    private static final int NEXT = BandFilter.SECTION * LANES;

    private static final VectorSpecies<Integer> WHOLE = SPECIES.withLanes(int.class);

    @Override
    public String name() {
        return SPECIES.vectorBitSize() + "-bit vectors";
    }

    @Override
    void interpolate(float[] samples, int at, float offset, float slope, int frame, int end) {
        float[] terms = Farrow.COEFFICIENTS;
        for (int step = 0; step < end - frame; step += WIDTH) {
            FloatVector term0 = FloatVector.zero(SPECIES);
            FloatVector term1 = term0;
            FloatVector term2 = term0;
            FloatVector term3 = term0;
            FloatVector term4 = term0;
            FloatVector term5 = term0;
            for (int pair = 0; pair < Farrow.PAIRS; pair++) {
                FloatVector later = FloatVector.fromArray(SPECIES, samples, at + step + 1 + pair);
                FloatVector earlier = FloatVector.fromArray(SPECIES, samples, at + step - pair);
                FloatVector even = later.add(earlier);
                FloatVector odd = later.sub(earlier);
                int term = pair * Farrow.TERMS;
                term0 = even.fma(FloatVector.broadcast(SPECIES, terms[term]), term0);
                term1 = odd.fma(FloatVector.broadcast(SPECIES, terms[term + 1]), term1);
                term2 = even.fma(FloatVector.broadcast(SPECIES, terms[term + 2]), term2);
                term3 = odd.fma(FloatVector.broadcast(SPECIES, terms[term + 3]), term3);
                term4 = even.fma(FloatVector.broadcast(SPECIES, terms[term + 4]), term4);
                term5 = odd.fma(FloatVector.broadcast(SPECIES, terms[term + 5]), term5);
            }

            FloatVector x = FloatVector.fromArray(SPECIES, Audio.RAMP, step)
                    .fma(FloatVector.broadcast(SPECIES, slope * Audio.BLOCK), FloatVector.broadcast(SPECIES, offset));
            term5.fma(x, term4)
                    .fma(x, term3)
                    .fma(x, term2)
                    .fma(x, term1)
                    .fma(x, term0)
                    .intoArray(block, frame + step);
        }
    }

    @Override
    void shift(float[] samples, int first, int count) {
        for (int frame = 0; frame < count; frame += 3 * WIDTH) {
            FloatVector sum0 = FloatVector.zero(SPECIES);
            FloatVector sum1 = sum0;
            FloatVector sum2 = sum0;
            for (int tap = 0; tap < 2 * Farrow.PAIRS; tap++) {
                FloatVector weight = FloatVector.broadcast(SPECIES, taps[tap]);
                int at = first + frame + tap;
                sum0 = FloatVector.fromArray(SPECIES, samples, at).fma(weight, sum0);
                sum1 = FloatVector.fromArray(SPECIES, samples, at + WIDTH).fma(weight, sum1);
                sum2 = FloatVector.fromArray(SPECIES, samples, at + 2 * WIDTH).fma(weight, sum2);
            }
            sum0.intoArray(block, frame);
            sum1.intoArray(block, frame + WIDTH);
            sum2.intoArray(block, frame + 2 * WIDTH);
        }
    }

    @Override
    void filterPair(int at, int count, int frame, int end) {
        for (int lane = 0; lane < count; lane += 2 * WIDTH) {
            filterTwoVectors(at + lane, frame * LANES + lane, end * LANES);
        }
    }

    /** Four recursions at once fill the time that each waits for its own last result. */
    private void filterTwoVectors(int at, int from, int to) {
        float[] numbers = lanes.sections;
        FloatVector band0 = FloatVector.fromArray(SPECIES, numbers, at + BAND);
        FloatVector low0 = FloatVector.fromArray(SPECIES, numbers, at + LOW);
        FloatVector band1 = FloatVector.fromArray(SPECIES, numbers, at + NEXT + BAND);
        FloatVector low1 = FloatVector.fromArray(SPECIES, numbers, at + NEXT + LOW);
        FloatVector band2 = FloatVector.fromArray(SPECIES, numbers, at + BAND + WIDTH);
        FloatVector low2 = FloatVector.fromArray(SPECIES, numbers, at + LOW + WIDTH);
        FloatVector band3 = FloatVector.fromArray(SPECIES, numbers, at + NEXT + BAND + WIDTH);
        FloatVector low3 = FloatVector.fromArray(SPECIES, numbers, at + NEXT + LOW + WIDTH);
        float[] signals = lanes.signals;
        for (int index = from; index < to; index += LANES) {
            FloatVector signal = FloatVector.fromArray(SPECIES, signals, index);
            FloatVector sum = signal.sub(low0)
                    .fma(
                            FloatVector.fromArray(SPECIES, numbers, at + COUPLE),
                            band0.mul(FloatVector.fromArray(SPECIES, numbers, at + KEEP)));
            signal = sum.fma(FloatVector.fromArray(SPECIES, numbers, at + MIX), signal);
            low0 = sum.fma(FloatVector.fromArray(SPECIES, numbers, at + CORNER), low0);
            band0 = sum.sub(band0);
            sum = signal.sub(low1)
                    .fma(
                            FloatVector.fromArray(SPECIES, numbers, at + NEXT + COUPLE),
                            band1.mul(FloatVector.fromArray(SPECIES, numbers, at + NEXT + KEEP)));
            sum.fma(
                            FloatVector.fromArray(SPECIES, numbers, at + NEXT + MIX),
                            low1.fma(FloatVector.fromArray(SPECIES, numbers, at + NEXT + LOW_MIX), signal))
                    .intoArray(signals, index);
            low1 = sum.fma(FloatVector.fromArray(SPECIES, numbers, at + NEXT + CORNER), low1);
            band1 = sum.sub(band1);
            signal = FloatVector.fromArray(SPECIES, signals, index + WIDTH);
            sum = signal.sub(low2)
                    .fma(
                            FloatVector.fromArray(SPECIES, numbers, at + COUPLE + WIDTH),
                            band2.mul(FloatVector.fromArray(SPECIES, numbers, at + KEEP + WIDTH)));
            signal = sum.fma(FloatVector.fromArray(SPECIES, numbers, at + MIX + WIDTH), signal);
            low2 = sum.fma(FloatVector.fromArray(SPECIES, numbers, at + CORNER + WIDTH), low2);
            band2 = sum.sub(band2);
            sum = signal.sub(low3)
                    .fma(
                            FloatVector.fromArray(SPECIES, numbers, at + NEXT + COUPLE + WIDTH),
                            band3.mul(FloatVector.fromArray(SPECIES, numbers, at + NEXT + KEEP + WIDTH)));
            sum.fma(
                            FloatVector.fromArray(SPECIES, numbers, at + NEXT + MIX + WIDTH),
                            low3.fma(FloatVector.fromArray(SPECIES, numbers, at + NEXT + LOW_MIX + WIDTH), signal))
                    .intoArray(signals, index + WIDTH);
            low3 = sum.fma(FloatVector.fromArray(SPECIES, numbers, at + NEXT + CORNER + WIDTH), low3);
            band3 = sum.sub(band3);
        }
        band0.intoArray(numbers, at + BAND);
        low0.intoArray(numbers, at + LOW);
        band1.intoArray(numbers, at + NEXT + BAND);
        low1.intoArray(numbers, at + NEXT + LOW);
        band2.intoArray(numbers, at + BAND + WIDTH);
        low2.intoArray(numbers, at + LOW + WIDTH);
        band3.intoArray(numbers, at + NEXT + BAND + WIDTH);
        low3.intoArray(numbers, at + NEXT + LOW + WIDTH);
    }

    @Override
    public float peak(float[] signal) {
        // As whole numbers, sizes compare in one instruction.
        IntVector most = IntVector.zero(WHOLE);
        for (int frame = 0; frame < Audio.BLOCK; frame += WIDTH) {
            most = most.max(FloatVector.fromArray(SPECIES, signal, frame)
                    .reinterpretAsInts()
                    .and(Integer.MAX_VALUE));
        }
        return Float.intBitsToFloat(most.reduceLanes(VectorOperators.MAX));
    }

    @Override
    void halve(float[] samples, int first, int count) {
        for (int step = 0; step < count; step += 2 * WIDTH) {
            FloatVector sum0 = FloatVector.zero(SPECIES);
            FloatVector sum1 = sum0;
            int at = first + step;
            for (int pair = 0; pair < Farrow.PAIRS; pair++) {
                FloatVector weight = FloatVector.broadcast(SPECIES, Farrow.MIDDLE[pair]);
                sum0 = FloatVector.fromArray(SPECIES, samples, at + 1 + pair)
                        .add(FloatVector.fromArray(SPECIES, samples, at - pair))
                        .fma(weight, sum0);
                sum1 = FloatVector.fromArray(SPECIES, samples, at + WIDTH + 1 + pair)
                        .add(FloatVector.fromArray(SPECIES, samples, at + WIDTH - pair))
                        .fma(weight, sum1);
            }
            sum0.intoArray(halves, step);
            sum1.intoArray(halves, step + WIDTH);
        }
    }

    /** Lagrange's cubic in Everett's form. */
    @Override
    void cubic(float[] earlier, int earlierAt, float[] later, int laterAt, int frame, int end) {
        FloatVector offset = FloatVector.broadcast(SPECIES, cubicOffset);
        FloatVector slope = FloatVector.broadcast(SPECIES, cubicSlope * Audio.BLOCK);
        FloatVector sixth = FloatVector.broadcast(SPECIES, 1f / 6);
        for (int step = 0; step < end - frame; step += WIDTH) {
            FloatVector x = FloatVector.fromArray(SPECIES, Audio.RAMP, step).fma(slope, offset);
            FloatVector first = FloatVector.fromArray(SPECIES, earlier, earlierAt + step);
            FloatVector second = FloatVector.fromArray(SPECIES, later, laterAt + step);
            FloatVector rise = second.sub(first);
            FloatVector firstBend = rise.sub(first.sub(FloatVector.fromArray(SPECIES, later, laterAt + step - 1)));
            FloatVector secondBend = FloatVector.fromArray(SPECIES, earlier, earlierAt + step + 1)
                    .sub(second)
                    .sub(rise);
            FloatVector bend =
                    x.fma(secondBend.sub(firstBend), firstBend.add(firstBend).add(secondBend));
            x.mul(sixth).sub(sixth).fma(bend, rise).fma(x, first).intoArray(block, frame + step);
        }
    }

    @Override
    void encode(float[] field) {
        for (int frame = 0; frame < Audio.BLOCK; frame += STEP) {
            for (int harmonic = 0; harmonic < HARMONICS; harmonic += WIDTH) {
                encodeEightFrames(field, frame, harmonic);
            }
        }
    }

    /** The vectors run across the harmonics, so the lanes need not be taken apart. */
    private void encodeEightFrames(float[] field, int frame, int harmonic) {
        int at = frame * HARMONICS + harmonic;
        FloatVector sum0 = FloatVector.fromArray(SPECIES, field, at);
        FloatVector sum1 = FloatVector.fromArray(SPECIES, field, at + 1 * HARMONICS);
        FloatVector sum2 = FloatVector.fromArray(SPECIES, field, at + 2 * HARMONICS);
        FloatVector sum3 = FloatVector.fromArray(SPECIES, field, at + 3 * HARMONICS);
        FloatVector sum4 = FloatVector.fromArray(SPECIES, field, at + 4 * HARMONICS);
        FloatVector sum5 = FloatVector.fromArray(SPECIES, field, at + 5 * HARMONICS);
        FloatVector sum6 = FloatVector.fromArray(SPECIES, field, at + 6 * HARMONICS);
        FloatVector sum7 = FloatVector.fromArray(SPECIES, field, at + 7 * HARMONICS);
        FloatVector time = FloatVector.broadcast(SPECIES, frame + STEP / 2f);
        float[] signal = lanes.signals;
        float[] gains = lanes.gains;
        float[] rises = lanes.rises;
        int first = frame * LANES;
        for (int lane = 0; lane < LANES; lane++) {
            FloatVector gain = FloatVector.fromArray(SPECIES, rises, lane * HARMONICS + harmonic)
                    .fma(time, FloatVector.fromArray(SPECIES, gains, lane * HARMONICS + harmonic));
            sum0 = gain.fma(FloatVector.broadcast(SPECIES, signal[first + lane]), sum0);
            sum1 = gain.fma(FloatVector.broadcast(SPECIES, signal[first + lane + 1 * LANES]), sum1);
            sum2 = gain.fma(FloatVector.broadcast(SPECIES, signal[first + lane + 2 * LANES]), sum2);
            sum3 = gain.fma(FloatVector.broadcast(SPECIES, signal[first + lane + 3 * LANES]), sum3);
            sum4 = gain.fma(FloatVector.broadcast(SPECIES, signal[first + lane + 4 * LANES]), sum4);
            sum5 = gain.fma(FloatVector.broadcast(SPECIES, signal[first + lane + 5 * LANES]), sum5);
            sum6 = gain.fma(FloatVector.broadcast(SPECIES, signal[first + lane + 6 * LANES]), sum6);
            sum7 = gain.fma(FloatVector.broadcast(SPECIES, signal[first + lane + 7 * LANES]), sum7);
        }
        sum0.intoArray(field, at);
        sum1.intoArray(field, at + 1 * HARMONICS);
        sum2.intoArray(field, at + 2 * HARMONICS);
        sum3.intoArray(field, at + 3 * HARMONICS);
        sum4.intoArray(field, at + 4 * HARMONICS);
        sum5.intoArray(field, at + 5 * HARMONICS);
        sum6.intoArray(field, at + 6 * HARMONICS);
        sum7.intoArray(field, at + 7 * HARMONICS);
    }

    @Override
    void convolveTile(float[] one, float[] other, int first, int end, int frame, float[][] sums) {
        for (int part = frame; part < frame + TILE; part += 4 * WIDTH) {
            convolveFourVectors(one, other, first, end, part, sums);
        }
    }

    /** Eight sums at once keep both multipliers busy, and the two filters share each load. */
    private void convolveFourVectors(float[] one, float[] other, int first, int end, int frame, float[][] sums) {
        FloatVector one0 = FloatVector.fromArray(SPECIES, sums[0], frame);
        FloatVector one1 = FloatVector.fromArray(SPECIES, sums[0], frame + WIDTH);
        FloatVector one2 = FloatVector.fromArray(SPECIES, sums[0], frame + 2 * WIDTH);
        FloatVector one3 = FloatVector.fromArray(SPECIES, sums[0], frame + 3 * WIDTH);
        FloatVector other0 = FloatVector.fromArray(SPECIES, sums[1], frame);
        FloatVector other1 = FloatVector.fromArray(SPECIES, sums[1], frame + WIDTH);
        FloatVector other2 = FloatVector.fromArray(SPECIES, sums[1], frame + 2 * WIDTH);
        FloatVector other3 = FloatVector.fromArray(SPECIES, sums[1], frame + 3 * WIDTH);
        float[] input = window;
        for (int tap = first; tap < end; tap++) {
            FloatVector ofOne = FloatVector.broadcast(SPECIES, one[tap]);
            FloatVector ofOther = FloatVector.broadcast(SPECIES, other[tap]);
            int at = Fir.MAX_SPAN + frame - tap;
            FloatVector samples = FloatVector.fromArray(SPECIES, input, at);
            one0 = samples.fma(ofOne, one0);
            other0 = samples.fma(ofOther, other0);
            samples = FloatVector.fromArray(SPECIES, input, at + WIDTH);
            one1 = samples.fma(ofOne, one1);
            other1 = samples.fma(ofOther, other1);
            samples = FloatVector.fromArray(SPECIES, input, at + 2 * WIDTH);
            one2 = samples.fma(ofOne, one2);
            other2 = samples.fma(ofOther, other2);
            samples = FloatVector.fromArray(SPECIES, input, at + 3 * WIDTH);
            one3 = samples.fma(ofOne, one3);
            other3 = samples.fma(ofOther, other3);
        }
        one0.intoArray(sums[0], frame);
        one1.intoArray(sums[0], frame + WIDTH);
        one2.intoArray(sums[0], frame + 2 * WIDTH);
        one3.intoArray(sums[0], frame + 3 * WIDTH);
        other0.intoArray(sums[1], frame);
        other1.intoArray(sums[1], frame + WIDTH);
        other2.intoArray(sums[1], frame + 2 * WIDTH);
        other3.intoArray(sums[1], frame + 3 * WIDTH);
    }

    @Override
    void blend(Fir fir, float share, int first, int end, float[] blended) {
        FloatVector weight = FloatVector.broadcast(SPECIES, share);
        float[] before = fir.before;
        float[] after = fir.after;
        for (int tap = first; tap < end; tap += WIDTH) {
            FloatVector old = FloatVector.fromArray(SPECIES, before, tap);
            FloatVector.fromArray(SPECIES, after, tap).sub(old).fma(weight, old).intoArray(blended, tap);
        }
    }
}

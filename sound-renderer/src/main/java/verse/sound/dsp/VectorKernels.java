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
    private static final VectorSpecies<Float> SPECIES =
            FloatVector.SPECIES_PREFERRED.length() > LANES ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();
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
    void filterSection(int at, int count) {
        for (int lane = 0; lane < count; lane += WIDTH) {
            filterVector(at + lane, lane);
        }
    }

    private void filterVector(int at, int lane) {
        FloatVector keep = FloatVector.fromArray(SPECIES, sections, at + BandFilter.KEEP * LANES);
        FloatVector couple = FloatVector.fromArray(SPECIES, sections, at + BandFilter.COUPLE * LANES);
        FloatVector feed = FloatVector.fromArray(SPECIES, sections, at + BandFilter.FEED * LANES);
        FloatVector bandMix = FloatVector.fromArray(SPECIES, sections, at + BandFilter.MIXES * LANES);
        FloatVector highMix = FloatVector.fromArray(SPECIES, sections, at + (BandFilter.MIXES + 1) * LANES);
        FloatVector lowMix = FloatVector.fromArray(SPECIES, sections, at + (BandFilter.MIXES + 2) * LANES);
        FloatVector share = FloatVector.broadcast(SPECIES, 1f / Audio.BLOCK);
        FloatVector bandRise = FloatVector.fromArray(SPECIES, sections, at + BandFilter.GOALS * LANES)
                .sub(bandMix)
                .mul(share);
        FloatVector highRise = FloatVector.fromArray(SPECIES, sections, at + (BandFilter.GOALS + 1) * LANES)
                .sub(highMix)
                .mul(share);
        FloatVector lowRise = FloatVector.fromArray(SPECIES, sections, at + (BandFilter.GOALS + 2) * LANES)
                .sub(lowMix)
                .mul(share);
        FloatVector band = FloatVector.fromArray(SPECIES, sections, at + BandFilter.BAND * LANES);
        FloatVector low = FloatVector.fromArray(SPECIES, sections, at + BandFilter.LOW * LANES);
        float[] signal = lanes;
        for (int index = lane; index < Audio.BLOCK * LANES; index += LANES) {
            FloatVector input = FloatVector.fromArray(SPECIES, signal, index);
            FloatVector high = input.sub(low);
            highMix.fma(high, lowMix.fma(low, bandMix.fma(band, input))).intoArray(signal, index);
            low = feed.fma(high, couple.fma(band, low));
            band = couple.fma(high, keep.mul(band));
            bandMix = bandMix.add(bandRise);
            highMix = highMix.add(highRise);
            lowMix = lowMix.add(lowRise);
        }
        band.intoArray(sections, at + BandFilter.BAND * LANES);
        low.intoArray(sections, at + BandFilter.LOW * LANES);
    }

    @Override
    void filterSteadyPair(int one, int other, int count) {
        for (int lane = 0; lane < count; lane += WIDTH) {
            filterPairOfVectors(one + lane, other + lane, lane);
        }
    }

    private void filterPairOfVectors(int one, int other, int lane) {
        FloatVector keepOne = FloatVector.fromArray(SPECIES, sections, one + BandFilter.KEEP * LANES);
        FloatVector coupleOne = FloatVector.fromArray(SPECIES, sections, one + BandFilter.COUPLE * LANES);
        FloatVector feedOne = FloatVector.fromArray(SPECIES, sections, one + BandFilter.FEED * LANES);
        FloatVector bandMixOne = FloatVector.fromArray(SPECIES, sections, one + BandFilter.MIXES * LANES);
        FloatVector highMixOne = FloatVector.fromArray(SPECIES, sections, one + (BandFilter.MIXES + 1) * LANES);
        FloatVector lowMixOne = FloatVector.fromArray(SPECIES, sections, one + (BandFilter.MIXES + 2) * LANES);
        FloatVector bandOne = FloatVector.fromArray(SPECIES, sections, one + BandFilter.BAND * LANES);
        FloatVector lowOne = FloatVector.fromArray(SPECIES, sections, one + BandFilter.LOW * LANES);
        FloatVector keepOther = FloatVector.fromArray(SPECIES, sections, other + BandFilter.KEEP * LANES);
        FloatVector coupleOther = FloatVector.fromArray(SPECIES, sections, other + BandFilter.COUPLE * LANES);
        FloatVector feedOther = FloatVector.fromArray(SPECIES, sections, other + BandFilter.FEED * LANES);
        FloatVector bandMixOther = FloatVector.fromArray(SPECIES, sections, other + BandFilter.MIXES * LANES);
        FloatVector highMixOther = FloatVector.fromArray(SPECIES, sections, other + (BandFilter.MIXES + 1) * LANES);
        FloatVector lowMixOther = FloatVector.fromArray(SPECIES, sections, other + (BandFilter.MIXES + 2) * LANES);
        FloatVector bandOther = FloatVector.fromArray(SPECIES, sections, other + BandFilter.BAND * LANES);
        FloatVector lowOther = FloatVector.fromArray(SPECIES, sections, other + BandFilter.LOW * LANES);

        float[] signal = lanes;
        for (int index = lane; index < Audio.BLOCK * LANES; index += LANES) {
            FloatVector input = FloatVector.fromArray(SPECIES, signal, index);
            FloatVector high = input.sub(lowOne);
            FloatVector between = highMixOne.fma(high, lowMixOne.fma(lowOne, bandMixOne.fma(bandOne, input)));
            lowOne = feedOne.fma(high, coupleOne.fma(bandOne, lowOne));
            bandOne = coupleOne.fma(high, keepOne.mul(bandOne));
            high = between.sub(lowOther);
            highMixOther
                    .fma(high, lowMixOther.fma(lowOther, bandMixOther.fma(bandOther, between)))
                    .intoArray(signal, index);
            lowOther = feedOther.fma(high, coupleOther.fma(bandOther, lowOther));
            bandOther = coupleOther.fma(high, keepOther.mul(bandOther));
        }
        bandOne.intoArray(sections, one + BandFilter.BAND * LANES);
        lowOne.intoArray(sections, one + BandFilter.LOW * LANES);
        bandOther.intoArray(sections, other + BandFilter.BAND * LANES);
        lowOther.intoArray(sections, other + BandFilter.LOW * LANES);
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
    void encodeLanes(float[] field) {
        for (int frame = 0; frame < Audio.BLOCK; frame += 8) {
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
        FloatVector time = FloatVector.broadcast(SPECIES, (float) frame);
        float[] signal = lanes;
        int first = frame * LANES;
        for (int lane = 0; lane < LANES; lane++) {
            FloatVector rise = FloatVector.fromArray(SPECIES, rises, lane * HARMONICS + harmonic);
            FloatVector gain = rise.fma(time, FloatVector.fromArray(SPECIES, gains, lane * HARMONICS + harmonic));
            sum0 = gain.fma(FloatVector.broadcast(SPECIES, signal[first + lane]), sum0);
            gain = gain.add(rise);
            sum1 = gain.fma(FloatVector.broadcast(SPECIES, signal[first + lane + 1 * LANES]), sum1);
            gain = gain.add(rise);
            sum2 = gain.fma(FloatVector.broadcast(SPECIES, signal[first + lane + 2 * LANES]), sum2);
            gain = gain.add(rise);
            sum3 = gain.fma(FloatVector.broadcast(SPECIES, signal[first + lane + 3 * LANES]), sum3);
            gain = gain.add(rise);
            sum4 = gain.fma(FloatVector.broadcast(SPECIES, signal[first + lane + 4 * LANES]), sum4);
            gain = gain.add(rise);
            sum5 = gain.fma(FloatVector.broadcast(SPECIES, signal[first + lane + 5 * LANES]), sum5);
            gain = gain.add(rise);
            sum6 = gain.fma(FloatVector.broadcast(SPECIES, signal[first + lane + 6 * LANES]), sum6);
            gain = gain.add(rise);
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
    void convolveTwice(float[] one, float[] other, int first, int end) {
        for (int frame = 0; frame < Audio.BLOCK; frame += 4 * WIDTH) {
            convolveFourVectors(one, other, first, end, frame);
        }
    }

    /** Eight sums at once keep both multipliers busy, and the two filters share each load. */
    private void convolveFourVectors(float[] one, float[] other, int first, int end, int frame) {
        FloatVector one0 = FloatVector.zero(SPECIES);
        FloatVector one1 = one0;
        FloatVector one2 = one0;
        FloatVector one3 = one0;
        FloatVector other0 = one0;
        FloatVector other1 = one0;
        FloatVector other2 = one0;
        FloatVector other3 = one0;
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
        one0.intoArray(firstOutput, frame);
        one1.intoArray(firstOutput, frame + WIDTH);
        one2.intoArray(firstOutput, frame + 2 * WIDTH);
        one3.intoArray(firstOutput, frame + 3 * WIDTH);
        other0.intoArray(secondOutput, frame);
        other1.intoArray(secondOutput, frame + WIDTH);
        other2.intoArray(secondOutput, frame + 2 * WIDTH);
        other3.intoArray(secondOutput, frame + 3 * WIDTH);
    }
}

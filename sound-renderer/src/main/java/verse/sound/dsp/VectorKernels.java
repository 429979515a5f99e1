package verse.sound.dsp;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The inner loops on the Vector API. Nothing here sums across a vector, so the result is the same at every width, and
 * before and after compilation. Vectors never leave a method that is not inlined: they would be allocated.
 */
final class VectorKernels extends Kernels {
    private static final VectorSpecies<Float> SPECIES =
            FloatVector.SPECIES_PREFERRED.length() > LANES ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();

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
    void convolve(float[] before, float[] after, int first, int end, float[] sum) {
        for (int frame = 0; frame < Audio.BLOCK; frame += 4 * WIDTH) {
            convolveFourVectors(before, after, first, end, frame);
        }
        for (int frame = 0; frame < Audio.BLOCK; frame += WIDTH) {
            FloatVector early = FloatVector.fromArray(SPECIES, fadingOut, frame);
            FloatVector.fromArray(SPECIES, fadingIn, frame)
                    .sub(early)
                    .fma(FloatVector.fromArray(SPECIES, Audio.RAMP, frame), early)
                    .add(FloatVector.fromArray(SPECIES, sum, frame))
                    .intoArray(sum, frame);
        }
    }

    /** Eight sums at once keep both multipliers busy, and the old and new taps share each load. */
    private void convolveFourVectors(float[] before, float[] after, int first, int end, int frame) {
        FloatVector early0 = FloatVector.zero(SPECIES);
        FloatVector early1 = early0;
        FloatVector early2 = early0;
        FloatVector early3 = early0;
        FloatVector late0 = early0;
        FloatVector late1 = early0;
        FloatVector late2 = early0;
        FloatVector late3 = early0;
        float[] input = window;
        for (int tap = first; tap < end; tap++) {
            FloatVector from = FloatVector.broadcast(SPECIES, before[tap]);
            FloatVector to = FloatVector.broadcast(SPECIES, after[tap]);
            int at = Fir.MAX_SPAN + frame - tap;
            FloatVector samples = FloatVector.fromArray(SPECIES, input, at);
            early0 = samples.fma(from, early0);
            late0 = samples.fma(to, late0);
            samples = FloatVector.fromArray(SPECIES, input, at + WIDTH);
            early1 = samples.fma(from, early1);
            late1 = samples.fma(to, late1);
            samples = FloatVector.fromArray(SPECIES, input, at + 2 * WIDTH);
            early2 = samples.fma(from, early2);
            late2 = samples.fma(to, late2);
            samples = FloatVector.fromArray(SPECIES, input, at + 3 * WIDTH);
            early3 = samples.fma(from, early3);
            late3 = samples.fma(to, late3);
        }
        early0.intoArray(fadingOut, frame);
        early1.intoArray(fadingOut, frame + WIDTH);
        early2.intoArray(fadingOut, frame + 2 * WIDTH);
        early3.intoArray(fadingOut, frame + 3 * WIDTH);
        late0.intoArray(fadingIn, frame);
        late1.intoArray(fadingIn, frame + WIDTH);
        late2.intoArray(fadingIn, frame + 2 * WIDTH);
        late3.intoArray(fadingIn, frame + 3 * WIDTH);
    }
}

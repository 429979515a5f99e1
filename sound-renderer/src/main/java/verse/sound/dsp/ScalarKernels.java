package verse.sound.dsp;

import java.util.Arrays;

/** The inner loops in plain Java. */
final class ScalarKernels extends Kernels {
    private final float[] shifted = new float[Fir.MAX_SPAN];

    @Override
    public String name() {
        return "scalar code";
    }

    @Override
    void interpolate(float[] samples, int at, float offset, float slope, int frame, int end) {
        float[] terms = Farrow.COEFFICIENTS;
        for (int step = 0; step < end - frame; step++) {
            float x = offset + slope * step;
            float square = x * x;
            float even = 0;
            float odd = 0;
            for (int pair = 0; pair < Farrow.PAIRS; pair++) {
                float later = samples[at + step + 1 + pair];
                float earlier = samples[at + step - pair];
                int term = pair * Farrow.TERMS;
                even += (later + earlier) * (terms[term] + square * (terms[term + 2] + square * terms[term + 4]));
                odd += (later - earlier) * (terms[term + 1] + square * (terms[term + 3] + square * terms[term + 5]));
            }
            block[frame + step] = even + x * odd;
        }
    }

    @Override
    void shift(float[] samples, int first, int count) {
        Arrays.fill(block, 0);
        for (int tap = 0; tap < taps.length; tap++) {
            System.arraycopy(samples, first + tap, shifted, 0, count);
            float weight = taps[tap];
            for (int frame = 0; frame < count; frame++) {
                block[frame] += weight * shifted[frame];
            }
        }
    }

    @Override
    void filterPair(int at, int count, int frame, int end) {
        for (int section = 0; section < BandFilter.PAIR; section += BandFilter.SECTION) {
            for (int lane = 0; lane < count; lane++) {
                filterSection(at + section * LANES + lane, frame * LANES + lane, end * LANES);
            }
        }
    }

    private void filterSection(int first, int from, int to) {
        float keep = number(first, BandFilter.KEEP);
        float couple = number(first, BandFilter.COUPLE);
        float corner = number(first, BandFilter.CORNER);
        float mix = number(first, BandFilter.MIX);
        float lowMix = number(first, BandFilter.LOW_MIX);
        float band = number(first, BandFilter.BAND);
        float low = number(first, BandFilter.LOW);
        float[] signals = lanes.signals;
        for (int index = from; index < to; index += LANES) {
            float sum = couple * (signals[index] - low) + keep * band;
            signals[index] += mix * sum + lowMix * low;
            low += corner * sum;
            band = sum - band;
        }
        lanes.sections[first + BandFilter.BAND * LANES] = band;
        lanes.sections[first + BandFilter.LOW * LANES] = low;
    }

    @Override
    public float peak(float[] signal) {
        return Audio.peak(signal);
    }

    @Override
    void halve(float[] samples, int first, int count) {
        for (int at = 0; at < count; at++) {
            float sum = 0;
            for (int pair = 0; pair < Farrow.PAIRS; pair++) {
                sum += Farrow.MIDDLE[pair] * (samples[first + at + 1 + pair] + samples[first + at - pair]);
            }
            halves[at] = sum;
        }
    }

    @Override
    void cubic(float[] earlier, int earlierAt, float[] later, int laterAt, int frame, int end) {
        for (int step = 0; step < end - frame; step++) {
            float x = cubicOffset + cubicSlope * step;
            float first = earlier[earlierAt + step];
            float second = later[laterAt + step];
            float firstBend = later[laterAt + step - 1] + second - 2 * first;
            float secondBend = earlier[earlierAt + step + 1] + first - 2 * second;
            block[frame + step] = first
                    + x * (second - first + (x - 1) / 6 * (2 * firstBend + secondBend + x * (secondBend - firstBend)));
        }
    }

    @Override
    void encode(float[] field) {
        for (int frame = 0; frame < Audio.BLOCK; frame++) {
            for (int lane = 0; lane < LANES; lane++) {
                float sample = lanes.signals[frame * LANES + lane];
                for (int harmonic = 0; harmonic < HARMONICS; harmonic++) {
                    field[frame * HARMONICS + harmonic] += sample
                            * (lanes.gains[lane * HARMONICS + harmonic]
                                    + (frame - frame % STEP + STEP / 2f) * lanes.rises[lane * HARMONICS + harmonic]);
                }
            }
        }
    }

    @Override
    void convolveTile(float[] one, float[] other, int first, int end, int frame, float[][] sums) {
        for (int at = frame; at < frame + TILE; at++) {
            float ofOne = 0;
            float ofOther = 0;
            for (int tap = first; tap < end; tap++) {
                float sample = window[Fir.MAX_SPAN + at - tap];
                ofOne += one[tap] * sample;
                ofOther += other[tap] * sample;
            }
            sums[0][at] += ofOne;
            sums[1][at] += ofOther;
        }
    }

    @Override
    void blend(Fir fir, float share, int first, int end, float[] blended) {
        for (int tap = first; tap < end; tap++) {
            blended[tap] = fir.before[tap] + share * (fir.after[tap] - fir.before[tap]);
        }
    }

    private float number(int first, int place) {
        return lanes.sections[first + place * LANES];
    }
}

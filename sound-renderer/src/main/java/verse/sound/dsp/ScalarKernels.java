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
    void filterSection(int at, int count) {
        for (int lane = 0; lane < count; lane++) {
            int first = at + lane;
            float keep = number(first, BandFilter.KEEP);
            float couple = number(first, BandFilter.COUPLE);
            float feed = number(first, BandFilter.FEED);
            float bandMix = number(first, BandFilter.MIXES);
            float highMix = number(first, BandFilter.MIXES + 1);
            float lowMix = number(first, BandFilter.MIXES + 2);
            float bandRise = (number(first, BandFilter.GOALS) - bandMix) / Audio.BLOCK;
            float highRise = (number(first, BandFilter.GOALS + 1) - highMix) / Audio.BLOCK;
            float lowRise = (number(first, BandFilter.GOALS + 2) - lowMix) / Audio.BLOCK;
            float band = number(first, BandFilter.BAND);
            float low = number(first, BandFilter.LOW);
            for (int index = lane; index < lanes.length; index += LANES) {
                float high = lanes[index] - low;
                lanes[index] += bandMix * band + lowMix * low + highMix * high;
                low = low + couple * band + feed * high;
                band = keep * band + couple * high;
                bandMix += bandRise;
                highMix += highRise;
                lowMix += lowRise;
            }
            sections[first + BandFilter.BAND * LANES] = band;
            sections[first + BandFilter.LOW * LANES] = low;
        }
    }

    @Override
    void filterSteadyPair(int one, int other, int count) {
        filterSection(one, count);
        filterSection(other, count);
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
    void encodeLanes(float[] field) {
        for (int frame = 0; frame < Audio.BLOCK; frame++) {
            for (int lane = 0; lane < LANES; lane++) {
                float sample = lanes[frame * LANES + lane];
                for (int harmonic = 0; harmonic < HARMONICS; harmonic++) {
                    field[frame * HARMONICS + harmonic] +=
                            sample * (gains[lane * HARMONICS + harmonic] + frame * rises[lane * HARMONICS + harmonic]);
                }
            }
        }
    }

    @Override
    void convolveTwice(float[] one, float[] other, int first, int end) {
        Arrays.fill(firstOutput, 0);
        Arrays.fill(secondOutput, 0);
        for (int tap = first; tap < end; tap++) {
            // The compiler vectorises a loop only if all its arrays have the same index.
            System.arraycopy(window, Fir.MAX_SPAN - tap, shifted, 0, Audio.BLOCK);
            float ofOne = one[tap];
            float ofOther = other[tap];
            for (int frame = 0; frame < Audio.BLOCK; frame++) {
                firstOutput[frame] += ofOne * shifted[frame];
                secondOutput[frame] += ofOther * shifted[frame];
            }
        }
    }

    private float number(int first, int place) {
        return sections[first + place * LANES];
    }
}

package verse.sound.engine;

import java.util.Arrays;
import verse.sound.dsp.Audio;
import verse.sound.dsp.FilterLanes;
import verse.sound.dsp.Kernels;

/** The sum of some voices. */
final class Bus {
    final float[][] channels;
    final float[][] toReverbs = new float[Soundscape.REVERBS][Audio.BLOCK];

    /** The ambisonic field that weak reflections share, frame by frame. */
    private final float[] field = new float[Audio.BLOCK * FilterLanes.HARMONICS];

    private boolean hasField;

    /** A bit for each reverberator's feed that is not silent. */
    private int fed;

    Bus(int channelCount) {
        channels = new float[channelCount][Audio.BLOCK];
    }

    void clear() {
        Audio.clear(channels);
        if (hasField) {
            Arrays.fill(field, 0);
            hasField = false;
        }
        for (; fed != 0; fed &= fed - 1) {
            Arrays.fill(toReverbs[Integer.numberOfTrailingZeros(fed)], 0);
        }
    }

    void feed(int reverb, float[] block) {
        fed |= 1 << reverb;
        Audio.mix(block, 1, 1, toReverbs[reverb]);
    }

    /** Adds the lanes that have been shared. */
    void encode(Kernels kernels) {
        hasField |= kernels.lanes.encode(field);
    }

    boolean hasField() {
        return hasField;
    }

    void readField(float[][] harmonics, Kernels kernels) {
        for (int harmonic = 0; harmonic < harmonics.length; harmonic++) {
            kernels.deinterleave(field, harmonic, harmonics[harmonic]);
        }
    }

    void add(Bus other) {
        for (int channel = 0; channel < channels.length; channel++) {
            Audio.mix(other.channels[channel], 1, 1, channels[channel]);
        }
        if (other.hasField) {
            hasField = true;
            for (int at = 0; at < field.length; at++) {
                field[at] += other.field[at];
            }
        }
        for (int left = other.fed; left != 0; left &= left - 1) {
            feed(Integer.numberOfTrailingZeros(left), other.toReverbs[Integer.numberOfTrailingZeros(left)]);
        }
    }
}

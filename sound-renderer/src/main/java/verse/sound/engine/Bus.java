package verse.sound.engine;

import java.util.Arrays;
import verse.sound.dsp.Audio;

/** The sum of some voices. */
final class Bus {
    final float[][] channels;
    final float[][] toReverbs = new float[Soundscape.REVERBS][Audio.BLOCK];

    /** A bit for each of those that is not silent. */
    private int fed;

    Bus(int channelCount) {
        channels = new float[channelCount][Audio.BLOCK];
    }

    void clear() {
        Audio.clear(channels);
        for (; fed != 0; fed &= fed - 1) {
            Arrays.fill(toReverbs[Integer.numberOfTrailingZeros(fed)], 0);
        }
    }

    void feed(int reverb, float[] block) {
        fed |= 1 << reverb;
        Audio.mix(block, 1, 1, toReverbs[reverb]);
    }

    void add(Bus other) {
        for (int channel = 0; channel < channels.length; channel++) {
            Audio.mix(other.channels[channel], 1, 1, channels[channel]);
        }
        for (int left = other.fed; left != 0; left &= left - 1) {
            feed(Integer.numberOfTrailingZeros(left), other.toReverbs[Integer.numberOfTrailingZeros(left)]);
        }
    }
}

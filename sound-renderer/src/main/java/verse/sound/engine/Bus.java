package verse.sound.engine;

import java.util.Arrays;
import verse.sound.dsp.Audio;

/** The sum of some voices. */
final class Bus {
    final float[][] channels;
    final float[] toReverb = new float[Audio.BLOCK];

    Bus(int channelCount) {
        channels = new float[channelCount][Audio.BLOCK];
    }

    void clear() {
        Audio.clear(channels);
        Arrays.fill(toReverb, 0);
    }

    void add(Bus other) {
        for (int channel = 0; channel < channels.length; channel++) {
            Audio.mix(other.channels[channel], 1, 1, channels[channel]);
        }
        Audio.mix(other.toReverb, 1, 1, toReverb);
    }
}

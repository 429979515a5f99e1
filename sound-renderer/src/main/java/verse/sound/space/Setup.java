package verse.sound.space;

import java.util.Arrays;
import java.util.List;
import org.joml.Vector3dc;
import verse.Internal;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Kernels;

/** What the listener hears through. */
@Internal
public interface Setup {
    String name();

    int channels();

    /** The frames by which a {@link Pan} delays its signal. */
    default int latency() {
        return 0;
    }

    /** Where the loudspeakers are; headphones have none. */
    default List<Speaker> speakers() {
        return List.of();
    }

    /** The channel mask of a WAV file, or 0 if none fits. */
    default int mask() {
        return 0;
    }

    /** The channel for low-frequency effects, or -1. */
    default int lfe() {
        return -1;
    }

    /** What the user is told of it: how a file was read, and what of it is left out. */
    default List<String> notes() {
        return List.of();
    }

    /** Whether a pan costs so much that weak reflections had better share a decoder. */
    default boolean isCostly() {
        return false;
    }

    /** The power that a sound from all around has at a frequency, relative to its other frequencies. */
    default double diffusePower(double hertz) {
        return 1;
    }

    Pan newPan();

    Finish newFinish();

    Decoder newDecoder(int order);

    /** Plays an AmbiX field, with the same latency as a pan. */
    @FunctionalInterface
    interface Decoder {
        /** Adds to the channels. It may spoil the kernels' block. */
        void decode(float[][] field, Kernels kernels, float[][] channels);
    }

    /** Places one signal. */
    interface Pan {
        /** Forgets the signal. The next direction is taken at once. */
        void reset();

        /**
         * Turns during the next block. It may spoil the kernels' block.
         *
         * @param focus 1 for a source at a distance, down to 0 for one at the listener, which has no direction
         */
        void aim(Vector3dc direction, double focus, Kernels kernels);

        /** The same, in a way that may be quicker for a slow turn, and is next to exact. */
        default void steer(Vector3dc direction, double focus, Kernels kernels) {
            aim(direction, focus, kernels);
        }

        /** Adds the kernels' block to the channels. */
        void mix(Kernels kernels, float[][] channels);

        /** Two blocks of each channel's response to a click. */
        default float[][] response(Vector3dc direction, int channels, Kernels kernels) {
            float[][] taps = new float[channels][2 * Audio.BLOCK];
            reset();
            aim(direction, 1, kernels);
            for (int block = 0; block < 2; block++) {
                float[][] mixed = new float[channels][Audio.BLOCK];
                Arrays.fill(kernels.block, 0);
                kernels.block[0] = block == 0 ? 1 : 0;
                mix(kernels, mixed);
                for (int channel = 0; channel < channels; channel++) {
                    System.arraycopy(mixed[channel], 0, taps[channel], block * Audio.BLOCK, Audio.BLOCK);
                }
            }
            return taps;
        }
    }

    /** The last step of the mix. */
    @FunctionalInterface
    interface Finish {
        /** Adds a sound from all around, given as unrelated signals of its whole power each, and readies the channels. */
        void apply(float[][] diffuse, Kernels kernels, float[][] channels);
    }
}

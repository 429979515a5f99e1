package verse.sound.space;

import java.util.List;
import org.joml.Vector3dc;
import verse.Internal;
import verse.sound.dsp.Kernels;

/** What the listener hears through. */
@Internal
public interface Setup {
    String name();

    int channels();

    /** The frames by which a {@link Pan} delays its signal. */
    int latency();

    /** Where the loudspeakers are; headphones have none. */
    List<Speaker> speakers();

    /** The power that a sound from all around has at a frequency, relative to its other frequencies. */
    double diffusePower(double hertz);

    Pan newPan();

    Finish newFinish();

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

        /** Adds the kernels' block to the channels. */
        void mix(Kernels kernels, float[][] channels);
    }

    /** The last step of the mix. */
    @FunctionalInterface
    interface Finish {
        /** Adds a sound from all around, given as unrelated signals of its whole power each, and readies the channels. */
        void apply(float[][] diffuse, Kernels kernels, float[][] channels);
    }
}

package verse.sound.space;

import org.joml.Vector3dc;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Kernels;

/** Places a signal by a gain for each channel. */
abstract class GainPan implements Setup.Pan {
    private final float[] from;
    private final float[] to;
    private boolean fresh;

    GainPan(int channels) {
        from = new float[channels];
        to = new float[channels];
    }

    abstract void findGains(Vector3dc direction, double focus, float[] gains);

    @Override
    public final void reset() {
        fresh = true;
    }

    @Override
    public final void aim(Vector3dc direction, double focus, Kernels kernels) {
        findGains(direction, focus, to);
        if (fresh) {
            System.arraycopy(to, 0, from, 0, to.length);
            fresh = false;
        }
    }

    @Override
    public final void mix(Kernels kernels, float[][] blocks) {
        for (int channel = 0; channel < to.length; channel++) {
            if (from[channel] != 0 || to[channel] != 0) {
                Audio.mix(kernels.block, from[channel], to[channel], blocks[channel]);
                from[channel] = to[channel];
            }
        }
    }
}

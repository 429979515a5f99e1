package verse.sound.space;

import java.util.Arrays;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.sound.dsp.Fir;
import verse.sound.dsp.Kernels;

/** Convolves one signal with a head's responses, blended between the three measured directions around it. */
final class Ears implements Setup.Pan {
    /** When a sound reaches the middle of the head. The nearer ear is earlier. */
    static final int CENTRE = 32;

    /** Up to this turn in a block, filters that change in steps leave sidebands 60 dB below a tone of 4 kHz. */
    private static final double SLOW_RADIANS = Math.toRadians(0.5);

    /** A slow turn gets new filters for a direction up to this far ahead, and so many blocks. */
    private static final double STRIDE_RADIANS = Math.toRadians(1);

    private static final int MAX_BLOCKS = 4;

    private final HrtfSet set;
    private final Fir[] filters;
    private final float[] past;
    private final double[] weights = new double[3];
    private final Vector3d wanted = new Vector3d();
    private final Vector3d turn = new Vector3d();
    private double focused;
    private int triangle;
    private boolean fresh;

    /** Whether the filters head for another direction than the wanted one. */
    private boolean stale;

    /** The blocks of a slow change, and how many of them are over. */
    private int blocks;

    private int done;

    Ears(HrtfSet set) {
        this.set = set;
        filters = new Fir[] {new Fir(span(set)), new Fir(span(set))};
        past = new float[span(set)];
    }

    static int span(HrtfSet set) {
        return set.taps + 2 * CENTRE;
    }

    @Override
    public void reset() {
        Arrays.fill(past, 0);
        fresh = true;
    }

    @Override
    public void aim(Vector3dc direction, double focus, Kernels kernels) {
        for (int ear = 0; done < blocks && ear < 2; ear++) {
            kernels.halt(filters[ear], (float) done / blocks);
        }
        blocks = 0;
        done = 0;
        stale = false;
        focused = focus;
        change(wanted.set(direction), kernels);
    }

    @Override
    public void steer(Vector3dc direction, double focus, Kernels kernels) {
        if (fresh || focus != focused || direction.sub(wanted, turn).lengthSquared() > SLOW_RADIANS * SLOW_RADIANS) {
            aim(direction, focus, kernels);
            turn.zero();
        } else {
            wanted.set(direction);
            stale = true;
        }
    }

    @Override
    public void mix(Kernels kernels, float[][] ears) {
        kernels.feed(kernels.block, past);
        if (stale && done == blocks) {
            stale = turn.lengthSquared() > 0;
            blocks = stale ? (int) Math.min(MAX_BLOCKS, STRIDE_RADIANS / turn.length()) : 1;
            done = 0;
            change(turn.mul(blocks - 1).add(wanted), kernels);
        }
        turn.zero();
        if (done < blocks) {
            kernels.convolveInSteps(filters, (float) done / blocks, (done + 1f) / blocks, ears);
            done++;
        } else {
            kernels.convolve(filters[0], filters[1], ears);
        }
    }

    private void change(Vector3dc direction, Kernels kernels) {
        triangle = set.mesh.locate(direction, triangle, weights);
        double rightLag = 0;
        for (int which = 0; which < 3; which++) {
            weights[which] *= focused;
            rightLag += weights[which] * set.rightLags[set.mesh.corner(triangle, which)];
        }
        for (int ear = 0; ear < 2; ear++) {
            blend(set.responses[ear], (float) (1 - focused), kernels.response);
            kernels.place(set.taps, CENTRE + (ear - 0.5) * rightLag, filters[ear]);
            if (fresh) {
                filters[ear].arrive();
            }
        }
        fresh = false;
    }

    private void blend(float[][] responses, float unfocused, float[] blended) {
        float[] first = responses[set.mesh.corner(triangle, 0)];
        float[] second = responses[set.mesh.corner(triangle, 1)];
        float[] third = responses[set.mesh.corner(triangle, 2)];
        float[] diffuse = set.diffuse;
        float ofFirst = (float) weights[0];
        float ofSecond = (float) weights[1];
        float ofThird = (float) weights[2];
        // The compiler vectorises a loop only if all its arrays have the same index.
        for (int tap = 0; tap < diffuse.length; tap++) {
            blended[tap] =
                    ofFirst * first[tap] + ofSecond * second[tap] + ofThird * third[tap] + unfocused * diffuse[tap];
        }
    }
}

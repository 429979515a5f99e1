package verse.sound.engine;

import java.util.Arrays;
import org.joml.Vector3d;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Kernels;
import verse.sound.space.Setup;

/** The room's reverberator, and those for the tails of single sources. One that is not fed costs nothing. */
final class Reverbs {
    /** The share of the way to a new direction that is turned in a block. */
    private static final double TURN = 0.05;

    /** What comes from all around, as an unrelated signal for each channel. */
    final float[][] diffuse;

    private final Reverb[] all = new Reverb[Soundscape.REVERBS];
    private final Setup.Pan[] pans = new Setup.Pan[Soundscape.REVERBS];
    private final Vector3d[] directions = new Vector3d[Soundscape.REVERBS];
    private final Vector3d heard = new Vector3d();

    Reverbs(Setup setup) {
        diffuse = new float[setup.channels()][Audio.BLOCK];
        // Each starts at another row of the network, so that two with one input do not add up as one louder signal.
        Arrays.setAll(all, index -> new Reverb(setup.channels() + 1, 5 * index));
        Arrays.setAll(pans, index -> setup.newPan());
        Arrays.setAll(directions, index -> new Vector3d());
    }

    boolean areResting() {
        for (Reverb reverb : all) {
            if (!reverb.isResting()) {
                return false;
            }
        }
        return true;
    }

    /** Fills {@link #diffuse}, and adds what has a direction to the bus. */
    void process(Bus bus, Soundscape scape, BlockContext context, Kernels kernels) {
        Audio.clear(diffuse);
        for (int index = 0; index < all.length; index++) {
            ReverbSetting setting = scape.reverbs[index];
            Vector3d direction = directions[index];
            if (all[index].isResting()) {
                direction.set(setting.direction);
                pans[index].reset();
            }
            if (!all[index].process(bus.toReverbs[index], setting.tuning, scape, context.reverbGain, kernels)) {
                continue;
            }
            float before = (float) Math.min(1, direction.length());
            float focus =
                    (float) Math.min(1, direction.lerp(setting.direction, TURN).length());
            float[][] outputs = all[index].outputs;
            for (int channel = 0; channel < diffuse.length; channel++) {
                Audio.mix(
                        outputs[channel],
                        (float) Math.sqrt(1 - before),
                        (float) Math.sqrt(1 - focus),
                        diffuse[channel]);
            }
            if (focus > 1e-6) {
                pans[index].aim(context.toHead.transform(direction, heard).normalize(), 1, kernels);
                System.arraycopy(outputs[diffuse.length], 0, kernels.block, 0, Audio.BLOCK);
                Audio.scale(kernels.block, (float) Math.sqrt(before), (float) Math.sqrt(focus));
                pans[index].mix(kernels, bus.channels);
            }
        }
    }
}

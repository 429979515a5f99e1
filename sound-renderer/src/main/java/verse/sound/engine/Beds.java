package verse.sound.engine;

import java.util.Arrays;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.acoustics.SphericalHarmonics;
import verse.sound.dsp.Audio;
import verse.sound.dsp.DelayLine;
import verse.sound.dsp.Kernels;
import verse.sound.space.Bed;
import verse.sound.space.FieldRotation;
import verse.sound.space.Setup;

/**
 * Plays all beds, and the field that weak reflections share. Beds stand still in the paths' frame, so they turn against
 * the head. A part that is not fed costs nothing.
 */
final class Beds {
    /** The blocks for which a part runs on, until its delay and its filters are empty. */
    private static final int RINGING = 3;

    private final Setup setup;
    private final int latency;
    private final float[][] inputs = new float[Bed.INPUTS][Audio.BLOCK];
    private final DelayLine[] delays = new DelayLine[Bed.INPUTS];
    private final int[] blocksLeft = new int[Bed.INPUTS];
    private final Setup.Pan[] pans = new Setup.Pan[Bed.PLACES];
    private final Vector3dc[] places = new Vector3dc[Bed.PLACES];
    private final boolean[] aimed = new boolean[Bed.PLACES];
    private final Setup.Decoder[] decoders = new Setup.Decoder[SphericalHarmonics.MAX_ORDER];
    private final FieldRotation rotation = new FieldRotation();
    private final float[][] field = new float[SphericalHarmonics.MAX_COUNT][Audio.BLOCK];
    private final Vector3d heard = new Vector3d();
    private boolean rotating;
    private int sharedBlocksLeft;

    Beds(Setup setup) {
        this.setup = setup;
        latency = Voice.latency(setup);
        Arrays.setAll(delays, input -> new DelayLine(latency));
        Arrays.setAll(pans, place -> setup.newPan());
        Arrays.setAll(places, Bed::direction);
        Arrays.setAll(decoders, index -> setup.newDecoder(index + 1));
    }

    void add(Bed bed, float[][] blocks, float from, float to) {
        for (int channel = 0; channel < blocks.length; channel++) {
            int input = bed.inputs().get(channel);
            Audio.mix(blocks[channel], from, to, inputs[input]);
            blocksLeft[input] = RINGING;
        }
    }

    /** Adds to the bus's channels. */
    void render(Bus bus, BlockContext context, Kernels kernels) {
        for (int place = 0; place < Bed.PLACES; place++) {
            boolean sounds = blocksLeft[place] > 0;
            if (sounds) {
                pan(place, context, kernels, bus.channels);
            }
            aimed[place] = sounds;
        }
        sharedBlocksLeft = bus.hasField() ? RINGING : Math.max(0, sharedBlocksLeft - 1);
        boolean turned = false;
        for (int order = 1; order <= SphericalHarmonics.MAX_ORDER; order++) {
            int first = Bed.firstInput(order);
            boolean sounds = blocksLeft[first] > 0;
            if (order == SphericalHarmonics.MAX_ORDER && sharedBlocksLeft > 0) {
                bus.readField(field, kernels);
            } else if (sounds) {
                Audio.clear(field);
            } else {
                continue;
            }
            if (sounds && !turned) {
                rotation.aim(context.toHead, !rotating);
                turned = true;
            }
            for (int harmonic = 0; sounds && harmonic < SphericalHarmonics.count(order); harmonic++) {
                take(first + harmonic, kernels.block);
                rotation.mix(harmonic, kernels.block, field);
            }
            decoders[order - 1].decode(field, kernels, bus.channels);
        }
        rotating = turned;
    }

    private void pan(int place, BlockContext context, Kernels kernels, float[][] channels) {
        if (!aimed[place]) {
            pans[place].reset();
        }
        if (!aimed[place] || context.headTurned) {
            pans[place].aim(context.toHead.transform(places[place], heard), place == Bed.LFE ? 0 : 1, kernels);
        }
        take(place, kernels.block);
        if (place == Bed.LFE && setup.lfe() >= 0) {
            Audio.mix(kernels.block, 1, 1, channels[setup.lfe()]);
        } else {
            pans[place].mix(kernels, channels);
        }
    }

    private void take(int input, float[] block) {
        delays[input].write(inputs[input]);
        delays[input].read(latency, block);
        Arrays.fill(inputs[input], 0);
        blocksLeft[input]--;
    }
}

package verse.sound.impulse;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import verse.Internal;
import verse.acoustics.response.Microphone;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Kernels;
import verse.sound.space.Setup;
import verse.sound.world.Listener;

/** Headphones or loudspeakers, at a listener who is turned some way. One thread at a time may use it. */
@Internal
public final class SetupMicrophone implements Microphone {
    private static final int BLOCKS = 2;

    private final Setup setup;
    private final Listener listener;
    private final Setup.Pan pan;
    private final Kernels kernels = Kernels.scalar();

    public SetupMicrophone(Setup setup, Listener listener) {
        this.setup = setup;
        this.listener = listener;
        pan = setup.newPan();
    }

    @Override
    public float[][] response(Vector3dc direction) {
        float[][] taps = new float[setup.channels()][BLOCKS * Audio.BLOCK];
        pan.reset();
        pan.aim(listener.toHead(direction), 1, kernels);
        for (int block = 0; block < BLOCKS; block++) {
            float[][] channels = new float[taps.length][Audio.BLOCK];
            Arrays.fill(kernels.block, 0);
            kernels.block[0] = block == 0 ? 1 : 0;
            pan.mix(kernels, channels);
            for (int channel = 0; channel < taps.length; channel++) {
                System.arraycopy(channels[channel], 0, taps[channel], block * Audio.BLOCK, Audio.BLOCK);
            }
        }
        return Stream.of(taps)
                .map(all -> Arrays.copyOf(
                        all,
                        1
                                + IntStream.range(0, all.length)
                                        .filter(at -> all[at] != 0)
                                        .max()
                                        .orElse(0)))
                .toArray(float[][]::new);
    }

    @Override
    public int latency() {
        return setup.latency();
    }

    /** Delays and turns down the loudspeakers that are nearer than others, in place. */
    public float[][] align(float[][] channels) {
        Setup.Finish finish = setup.newFinish();
        float[][] silence = new float[channels.length][Audio.BLOCK];
        for (int first = 0; first < channels[0].length && !setup.speakers().isEmpty(); first += Audio.BLOCK) {
            int from = first;
            float[][] blocks = Stream.of(channels)
                    .map(all -> Arrays.copyOfRange(all, from, from + Audio.BLOCK))
                    .toArray(float[][]::new);
            finish.apply(silence, kernels, blocks);
            for (int channel = 0; channel < channels.length; channel++) {
                System.arraycopy(
                        blocks[channel],
                        0,
                        channels[channel],
                        first,
                        Math.min(Audio.BLOCK, channels[0].length - first));
            }
        }
        return channels;
    }
}

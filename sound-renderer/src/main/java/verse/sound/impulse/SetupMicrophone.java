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
        return Stream.of(pan.response(listener.toHead(direction), setup.channels(), kernels))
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
        if (setup.speakers().isEmpty()) {
            return channels;
        }
        Setup.Finish finish = setup.newFinish();
        float[][] silence = new float[channels.length][Audio.BLOCK];
        for (int first = 0; first < channels[0].length; first += Audio.BLOCK) {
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

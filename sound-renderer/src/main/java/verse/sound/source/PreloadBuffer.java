package verse.sound.source;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import verse.sound.dsp.Audio;
import verse.sound.file.ChannelMix;
import verse.sound.file.ResampledReader;

/** The start of a sound, or all of a short one, in memory. It is immutable, and sources share it. */
final class PreloadBuffer {
    /** The length of the fade for a sound that is cut in or off. */
    static final int EDGE = 128;

    /** A sound that is longer is streamed from there on. */
    private static final int MONO_SECONDS = 20;

    private static final int BED_SECONDS = 5;

    final ChannelMix mix;
    final int storedChannels;
    final float[][] samples;
    final int frames;
    final boolean startsAbruptly;
    final boolean endsAbruptly;
    private final int maxFrames;

    PreloadBuffer(ResampledReader reader, ChannelMix mix, int storedChannels) {
        this.mix = mix;
        this.storedChannels = storedChannels;
        maxFrames = Audio.RATE * (mix.channels() > 2 ? BED_SECONDS : MONO_SECONDS);
        samples = new float[mix.channels()][Audio.RATE];
        int count = reader.read(samples, 0, Audio.RATE);
        while (count == samples[0].length && count < maxFrames) {
            resize(Math.min(maxFrames, 4 * count));
            count += reader.read(samples, count, samples[0].length - count);
        }
        resize(count);
        frames = count;
        startsAbruptly = isSustained(0, EDGE);
        endsAbruptly = !isWhole() || isSustained(count - EDGE, count - 2 * EDGE);
    }

    boolean isWhole() {
        return frames < maxFrames;
    }

    private void resize(int length) {
        Arrays.setAll(samples, channel -> Arrays.copyOf(samples[channel], length));
    }

    /** Tells a tone that is cut from a click that is meant: an impulse must come through whole. */
    private boolean isSustained(int edge, int inner) {
        return frames >= 4 * EDGE && energy(edge) > 0 && energy(inner) > energy(edge) / 10;
    }

    private double energy(int first) {
        return Stream.of(samples)
                .flatMapToDouble(
                        channel -> IntStream.range(first, first + EDGE).mapToDouble(at -> channel[at] * channel[at]))
                .sum();
    }
}

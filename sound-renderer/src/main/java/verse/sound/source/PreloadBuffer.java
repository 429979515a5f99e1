package verse.sound.source;

import java.util.Arrays;
import java.util.stream.IntStream;
import verse.sound.dsp.Audio;
import verse.sound.file.MonoReader;

/** The start of a sound, or all of a short one, in memory. It is immutable, and sources share it. */
final class PreloadBuffer {
    /** A sound that is longer than this is streamed from here on. */
    static final int MAX_FRAMES = 20 * Audio.RATE;

    /** The length of the fade for a sound that is cut in or off. */
    static final int EDGE = 128;

    final float[] samples;
    final boolean startsAbruptly;
    final boolean endsAbruptly;

    PreloadBuffer(MonoReader reader) {
        float[] read = new float[Audio.RATE];
        int count = reader.read(read, 0, read.length);
        while (count == read.length && count < MAX_FRAMES) {
            read = Arrays.copyOf(read, Math.min(MAX_FRAMES, 4 * count));
            count += reader.read(read, count, read.length - count);
        }
        samples = Arrays.copyOf(read, count);
        startsAbruptly = isSustained(0, EDGE);
        endsAbruptly = !isWhole() || isSustained(count - EDGE, count - 2 * EDGE);
    }

    boolean isWhole() {
        return samples.length < MAX_FRAMES;
    }

    /** Tells a tone that is cut from a click that is meant: an impulse must come through whole. */
    private boolean isSustained(int edge, int inner) {
        return samples.length >= 4 * EDGE && energy(edge) > 0 && energy(inner) > energy(edge) / 10;
    }

    private double energy(int first) {
        return IntStream.range(first, first + EDGE)
                .mapToDouble(at -> samples[at] * samples[at])
                .sum();
    }
}

package verse.system;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A WAV file as Java's own reader sees it. */
record Wave(float rate, float[][] channels) {
    static Wave read(Path file) throws Exception {
        try (javax.sound.sampled.AudioInputStream stored =
                        javax.sound.sampled.AudioSystem.getAudioInputStream(file.toFile());
                javax.sound.sampled.AudioInputStream floats = javax.sound.sampled.AudioSystem.getAudioInputStream(
                        javax.sound.sampled.AudioFormat.Encoding.PCM_FLOAT, stored)) {
            javax.sound.sampled.AudioFormat format = floats.getFormat();
            java.nio.FloatBuffer samples = ByteBuffer.wrap(floats.readAllBytes())
                    .order(format.isBigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                    .asFloatBuffer();
            float[][] channels = new float[format.getChannels()][samples.remaining() / format.getChannels()];
            for (int at = 0; at < channels.length * channels[0].length; at++) {
                channels[at % channels.length][at / channels.length] = samples.get(at);
            }
            return new Wave(format.getSampleRate(), channels);
        }
    }

    /** Has SoX write a sine of amplitude 0.5 at 44.1 kHz. */
    static void writeTone(Path folder, String name, int hertz, double seconds) throws Exception {
        sox(folder, "-n -r 44100 -b 16 " + name + " synth " + seconds + " sine " + hertz + " vol 0.5");
    }

    static void sox(Path folder, String arguments) throws Exception {
        new Program(folder, Map.of(), List.of(("sox " + arguments).split(" "))).result();
    }

    double seconds() {
        return channels[0].length / (double) rate;
    }

    Wave part(double fromSeconds, double toSeconds) {
        return new Wave(
                rate,
                Stream.of(channels)
                        .map(channel ->
                                Arrays.copyOfRange(channel, (int) (fromSeconds * rate), (int) (toSeconds * rate)))
                        .toArray(float[][]::new));
    }

    double rms(int channel) {
        float[] samples = channels[channel];
        return Math.sqrt(IntStream.range(0, samples.length)
                .mapToDouble(at -> samples[at] * samples[at])
                .average()
                .orElseThrow());
    }

    int loudest() {
        return IntStream.range(0, channels.length)
                .boxed()
                .max(Comparator.comparingDouble(this::rms))
                .orElseThrow();
    }

    /** The usual frequency between upward zero crossings, so that silence and dropouts do not count. */
    double hertz(int channel) {
        float[] samples = channels[channel];
        double[] crossings = IntStream.range(1, samples.length)
                .filter(at -> samples[at - 1] < 0 && samples[at] > 0)
                .mapToDouble(at -> at - (double) samples[at] / (samples[at] - samples[at - 1]))
                .toArray();
        double[] periods = IntStream.range(1, crossings.length)
                .mapToDouble(at -> crossings[at] - crossings[at - 1])
                .sorted()
                .toArray();
        return rate / periods[periods.length / 2];
    }
}

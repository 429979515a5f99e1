package verse.sound.device;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import verse.sound.dsp.Audio;

/** Plays through javax.sound, in 24 bits if the device takes them. */
final class JavaSoundOutput implements Output {
    private final String name;
    private final SourceDataLine line;
    private final int sampleBytes;
    private final byte[] bytes;

    /** Some devices, such as ALSA's null, take all that they are given at once. */
    private final Pace pace;

    private volatile long dropouts;

    private boolean wasFull;

    private JavaSoundOutput(String name, SourceDataLine line, double bufferSeconds) {
        this.name = name;
        this.line = line;
        sampleBytes = line.getFormat().getSampleSizeInBits() / 8;
        bytes = new byte[Audio.BLOCK * line.getFormat().getFrameSize()];
        pace = new Pace(1.001 * line.getFormat().getSampleRate() / Audio.RATE, 0.2 + bufferSeconds);
    }

    static List<Mixer.Info> devices() {
        return Stream.of(AudioSystem.getMixerInfo())
                .filter(info -> AudioSystem.getMixer(info).isLineSupported(new Line.Info(SourceDataLine.class)))
                .toList();
    }

    static Output open(Mixer.Info device, int channels, double bufferSeconds) throws IOException {
        String reason = "";
        for (int opened : channelCounts(AudioSystem.getMixer(device).getSourceLineInfo(), channels)) {
            for (int rate : new int[] {Audio.RATE, 44_100}) {
                for (int bits : new int[] {24, 16}) {
                    AudioFormat format = new AudioFormat(rate, bits, opened, true, false);
                    try {
                        SourceDataLine line = AudioSystem.getSourceDataLine(format, device);
                        line.open(format, ((int) (bufferSeconds * rate)) * format.getFrameSize());
                        line.start();
                        return new ConvertedOutput(
                                new JavaSoundOutput(device.getName(), line, bufferSeconds), channels, () -> rate);
                    } catch (LineUnavailableException busy) {
                        reason = "is busy, or ";
                    } catch (IllegalArgumentException unsupported) {
                        // The next format is tried.
                    }
                }
            }
        }
        throw new IOException(
                "the device " + device.getName() + " " + reason + "does not take " + channels + " channels");
    }

    /** macOS offers 1, 2 or all of a device's channels, so more are opened if need be, and the spare ones stay silent. */
    static int[] channelCounts(Line.Info[] lines, int channels) {
        IntStream offered = Stream.of(lines)
                .filter(DataLine.Info.class::isInstance)
                .flatMap(info -> Stream.of(((DataLine.Info) info).getFormats()))
                .mapToInt(AudioFormat::getChannels);
        return IntStream.concat(IntStream.of(channels), offered.filter(count -> count > channels))
                .distinct()
                .sorted()
                .toArray();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void write(float[][] samples, int frames) throws IOException {
        double fullScale = (1 << (8 * sampleBytes - 1)) - 1;
        int at = 0;
        for (int frame = 0; frame < frames; frame++) {
            for (float[] channel : samples) {
                int value = (int) Math.rint(Audio.clamp(channel[frame], -1, 1) * fullScale);
                for (int place = 0; place < sampleBytes; place++) {
                    bytes[at++] = (byte) (value >> (8 * place));
                }
            }
            at = (frame + 1) * line.getFormat().getFrameSize();
        }
        boolean empty = line.available() >= line.getBufferSize();
        long before = dropouts;
        dropouts = before + (empty && wasFull ? 1 : 0);
        wasFull = !empty;
        if (line.write(bytes, 0, at) < at) {
            throw new IOException("the device " + name + " has gone");
        }
        pace.await(frames);
    }

    @Override
    public long dropouts() {
        return dropouts;
    }

    @Override
    public void close() {
        line.drain();
        line.close();
    }
}

package verse.formats.sound;

import com.tagtraum.ffsampledsp.FFAudioFileReader;
import com.tagtraum.ffsampledsp.FFURLInputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.regex.Pattern;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.UnsupportedAudioFileException;
import verse.cli.Terminal;

/** Decodes MP3, AAC, Opus, Apple Lossless and surround Vorbis with FFmpeg. Channels come in the order of WAV. */
final class FfmpegReader implements SoundReader {
    /** The codecs whose decoders give 32-bit floats. */
    private static final Pattern LOSSY = Pattern.compile("(?i).*(layer|aac|opus|vorbis).*");

    private static final String LOSSLESS = "Apple Lossless";

    /** The library keeps what it has learnt of a URL, though the file may have changed. So no two of ours are equal. */
    private static final class Unique extends URLStreamHandler {
        @Override
        protected URLConnection openConnection(URL url) throws IOException {
            throw new IOException("it is read by FFmpeg alone");
        }

        @Override
        protected boolean equals(URL one, URL other) {
            return false;
        }
    }

    private final SoundReader samples;
    private int skipped;

    private FfmpegReader(SoundReader samples) {
        this.samples = samples;
    }

    /** The caller has seen that the file is a sound, and no playlist, whose addresses FFmpeg would open. */
    static SoundReader open(Path file) throws IOException {
        FfmpegLibrary.load();
        try {
            URL url = new URL(null, file.toFile().toURI().toString(), new Unique());
            AudioFormat stored = new FFAudioFileReader().getAudioFileFormat(url).getFormat();
            String codec = stored.getEncoding().toString();
            int bits = stored.getSampleSizeInBits();
            boolean lossless = codec.equals(LOSSLESS) && (bits == 16 || bits == 24);
            if (!lossless && !LOSSY.matcher(codec).matches()) {
                throw new IOException("it holds " + codec + " in a form that is not read; convert it to WAV or FLAC");
            }
            return new FfmpegReader(new PcmReader(
                    new FFURLInputStream(url),
                    Format.checked(stored.getSampleRate(), stored.getChannels(), lossless ? bits : Float.SIZE),
                    lossless ? PcmReader.Coding.SIGNED : PcmReader.Coding.FLOAT,
                    ByteOrder.LITTLE_ENDIAN,
                    Long.MAX_VALUE));
        } catch (UnsupportedAudioFileException | IndexOutOfBoundsException unknown) {
            throw new IOException("it is damaged, or holds no sound that can be decoded", unknown);
        }
    }

    @Override
    public Format format() {
        return samples.format();
    }

    @Override
    public int read(float[][] channels) throws IOException {
        int before = FfmpegLibrary.skippedPackets();
        int frames = samples.read(channels);
        skipped += FfmpegLibrary.skippedPackets() - before;
        if (frames == 0 && skipped > 0) {
            throw new IOException("it is damaged, and lacks " + Terminal.count(skipped, "packet"));
        }
        return frames;
    }

    @Override
    public void close() throws IOException {
        samples.close();
    }
}

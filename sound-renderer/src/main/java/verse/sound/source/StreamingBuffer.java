package verse.sound.source;

import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import verse.FileSupport;
import verse.formats.sound.SoundReader;
import verse.sound.file.ResampledReader;

/** What follows the preloaded start of a long sound. One thread reads ahead into a ring, from which the audio thread plays. */
final class StreamingBuffer implements AutoCloseable {
    /** One reading of the sound. A rewind abandons it, and the next is ready before that start has played again. */
    static final class Pass {
        private static final int SIZE = 1 << 17;

        private final float[][] ring;
        volatile long written;
        volatile long played;
        volatile boolean ended;
        volatile boolean abandoned;

        Pass(int channels) {
            ring = new float[channels][SIZE];
        }

        float get(int channel, long frame) {
            return ring[channel][(int) frame & (SIZE - 1)];
        }
    }

    private static final int PIECE = 1 << 12;

    volatile Pass pass;
    private final PreloadBuffer preload;

    private final SoundReader.Opener opener;
    private final Consumer<String> problems;
    private @Nullable ResampledReader reader;

    StreamingBuffer(PreloadBuffer preload, SoundReader.Opener opener, Consumer<String> problems) {
        this.preload = preload;
        pass = new Pass(preload.samples.length);
        this.opener = opener;
        this.problems = problems;
    }

    void readAhead() {
        if (pass.abandoned) {
            close();
            pass = new Pass(preload.samples.length);
        }
        Pass filling = pass;
        try {
            while (!filling.ended && filling.written + PIECE <= filling.played + Pass.SIZE) {
                int count = opened().read(filling.ring, (int) filling.written & (Pass.SIZE - 1), PIECE);
                long written = filling.written;
                filling.written = written + count;
                filling.ended = count < PIECE;
            }
        } catch (IOException gone) {
            problems.accept(FileSupport.reason(gone));
            filling.ended = true;
        }
    }

    @Override
    public void close() {
        if (reader != null) {
            reader.close();
            reader = null;
        }
    }

    private ResampledReader opened() throws IOException {
        if (reader == null) {
            SoundReader again = opener.open();
            if (again.format().channels() != preload.storedChannels) {
                again.close();
                throw new IOException("it has changed while it played");
            }
            reader = new ResampledReader(again, preload.mix, problems);
            reader.read(new float[0][], 0, preload.frames);
        }
        return reader;
    }
}

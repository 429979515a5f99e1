package verse.sound.source;

import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import verse.FileSupport;
import verse.formats.sound.SoundReader;
import verse.sound.file.MonoReader;

/** What follows the opening of a long sound. One thread reads ahead into a ring, from which the audio thread plays. */
final class StreamingBuffer implements AutoCloseable {
    /** One reading of the sound. A rewind abandons it, and the next is ready before the opening has played again. */
    static final class Pass {
        private static final int SIZE = 1 << 17;

        private final float[] ring = new float[SIZE];
        volatile long written;
        volatile long played;
        volatile boolean ended;
        volatile boolean abandoned;

        float get(long frame) {
            return ring[(int) frame & (SIZE - 1)];
        }
    }

    private static final int PIECE = 1 << 12;

    volatile Pass pass = new Pass();

    private final SoundReader.Opener opener;
    private final Consumer<String> problems;
    private @Nullable MonoReader reader;

    StreamingBuffer(SoundReader.Opener opener, Consumer<String> problems) {
        this.opener = opener;
        this.problems = problems;
    }

    void readAhead() {
        if (pass.abandoned) {
            close();
            pass = new Pass();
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

    private MonoReader opened() throws IOException {
        if (reader == null) {
            reader = new MonoReader(opener.open(), problems);
            reader.read(new float[PreloadBuffer.MAX_FRAMES], 0, PreloadBuffer.MAX_FRAMES);
        }
        return reader;
    }
}

package verse.sound.device;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.sound.file.WavWriter;

/** Keeps time by the clock where there is no device, and writes a file or nothing. */
@Internal
public final class ClockedOutput implements Output {
    private final String name;
    private final @Nullable WavWriter file;
    private final Pace pace = new Pace(1, 0);

    private ClockedOutput(String name, @Nullable WavWriter file) {
        this.name = name;
        this.file = file;
    }

    public static Output silent() {
        return new ClockedOutput("no device", null);
    }

    public static Output toFile(Path file, int channels, int mask) throws IOException {
        return new ClockedOutput(file.toString(), new WavWriter(file, channels, mask));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void write(float[][] samples, int frames) throws IOException {
        if (file != null) {
            file.write(samples, frames);
        }
        pace.await(frames);
    }

    /** A file waits for a late block. */
    @Override
    public long dropouts() {
        return 0;
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}

package verse.formats.sound;

import com.tagtraum.ffsampledsp.FFNativeLibraryLoader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import java.util.stream.Stream;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryUtil;

/** Loads FFmpeg's decoders, as FFSampledSP ships them, and keeps them from writing to the terminal. */
final class FfmpegLibrary {
    private static final String TEMPORARY = "java.io.tmpdir";
    private static final int AV_LOG_QUIET = -8;

    /** Held, so that its settings stay in force. */
    private static final Logger LOG = Logger.getLogger("com.tagtraum.ffsampledsp");

    /** The library tells only its log of a packet that it has left out. */
    private static final ThreadLocal<int[]> SKIPPED = ThreadLocal.withInitial(() -> new int[1]);

    private static boolean loaded;

    private FfmpegLibrary() {}

    static synchronized void load() throws IOException {
        if (loaded) {
            return;
        }
        LOG.setUseParentHandlers(false);
        LOG.setLevel(Level.WARNING);
        LOG.addHandler(new StreamHandler() {
            @Override
            public synchronized void publish(LogRecord record) {
                SKIPPED.get()[0]++;
            }
        });
        // Windows gives each user a temporary folder, and could not delete a library that is loaded.
        loaded = File.separatorChar == '\\' ? FFNativeLibraryLoader.loadLibrary() : loadPrivately();
        if (!loaded) {
            throw new IOException("its decoder does not run on this system; convert it to WAV or FLAC");
        }
    }

    /** The damaged packets that this thread's calls have met so far. */
    static int skippedPackets() {
        return SKIPPED.get()[0];
    }

    /** It would run whatever has its name in the folder that all users share. */
    private static boolean loadPrivately() throws IOException {
        Path folder = Files.createTempDirectory("verse-ffmpeg");
        folder.toFile().deleteOnExit();
        String usual = System.setProperty(TEMPORARY, folder.toString());
        try {
            boolean runs = FFNativeLibraryLoader.loadLibrary();
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    file.toFile().deleteOnExit();
                    if (runs) {
                        silence(file);
                    }
                }
            }
            return runs;
        } finally {
            System.setProperty(TEMPORARY, usual);
        }
    }

    /** Not every build exports the function. */
    private static void silence(Path file) {
        long setLevel = APIUtil.apiCreateLibrary(file.toString()).getFunctionAddress("av_log_set_level");
        if (setLevel != MemoryUtil.NULL) {
            JNI.invokeV(AV_LOG_QUIET, setLevel);
        }
    }
}

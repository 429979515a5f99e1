package verse;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Random;

/** Replaces a file in one step, so that it is always whole: the old one, or the new. */
@Internal
public final class AtomicFile {
    /** Writes a file's bytes. It has to flush what it wraps around the stream, and need not close that. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** How the file of a host's world begins. */
    public static final String WORLD_MAGIC = "VerseWld";

    private static final int BUFFER_BYTES = 1 << 16;

    private AtomicFile() {}

    /** A link is followed, and a device or a pipe is written directly. An exception names the file and the cause. */
    public static void write(Path file, Content content) throws IOException {
        try {
            if (Files.isDirectory(file)) {
                throw new IOException("it is a folder");
            }
            refuseWorld(file);
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                try (OutputStream device = new BufferedOutputStream(Files.newOutputStream(file), BUFFER_BYTES)) {
                    content.writeTo(device);
                }
            } else {
                Path real = real(file);
                Path draft = real.resolveSibling(".verse-" + Long.toHexString(new Random().nextLong()) + ".tmp");
                replace(real, Files.createFile(draft), content);
            }
        } catch (UncheckedIOException failed) {
            throw refusal(file, requireNonNull(failed.getCause()));
        } catch (IOException failed) {
            throw refusal(file, failed);
        }
    }

    /** A new file can be read by its owner only. */
    public static void writePrivately(Path file, Content content) throws IOException {
        refuseWorld(file);
        Path real = real(file);
        Path draft = Files.createTempFile(requireNonNull(real.getParent()), ".verse-", ".tmp");
        replace(real, OwnerOnly.guardDraft(draft, real), content);
    }

    /** No export may take the place of a host's world, whether that host runs or not. */
    public static void refuseWorld(Path file) throws IOException {
        if (Files.isRegularFile(file) && Files.isReadable(file)) {
            try (InputStream in = Files.newInputStream(file)) {
                if (WORLD_MAGIC.equals(new String(in.readNBytes(WORLD_MAGIC.length()), StandardCharsets.US_ASCII))) {
                    throw new IOException(
                            "it is a host's world file, which the host saves by itself; name another file");
                }
            }
        }
    }

    /** Puts a finished draft from the same folder in a file's place. */
    public static void install(Path draft, Path file) throws IOException {
        keepPermissions(file, draft);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private static void replace(Path file, Path draft, Content content) throws IOException {
        try {
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                keepPermissions(file, draft);
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), BUFFER_BYTES);
                content.writeTo(out);
                out.flush();
                channel.force(false);
            }
            install(draft, file);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static Path real(Path file) throws IOException {
        return Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    }

    private static void keepPermissions(Path file, Path draft) throws IOException {
        if (Files.exists(file)
                && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
        }
    }

    private static IOException refusal(Path file, IOException cause) {
        return new IOException("cannot write " + file + ": " + FileSupport.reason(cause), cause);
    }
}

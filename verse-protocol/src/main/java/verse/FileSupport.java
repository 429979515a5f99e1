package verse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** What all that reads and replaces files shares. */
@Internal
public final class FileSupport {
    private FileSupport() {}

    /** As {@link Path#of}, but says what to do about a name that Java's locale cannot spell. */
    public static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException unusable) {
            throw unusable.getReason().contains("unmappable")
                    ? new InvalidPathException(name, "this name needs a UTF-8 locale, such as LC_ALL=C.UTF-8")
                    : unusable;
        }
    }

    /** Reads a whole file, or refuses it without reading on. */
    public static byte[] readAtMost(Path file, int megabytes) throws IOException {
        int maxBytes = megabytes << 20;
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw new IOException("it is larger than " + megabytes + " MB");
            }
            return bytes;
        }
    }

    public static void write(Path file, byte[] bytes) throws IOException {
        AtomicFile.write(file, out -> out.write(bytes));
    }

    /** Whether writing the one would change the other. */
    public static boolean isSame(Path one, Path other) throws IOException {
        return one.equals(other) || (Files.isRegularFile(one) && Files.exists(other) && Files.isSameFile(one, other));
    }

    /** A file's name without its extension. */
    public static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.\\w+$", "");
    }

    /** Says in plain words what went wrong. Java's own messages often give only the file's name. */
    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        String told = failure instanceof FileSystemException refused ? refused.getReason() : failure.getMessage();
        return Objects.toString(told, "it was interrupted");
    }

    /** A file in the folder where the suite keeps what it has to remember for this user. */
    public static Path stateFile(String name) {
        return StateFiles.locate(
                name, System.getProperty("os.name", ""), System.getenv(), Path.of(System.getProperty("user.home")));
    }
}

package verse;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Says in plain words why a file could not be used. Java's own messages often give only the file's name. */
@Internal
public final class FileErrors {
    private FileErrors() {}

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
}

package verse.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import verse.FileSupport;
import verse.PlainText;

/** Small files with secrets in them. */
final class PrivateFiles {
    private static final int MAX_MEGABYTES = 4;

    private PrivateFiles() {}

    /** Reads text as any editor saves it. */
    static List<String> readLines(Path file) throws IOException {
        return PlainText.decode(FileSupport.readAtMost(file, MAX_MEGABYTES))
                .lines()
                .toList();
    }

    /** Replaces a file in one step. A new one can be read by its owner only. */
    static void write(Path given, List<String> lines) throws IOException {
        Path file = Files.exists(given) ? given.toRealPath() : given.toAbsolutePath();
        Path draft = Files.createTempFile(requireNonNull(file.getParent()), ".verse-", ".tmp");
        try {
            Files.write(draft, lines);
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                channel.force(false);
            }
            Saver.install(draft, file);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}

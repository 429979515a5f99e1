package verse.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import verse.AtomicFile;
import verse.FileSupport;
import verse.OwnerOnly;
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

    /** A folder that only its owner can enter. */
    static void createFolder(Path folder) throws IOException {
        Files.createDirectories(folder);
        OwnerOnly.restrict(folder);
    }

    /** Replaces a file in one step. A new one can be read by its owner only. */
    static void write(Path file, List<String> lines) throws IOException {
        String text = lines.stream().map(line -> line + System.lineSeparator()).collect(Collectors.joining());
        AtomicFile.writePrivately(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }
}

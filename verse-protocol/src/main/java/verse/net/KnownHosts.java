package verse.net;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Optional;
import verse.FileSupport;
import verse.PlainText;

/** The fingerprints that this user has accepted: a line for each host. The Blender add-on shares the file. */
final class KnownHosts {
    private static final int MAX_MEGABYTES = 4;
    private static final String HEADING =
            "# Verse known hosts, format 1: HOST:PORT and its certificate's SHA-256. The last line for a host counts.";

    private final Path file;

    KnownHosts(Path file) {
        this.file = file;
    }

    Path file() {
        return file;
    }

    /** A damaged line is given as it is. It matches no certificate, so that its host is refused and not trusted anew. */
    Optional<String> fingerprint(HostAddress host) throws IOException {
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        return PlainText.decode(FileSupport.readAtMost(file, MAX_MEGABYTES))
                .lines()
                .map(line -> line.strip().toLowerCase(Locale.ROOT).split("\\s+", 2))
                .filter(words -> words[0].equals(key(host)))
                .map(words -> words.length == 1 ? "" : words[1].replace(":", ""))
                .reduce((earlier, later) -> later);
    }

    /** Appends, so that programs that start together lose none of each other's lines. */
    void remember(HostAddress host, String fingerprint) throws IOException {
        Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        String line = (Files.exists(file) ? "" : HEADING) + "\n" + key(host) + " " + fingerprint;
        Files.writeString(file, line, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    private static String key(HostAddress host) {
        return new HostAddress(host.machine(), host.port()).toString().toLowerCase(Locale.ROOT);
    }
}

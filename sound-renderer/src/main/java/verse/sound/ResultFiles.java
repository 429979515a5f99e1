package verse.sound;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import verse.FileSupport;
import verse.cli.Tool;
import verse.sound.file.WavWriter;

/** Names and writes a measurement's files. None of them may be a file that is read, or another of them. */
final class ResultFiles {
    private final List<Path> taken;
    private final List<Path> written = new ArrayList<>();

    ResultFiles(List<Path> read) {
        taken = new ArrayList<>(read);
    }

    /** A file's path with another ending in place of .wav or .html. */
    static Path beside(Path file, String ending) {
        return Path.of(file.toString().replaceFirst("(?i)\\.(wav|html?)$", "") + ending);
    }

    /** Names from a world become parts of file names, so they keep only what is safe in one, and get a number if they are alike. */
    static List<String> labels(List<String> names) {
        List<String> plain = names.stream()
                .map(name -> name.replaceAll("[^A-Za-z0-9.+-]+", "_").replaceFirst("(?<=^.{40}).*", ""))
                .toList();
        boolean alike = plain.stream()
                        .map(label -> label.toLowerCase(Locale.ROOT))
                        .distinct()
                        .count()
                < plain.size();
        return IntStream.range(0, plain.size())
                .mapToObj(at -> alike ? (at + 1) + "_" + plain.get(at) : plain.get(at))
                .toList();
    }

    /** Before the slow work, so that nothing is lost to a wrong name. */
    Path claim(Path file) throws IOException {
        for (Path other : taken) {
            if (FileSupport.isSame(other, file)) {
                throw new Tool.UsageException(other + " would be overwritten by the results; give those another name");
            }
        }
        if (!Files.isDirectory(requireNonNull(file.toAbsolutePath().getParent()))) {
            throw new IOException("cannot write " + file + ": no such file or folder");
        }
        taken.add(file);
        return file;
    }

    void text(Path file, String text) throws IOException {
        FileSupport.write(file, text.getBytes(StandardCharsets.UTF_8));
        written.add(file);
    }

    void sound(Path file, float[][] channels, int mask) throws IOException {
        try (WavWriter wav = new WavWriter(file, channels.length, mask)) {
            wav.write(channels, channels[0].length);
        }
        written.add(file);
    }

    Optional<String> summary() {
        if (written.size() <= 1) {
            return written.stream().findFirst().map(file -> "wrote " + file);
        }
        int shown = Math.min(5, written.size() - 1);
        return Optional.of("wrote "
                + written.subList(0, shown).stream().map(Path::toString).collect(Collectors.joining(", ")) + " and "
                + (shown == written.size() - 1 ? written.get(shown) : written.size() - shown + " more files"));
    }
}

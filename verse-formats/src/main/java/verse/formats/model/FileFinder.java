package verse.formats.model;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import verse.FileSupport;

/** Finds a file that a model names, also after the model has come from another system or folder. */
final class FileFinder {
    private static final List<String> USUAL_FOLDERS = List.of("textures", "maps", "images", "tex");

    private final Path folder;
    private final String stem;
    private final Map<Path, Map<String, Path>> listings = new HashMap<>();

    FileFinder(Path model) {
        folder = requireNonNull(model.toAbsolutePath().getParent());
        stem = FileSupport.stem(model);
    }

    /** Tries the name, then ever shorter ends of it, then the usual folders. No address is opened, nor a network share. */
    Optional<Path> find(String name) {
        String plain =
                name.strip().replaceAll("^\"|\"$", "").replace('\\', '/').replaceFirst("(?i)^file:(//(?=/))?", "");
        return Stream.of(plain, unescaped(plain))
                .distinct()
                .flatMap(this::candidates)
                .flatMap(each -> resolve(each).stream())
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private Stream<String> candidates(String name) {
        List<String> steps = List.of(name.split("/", -1));
        String last = steps.get(steps.size() - 1);
        return Stream.concat(
                        IntStream.range(0, steps.size())
                                .mapToObj(first -> String.join("/", steps.subList(first, steps.size()))),
                        Stream.concat(USUAL_FOLDERS.stream(), Stream.of(stem, stem + ".fbm"))
                                .map(usual -> usual + "/" + last))
                .filter(each -> !each.startsWith("//"));
    }

    private Optional<Path> resolve(String name) {
        try {
            Path exact = folder.resolve(name);
            if (Files.exists(exact) || Path.of(name).isAbsolute()) {
                return Optional.of(exact);
            }
            Path found = folder;
            for (Path step : Path.of(name)) {
                Path next = found.resolve(step);
                found = Files.exists(next) ? next : listing(found).getOrDefault(folded(step.toString()), next);
            }
            return Optional.of(found);
        } catch (InvalidPathException unusable) {
            return Optional.empty();
        }
    }

    private Map<String, Path> listing(Path directory) {
        return listings.computeIfAbsent(directory, any -> {
            try (Stream<Path> entries = Files.list(directory)) {
                return entries.sorted()
                        .collect(Collectors.toMap(
                                entry -> folded(String.valueOf(entry.getFileName())),
                                entry -> entry,
                                (first, second) -> first));
            } catch (IOException | UncheckedIOException noFolder) {
                return Map.of();
            }
        });
    }

    /** Windows ignores case, and macOS splits accents from their letters. */
    private static String folded(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    private static String unescaped(String name) {
        return URLDecoder.decode(
                name.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), StandardCharsets.UTF_8);
    }
}

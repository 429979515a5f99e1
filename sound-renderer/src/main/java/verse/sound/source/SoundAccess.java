package verse.sound.source;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import verse.FileSupport;
import verse.Internal;
import verse.net.HostAddress;

/** Decides what a URL may open. It looks nothing up that the URL names, until that is known to be allowed. */
@Internal
public final class SoundAccess {
    private static final Pattern WORLD = Pattern.compile("(?i)verse_a([sb])://([^/]*)/(.+)");
    private static final Pattern FILE =
            Pattern.compile("(?i)file:(?://(?:localhost)?(?=/))?(?:/(?=[a-z]:))?(?!//)(.+)");
    private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][\\w+.-]+:/.*");
    private static final Set<String> THIS_MACHINE = Set.of("localhost", "127.0.0.1", "::1");

    private final List<Path> folders;
    private final HostAddress host;

    public SoundAccess(List<Path> folders, HostAddress host) {
        this.folders = folders.stream()
                .map(folder -> folder.toAbsolutePath().normalize())
                .toList();
        this.host = host;
    }

    /**
     * Finds what a URL names.
     *
     * @param userFolder where a relative name starts if the user gave the URL, or null if it came over the network
     * @throws IllegalArgumentException with the reason, if it may not be opened
     */
    public SoundLocation locate(String url, @Nullable Path userFolder) {
        if (url.isEmpty() || url.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException("the URL is empty or has a control character");
        }
        Matcher world = WORLD.matcher(url);
        if (world.matches()) {
            if (!world.group(2).isEmpty() && !isOurHost(HostAddress.parse(world.group(2)))) {
                throw new IllegalArgumentException("only the Verse host " + host + " may be used; -ip names another");
            }
            return new SoundLocation.InWorld(
                    url, unescape(world.group(3)), world.group(1).equalsIgnoreCase("s"));
        }
        Matcher file = FILE.matcher(url);
        if (!file.matches() && SCHEME.matcher(url).matches()) {
            throw new IllegalArgumentException(
                    "a URL is a path on this machine, or starts with file:, verse_as:// or verse_ab://");
        }
        Path named = FileSupport.path(file.matches() ? unescape(file.group(1)) : url);
        return new SoundLocation.InFile(
                userFolder != null ? userFolder.resolve(named).toAbsolutePath() : allowed(named));
    }

    private Path allowed(Path named) {
        List<Path> candidates = folders.stream()
                .map(folder -> folder.resolve(named).normalize())
                .filter(this::isInside)
                .toList();
        Optional<Path> chosen = candidates.stream()
                .filter(Files::exists)
                .findFirst()
                .or(() -> candidates.stream().findFirst());
        // A link may lead out again.
        return chosen.map(SoundAccess::real)
                .filter(this::isInside)
                .orElseThrow(() -> new IllegalArgumentException(
                        "the file is outside the folders that messages may use; -sounds=FOLDER allows one"));
    }

    private boolean isInside(Path file) {
        return folders.stream().anyMatch(folder -> file.startsWith(folder) || file.startsWith(real(folder)));
    }

    private boolean isOurHost(HostAddress named) {
        String theirs = named.machine().toLowerCase(Locale.ROOT);
        String ours = host.machine().toLowerCase(Locale.ROOT);
        return named.port() == host.port() && (theirs.equals(ours) || THIS_MACHINE.containsAll(List.of(theirs, ours)));
    }

    /** Follows the links of as much of a path as exists. */
    private static Path real(Path path) {
        Path existing = path;
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        try {
            return existing.toRealPath().resolve(existing.relativize(path));
        } catch (IOException unreadable) {
            throw new IllegalArgumentException(FileSupport.reason(unreadable), unreadable);
        }
    }

    private static String unescape(String text) {
        return URLDecoder.decode(
                text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), StandardCharsets.UTF_8);
    }
}

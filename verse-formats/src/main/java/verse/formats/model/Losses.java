package verse.formats.model;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import verse.Internal;
import verse.cli.Terminal;

/** Gathers what a conversion drops, so that one line can name it all. */
@Internal
public final class Losses {
    private final Set<String> kinds = new LinkedHashSet<>();
    private final Map<String, Long> counts = new LinkedHashMap<>();

    public void leaveOut(String kind) {
        kinds.add(kind);
    }

    public void leaveOutIf(boolean happens, String kind) {
        if (happens) {
            kinds.add(kind);
        }
    }

    /** The noun is singular, and takes an s. */
    public void leaveOut(long count, String noun) {
        if (count > 0) {
            counts.merge(noun, count, Long::sum);
        }
    }

    public boolean isEmpty() {
        return kinds.isEmpty() && counts.isEmpty();
    }

    @Override
    public String toString() {
        return Stream.concat(
                        counts.entrySet().stream().map(each -> Terminal.count(each.getValue(), each.getKey())),
                        kinds.stream())
                .collect(Collectors.joining(", "));
    }
}

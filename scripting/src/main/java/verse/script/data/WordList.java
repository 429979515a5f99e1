package verse.script.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import verse.Internal;

/** A list that a block keeps in its words {@code stem0}, {@code stem1} and so on, since one tag holds little. */
@Internal
public final class WordList {
    private WordList() {}

    public static List<String> read(Block block, String stem) {
        List<String> entries = new ArrayList<>();
        for (String next = block.word(stem + 0); !next.isEmpty(); next = block.word(stem + entries.size())) {
            entries.add(next);
        }
        return entries;
    }

    public static void write(Block block, String stem, List<String> entries) {
        int count = Math.max(entries.size(), read(block, stem).size());
        for (int at = 0; at < count; at++) {
            block.setWord(stem + at, at < entries.size() ? entries.get(at) : "");
        }
    }

    /** An entry's fields are parted by tabs. */
    static List<String> fields(String entry) {
        return List.of(entry.split("\t", -1));
    }

    static String entry(Stream<?> fields) {
        return fields.map(String::valueOf).collect(Collectors.joining("\t"));
    }

    /** Nothing, unless there are so many fields, and each is a finite number. */
    static Optional<List<Double>> numbers(List<String> fields, int count) {
        try {
            return Optional.of(fields.stream().map(Double::valueOf).toList())
                    .filter(all -> all.size() == count && all.stream().allMatch(Double::isFinite));
        } catch (NumberFormatException wrong) {
            return Optional.empty();
        }
    }
}

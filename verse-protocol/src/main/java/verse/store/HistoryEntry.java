package verse.store;

import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Properties;
import verse.Internal;
import verse.wire.NodeType;

/**
 * One thing that a world's history keeps.
 *
 * @param since for a checkpoint, when the world came to be as it is there
 * @param nodes for a removal, the nodes that it holds
 */
@Internal
public record HistoryEntry(
        int number, Kind kind, Instant time, Instant since, String user, String what, List<Removed> nodes) {
    public enum Kind {
        REMOVAL,
        CHECKPOINT,
        /** A checkpoint that a user asked for, or that undoes a restore. It outlasts the others. */
        MARK
    }

    public record Removed(int id, NodeType type, String name) {}

    public static HistoryEntry checkpoint(Kind kind, Instant since, String user, String what) {
        return new HistoryEntry(0, kind, Instant.now(), since, user, what, List.of());
    }

    HistoryEntry numbered(int given) {
        return new HistoryEntry(given, kind, time, since, user, what, nodes);
    }

    Properties toProperties() {
        Properties about = new Properties();
        about.setProperty("format", "1");
        about.setProperty("kind", kind.name());
        about.setProperty("time", time.toString());
        about.setProperty("since", since.toString());
        about.setProperty("user", user);
        about.setProperty("what", what);
        nodes.forEach(node -> about.setProperty("node." + node.id, node.type + " " + node.name));
        return about;
    }

    /** Throws {@link IllegalArgumentException} for what is malformed, or of a later format. */
    static HistoryEntry of(int number, Properties about) {
        if (!"1".equals(about.getProperty("format"))) {
            throw new IllegalArgumentException("it is not of format 1");
        }
        List<Removed> nodes = new ArrayList<>();
        for (String key : about.stringPropertyNames()) {
            if (key.startsWith("node.")) {
                String[] words = about.getProperty(key, "").split(" ", 2);
                nodes.add(new Removed(
                        Integer.parseInt(key.substring("node.".length())),
                        NodeType.valueOf(words[0]),
                        words.length > 1 ? words[1] : ""));
            }
        }
        nodes.sort(Comparator.comparing(Removed::id));
        try {
            return new HistoryEntry(
                    number,
                    Kind.valueOf(about.getProperty("kind", "")),
                    Instant.parse(about.getProperty("time", "")),
                    Instant.parse(about.getProperty("since", "")),
                    about.getProperty("user", ""),
                    about.getProperty("what", ""),
                    nodes);
        } catch (DateTimeParseException malformed) {
            throw new IllegalArgumentException("it has no time", malformed);
        }
    }
}

package verse.call.window;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import verse.formats.call.Target;
import verse.scene.MethodGroup;
import verse.scene.ObjectNode;

/**
 * A line of the tree, and those under it.
 *
 * @param path the names from the node down, in lower case, for searching
 */
record Row(long id, String name, String path, @Nullable Target target, List<Row> children) {
    static final Row ROOT = new Row(0, "", "", null, List.of());

    static Row of(ObjectNode node) {
        String path = node.name().toLowerCase(Locale.ROOT);
        return new Row(
                Integer.toUnsignedLong(node.id()),
                node.name(),
                path,
                null,
                node.methodGroups().stream()
                        .map(group -> of(node, group, below(path, group.name())))
                        .toList());
    }

    /** How well it answers a search in lower case: 0 is best, and an empty result no match. */
    OptionalInt rank(String sought) {
        if (!path.contains(sought)) {
            return OptionalInt.empty();
        }
        boolean starts = name.regionMatches(true, 0, sought, 0, sought.length());
        return OptionalInt.of(starts ? (name.length() == sought.length() ? 0 : 1) : path.startsWith(sought) ? 2 : 3);
    }

    private static Row of(ObjectNode node, MethodGroup group, String path) {
        return new Row(
                group.id(),
                group.name(),
                path,
                null,
                group.methods().stream()
                        .map(method -> new Row(
                                method.id(),
                                method.name(),
                                below(path, method.name()),
                                new Target(node.name(), group.name(), method),
                                List.of()))
                        .toList());
    }

    private static String below(String path, String name) {
        return path + "." + name.toLowerCase(Locale.ROOT);
    }
}

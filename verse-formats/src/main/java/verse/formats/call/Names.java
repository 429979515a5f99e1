package verse.formats.call;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import verse.Internal;
import verse.cli.Terminal;
import verse.scene.Conventions;
import verse.scene.GeometryNode;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.wire.Command;
import verse.wire.Parameter;
import verse.wire.PartKind;

/** Nodes or layers to choose from. One is written as its name, its id, or both as in {@code Cube [12]}. */
@Internal
public record Names(Parameter.Type type, List<Entry> entries) {
    static final String NONE = "none";
    private static final int MAX_LISTED = 20;
    private static final Pattern BOTH = Pattern.compile("(?s)(.*?) ?\\[(\\d{1,10})]");
    private static final Set<PartKind> NO_LAYERS =
            Set.of(PartKind.TAG_GROUP, PartKind.TRANSFORM, PartKind.METHOD_GROUP);

    /** The kind is a node's type, or a layer's. */
    public record Entry(long id, String name, String kind) {
        /** It is what a field holds, so the name is spelled out where it has control characters. */
        public String text() {
            return (Terminal.safe(name) + " [" + id + "]").stripLeading();
        }
    }

    public static Names nodes(Scene scene) {
        return new Names(
                Parameter.Type.NODE, scene.nodes().stream().map(Names::entry).toList());
    }

    /** An object has no layers, so it offers those of its first mesh. */
    static Names layers(Scene scene, int id) {
        Optional<? extends Node> holder = scene.node(id)
                .flatMap(node -> node instanceof ObjectNode object
                        ? Placement.linked(scene, object, Conventions.GEOMETRY, GeometryNode.class).stream()
                                .map(Node.class::cast)
                                .findFirst()
                        : Optional.of(node));
        return new Names(
                Parameter.Type.LAYER,
                holder.stream()
                        .flatMap(node -> node.parts().stream())
                        .filter(part -> !NO_LAYERS.contains(part.kind()))
                        .map(part -> new Entry(part.id(), part.name(), title(part.kind())))
                        .toList());
    }

    static Entry entry(Node node) {
        return new Entry(Integer.toUnsignedLong(node.id()), node.name(), title(node.type()));
    }

    static String list(List<String> candidates) {
        return candidates.stream().limit(MAX_LISTED).collect(Collectors.joining(", "))
                + (candidates.size() > MAX_LISTED ? " and " + (candidates.size() - MAX_LISTED) + " more" : "");
    }

    /** Those whose name or id has the text in it, in any case. */
    public List<Entry> search(String text) {
        String sought = text.strip().toLowerCase(Locale.ROOT);
        return entries.stream()
                .filter(entry -> entry.text().toLowerCase(Locale.ROOT).contains(sought))
                .toList();
    }

    /** Ids change with the host, so an id that has lost its name gives way to the name. */
    long find(String text) {
        Matcher both = BOTH.matcher(text);
        List<Entry> found = matching(entry -> entry.text().equals(text));
        found = !found.isEmpty()
                ? found
                : matching(entry ->
                        entry.name.equals(text) || Long.toString(entry.id).equals(text));
        found = !found.isEmpty() || !both.matches()
                ? found
                : matching(entry -> Terminal.safe(entry.name).equals(both.group(1)));
        if (found.size() == 1) {
            return found.get(0).id;
        }
        if (found.isEmpty() && (text.isBlank() || text.equals(NONE))) {
            return Command.NONE;
        }
        if (found.isEmpty() && text.matches("\\d+|\\[\\d+]")) {
            return Numbers.parse(type, text.replaceAll("\\D", "")).longValue();
        }
        List<Entry> candidates = !found.isEmpty() ? found : search(text).isEmpty() ? entries : search(text);
        throw new IllegalArgumentException((found.isEmpty()
                        ? "no " + Shape.title(type) + " is called '"
                        : "several " + Shape.title(type) + "s are called '")
                + text + "'"
                + (candidates.isEmpty()
                        ? ""
                        : "; there are "
                                + list(candidates.stream().map(Entry::text).toList())));
    }

    private List<Entry> matching(Predicate<Entry> test) {
        return entries.stream().filter(test).toList();
    }

    private static String title(Enum<?> kind) {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}

package verse.formats.call;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import verse.Internal;
import verse.scene.MethodGroup;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.wire.ObjectCommand.Method;
import verse.wire.PartKind;

/** A method, with the names of its node and group. */
@Internal
public record Target(String node, String group, Method method) {
    public static Stream<Target> all(Scene scene) {
        return scene.nodes(ObjectNode.class).stream().flatMap(Target::all);
    }

    private static Stream<Target> all(ObjectNode node) {
        return node.methodGroups().stream()
                .flatMap(
                        group -> group.methods().stream().map(method -> new Target(node.name(), group.name(), method)));
    }

    public static Optional<Target> at(Scene scene, int node, int group, int method) {
        return scene.node(node)
                .flatMap(found -> found.part(PartKind.METHOD_GROUP, group)
                        .map(MethodGroup.class::cast)
                        .flatMap(part -> part.method(method).map(each -> new Target(found.name(), part.name(), each))));
    }

    /**
     * Finds {@code NODE.GROUP.METHOD}, where each is a name or an id, or {@code [N.G.M]}, where all are ids. Names may
     * have dots of their own.
     *
     * @throws IOException with the candidates, unless there is just one
     */
    public static Target find(List<Target> all, String text) throws IOException {
        List<Target> found = all.stream()
                .filter(target ->
                        target.address().equals(text) || target.spellings().anyMatch(text::equals))
                .toList();
        if (found.size() == 1) {
            return found.get(0);
        }
        List<String> candidates = (found.isEmpty() ? nearest(all, text) : found)
                .stream().map(target -> target.path() + " " + target.address()).toList();
        throw new IOException((found.isEmpty()
                        ? "there is no method " + text
                        : text + " is ambiguous, so give the ids in their brackets")
                + (candidates.isEmpty() ? "; the world has none" : "; there are " + Names.list(candidates)));
    }

    /** The method that has its ids and its name now, perhaps with other parameters. */
    public Optional<Target> now(Scene scene) {
        return at(scene, method.node(), method.part(), method.id())
                .filter(found -> found.method.name().equals(method.name()));
    }

    public String path() {
        return node + "." + group + "." + method.name();
    }

    public String address() {
        return "[" + Integer.toUnsignedString(method.node()) + "." + method.part() + "." + method.id() + "]";
    }

    public String heading() {
        return path() + "() " + address();
    }

    public String signature() {
        return path()
                + method.parameters().stream()
                        .map(each -> Shape.title(each.type()) + " " + each.name())
                        .collect(Collectors.joining(", ", "(", ") "))
                + address();
    }

    private Stream<String> spellings() {
        return Stream.of(node, Integer.toUnsignedString(method.node()))
                .flatMap(first -> Stream.of(first + "." + group, first + "." + method.part()))
                .flatMap(second -> Stream.of(second + "." + method.name(), second + "." + method.id()));
    }

    /** Those that share the most names with the text. */
    private static List<Target> nearest(List<Target> all, String text) {
        String dotted = "." + text.toLowerCase(Locale.ROOT) + ".";
        TreeMap<Long, List<Target>> byShared = all.stream()
                .collect(Collectors.groupingBy(
                        target -> Stream.of(target.node, target.group, target.method.name())
                                .filter(name -> dotted.contains("." + name.toLowerCase(Locale.ROOT) + "."))
                                .count(),
                        TreeMap::new,
                        Collectors.toList()));
        return all.isEmpty() ? all : byShared.lastEntry().getValue();
    }
}

package verse.client;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Method;

/** Finds things by name on the caller's thread, or says what the world has in their place. */
final class Lookup {
    private static final int MAX_LISTED = 5;

    private Lookup() {}

    static int node(Session session, NodeType type, String name) throws IOException {
        Futures.get(session.settled());
        List<Integer> ids =
                session.read(scene -> named(scene, type, name).map(Node::id).toList());
        if (ids.isEmpty()) {
            throw new IOException("there is no " + missing(session, type, name));
        }
        if (ids.size() > 1) {
            throw new IOException(ids.size() + " " + word(type) + " nodes are named '" + name + "', with ids such as "
                    + ids.get(0) + " and " + ids.get(1) + "; rename or remove all but one");
        }
        return ids.get(0);
    }

    static int node(Session session, NodeType type, String name, Duration limit) throws IOException {
        if (within(session, limit, scene -> named(scene, type, name).findFirst())
                .isEmpty()) {
            throw new IOException("after " + limit.toMillis() + " ms there is no " + missing(session, type, name));
        }
        return node(session, type, name);
    }

    static Method method(Session session, int object, String group, String name, Duration limit) throws IOException {
        session.follow(object);
        Futures.get(session.settled());
        Optional<Method> found = within(
                session,
                limit,
                scene -> scene.node(object, ObjectNode.class).flatMap(node -> node.method(group, name)));
        if (found.isPresent()) {
            return found.get();
        }
        String sought = group + "." + name;
        String problem = session.read(scene -> scene.node(object, ObjectNode.class)
                .map(node -> "the object " + quoted(node.name()) + " has no method '" + sought + "'; "
                        + nearest(sought, methodNames(node)).orElse("it has none"))
                .orElse("there is no object " + object));
        throw new IOException(problem);
    }

    private static <T> Optional<T> within(Session session, Duration limit, Function<Scene, Optional<T>> finder)
            throws IOException {
        CompletableFuture<T> arrival = session.await(finder);
        try {
            return Futures.completesWithin(arrival, limit) ? Optional.of(arrival.join()) : session.read(finder);
        } finally {
            arrival.cancel(false);
        }
    }

    private static Stream<String> methodNames(ObjectNode object) {
        return object.methodGroups().stream()
                .flatMap(group -> group.methods().stream().map(method -> group.name() + "." + method.name()));
    }

    private static Stream<Node> named(Scene scene, NodeType type, String name) {
        return scene.nodes().stream()
                .filter(node -> node.type() == type && node.name().equals(name));
    }

    private static String missing(Session session, NodeType type, String name) {
        return session.read(scene -> {
            Stream<String> names = scene.nodes().stream()
                    .filter(node -> node.type() == type && node.id() != session.avatar())
                    .map(Node::name);
            String otherType = scene.named(name, Node.class)
                    .map(node -> "; a node of type " + word(node.type()) + " has that name")
                    .orElse("");
            return word(type) + " node '" + name + "'; " + nearest(name, names).orElse("the world has none")
                    + otherType;
        });
    }

    private static Optional<String> nearest(String sought, Stream<String> names) {
        String list = names.filter(name -> !name.isEmpty())
                .distinct()
                .map(name -> Map.entry(name, NearNames.distance(sought, name)))
                .sorted(Map.Entry.comparingByValue())
                .limit(MAX_LISTED)
                .map(entry -> quoted(entry.getKey()))
                .collect(Collectors.joining(", "));
        return list.isEmpty() ? Optional.empty() : Optional.of("the nearest names are " + list);
    }

    /** Other clients choose the names, and a message may reach a terminal. */
    private static String quoted(String name) {
        return "'" + name.replaceAll("\\p{Cc}", "?") + "'";
    }

    private static String word(NodeType type) {
        return type.name().toLowerCase(Locale.ROOT);
    }
}

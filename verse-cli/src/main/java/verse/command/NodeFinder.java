package verse.command;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import verse.client.Avatars;
import verse.client.NearNames;
import verse.scene.GeometryNode;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Scene;

/** Finds the node that a user means by a name or an id. */
final class NodeFinder {
    static final String HELP = "A name or an id; #ID is always an id.";

    private static final int MAX_LISTED = 12;

    private final Scene scene;
    private final List<Node> nodes;

    /** The tool's own avatar is none of the candidates. */
    NodeFinder(Scene scene, int ownAvatar) {
        this.scene = scene;
        nodes = scene.nodes().stream()
                .filter(node -> node.id() != ownAvatar)
                .sorted(Comparator.comparing(Node::id, Integer::compareUnsigned))
                .toList();
    }

    static String label(Node node) {
        return Contents.lowerCase(node.type()) + " " + Integer.toUnsignedString(node.id()) + " '" + node.name() + "'";
    }

    Scene scene() {
        return scene;
    }

    Node find(String text) {
        return find(text, Node.class);
    }

    ObjectNode object(String text) {
        return find(text, ObjectNode.class);
    }

    private <T extends Node> T find(String text, Class<T> type) {
        List<T> all = nodes.stream().filter(type::isInstance).map(type::cast).toList();
        List<T> found = all.stream()
                .filter(node -> text.equals("#" + Integer.toUnsignedString(node.id())))
                .toList();
        if (found.isEmpty()) {
            found = all.stream()
                    .filter(node -> node.name().equals(text) || text.equals(Integer.toUnsignedString(node.id())))
                    .toList();
        }
        if (found.stream()
                .anyMatch(node -> node instanceof ObjectNode && node.name().equals(text))) {
            found = found.stream()
                    .filter(node ->
                            !(node instanceof GeometryNode && node.name().equals(text)))
                    .toList();
        }
        if (found.size() == 1) {
            return found.get(0);
        }
        String kind = type == Node.class ? "node" : "object";
        if (found.size() > 1) {
            throw new Refusal("'" + text + "' may mean " + list(found) + "; name one by its id, as in '#"
                    + Integer.toUnsignedString(found.get(0).id()) + "'");
        }
        List<T> nearest = all.stream()
                .filter(node -> !Avatars.isAvatar(node))
                .map(node -> Map.entry(node, NearNames.distance(text, node.name())))
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
        throw new Refusal("there is no " + kind + " '" + text + "'; "
                + (nearest.isEmpty() ? "the world has none" : "the nearest names are " + list(nearest)));
    }

    private static String list(List<? extends Node> some) {
        return some.stream().limit(MAX_LISTED).map(NodeFinder::label).collect(Collectors.joining(", "))
                + (some.size() > MAX_LISTED
                        ? " and " + (some.size() - MAX_LISTED) + " more that `verse ls` lists"
                        : "");
    }
}

package verse.script.sync;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import verse.client.Avatars;
import verse.scene.Node;
import verse.scene.Scene;

/** Finds each block's node again after a lost host. */
final class Rejoining {
    private final List<NodeBinding> unmatched;

    Rejoining(List<NodeBinding> earlier) {
        unmatched = new ArrayList<>(earlier);
    }

    /** A host that kept its world has the same ids. In another, a name has to do. Returns the old binding for each node. */
    Map<Node, NodeBinding> match(Scene scene) {
        Map<Node, NodeBinding> matches = new LinkedHashMap<>();
        unmatched.removeIf(old -> scene.node(old.node)
                .filter(node -> node.type() == NodeBindings.typeOf(old.block.kind) && !Avatars.isAvatar(node))
                .filter(node -> node.name().equals(old.nodeName) || node.name().equals(old.before.nodeName()))
                .map(node -> matches.put(node, old) == null)
                .orElse(false));
        Map<List<Object>, Deque<Node>> named = new HashMap<>();
        scene.nodes().stream()
                .filter(node -> !matches.containsKey(node))
                .forEach(node -> NodeBindings.kindOf(node)
                        .ifPresent(kind -> named.computeIfAbsent(List.of(kind, node.name()), any -> new ArrayDeque<>())
                                .add(node)));
        unmatched.removeIf(old -> {
            Node node = named.getOrDefault(List.of(old.block.kind, old.nodeName), new ArrayDeque<>())
                    .poll();
            return node != null && matches.put(node, old) == null;
        });
        return matches;
    }

    List<NodeBinding> unmatched() {
        return unmatched;
    }
}

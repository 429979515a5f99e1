package verse.host;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import verse.scene.Node;
import verse.scene.References;
import verse.store.History;
import verse.store.HistoryEntry;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Link;

/** Finds a removed node in the history, with all that it needs. It runs on the history's thread. */
final class RemovedNodes {
    /** The node first, and the links that led to any of them from elsewhere. */
    record Found(List<Node> nodes, List<Link> links) {}

    private record Place(HistoryEntry entry, HistoryEntry.Removed node) {}

    private final History history;
    private final Set<Integer> living;
    private final Map<Integer, Place> latest = new HashMap<>();
    private final Map<Integer, History.Content> read = new HashMap<>();

    RemovedNodes(History history, Set<Integer> living) {
        this.history = history;
        this.living = living;
        history.entries()
                .forEach(entry -> entry.nodes().forEach(node -> latest.put(node.id(), new Place(entry, node))));
    }

    /** Takes a name or an id; {@code #ID} is always an id. */
    Found collect(String wanted) throws IOException {
        Place first = find(wanted);
        Set<Integer> taken = new HashSet<>(Set.of(first.node.id()));
        Deque<Place> open = new ArrayDeque<>(List.of(first));
        List<Node> nodes = new ArrayList<>();
        while (!open.isEmpty()) {
            Place place = open.remove();
            Node node = content(place.entry)
                    .scene()
                    .node(place.node.id())
                    .orElseThrow(
                            () -> new IOException("entry " + place.entry.number() + " of the history is not whole"));
            nodes.add(node);
            for (int id : References.of(node).toArray()) {
                Place needed = latest.get(id);
                // An object that went earlier was removed for its own sake.
                if (needed != null
                        && !living.contains(id)
                        && (needed.node.type() != NodeType.OBJECT || needed.entry.number() >= place.entry.number())
                        && taken.add(id)) {
                    open.add(needed);
                }
            }
        }
        return new Found(
                nodes,
                read.values().stream()
                        .flatMap(content -> content.outsideLinks().stream())
                        .filter(link -> taken.contains(link.linked()))
                        .toList());
    }

    private Place find(String wanted) throws IOException {
        List<Place> matches = matching(place -> wanted.equals("#" + place.node.id()));
        if (matches.isEmpty()) {
            matches = matching(place -> place.node.name().equals(wanted));
        }
        if (matches.isEmpty()) {
            matches = matching(place -> wanted.equals(String.valueOf(place.node.id())));
        }
        String problem = matches.isEmpty()
                ? "the history has no removed node '" + wanted + "'; `verse history` lists what it has"
                : "'" + wanted + "' is in the world already";
        boolean meansObject = matches.stream().anyMatch(place -> place.node.type() == NodeType.OBJECT);
        return matches.stream()
                .filter(place ->
                        !living.contains(place.node.id()) && (!meansObject || place.node.type() == NodeType.OBJECT))
                .max(Comparator.<Place>comparingInt(place -> place.entry.number())
                        .thenComparingInt(place -> -place.node.id()))
                .orElseThrow(() -> new IOException(problem));
    }

    private List<Place> matching(Predicate<Place> test) {
        return latest.values().stream().filter(test).toList();
    }

    private History.Content content(HistoryEntry entry) throws IOException {
        History.Content content = read.get(entry.number());
        if (content == null) {
            content = history.read(entry, MemoryGuard::hasRoomFor);
            read.put(entry.number(), content);
        }
        return content;
    }
}

package verse.host;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The nodes that clients are still filling. They count once their upload is finished, and go if its client goes first. */
final class Uploads {
    private record Upload(Peer peer, long number) {}

    private record Waiter(Peer peer, Set<Upload> awaited, Runnable action) {}

    private final Map<Upload, Set<Integer>> open = new HashMap<>();
    private final Map<Integer, Upload> byNode = new HashMap<>();
    private final List<Waiter> waiters = new ArrayList<>();

    void add(Peer peer, long number, int node) {
        Upload upload = new Upload(peer, number);
        open.computeIfAbsent(upload, unused -> new LinkedHashSet<>()).add(node);
        byNode.put(node, upload);
    }

    boolean has(int node) {
        return byNode.containsKey(node);
    }

    Set<Integer> nodes() {
        return byNode.keySet();
    }

    /** Ends an upload, and returns its nodes. */
    List<Integer> end(Peer peer, long number) {
        Upload upload = new Upload(peer, number);
        List<Integer> nodes = List.copyOf(open.getOrDefault(upload, Set.of()));
        nodes.forEach(this::remove);
        return nodes;
    }

    List<Integer> nodesOf(Peer peer) {
        return open.entrySet().stream()
                .filter(each -> each.getKey().peer.equals(peer))
                .flatMap(each -> each.getValue().stream())
                .toList();
    }

    /** Returns whether the node was part of an upload. */
    boolean remove(int node) {
        Upload upload = byNode.remove(node);
        if (upload != null) {
            open.computeIfPresent(upload, (key, nodes) -> nodes.remove(node) && nodes.isEmpty() ? null : nodes);
            if (!open.containsKey(upload)) {
                wake();
            }
        }
        return upload != null;
    }

    /** Runs an action once the uploads that others have open now have ended, either way. A client waits for one thing at a time. */
    void whenOthersEnd(Peer peer, Runnable action) {
        if (waiters.stream().anyMatch(waiter -> waiter.peer.equals(peer))) {
            throw new Refusal("this client is waiting already");
        }
        waiters.add(new Waiter(
                peer,
                open.keySet().stream()
                        .filter(upload -> !upload.peer.equals(peer))
                        .collect(Collectors.toSet()),
                action));
        wake();
    }

    private void wake() {
        List<Waiter> due = waiters.stream()
                .filter(waiter -> waiter.awaited.stream().noneMatch(open::containsKey))
                .toList();
        waiters.removeAll(due);
        due.forEach(waiter -> waiter.action.run());
    }
}

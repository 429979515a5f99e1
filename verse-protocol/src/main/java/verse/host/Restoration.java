package verse.host;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import verse.scene.Node;
import verse.scene.NodeDiff;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.wire.Command;
import verse.wire.ObjectCommand.Link;

/** Puts stored nodes into the live world under their old ids, so that whatever still refers to them finds them again. */
final class Restoration {
    record Counts(int added, int changed, int removed) {}

    private Restoration() {}

    static void bringBack(World world, List<Node> nodes, List<Link> outsideLinks) {
        // Objects come last, so that viewers see them with their meshes and materials.
        nodes.stream()
                .sorted(Comparator.comparing(node -> node instanceof ObjectNode))
                .forEach(world::insert);
        for (Link link : outsideLinks) {
            Link request = link.withId(Command.ANY);
            world.scene()
                    .node(link.node(), ObjectNode.class)
                    .filter(owner -> owner.links().stream()
                            .noneMatch(other -> other.withId(Command.ANY).equals(request)))
                    .ifPresent(owner ->
                            Rules.admit(owner, request, Command.NONE, allowed -> world.change(owner, allowed)));
        }
    }

    /** Only what differs is sent to the clients. Avatars, and uploads that are under way, are left alone. */
    static Counts returnTo(World world, Scene wanted) {
        List<Node> surplus = world.scene().nodes().stream()
                .filter(node ->
                        !world.avatars().contains(node.id()) && !world.uploads().has(node.id()))
                .filter(node -> wanted.node(node.id())
                        .filter(goal -> NodeDiff.isPossible(node, goal))
                        .isEmpty())
                .toList();
        surplus.forEach(world::destroy);
        List<Node> missing = new ArrayList<>();
        int changed = 0;
        for (Node goal : wanted.nodes()) {
            Node node = world.scene().node(goal.id()).orElse(null);
            if (node == null) {
                missing.add(goal);
            } else if (NodeDiff.change(node, goal, command -> world.change(node, command))) {
                changed++;
            }
        }
        bringBack(world, missing, List.of());
        return new Counts(missing.size(), changed, surplus.size());
    }
}

package verse.formats.world;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import verse.Internal;
import verse.client.Avatars;
import verse.scene.BitmapNode;
import verse.scene.Conventions;
import verse.scene.CurveNode;
import verse.scene.GeometryNode;
import verse.scene.MaterialNode;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.References;
import verse.scene.Scene;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.LinkDestroy;

/** Works out what goes with a node that is removed. */
@Internal
public final class Removal {
    private Removal() {}

    /** The node, the children that have no other parent, and the meshes, materials, bitmaps and clips that nothing else uses. */
    public static Set<Node> of(Scene scene, Node first) {
        Set<Node> doomed = new LinkedHashSet<>(List.of(first));
        Deque<Node> waiting = new ArrayDeque<>(doomed);
        while (!waiting.isEmpty()) {
            owned(scene, waiting.remove()).filter(doomed::add).forEach(waiting::add);
        }
        scene.nodes().stream().filter(node -> !doomed.contains(node)).forEach(waiting::add);
        while (!waiting.isEmpty()) {
            Node staying = waiting.remove();
            Stream<Node> used = References.of(staying)
                    .mapToObj(scene::node)
                    .flatMap(Optional::stream)
                    .filter(node -> !(node instanceof ObjectNode));
            Stream.concat(used, owned(scene, staying))
                    .filter(node -> !node.equals(first) && doomed.remove(node))
                    .forEach(waiting::add);
        }
        return doomed;
    }

    /** Of some nodes, those that nothing else uses; or none, if an object that is not among them would lose its last parent. */
    static Set<Node> among(Scene scene, Collection<Integer> ids) {
        Set<Node> doomed = ids.stream()
                .flatMap(id -> scene.node(id).stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Deque<Node> staying = scene.nodes().stream()
                .filter(node -> !doomed.contains(node))
                .collect(Collectors.toCollection(ArrayDeque::new));
        Set<Node> housed = staying.stream().flatMap(node -> owned(scene, node)).collect(Collectors.toSet());
        if (doomed.stream()
                .flatMap(node -> owned(scene, node))
                .anyMatch(child -> child instanceof ObjectNode && !doomed.contains(child) && !housed.contains(child))) {
            return Set.of();
        }
        while (!staying.isEmpty()) {
            References.of(staying.remove())
                    .mapToObj(scene::node)
                    .flatMap(Optional::stream)
                    .filter(used -> !(used instanceof ObjectNode) && doomed.remove(used))
                    .forEach(staying::add);
        }
        return doomed;
    }

    /** The links that lead to some nodes from other objects. */
    public static List<Link> linksTo(Scene scene, Set<? extends Node> nodes) {
        return scene.nodes(ObjectNode.class).stream()
                .filter(object -> !nodes.contains(object))
                .flatMap(object -> object.links().stream())
                .filter(link ->
                        scene.node(link.linked()).filter(nodes::contains).isPresent())
                .toList();
    }

    /** Destroys nodes, and the links that lead to them. */
    public static void destroy(Scene scene, Set<Node> doomed, WorldEdit edit) {
        linksTo(scene, doomed).forEach(link -> edit.add(new LinkDestroy(link.node(), link.id())));
        doomed.forEach(node -> edit.destroy(node.id()));
    }

    private static Stream<Node> owned(Scene scene, Node node) {
        Stream<? extends Node> children = node instanceof ObjectNode object
                ? Stream.concat(
                        Placement.linked(scene, object, Conventions.CHILD, ObjectNode.class).stream()
                                .filter(child -> !Avatars.isAvatar(child)),
                        Placement.linked(scene, object, Conventions.ANIMATION, CurveNode.class).stream())
                : Stream.empty();
        return Stream.concat(
                children,
                References.of(node)
                        .mapToObj(scene::node)
                        .flatMap(Optional::stream)
                        .filter(used -> used instanceof GeometryNode
                                || used instanceof MaterialNode
                                || used instanceof BitmapNode));
    }
}

package verse.formats.world;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.joml.Vector3d;
import verse.cli.Terminal;
import verse.formats.model.Trs;
import verse.scene.MaterialNode;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.References;
import verse.scene.Scene;
import verse.scene.TagName;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.NodeCommand.NodeName;
import verse.wire.ObjectCommand.Hide;
import verse.wire.ObjectCommand.Light;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.LinkDestroy;
import verse.wire.TagValue;

/**
 * Brings an earlier load of a file up to date. Objects stay, with their ids. Other nodes are uploaded anew, and take over
 * the tags and the users of the old ones. Where only the file or only the world has changed a thing, that change holds.
 */
final class Replacement {
    private final Scene file;
    private final TagName tag;

    /** The world's nodes that came from the file, and which of them each node of the file is now. */
    private final Set<Integer> earlier = new HashSet<>();

    private final Map<Integer, Integer> counterparts = new HashMap<>();
    private final Map<Integer, Integer> standing = new HashMap<>();

    Replacement(Scene world, Scene file, TagName tag) {
        this.file = file;
        this.tag = tag;
        Map<List<Object>, Integer> byKey = new HashMap<>();
        world.nodes().stream()
                .sorted(Comparator.comparing(Node::id, Integer::compareUnsigned))
                .forEach(node -> Stamp.of(node, tag).ifPresent(stamp -> {
                    earlier.add(node.id());
                    byKey.putIfAbsent(List.of(node.type(), stamp.key()), node.id());
                }));
        for (Node node : file.nodes()) {
            Integer old = byKey.get(
                    List.of(node.type(), Stamp.of(node, tag).orElseThrow().key()));
            if (old != null) {
                counterparts.put(node.id(), old);
                if (node instanceof ObjectNode object
                        && object.methodGroups().isEmpty()
                        && object.animations().isEmpty()) {
                    standing.put(node.id(), old);
                }
            }
        }
    }

    boolean hasEarlierLoad() {
        return !earlier.isEmpty();
    }

    /** The world's id of each of the file's nodes that needs no upload. */
    Map<Integer, Integer> standing() {
        return standing;
    }

    /** What is left to do after the upload, which gave these ids. */
    WorldEdit finish(Scene world, Map<Integer, Integer> ids, Consumer<String> warnings) {
        WorldEdit edit = new WorldEdit();
        Map<Integer, Integer> successors = new HashMap<>();
        counterparts.forEach((own, old) -> successors.put(old, ids.get(own)));
        IntUnaryOperator fromFile = id -> ids.getOrDefault(id, Command.NONE);
        IntUnaryOperator fromOld = id -> successors.getOrDefault(id, id);
        counterparts.forEach((own, old) -> world.node(old)
                .ifPresent(before -> world.node(fromFile.applyAsInt(own)).ifPresent(after -> {
                    Node wanted = file.node(own).orElseThrow();
                    mergeTags(wanted, before, after, fromFile, fromOld, edit);
                    if (!wanted.name().isEmpty() && !before.name().equals(after.name())) {
                        edit.add(new NodeName(after.id(), before.name()));
                    }
                    if (wanted instanceof ObjectNode object) {
                        mergeObject(object, (ObjectNode) before, after.id(), fromFile, edit);
                    }
                })));
        Set<Integer> current = new HashSet<>(ids.values());
        Set<Integer> doomed = new HashSet<>(earlier);
        doomed.removeAll(current);
        Deque<Node> others = world.nodes().stream()
                .filter(node -> !earlier.contains(node.id()) && !current.contains(node.id()))
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (!others.isEmpty()) {
            Node other = others.remove();
            repoint(other, fromOld, edit);
            // What the file no longer has stays for those who use it.
            References.of(other)
                    .mapToObj(world::node)
                    .flatMap(Optional::stream)
                    .filter(used -> !(used instanceof ObjectNode)
                            && !successors.containsKey(used.id())
                            && doomed.remove(used.id()))
                    .forEach(others::add);
        }
        keepOrphansInPlace(world, id -> doomed.contains(id) && !successors.containsKey(id), edit);
        List<String> tagged = doomed.stream()
                .filter(id -> !successors.containsKey(id))
                .flatMap(id -> world.node(id).stream())
                .filter(node -> !changedTags(node).isEmpty())
                .map(Node::name)
                .sorted()
                .toList();
        if (!tagged.isEmpty()) {
            warnings.accept("it no longer has " + Terminal.some(tagged) + ", so the tags that were set there are gone");
        }
        doomed.forEach(edit::destroy);
        return edit;
    }

    private Map<TagName, TagValue> changedTags(Node node) {
        Optional<Stamp> stamp = Stamp.of(node, tag);
        Map<TagName, TagValue> changed = TagName.all(node);
        changed.entrySet()
                .removeIf(each -> each.getKey().equals(tag)
                        || stamp.filter(then -> then.had(each.getKey(), each.getValue()))
                                .isPresent());
        return changed;
    }

    private void mergeTags(
            Node wanted, Node before, Node after, IntUnaryOperator fromFile, IntUnaryOperator fromOld, WorldEdit edit) {
        Map<TagName, TagValue> tags = TagName.all(wanted);
        Stamp.of(before, tag)
                .ifPresent(then -> tags.keySet()
                        .removeIf(name -> then.had(name) && name.of(before).isEmpty()));
        tags.replaceAll((name, value) -> TagName.remap(value, fromFile));
        changedTags(before).forEach((name, value) -> tags.put(name, TagName.remap(value, fromOld)));
        tags.forEach((name, value) -> edit.setTag(after, name, value));
        TagName.all(after).keySet().stream()
                .filter(name -> !tags.containsKey(name))
                .forEach(name -> edit.removeTag(after, name));
        Stream.of(wanted, before)
                .flatMap(node -> node.tagGroups().stream())
                .filter(group -> group.tags().isEmpty())
                .forEach(group -> edit.addGroup(after, group.name()));
    }

    private void mergeObject(
            ObjectNode wanted, ObjectNode before, int after, IntUnaryOperator fromFile, WorldEdit edit) {
        if (before.id() != after) {
            before.links().stream()
                    .filter(link -> !earlier.contains(link.linked()))
                    .forEach(
                            link -> edit.add(new Link(after, Command.ANY, link.linked(), link.label(), link.target())));
            return;
        }
        Stamp now = Stamp.of(wanted, tag).orElseThrow();
        Optional<Stamp> then = Stamp.of(before, tag);
        if (then.filter(stamp -> stamp.transform() == now.transform()).isEmpty()) {
            wanted.transform().content().forEach(value -> edit.add(Codec.moved(value, after, 0)));
        }
        if (then.filter(stamp -> stamp.lightAndHiding() == now.lightAndHiding()).isEmpty()) {
            edit.add(new Light(after, wanted.light()));
            edit.add(new Hide(after, wanted.isHidden()));
        }
        Set<Link> missing = wanted.links().stream()
                .map(link ->
                        new Link(after, Command.ANY, fromFile.applyAsInt(link.linked()), link.label(), link.target()))
                .filter(link -> link.linked() != Command.NONE)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        for (Link link : before.links()) {
            if (earlier.contains(link.linked()) && !missing.remove(link.withId(Command.ANY))) {
                edit.add(new LinkDestroy(after, link.id()));
            }
        }
        missing.forEach(edit::add);
    }

    private static void repoint(Node node, IntUnaryOperator fromOld, WorldEdit edit) {
        TagName.all(node).forEach((name, value) -> {
            if (!TagName.remap(value, fromOld).equals(value)) {
                edit.setTag(node, name, TagName.remap(value, fromOld));
            }
        });
        if (node instanceof ObjectNode object) {
            object.links().stream()
                    .filter(link -> fromOld.applyAsInt(link.linked()) != link.linked())
                    .forEach(link -> edit.add(new Link(
                            node.id(), link.id(), fromOld.applyAsInt(link.linked()), link.label(), link.target())));
        } else if (node instanceof MaterialNode material) {
            material.fragments().stream()
                    .filter(set -> !set.fragment().remap(id -> id, fromOld).equals(set.fragment()))
                    .forEach(set -> edit.add(
                            new FragmentSet(node.id(), set.id(), set.fragment().remap(id -> id, fromOld))));
        }
    }

    /** A user's object under one that is gone would jump to its place in the parent's space. */
    private void keepOrphansInPlace(Scene world, IntPredicate isGone, WorldEdit edit) {
        List<Integer> path = new ArrayList<>();
        for (Placement placement : Placement.all(world)) {
            int id = placement.object().id();
            path.subList(placement.depth(), path.size()).clear();
            if (!path.isEmpty() && isGone.test(path.get(path.size() - 1)) && !earlier.contains(id)) {
                Trs.of(placement.toWorld())
                        .orElse(Trs.at(placement.toWorld().getTranslation(new Vector3d())))
                        .commands(id)
                        .forEach(edit::add);
            }
            path.add(id);
        }
    }
}

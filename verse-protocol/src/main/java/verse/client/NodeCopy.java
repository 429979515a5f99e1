package verse.client;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import verse.scene.GeometryLayer;
import verse.scene.GeometryNode;
import verse.scene.MaterialNode;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Part;
import verse.scene.TagName;
import verse.scene.Transform;
import verse.wire.BitmapCommand.TileSet;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.Creation;
import verse.wire.Elements;
import verse.wire.Fragment;
import verse.wire.GeometryCommand.Bone;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeCommand.Tag;
import verse.wire.ObjectCommand.AnimationRun;
import verse.wire.ObjectCommand.Link;
import verse.wire.PartCommand.PartCreate;
import verse.wire.Vec3;

/** Copies one node's insides into a new node of the world: first asks for ids, then gives the commands that use them. */
final class NodeCopy {
    private final Node source;
    private final int target;
    private final boolean paced;
    private final IntUnaryOperator nodeIds;
    private final Map<Part, CompletableFuture<Integer>> partIds = new HashMap<>();

    /** The ids of fragments, bones or links; no node has more than one of these kinds. */
    private final Map<Integer, CompletableFuture<Integer>> memberIds = new TreeMap<>();

    NodeCopy(LoginSession talk, Node source, IntUnaryOperator nodeIds) {
        this.source = source;
        paced = talk.pacing().isNeeded();
        this.nodeIds = nodeIds;
        target = nodeIds.applyAsInt(source.id());
        for (Part part : source.parts()) {
            boolean builtIn =
                    part instanceof Transform || (part instanceof GeometryLayer && part.id() <= Elements.POLYGON_LAYER);
            partIds.put(part, builtIn ? CompletableFuture.completedFuture(part.id()) : declare(talk, part));
        }
        // Fragments and bones name each other, so stand-ins get all the ids first.
        if (source instanceof MaterialNode material) {
            FragmentSet standIn = new FragmentSet(target, Command.ANY, new Fragment.Color(Vec3.ZERO));
            material.fragments().forEach(fragment -> memberIds.put(fragment.id(), create(talk, standIn)));
        } else if (source instanceof GeometryNode geometry) {
            geometry.bones()
                    .forEach(bone -> memberIds.put(bone.id(), create(talk, bone(bone, Command.ANY, Command.NONE))));
        } else if (source instanceof ObjectNode object) {
            Set<Integer> animated =
                    object.animations().stream().map(AnimationRun::link).collect(Collectors.toSet());
            object.links().stream()
                    .filter(link -> animated.contains(link.id()) && leadsSomewhere(link))
                    .forEach(link -> memberIds.put(link.id(), create(talk, link(link))));
        }
    }

    boolean isObject() {
        return source instanceof ObjectNode;
    }

    /** Waits for the ids, and returns the commands. Each stream is made only as it is read. */
    List<Stream<Command>> commands() throws IOException {
        List<Integer> granted = new ArrayList<>();
        for (CompletableFuture<Integer> id : memberIds.values()) {
            granted.add(Futures.get(id));
        }
        if (source instanceof MaterialNode) {
            // Stand-ins are alike and are answered in any order; sorting keeps the fragments in theirs.
            Iterator<Integer> ascending = granted.stream().sorted().iterator();
            memberIds.replaceAll((id, unordered) -> CompletableFuture.completedFuture(ascending.next()));
        }
        List<Stream<Command>> streams = new ArrayList<>();
        for (Part part : source.parts()) {
            int partId = Futures.get(requireNonNull(partIds.get(part)));
            Stream<? extends Command> all =
                    paced && part instanceof GeometryLayer layer && layer.id() <= Elements.POLYGON_LAYER
                            ? MeshPacing.withSteppingStones(layer)
                            : part.storedContent();
            Stream<? extends Command> content = all.filter(
                    command -> !(command instanceof TileSet set && set.tile().isBlack()));
            streams.add(content.map(command -> moveContent(command, partId)));
        }
        Stream<Command> own =
                source.describe().stream().filter(this::needsSending).map(this::moveOwn);
        // A bitmap needs its size before its tiles; an object should stand in its place before it shows anything.
        streams.add(isObject() ? streams.size() : 0, own);
        return streams;
    }

    private CompletableFuture<Integer> declare(LoginSession talk, Part part) {
        return create(talk, (Creation<?>) Codec.moved(part.declaration().orElseThrow(), target, Command.ANY));
    }

    private static <T extends Creation<T>> CompletableFuture<Integer> create(LoginSession talk, Creation<T> thing) {
        return talk.create(thing.withId(Command.ANY)).thenApply(Creation::id);
    }

    private boolean needsSending(Command command) {
        if (command instanceof Link link) {
            return leadsSomewhere(link) && !memberIds.containsKey(link.id());
        }
        if (command instanceof AnimationRun run) {
            return memberIds.containsKey(run.link());
        }
        return !(command instanceof NodeName || command instanceof PartCreate<?>);
    }

    private Command moveOwn(Command command) {
        if (command instanceof FragmentSet set) {
            return new FragmentSet(target, memberId(set.id()), set.fragment().remap(this::memberId, nodeIds));
        }
        if (command instanceof Bone bone) {
            return bone(bone, memberId(bone.id()), memberId(bone.parent()));
        }
        if (command instanceof AnimationRun run) {
            return new AnimationRun(target, memberId(run.link()), run.time(), run.playback());
        }
        return command instanceof Link link ? link(link) : Codec.moved(command, target, 0);
    }

    private Command moveContent(Command command, int partId) {
        if (command instanceof Tag tag) {
            return new Tag(target, partId, Command.ANY, tag.name(), TagName.remap(tag.value(), nodeIds));
        }
        Command moved = Codec.moved(command, target, partId);
        return moved instanceof Creation<?> creation ? creation.withId(Command.ANY) : moved;
    }

    private int memberId(int sourceId) {
        CompletableFuture<Integer> id = memberIds.get(sourceId);
        return id == null ? Command.NONE : id.join();
    }

    private boolean leadsSomewhere(Link link) {
        return nodeIds.applyAsInt(link.linked()) != Command.NONE;
    }

    private Link link(Link link) {
        return new Link(target, Command.ANY, nodeIds.applyAsInt(link.linked()), link.label(), link.target());
    }

    private Bone bone(Bone bone, int id, int parent) {
        return new Bone(
                target,
                id,
                bone.weight(),
                bone.reference(),
                parent,
                bone.position(),
                bone.positionLabel(),
                bone.rotationLabel(),
                bone.scaleLabel());
    }
}

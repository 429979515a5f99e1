package verse.script.sync;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.client.Futures;
import verse.client.Session;
import verse.scene.Conventions;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.TagName;
import verse.script.data.Block;
import verse.script.data.Evaluation;
import verse.script.data.Kind;
import verse.script.data.Library;
import verse.script.data.Modifier;
import verse.script.data.Placing;
import verse.script.data.ShapeKeys;
import verse.script.data.Skeleton;
import verse.script.data.Skinning;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.GeometryCommand.Bone;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.AnimationRun;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.LinkDestroy;
import verse.wire.Playback;
import verse.wire.TagValue;
import verse.wire.Timestamp;

/**
 * The nodes that show what an object's modifiers, shape keys and bones make of it: a geometry node, and a curve node if that
 * moves. They are worked out from the blocks and never read back. Those that another session made are replaced, not changed.
 */
final class Displays {
    /** The label of the link to the script's own mesh, while another is shown. */
    static final String CAGE = "cage";

    /** The target of the links to these nodes. */
    private static final int MARK = 0xffff;

    private static final TagName SHOWN = new TagName(Tags.GROUP, "shown");

    /** One object's nodes as they were last sent, and what they were worked out from. */
    private static final class Display {
        final Map<NodeType, NodeDraft> nodes = new EnumMap<>(NodeType.class);
        List<Object> meshInputs = List.of();
        List<Object> motionInputs = List.of();
        List<String> morphs = List.of();

        @Nullable
        Block armature;

        List<Bone> bones = List.of();
        List<String> standing = List.of();
    }

    private final Session session;
    private final Library library;
    private final NodeBindings bindings;
    private final Consumer<String> warnings;
    private final Map<Block, Display> displays = new HashMap<>();
    private boolean created;

    Displays(Session session, Library library, NodeBindings bindings, Consumer<String> warnings) {
        this.session = session;
        this.library = library;
        this.bindings = bindings;
        this.warnings = warnings;
    }

    static boolean isOne(Node node) {
        return SHOWN.of(node).isPresent();
    }

    static boolean leadsToOne(Link link) {
        return link.target() == MARK
                && List.of(Conventions.GEOMETRY, Conventions.ANIMATION).contains(link.label());
    }

    /** Brings up to date all that depends on some changes. Returns why any could not be shown. */
    List<String> update(Map<Block, Integer> changes, long upload, List<Command> commands) throws IOException {
        List<String> refusals = new ArrayList<>();
        for (Block object : dependents(changes)) {
            NodeBinding binding = bindings.of(object);
            Block cage = object.reference(ObjectTranslator.MESH);
            if (binding == null || (cage != null && library.turns().isHeld(cage))) {
                continue;
            }
            boolean needed = isNeeded(object);
            if (!needed || !isOwn(object)) {
                remove(binding, commands);
            }
            try {
                if (needed) {
                    show(binding, displays.computeIfAbsent(object, any -> new Display()), upload, commands);
                }
            } catch (IllegalArgumentException tooLarge) {
                refusals.add(object + " is shown without its modifiers: " + tooLarge.getMessage());
                remove(binding, commands);
                needed = false;
            }
            if (binding.displayed != needed) {
                binding.displayed = needed;
                object.touch(Block.DETAIL);
            }
        }
        return refusals;
    }

    /** Whether it has made any node since the last call. */
    boolean takeCreated() {
        boolean any = created;
        created = false;
        return any;
    }

    /** Others have changed some blocks. What this session shows of those is brought up to date in the next round. */
    void follow(Map<Block, Integer> changes) {
        for (Block object : displays.isEmpty() ? Set.<Block>of() : dependents(changes)) {
            Display display = displays.get(object);
            if (display != null
                    && isOwn(object)
                    && !(meshInputs(object).equals(display.meshInputs)
                            && motionInputs(object, display).equals(display.motionInputs))) {
                object.touch(Block.DETAIL);
            }
        }
    }

    /** Destroys an object's nodes, whichever session made them. */
    void remove(NodeBinding binding, List<Command> commands) {
        Display display = displays.remove(binding.block);
        Set<Integer> doomed = new LinkedHashSet<>();
        if (display != null) {
            display.nodes.values().forEach(draft -> doomed.add(draft.node));
        }
        session.read(scene -> {
            doomed.removeIf(node -> scene.node(node).isEmpty());
            scene.node(binding.node, ObjectNode.class).stream()
                    .flatMap(object -> object.links().stream())
                    .filter(Displays::leadsToOne)
                    .forEach(link -> {
                        commands.add(new LinkDestroy(binding.node, link.id()));
                        scene.node(link.linked()).filter(Displays::isOne).ifPresent(node -> doomed.add(node.id()));
                    });
            return doomed;
        });
        doomed.forEach(node -> commands.add(new NodeDestroy(node)));
    }

    private static boolean isNeeded(Block object) {
        return Evaluation.isNeeded(object) || !Skeleton.of(object).bones().isEmpty();
    }

    private boolean isOwn(Block object) {
        Display display = displays.get(object);
        return display != null
                && session.read(scene -> display.nodes.values().stream()
                        .allMatch(draft -> scene.node(draft.node).isPresent()));
    }

    /** The objects with a display, or in need of one, that use the blocks by any path. A place matters only to what bones deform. */
    private Set<Block> dependents(Map<Block, Integer> changes) {
        Set<Block> found = new LinkedHashSet<>();
        Set<Block> seen = new HashSet<>();
        for (boolean placeOnly : List.of(false, true)) {
            Deque<Block> open = new ArrayDeque<>();
            changes.forEach((block, change) -> {
                if ((change == Block.PLACE) == placeOnly && block.kind != Kind.MATERIAL && block.kind != Kind.IMAGE) {
                    open.add(block);
                }
            });
            while (!open.isEmpty()) {
                Block block = open.remove();
                if (seen.add(block)) {
                    open.addAll(block.users());
                    NodeBinding binding = block.kind == Kind.OBJECT ? bindings.of(block) : null;
                    if (binding != null
                            && (placeOnly
                                    ? binding.displayed && isDeformed(block)
                                    : binding.displayed || isNeeded(block))) {
                        found.add(block);
                    }
                }
            }
        }
        return found;
    }

    private static boolean isDeformed(Block object) {
        return Modifier.stack(object, false).stream().anyMatch(modifier -> modifier.object() != null);
    }

    private static List<Object> meshInputs(Block object) {
        Block cage = object.reference(ObjectTranslator.MESH);
        return cage == null ? List.of(Skeleton.of(object)) : Evaluation.inputs(object, cage);
    }

    private List<Object> motionInputs(Block object, Display display) {
        Block cage = object.reference(ObjectTranslator.MESH);
        Block armature = display.armature;
        List<Object> inputs = new ArrayList<>(List.of(library.stage().framesPerSecond(), object.peek("timeOffset")));
        if (armature != null) {
            inputs.addAll(List.of(
                    armature.words(), armature.peek("timeOffset"), ShownMotion.playing(armature, library.stage())));
            inputs.add(Stream.ofNullable(armature.reference("data"))
                    .map(Block::words)
                    .toList());
        } else if (cage != null) {
            display.morphs.forEach(key -> inputs.add(ShapeKeys.curve(cage, key)));
        }
        return inputs;
    }

    private void show(NodeBinding binding, Display display, long upload, List<Command> commands) throws IOException {
        Block object = binding.block;
        Block cage = object.reference(ObjectTranslator.MESH);
        List<Object> meshInputs = meshInputs(object);
        boolean reshaped = !meshInputs.equals(display.meshInputs);
        Evaluation result = reshaped && cage != null ? Evaluation.forViewers(object, cage) : null;
        if (result != null && !result.standing.equals(display.standing)) {
            display.standing = result.standing;
            result.standing.forEach(what ->
                    warnings.accept(object + ": viewers move " + what + " only while a script changes the frame"));
        }
        if (reshaped) {
            display.meshInputs = meshInputs;
            display.morphs = result == null ? List.of() : result.morphs;
            display.armature = result == null ? object : result.skinning == null ? null : result.skinning.armature;
        }
        List<Object> motionInputs = motionInputs(object, display);
        if (!reshaped && motionInputs.equals(display.motionInputs)) {
            return;
        }
        display.motionInputs = motionInputs;
        ShownMotion motion = motion(object, cage, display);
        List<Bone> bones = motion == null ? List.of() : motion.bones;
        if (reshaped || !bones.equals(display.bones)) {
            display.bones = bones;
            Evaluation shape = result == null && cage != null ? Evaluation.forViewers(object, cage) : result;
            send(binding, display, NodeType.GEOMETRY, upload, commands, draft -> {
                if (shape != null) {
                    ShownMesh.write(
                            shape,
                            draft,
                            () -> warnings.accept(
                                    object
                                            + " is shown without the skin and morph targets of its file while it has modifiers or shape keys"));
                }
                bones.forEach(bone -> draft.add(Codec.moved(bone, draft.node, 0)));
            });
        }
        if (reshaped && cage == null) {
            // What its bones carry has new places, and its links new targets.
            object.touch(Block.DETAIL);
            object.users().stream()
                    .filter(user -> !user.word(Placing.PARENT_BONE).isEmpty())
                    .forEach(user -> user.touch(Block.PLACE));
        }
        if (motion != null) {
            send(binding, display, NodeType.CURVE, upload, commands, motion::write);
            setTag(object, Conventions.CLIP_START, motion.start() == 0 ? null : new TagValue.Real(motion.start()));
        } else if (display.nodes.containsKey(NodeType.CURVE)) {
            send(binding, display, NodeType.CURVE, upload, commands, draft -> {});
        }
    }

    private @Nullable ShownMotion motion(Block object, @Nullable Block cage, Display display) {
        Block armature = display.armature;
        if (armature != null) {
            return ShownMotion.ofBones(armature, Skinning.between(armature, object), library.stage());
        }
        if (cage == null || display.morphs.isEmpty()) {
            return null;
        }
        int track = object.tags.get(Conventions.TRACK) instanceof TagValue.Unsigned given ? (int) given.value() : MARK;
        setTag(object, Conventions.TRACK, new TagValue.Unsigned(track));
        return ShownMotion.ofMorphs(object, cage, display.morphs, track, library.stage());
    }

    private static void setTag(Block object, TagName name, @Nullable TagValue value) {
        if (!Objects.equals(object.tags.get(name), value)) {
            object.tags.put(name, value);
        }
    }

    /** Sends the difference between one of an object's nodes and what {@code content} makes of an empty one. */
    private void send(
            NodeBinding binding,
            Display display,
            NodeType type,
            long upload,
            List<Command> commands,
            Consumer<NodeDraft> content)
            throws IOException {
        String name = binding.block.name() + (type == NodeType.CURVE ? ".motion" : ".shown");
        if (!display.nodes.containsKey(type)) {
            int node = Futures.get(session.host().createNode(type, name, upload));
            created = true;
            display.nodes.put(type, new NodeDraft(node, type));
            String label = type == NodeType.CURVE ? Conventions.ANIMATION : Conventions.GEOMETRY;
            Link link = Futures.get(session.create(new Link(binding.node, Command.ANY, node, label, MARK)));
            if (type == NodeType.CURVE) {
                Playback onward = new Playback(List.of(0.0), List.of(1.0), List.of(), List.of(), List.of());
                commands.add(new AnimationRun(binding.node, link.id(), Timestamp.of(session.hostTime()), onward));
            }
        }
        requireNonNull(display.nodes.get(type))
                .change(
                        draft -> {
                            draft.add(new NodeName(draft.node, name));
                            draft.tags(SHOWN.group(), Map.of(SHOWN.name(), new TagValue.Flag(true)));
                            content.accept(draft);
                        },
                        commands);
    }
}

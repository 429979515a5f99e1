package verse.script.sync;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import verse.client.Futures;
import verse.client.Session;
import verse.scene.GeometryNode;
import verse.scene.Node;
import verse.scene.Scene;
import verse.script.data.Block;
import verse.script.data.CurveSurface;
import verse.script.data.Kind;
import verse.script.data.LayerSnapshot;
import verse.script.data.Library;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeType;
import verse.wire.TextCommand.Language;

/** The sending and the receiving of one session. */
final class Exchange {
    private record Destroyed(String name, long round) {}

    private final Session session;
    private final Library library;
    private final NodeBindings bindings = new NodeBindings();
    private final Residues residues = new Residues(bindings);
    private final Displays displays;
    private final Map<Integer, Destroyed> destroyed = new HashMap<>();
    private final List<CompletableFuture<Void>> unconfirmed = new ArrayList<>();
    private final Map<NodeType, List<Translator>> translators;

    Exchange(Session session, Library library, Consumer<String> warnings) {
        this.session = session;
        this.library = library;
        displays = new Displays(session, library, bindings, warnings);
        Tags tags = new Tags(bindings);
        TagTableTranslator table = new TagTableTranslator(bindings);
        translators = Map.of(
                NodeType.OBJECT, List.of(tags, table, new ObjectTranslator(library, bindings)),
                NodeType.GEOMETRY, List.of(tags, table, new MeshTranslator(session, warnings)),
                NodeType.MATERIAL, List.of(tags, table, new MaterialTranslator(bindings, warnings)),
                NodeType.BITMAP, List.of(tags, table, new ImageTranslator(session)),
                NodeType.TEXT, List.of(tags, table, new TextTranslator(session)));
    }

    NodeBindings bindings() {
        return bindings;
    }

    /** Takes in a world. Returns what has to wait, as {@link #receive} does. */
    Map<Integer, Integer> start() {
        return receive(
                session.read(scene -> scene.nodes().stream()
                        .collect(Collectors.toMap(
                                Node::id, node -> Block.ALL, (one, other) -> one, LinkedHashMap::new))),
                0);
    }

    /**
     * Takes in a world after a lost host, and has all be sent again that the host had not saved. A block that finds no node is sent anew if this program made or changed it, and is otherwise gone.
     *
     * @param saved the last round that the host had saved
     */
    Map<Integer, Integer> rejoin(Exchange earlier, long saved, long round) {
        Rejoining rejoining = new Rejoining(earlier.bindings.all());
        session.read(scene -> {
            rejoining.match(scene).forEach((node, old) -> rebind(node, old, saved));
            earlier.destroyed.forEach((id, gone) -> scene.node(id)
                    .filter(node -> gone.round > saved && node.name().equals(gone.name) && bindings.of(id) == null)
                    .ifPresent(node -> {
                        session.send(new NodeDestroy(id));
                        destroyed.put(id, new Destroyed(gone.name, round));
                    }));
            return scene;
        });
        for (NodeBinding lost : rejoining.unmatched()) {
            if (lost.ours || lost.block.pendingChanges() != 0) {
                lost.block.touch(Block.ALL);
            } else {
                library.listen(() -> library.remove(lost.block));
            }
        }
        return start();
    }

    private void rebind(Node node, NodeBinding old, long saved) {
        NodeBinding binding = bindings.add(old.movedTo(node));
        if (old.placeRound > saved) {
            old.block.touch(Block.PLACE);
        }
        if (old.restRound > saved) {
            old.block.touch(Block.DETAIL | Block.CONTENT);
        }
        if (old.restRound > saved || old.node != node.id()) {
            translators(node).forEach(translator -> translator.rejoin(binding, old.before, node));
        }
        if (old.node != node.id() && node instanceof GeometryNode mesh && old.block.pendingChanges() != 0) {
            // Its ids mean nothing here, so the script's mesh takes the place of this one.
            binding.meshes = List.of(LayerSnapshot.of(mesh));
        }
    }

    /** Sends what has changed, as part of a round. New nodes count only once they are whole. Returns the kinds of change that were sent. */
    int send(long round, long confirmed) throws IOException {
        Map<Block, Integer> changes = new LinkedHashMap<>();
        for (Block block : library.takeChanged()) {
            NodeBinding binding = bindings.of(block);
            // All but a place is compared with the mirror, which has to have caught up.
            int ready = binding != null && binding.restRound > confirmed
                    ? Block.PLACE
                    : library.turns().isHeld(block) ? Block.PLACE | Block.DETAIL : Block.ALL;
            changes.put(block, block.takeChanges(ready));
            if (block.kind == Kind.CURVE) {
                // This comes after its changes are taken, so that a later one brings it here again.
                showCurve(block);
            }
        }
        long upload = session.host().beginUpload();
        try {
            List<Command> commands = new ArrayList<>();
            boolean created = createAndDestroy(changes, round, upload, commands);
            changes.entrySet().removeIf(each -> each.getValue() == 0 || bindings.of(each.getKey()) == null);
            displays.update(changes, upload, commands)
                    .forEach(refusal -> unconfirmed.add(CompletableFuture.failedFuture(new IOException(refusal))));
            created |= displays.takeCreated();
            Needs needs = new Needs(session);
            each(
                    changes,
                    (binding, node) -> translators(node)
                            .forEach(translator ->
                                    translator.require(binding, node, changes.getOrDefault(binding.block, 0), needs)));
            needs.meet();
            each(
                    changes,
                    (binding, node) ->
                            describe(binding, node, changes.getOrDefault(binding.block, 0), round, commands));
            session.send(commands.toArray(Command[]::new));
            changes.forEach(this::tellUsers);
            if (created) {
                unconfirmed.add(session.host().finishUpload(upload));
            }
            return changes.values().stream().reduce(commands.isEmpty() ? 0 : Block.PLACE, (one, other) -> one | other)
                    | (commands.stream().anyMatch(NodeDestroy.class::isInstance) ? Block.DETAIL : 0);
        } catch (IOException | IllegalArgumentException failed) {
            if (!session.isConnected()) {
                changes.forEach(Block::touch);
            } else {
                unconfirmed.add(session.host().finishUpload(upload));
            }
            throw failed;
        }
    }

    /** Completes when the mirror has caught up, and fails if the host has dropped anything. With {@code save} it also waits for the host's disk. */
    CompletableFuture<Void> endRound(boolean sent, boolean save) {
        unconfirmed.add(session.settled());
        if (sent) {
            unconfirmed.add(session.flush());
        }
        if (save) {
            unconfirmed.add(session.host().saved());
        }
        CompletableFuture<Void> all = CompletableFuture.allOf(unconfirmed.toArray(CompletableFuture<?>[]::new));
        unconfirmed.clear();
        return all;
    }

    /** Takes in changes to nodes. Returns those that have to wait for this program's own to be confirmed. */
    Map<Integer, Integer> receive(Map<Integer, Integer> changes, long confirmed) {
        Map<Integer, Integer> waiting = new HashMap<>();
        Map<Block, Integer> taken = new HashMap<>();
        destroyed.values().removeIf(gone -> gone.round <= confirmed);
        library.listen(() -> session.read(scene -> {
            Map<NodeBinding, Integer> work = new LinkedHashMap<>();
            changes.forEach((id, change) -> {
                // The mirror may still have a node that this program has destroyed.
                if (destroyed.containsKey(id)) {
                    waiting.put(id, change);
                } else {
                    adopt(scene, id, change, work);
                }
            });
            // What an object shows is read before the object.
            work.entrySet().stream()
                    .sorted(Comparator.comparing(each -> each.getKey().block.kind == Kind.OBJECT))
                    .forEach(each -> {
                        NodeBinding binding = each.getKey();
                        synchronized (binding.block) {
                            int held = binding.block.pendingChanges()
                                    | (binding.placeRound > confirmed ? Block.PLACE : 0)
                                    | (binding.restRound > confirmed ? Block.DETAIL | Block.CONTENT : 0);
                            int ready = each.getValue() & ~held;
                            if (ready != 0) {
                                read(binding, scene.node(binding.node).orElseThrow(), ready, scene);
                                taken.put(binding.block, ready);
                            }
                            if (ready != each.getValue()) {
                                waiting.put(binding.node, each.getValue() & held);
                            }
                        }
                    });
            return work;
        }));
        displays.follow(taken);
        return waiting;
    }

    private void showCurve(Block curve) {
        try {
            CurveSurface.refresh(library, curve);
        } catch (IllegalArgumentException tooLarge) {
            unconfirmed.add(CompletableFuture.failedFuture(new IOException(tooLarge.getMessage(), tooLarge)));
        }
    }

    private void adopt(Scene scene, int id, int change, Map<NodeBinding, Integer> work) {
        Node node = scene.node(id).orElse(null);
        Kind kind = node == null || id == session.avatar()
                ? null
                : NodeBindings.kindOf(node).orElse(null);
        NodeBinding binding = bindings.of(id);
        if (binding != null && (node == null || (kind != binding.block.kind && !binding.ours))) {
            bindings.remove(binding);
            library.remove(binding.block);
            binding = null;
        }
        if (binding != null) {
            work.put(binding, change);
        } else if (node != null && kind != null) {
            Block block = library.create(kind, node.name());
            block.kept = true;
            work.put(bindings.add(new NodeBinding(block, id, node.name())), Block.ALL);
        }
    }

    private void read(NodeBinding binding, Node node, int changes, Scene scene) {
        if ((changes & Block.DETAIL) != 0 && !node.name().equals(binding.nodeName)) {
            library.rename(binding.block, node.name());
            binding.nodeName = node.name();
            binding.name = binding.block.name();
        }
        translators(node).forEach(translator -> translator.receive(binding, node, changes, scene));
        if (changes != Block.PLACE) {
            residues.keep(binding, node);
        }
    }

    /** Returns whether it made any node. */
    private boolean createAndDestroy(Map<Block, Integer> changes, long round, long upload, List<Command> commands)
            throws IOException {
        Map<Block, String> names = new LinkedHashMap<>();
        Deque<Block> open = new ArrayDeque<>();
        changes.forEach((block, change) -> {
            if ((change & ~Block.PLACE) != 0 || bindings.of(block) == null) {
                open.add(block);
            }
        });
        while (!open.isEmpty()) {
            Block block = open.remove();
            NodeBinding binding = bindings.of(block);
            boolean wanted = isWanted(block, 0);
            if (binding == null && wanted && names.putIfAbsent(block, block.name()) == null) {

                changes.put(block, Block.ALL);
                block.references().values().stream()
                        .filter(target -> bindings.of(target) == null)
                        .forEach(open::add);
            } else if (binding != null && !wanted) {
                session.read(scene -> {
                    scene.node(binding.node).ifPresent(node -> residues.keep(binding, node));
                    return scene;
                });
                displays.remove(binding, commands);
                bindings.remove(binding);
                commands.add(new NodeDestroy(binding.node));
                destroyed.put(binding.node, new Destroyed(binding.nodeName, round));
                open.addAll(block.references().values());
                Optional.ofNullable(block.reference("parent")).ifPresent(parent -> parent.touch(Block.DETAIL));
            }
        }
        create(names, upload);
        return !names.isEmpty();
    }

    private void create(Map<Block, String> names, long upload) throws IOException {
        Map<Block, String> heirs = new LinkedHashMap<>(names);
        heirs.keySet().removeIf(block -> block.residue == null);
        Map<Block, CompletableFuture<Integer>> created = new LinkedHashMap<>();
        names.forEach((block, name) -> {
            if (!heirs.containsKey(block)) {
                created.put(block, session.host().createNode(NodeBindings.typeOf(block.kind), name, upload));
            }
        });
        if (!heirs.isEmpty()) {
            Residues.createNodes(session, heirs, upload)
                    .forEach((block, id) -> created.put(block, CompletableFuture.completedFuture(id)));
        }
        for (Map.Entry<Block, CompletableFuture<Integer>> each : created.entrySet()) {
            Block block = each.getKey();
            NodeBinding binding =
                    bindings.add(new NodeBinding(block, Futures.get(each.getValue()), names.getOrDefault(block, "")));
            binding.ours = true;
            binding.inherited = heirs.containsKey(block);
            binding.name = binding.nodeName;
            binding.place = ObjectTranslator.UNMOVED;
            if (NodeBindings.typeOf(block.kind) == NodeType.TEXT) {
                session.send(new Language(binding.node, NodeBindings.languageOf(block)));
            }
            Stream.concat(block.users().stream(), Stream.ofNullable(block.reference("parent")))
                    .filter(other -> !created.containsKey(other))
                    .forEach(other -> other.touch(Block.DETAIL));
        }
    }

    /** An object is in the world while it is in a scene, and its data while it is. */
    private boolean isWanted(Block block, int depth) {
        return !block.isRemoved()
                && switch (block.kind) {
                    case OBJECT -> !block.word("scenes").equals("\n");
                    case MATERIAL, IMAGE, TEXT, IPO, GROUP -> true;
                    default ->
                        (block.kept
                                        && (bindings.of(block) != null
                                                || block.kind != Kind.MESH
                                                || !block.mesh().verts().isEmpty()))
                                || (depth < 3 && block.users().stream().anyMatch(user -> isWanted(user, depth + 1)));
                };
    }

    private void describe(NodeBinding binding, Node node, int changes, long round, List<Command> commands) {
        binding.ours = true;
        binding.placeRound = (changes & Block.PLACE) != 0 ? round : binding.placeRound;
        if (changes != Block.PLACE) {
            binding.restRound = round;
            binding.before = binding.state();
        }
        if (changes != Block.PLACE && !binding.block.name().equals(binding.name)) {
            binding.name = binding.block.name();
            binding.nodeName = binding.name;
            commands.add(new NodeName(binding.node, binding.name));
        }
        translators(node).forEach(translator -> translator.send(binding, node, changes, commands));
    }

    /** An object's light and links depend on its data, and a material's graph on its texture. */
    private void tellUsers(Block block, int changes) {
        if ((changes & Block.DETAIL) != 0
                && List.of(Kind.LAMP, Kind.MESH, Kind.TEXT3D, Kind.CURVE, Kind.TEXTURE)
                        .contains(block.kind)) {
            block.users().forEach(user -> user.touch(Block.DETAIL));
        }
    }

    private void each(Map<Block, Integer> changes, BiConsumer<NodeBinding, Node> work) {
        session.read(scene -> {
            changes.keySet().stream()
                    .map(bindings::of)
                    .filter(Objects::nonNull)
                    .forEach(binding -> scene.node(binding.node).ifPresent(node -> work.accept(binding, node)));
            return changes;
        });
    }

    private List<Translator> translators(Node node) {
        return translators.getOrDefault(node.type(), List.of());
    }
}

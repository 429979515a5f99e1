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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.client.Futures;
import verse.client.Session;
import verse.scene.GeometryNode;
import verse.scene.Node;
import verse.scene.Scene;
import verse.script.data.Block;
import verse.script.data.Kind;
import verse.script.data.Library;
import verse.wire.Command;
import verse.wire.Creation;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeType;
import verse.wire.TextCommand.Language;

/** The sending and the receiving of one session. */
final class Exchange {
    private final Session session;
    private final Library library;
    private final Twins twins = new Twins();
    private final Map<Integer, Long> destroyedInRound = new HashMap<>();
    private final Map<NodeType, List<Translator>> translators;

    Exchange(Session session, Library library) {
        this.session = session;
        this.library = library;
        Tags tags = new Tags(twins);
        translators = Map.of(
                NodeType.OBJECT, List.of(tags, new ObjectTranslator(library, twins)),
                NodeType.GEOMETRY, List.of(tags, new MeshTranslator()),
                NodeType.MATERIAL, List.of(tags, new MaterialTranslator(twins)),
                NodeType.BITMAP, List.of(tags, new ImageTranslator(session)),
                NodeType.TEXT, List.of(tags, new TextTranslator()));
    }

    /**
     * Takes in a world. After a lost host, a block finds its node again by name. One that finds none is sent anew if
     * this program made or changed it, and is otherwise gone.
     */
    void start(@Nullable Exchange earlier) {
        Map<List<Object>, Deque<Twin>> known = new HashMap<>();
        List<Twin> before = earlier == null ? List.of() : earlier.twins.all();
        before.forEach(twin -> known.computeIfAbsent(List.of(twin.block.kind, twin.nodeName), any -> new ArrayDeque<>())
                .add(twin));
        Map<Integer, Integer> all = new LinkedHashMap<>();
        session.read(scene -> {
            for (Node node : scene.nodes()) {
                all.put(node.id(), Block.ALL);
                Twin old = Twins.kindOf(node)
                        .map(kind -> known.get(List.of(kind, node.name())))
                        .map(Deque::poll)
                        .orElse(null);
                if (old != null) {
                    Twin twin = twins.add(new Twin(old.block, node.id(), node.name()));
                    twin.name = old.name;
                    twin.ours = old.ours;
                    twin.graph = old.graph;
                    twin.sheet = node instanceof GeometryNode mesh && old.block.pendingChanges() != 0
                            ? Sheet.of(mesh, MeshTranslator.OPTIONAL)
                            : old.sheet;
                }
            }
            return all;
        });
        known.values().stream().flatMap(Deque::stream).forEach(lost -> {
            if (lost.ours) {
                lost.block.touch(Block.ALL);
            } else {
                library.listen(() -> library.remove(lost.block));
            }
        });
        receive(all, 0);
    }

    /** Sends what has changed, as part of a round. Returns whether there was anything. */
    boolean send(long round, long confirmed) throws IOException {
        Map<Block, Integer> changes = new LinkedHashMap<>();
        for (Block block : library.takeChanged()) {
            Twin twin = twins.of(block);
            // All but a place is compared with the mirror, which has to have caught up.
            changes.put(block, block.takeChanges(twin != null && twin.restRound > confirmed ? Block.PLACE : Block.ALL));
        }
        try {
            List<Command> commands = new ArrayList<>();
            createAndDestroy(changes, round, commands);
            changes.entrySet().removeIf(each -> each.getValue() == 0 || twins.of(each.getKey()) == null);
            List<Creation<?>> missing = new ArrayList<>();
            each(
                    changes,
                    (twin, node) -> translators(node)
                            .forEach(translator ->
                                    translator.require(twin, node, changes.getOrDefault(twin.block, 0), missing)));
            for (CompletableFuture<?> part : missing.stream().map(this::create).toList()) {
                Futures.get(part);
            }
            each(changes, (twin, node) -> describe(twin, node, changes.getOrDefault(twin.block, 0), round, commands));
            session.send(commands.toArray(Command[]::new));
            changes.forEach(this::tellUsers);
            return !commands.isEmpty() || !changes.isEmpty();
        } catch (IOException failed) {
            if (!session.isConnected()) {
                changes.forEach(Block::touch);
            }
            throw failed;
        }
    }

    /** Takes in changes to nodes. Returns those that have to wait for this program's own to be confirmed. */
    Map<Integer, Integer> receive(Map<Integer, Integer> changes, long confirmed) {
        Map<Integer, Integer> waiting = new HashMap<>();
        destroyedInRound.values().removeIf(round -> round <= confirmed);
        library.listen(() -> session.read(scene -> {
            Map<Twin, Integer> work = new LinkedHashMap<>();
            changes.forEach((id, change) -> {
                // The mirror may still have a node that this program has destroyed.
                if (destroyedInRound.containsKey(id)) {
                    waiting.put(id, change);
                } else {
                    adopt(scene, id, change, work);
                }
            });
            // What an object shows is read before the object.
            work.entrySet().stream()
                    .sorted(Comparator.comparing(each -> each.getKey().block.kind == Kind.OBJECT))
                    .forEach(each -> {
                        Twin twin = each.getKey();
                        synchronized (twin.block) {
                            int held = twin.block.pendingChanges()
                                    | (twin.placeRound > confirmed ? Block.PLACE : 0)
                                    | (twin.restRound > confirmed ? Block.DETAIL | Block.CONTENT : 0);
                            int ready = each.getValue() & ~held;
                            if (ready != 0) {
                                read(twin, scene.node(twin.node).orElseThrow(), ready, scene);
                            }
                            if (ready != each.getValue()) {
                                waiting.put(twin.node, each.getValue() & held);
                            }
                        }
                    });
            return work;
        }));
        return waiting;
    }

    private void adopt(Scene scene, int id, int change, Map<Twin, Integer> work) {
        Node node = scene.node(id).orElse(null);
        Kind kind = node == null || id == session.avatar()
                ? null
                : Twins.kindOf(node).orElse(null);
        Twin twin = twins.of(id);
        if (twin != null && (node == null || (kind != twin.block.kind && !twin.ours))) {
            twins.remove(twin);
            library.remove(twin.block);
            twin = null;
        }
        if (twin != null) {
            work.put(twin, change);
        } else if (node != null && kind != null) {
            Block block = library.create(kind, node.name());
            block.kept = true;
            work.put(twins.add(new Twin(block, id, node.name())), Block.ALL);
        }
    }

    private void read(Twin twin, Node node, int changes, Scene scene) {
        if ((changes & Block.DETAIL) != 0 && !node.name().equals(twin.nodeName)) {
            library.rename(twin.block, node.name());
            twin.nodeName = node.name();
            twin.name = twin.block.name();
        }
        translators(node).forEach(translator -> translator.receive(twin, node, changes, scene));
    }

    private void createAndDestroy(Map<Block, Integer> changes, long round, List<Command> commands) throws IOException {
        Map<Block, CompletableFuture<Integer>> created = new LinkedHashMap<>();
        Map<Block, String> names = new HashMap<>();
        Deque<Block> open = new ArrayDeque<>();
        changes.forEach((block, change) -> {
            if ((change & ~Block.PLACE) != 0 || twins.of(block) == null) {
                open.add(block);
            }
        });
        while (!open.isEmpty()) {
            Block block = open.remove();
            Twin twin = twins.of(block);
            boolean wanted = isWanted(block, 0);
            if (twin == null && wanted && names.putIfAbsent(block, block.name()) == null) {
                created.put(block, session.createNode(Twins.typeOf(block.kind), block.name()));
                changes.put(block, Block.ALL);
                block.references().values().stream()
                        .filter(target -> twins.of(target) == null)
                        .forEach(open::add);
            } else if (twin != null && !wanted) {
                twins.remove(twin);
                commands.add(new NodeDestroy(twin.node));
                destroyedInRound.put(twin.node, round);
                open.addAll(block.references().values());
                Optional.ofNullable(block.reference("parent")).ifPresent(parent -> parent.touch(Block.DETAIL));
            }
        }
        for (Map.Entry<Block, CompletableFuture<Integer>> each : created.entrySet()) {
            Block block = each.getKey();
            Twin twin = twins.add(new Twin(block, Futures.get(each.getValue()), names.getOrDefault(block, "")));
            twin.name = twin.nodeName;
            twin.place = ObjectTranslator.UNMOVED;
            if (Twins.typeOf(block.kind) == NodeType.TEXT) {
                session.send(new Language(twin.node, Twins.languageOf(block)));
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
                    case MATERIAL, IMAGE, TEXT, IPO -> true;
                    default ->
                        (block.kept
                                        && (twins.of(block) != null
                                                || block.kind != Kind.MESH
                                                || !block.mesh().verts().isEmpty()))
                                || (depth < 3 && block.users().stream().anyMatch(user -> isWanted(user, depth + 1)));
                };
    }

    private void describe(Twin twin, Node node, int changes, long round, List<Command> commands) {
        twin.ours = true;
        twin.placeRound = (changes & Block.PLACE) != 0 ? round : twin.placeRound;
        twin.restRound = changes != Block.PLACE ? round : twin.restRound;
        if (changes != Block.PLACE && !twin.block.name().equals(twin.name)) {
            twin.name = twin.block.name();
            twin.nodeName = twin.name;
            commands.add(new NodeName(twin.node, twin.name));
        }
        translators(node).forEach(translator -> translator.send(twin, node, changes, commands));
    }

    /** An object's light and links depend on its data, and a material's graph on its texture. */
    private void tellUsers(Block block, int changes) {
        if ((changes & Block.DETAIL) != 0
                && List.of(Kind.LAMP, Kind.MESH, Kind.TEXT3D, Kind.TEXTURE).contains(block.kind)) {
            block.users().forEach(user -> user.touch(Block.DETAIL));
        }
    }

    private void each(Map<Block, Integer> changes, BiConsumer<Twin, Node> work) {
        session.read(scene -> {
            changes.keySet().stream()
                    .map(twins::of)
                    .filter(Objects::nonNull)
                    .forEach(twin -> scene.node(twin.node).ifPresent(node -> work.accept(twin, node)));
            return changes;
        });
    }

    private List<Translator> translators(Node node) {
        return translators.getOrDefault(node.type(), List.of());
    }

    private <T extends Creation<T>> CompletableFuture<?> create(Creation<T> thing) {
        return session.create(thing.withId(Command.ANY));
    }
}

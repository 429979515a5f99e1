package verse.scene;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import verse.Internal;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeDestroy;

/**
 * A set of nodes: a session's mirror, or the content of a file. It is not thread-safe. Use a mirror only inside
 * {@code Session.read}, and do not change it.
 */
public final class Scene {
    private final Map<Integer, Node> nodes = new LinkedHashMap<>();
    private long revision;

    /** An empty scene, to be filled by {@link #apply}. */
    public Scene() {}

    /** All nodes, in the order in which they came. */
    public Collection<Node> nodes() {
        return Collections.unmodifiableCollection(nodes.values());
    }

    /** A new list of the nodes of one class, such as {@code ObjectNode.class}, in the order in which they came. */
    public <T extends Node> List<T> nodes(Class<T> type) {
        return nodes.values().stream().filter(type::isInstance).map(type::cast).toList();
    }

    /** The node with this id, or nothing if it is gone or has not arrived. */
    public Optional<Node> node(int id) {
        return Optional.ofNullable(nodes.get(id));
    }

    /** The node with this id, or nothing if it is missing or of another class. */
    public <T extends Node> Optional<T> node(int id, Class<T> type) {
        return node(id).filter(type::isInstance).map(type::cast);
    }

    /** The first node of a type with this name. Names need not be unique. */
    public <T extends Node> Optional<T> named(String name, Class<T> type) {
        return nodes.values().stream()
                .filter(node -> type.isInstance(node) && node.name().equals(name))
                .map(type::cast)
                .findFirst();
    }

    /** A number that grows with every change. */
    public long revision() {
        return revision;
    }

    /** Carries out a command whose ids are all chosen. A node that is created twice starts afresh. */
    public Outcome apply(Command command) {
        Outcome outcome;
        if (command instanceof NodeCreate create) {
            if (create.node() == Command.ANY) {
                return Outcome.REFUSED;
            }
            nodes.put(create.node(), newNode(create));
            outcome = Outcome.ADDED;
        } else if (command instanceof NodeDestroy) {
            outcome = nodes.remove(command.node()) == null ? Outcome.REFUSED : Outcome.CHANGED;
        } else {
            Node node = nodes.get(command.node());
            outcome = node == null ? Outcome.EARLY : node.apply(command);
        }
        if (outcome.tookEffect()) {
            revision++;
        }
        return outcome;
    }

    /** The commands that build this scene from nothing. */
    public Stream<Command> describe() {
        // A nested flatMap would hold a whole part's commands in memory at once.
        List<Supplier<Stream<? extends Command>>> pieces = new ArrayList<>();
        for (Node node : nodes.values()) {
            pieces.add(() -> Stream.of(new NodeCreate(node.id(), node.type(), node.isMine())));
            pieces.add(() -> node.describe().stream());
            node.parts().forEach(part -> pieces.add(part::content));
        }
        return pieces.stream().flatMap(Supplier::get);
    }

    /** The commands that build a node from nothing, without the tiles that were never set. */
    @Internal
    public static Stream<Command> describeStored(Node node) {
        Iterator<Part> parts = node.parts().iterator();
        List<Command> outline = new ArrayList<>(List.of(new NodeCreate(node.id(), node.type(), false)));
        outline.addAll(node.describe());
        return Cursors.chain(
                outline.spliterator(),
                () -> parts.hasNext() ? parts.next().storedContent().spliterator() : null);
    }

    private static Node newNode(NodeCreate create) {
        return switch (create.type()) {
            case OBJECT -> new ObjectNode(create);
            case GEOMETRY -> new GeometryNode(create);
            case MATERIAL -> new MaterialNode(create);
            case BITMAP -> new BitmapNode(create);
            case TEXT -> new TextNode(create);
            case CURVE -> new CurveNode(create);
            case AUDIO -> new AudioNode(create);
        };
    }
}

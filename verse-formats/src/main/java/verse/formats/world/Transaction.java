package verse.formats.world;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import verse.Internal;
import verse.client.Futures;
import verse.client.Session;
import verse.scene.Node;
import verse.scene.References;
import verse.scene.Scene;
import verse.scene.TagName;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.ObjectCommand.Link;
import verse.wire.TagValue;

/** The steps of one edit, which are undone together. Each returns when the host has carried it out. */
@Internal
public final class Transaction {
    public final Session session;

    /** The last step's comes first. */
    final Deque<Change> inverses = new ArrayDeque<>();

    private final Map<Integer, Integer> successors;
    private boolean spared;

    /** {@code successors} has the new id of each node that has come back. */
    Transaction(Session session, Map<Integer, Integer> successors) {
        this.session = session;
        this.successors = successors;
    }

    /** The nodes under their own ids, in a scene of their own. */
    public static Scene copyOf(Collection<? extends Node> nodes) {
        Scene copy = new Scene();
        nodes.forEach(node -> Scene.describeStored(node).forEach(copy::apply));
        return copy;
    }

    /** Sets names, transforms, lights, hiding, fragments or vertices. */
    public void set(List<Command> commands) throws IOException {
        List<Command> before = session.read(scene -> commands.stream()
                .flatMap(command -> Readings.now(scene, command).stream())
                .toList());
        if (before.size() < commands.size()) {
            throw new IOException("somebody has just removed it");
        }
        if (!before.equals(commands)) {
            new Change.Values(before, commands).apply(this);
        }
    }

    /** Ends a drag, whose steps went straight to the host. Undo goes back to its start. */
    public void settle(List<Command> start, List<Command> end) throws IOException {
        edit((scene, edit) -> end.forEach(edit::add));
        record(!start.equals(end), new Change.Values(end, start));
    }

    /** With no value, the tag is removed. */
    public void tag(int node, TagName name, Optional<TagValue> value) throws IOException {
        Optional<TagValue> before = session.read(scene -> scene.node(node).flatMap(name::of));
        if (!before.equals(value)) {
            new Change.Tagging(node, name, before, value).apply(this);
        }
    }

    public void link(List<Link> links, boolean wanted) throws IOException {
        new Change.Linking(links, wanted).apply(this);
    }

    public void relink(int object, int from, int to) throws IOException {
        new Change.Relinking(object, from, to).apply(this);
    }

    /** Adds a scene that names none of the world's nodes, and returns the world's ids for it. */
    public Map<Integer, Integer> create(Scene scene) throws IOException {
        return upload(scene, Map.of());
    }

    /** Adds a scene that {@link #copyOf} has made. What it names outside itself is the world's. */
    public Map<Integer, Integer> copy(Scene scene) throws IOException {
        return upload(
                scene,
                session.read(world -> scene.nodes().stream()
                        .flatMapToInt(References::of)
                        .distinct()
                        .filter(id -> scene.node(id).isEmpty()
                                && world.node(present(id)).isPresent())
                        .boxed()
                        .collect(Collectors.toMap(id -> id, this::present))));
    }

    /** Has undo destroy nodes that the caller has made. */
    public void adopt(Collection<Integer> nodes) {
        record(!nodes.isEmpty(), new Change.Destruction(List.copyOf(nodes)));
    }

    public void destroy(Collection<Integer> nodes) throws IOException {
        new Change.Destruction(nodes).apply(this);
    }

    /** Returns when the mirror has all of these nodes' content. */
    public void fetch(Collection<Integer> nodes) throws IOException {
        nodes.forEach(session::follow);
        Futures.get(session.settled());
    }

    /** Whether something was left as it is, because somebody had changed it. */
    boolean hasSpared() {
        return spared;
    }

    void spare(boolean happens) {
        spared |= happens;
    }

    void record(boolean happened, Change inverse) {
        if (happened) {
            inverses.push(inverse);
        }
    }

    void edit(BiConsumer<Scene, WorldEdit> planner) throws IOException {
        WorldEdit planned = session.read(scene -> {
            WorldEdit edit = new WorldEdit();
            planner.accept(scene, edit);
            return edit;
        });
        planned.apply(session);
    }

    int present(int node) {
        Integer next = successors.get(node);
        return next == null ? node : next;
    }

    void renumber(int old, int now) {
        successors.replaceAll((first, last) -> last == old ? now : last);
        successors.put(old, now);
    }

    Command renumbered(Command command) {
        return Codec.moved(command, present(command.node()), 0);
    }

    private Map<Integer, Integer> upload(Scene scene, Map<Integer, Integer> standing) throws IOException {
        Map<Integer, Integer> ids = new LinkedHashMap<>(session.upload(scene, standing, share -> {}));
        ids.keySet().removeAll(standing.keySet());
        adopt(ids.values());
        Futures.get(session.settled());
        return ids;
    }
}

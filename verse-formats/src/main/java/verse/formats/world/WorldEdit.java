package verse.formats.world;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import verse.Internal;
import verse.client.Futures;
import verse.client.Session;
import verse.scene.Node;
import verse.scene.TagName;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeCommand.Tag;
import verse.wire.NodeCommand.TagDestroy;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.TagValue;

/** Changes that are worked out while the mirror stands still, and sent afterwards. */
@Internal
public final class WorldEdit {
    private record Setting(int node, TagName name, TagValue value) {}

    private final List<Command> commands = new ArrayList<>();
    private final List<Setting> settings = new ArrayList<>();
    private final Set<Integer> doomed = new LinkedHashSet<>();

    public void add(Command command) {
        commands.add(command);
    }

    public void addGroup(Node node, String group) {
        if (node.tagGroup(group).isEmpty()) {
            add(new TagGroupCreate(node.id(), Command.ANY, group));
        }
    }

    /** Throws {@link IllegalArgumentException} if the wire cannot carry the tag. */
    public void setTag(Node node, TagName name, TagValue value) {
        Codec.check(new TagGroupCreate(0, 0, name.group()));
        Codec.check(new Tag(0, 0, 0, name.name(), value));
        if (!name.of(node).equals(Optional.of(value))) {
            settings.add(new Setting(node.id(), name, value));
        }
    }

    /** Returns whether the node has that tag. */
    public boolean removeTag(Node node, TagName name) {
        List<Tag> tags = node.tagGroup(name.group()).stream()
                .flatMap(group -> group.tags().stream())
                .filter(tag -> tag.name().equals(name.name()))
                .toList();
        tags.forEach(tag -> add(new TagDestroy(node.id(), tag.part(), tag.id())));
        return !tags.isEmpty();
    }

    /** Nodes are destroyed last, once the host has taken all else. */
    public void destroy(int node) {
        doomed.add(node);
    }

    /** Returns when the host has carried out and saved all of it. R6 has no refusals, so that is checked too. */
    public void apply(Session session) throws IOException {
        session.send(commands.toArray(Command[]::new));
        Futures.get(session.flush());
        List<CompletableFuture<Void>> tagged = settings.stream()
                .map(each -> session.setTag(each.node, each.name.group(), each.name.name(), each.value))
                .toList();
        List<Integer> touched = Stream.concat(
                        commands.stream().map(Command::node), settings.stream().map(Setting::node))
                .distinct()
                .toList();
        try {
            Futures.get(session.settled());
            for (CompletableFuture<Void> each : tagged) {
                Futures.get(each);
            }
            if (!touched.isEmpty()) {
                Futures.get(session.confirmChanges(touched.get(0)));
            }
        } catch (InterruptedIOException stopped) {
            throw stopped;
        } catch (IOException failed) {
            throw session.isConnected() ? refusal() : failed;
        }
        if (session.read(scene -> touched.stream().anyMatch(id -> scene.node(id).isEmpty()))) {
            throw new IOException(
                    "somebody removed a node while it was being changed; look at the world, and try again");
        }
        if (!doomed.isEmpty()) {
            session.send(doomed.stream().map(NodeDestroy::new).toArray(Command[]::new));
            Futures.get(session.flush());
            Futures.get(session.settled());
            if (session.read(
                    scene -> doomed.stream().anyMatch(id -> scene.node(id).isPresent()))) {
                throw refusal();
            }
        }
        Futures.get(session.host().saved());
    }

    private static IOException refusal() {
        return new IOException(
                "the host did not take the change; the user may be read-only, the host full, or the node just removed");
    }
}

package verse.formats.world;

import java.io.IOException;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import verse.Internal;
import verse.cli.Progress;
import verse.cli.Terminal;
import verse.client.Avatars;
import verse.client.Futures;
import verse.client.HostServices;
import verse.client.Session;
import verse.scene.Node;
import verse.scene.Scene;
import verse.wire.NodeCommand.NodeDestroy;

/** Takes the lasting part of a world off its host. */
@Internal
public final class WorldCopy {
    private WorldCopy() {}

    /** The session has to mirror everything, and is closed. Avatars and unfinished loads are left out. */
    public static Scene take(Session session, Consumer<String> warnings) throws IOException {
        Set<Integer> lasting;
        try (session) {
            Progress.download(session);
            lasting = Futures.get(session.host().transientNodes().thenApply(passing -> {
                if (!passing.unfinished().isEmpty()) {
                    warnings.accept(
                            "left out: " + Terminal.count(passing.unfinished().size(), "node")
                                    + " that another program has not finished loading");
                }
                return session.read(
                        scene -> lasting(scene, passing).map(Node::id).collect(Collectors.toSet()));
            }));
        }
        // The session is closed, so the mirror stands still and is ours to change.
        Scene world = session.read(scene -> scene);
        world.nodes().stream()
                .map(Node::id)
                .filter(id -> !lasting.contains(id))
                .toList()
                .forEach(id -> world.apply(new NodeDestroy(id)));
        Stamp.removeThoseOfVml(world);
        return world;
    }

    public static Stream<Node> lasting(Scene scene, HostServices.Transient passing) {
        return scene.nodes().stream()
                .filter(node -> !Avatars.isAvatar(node)
                        && !passing.avatars().contains(node.id())
                        && !passing.unfinished().contains(node.id()));
    }
}

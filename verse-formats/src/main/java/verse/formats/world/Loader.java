package verse.formats.world;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import verse.FileSupport;
import verse.Internal;
import verse.cli.Terminal;
import verse.client.Avatars;
import verse.client.Futures;
import verse.client.Interest;
import verse.client.Session;
import verse.formats.SceneFiles;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.scene.TagName;
import verse.wire.PartKind;

/** Puts a file's scene into a world, and marks its nodes so that a later load can replace them. */
@Internal
public final class Loader {
    /** What a session has to mirror for {@link #replace}. For {@link #add} the outline is enough. */
    public static final Interest INTEREST = Interest.in(PartKind.TAG_GROUP, PartKind.TRANSFORM);

    /** A world that keeps growing never settles, and the names are only for a warning. */
    private static final long NAMES_WAIT_SECONDS = 5;

    /** The world's ids of the file's nodes, and whether an earlier load was there. */
    public record Loaded(Collection<Integer> ids, boolean replaced) {}

    private Loader() {}

    public static Loaded add(
            Session session, SceneFiles.Imported file, Consumer<String> warnings, DoubleConsumer progress)
            throws IOException {
        Stamp.applyTo(file.scene(), Stamp.tagFor(file));
        try {
            session.settled().get(NAMES_WAIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } catch (ExecutionException | TimeoutException lostOrGrowing) {
            // The upload reports a lost host.
        }
        List<String> taken = takenNames(session, file.scene());
        Map<Integer, Integer> ids = session.upload(file.scene(), progress);
        if (!taken.isEmpty()) {
            warnings.accept(
                    file.file() + ": the names " + Terminal.some(taken)
                            + " were already in the world, and are now there twice; `verse load -replace` updates an earlier load of this file");
        }
        return new Loaded(ids.values(), false);
    }

    /** If the upload fails, the earlier load stays as it was. */
    public static Loaded replace(
            Session session, SceneFiles.Imported file, Consumer<String> warnings, DoubleConsumer progress)
            throws IOException {
        TagName tag = Stamp.tagFor(file);
        Stamp.applyTo(file.scene(), tag);
        if (!Futures.get(session.host().transientNodes()).unfinished().isEmpty()) {
            // Its objects would be taken for the earlier load, and then vanish.
            warnings.accept("waiting for another load to end; one whose program was killed takes 30 s");
            Futures.get(session.host().othersUploadsEnded());
        }
        Futures.get(session.settled());
        Replacement replacement = session.read(world -> new Replacement(world, file.scene(), tag));
        Consumer<String> named = warning -> warnings.accept(file.file() + ": " + warning);
        if (!replacement.hasEarlierLoad()) {
            List<String> taken = takenNames(session, file.scene());
            Map<Integer, Integer> ids = session.upload(file.scene(), progress);
            if (!taken.isEmpty()) {
                named.accept("nothing in the world came from this path, so nothing is replaced; the names "
                        + Terminal.some(taken) + " were already there, and `verse rm` removes the older ones");
            }
            return new Loaded(ids.values(), false);
        }
        Map<Integer, Integer> ids = session.upload(file.scene(), replacement.standing(), progress);
        try {
            Futures.get(session.settled());
            session.read(world -> replacement.finish(world, ids, named)).apply(session);
        } catch (IOException failed) {
            throw new IOException(
                    file.file() + " is only partly replaced (" + FileSupport.reason(failed)
                            + "); load it with -replace again",
                    failed);
        }
        return new Loaded(ids.values(), true);
    }

    /** Those of objects, if the file has any. Many files have a mesh or a material called the same. */
    private static List<String> takenNames(Session session, Scene file) {
        Collection<? extends Node> nodes =
                file.nodes(ObjectNode.class).isEmpty() ? file.nodes() : file.nodes(ObjectNode.class);
        Set<List<Object>> present = session.read(world -> world.nodes().stream()
                .filter(node -> !Avatars.isAvatar(node))
                .map(node -> List.<Object>of(node.type(), node.name()))
                .collect(Collectors.toSet()));
        return nodes.stream()
                .filter(node -> present.contains(List.of(node.type(), node.name())))
                .map(Node::name)
                .distinct()
                .toList();
    }
}

package verse.clock;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import verse.client.Avatars;
import verse.client.Futures;
import verse.client.Session;
import verse.scene.BitmapNode;
import verse.scene.Node;
import verse.scene.References;
import verse.scene.Scene;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeType;
import verse.wire.TagValue;

/** Finds the bitmap node that the clock belongs in, or creates it. */
final class BitmapFinder {
    private static final String GROUP = "vclock";
    private static final String OWNER = "owner";

    /** Begins the signature of a clock whose avatar has it too. */
    private static final String ON_AVATAR = "avatar ";

    /** After a restart, whoever made the node gets this long to make it again. */
    private static final long SECOND_WAIT_MS = 2000;

    private final Session session;
    private final Settings settings;
    private final Consumer<String> log;

    /** Tells this clock's node from those of other clocks, when a host that keeps its world comes back. */
    private final TagValue signature = new TagValue.Text(ON_AVATAR + java.util.UUID.randomUUID());

    private int made = Command.NONE;
    private boolean foundBefore;
    private boolean tookOver;

    BitmapFinder(Session session, Settings settings, Consumer<String> log) {
        this.session = session;
        this.settings = settings;
        this.log = log;
    }

    int find() throws IOException, InterruptedException {
        if (settings.node() == null) {
            Futures.get(session.setTag(session.avatar(), GROUP, OWNER, signature));
        }
        Optional<Integer> existing = session.read(this::search);
        tookOver = existing.isEmpty() && settings.node() == null && takeOver();
        if (tookOver) {
            existing = session.read(this::search);
        }
        if (existing.isEmpty() && settings.node() != null) {
            existing = awaitNamed();
        }
        int id = existing.isPresent()
                ? existing.get()
                : Futures.get(session.createNode(NodeType.BITMAP, settings.name()));
        if (existing.isPresent() && id != made && session.read(this::madeOneIsUnused)) {
            session.send(new NodeDestroy(made));
        }
        made = existing.isEmpty() || id == made ? id : Command.NONE;
        if (existing.isEmpty() && settings.node() == null) {
            Futures.get(session.setTag(id, GROUP, OWNER, signature));
        }
        foundBefore = true;
        return id;
    }

    /** Whether the node in whose place this clock made one is back, as it is after a restore. */
    boolean hasReturned(Scene scene) {
        return made != Command.NONE && search(scene).filter(id -> id < made).isPresent();
    }

    private boolean madeOneIsUnused(Scene scene) {
        return scene.node(made, BitmapNode.class)
                        .filter(bitmap -> bitmap.name().equals(settings.name()))
                        .isPresent()
                && scene.nodes().stream().flatMapToInt(References::of).noneMatch(id -> id == made);
    }

    /** Whether the node that was last found is one that an earlier run left behind. */
    boolean tookOver() {
        return tookOver;
    }

    /** Of two clocks that start together, the one whose signature stays has the node. */
    private boolean takeOver() throws IOException {
        Optional<Integer> stopped = session.read(scene -> scene.nodes(BitmapNode.class).stream()
                .filter(bitmap -> hasStopped(scene, bitmap))
                .map(Node::id)
                .findFirst());
        if (stopped.isPresent()) {
            Futures.get(session.setTag(stopped.get(), GROUP, OWNER, signature));
        }
        return stopped.isPresent() && session.read(this::search).isPresent();
    }

    private static boolean hasStopped(Scene scene, BitmapNode bitmap) {
        return bitmap.tag(GROUP, OWNER).orElse(null) instanceof TagValue.Text owner
                && scene.nodes().stream()
                        .filter(Avatars::isAvatar)
                        .noneMatch(avatar -> avatar.tag(GROUP, OWNER)
                                .map(owner::equals)
                                .orElse(!owner.value().startsWith(ON_AVATAR)
                                        && avatar.name().equals("vclock")));
    }

    private Optional<Integer> search(Scene scene) {
        return scene.nodes(BitmapNode.class).stream()
                .filter(bitmap -> settings.node() == null
                        ? bitmap.tag(GROUP, OWNER).equals(Optional.of(signature))
                        : bitmap.name().equals(settings.node()))
                .map(Node::id)
                .min(Integer::compare);
    }

    private Optional<Integer> awaitNamed() throws IOException, InterruptedException {
        long waitMs = Math.min(settings.patience().toMillis(), foundBefore ? SECOND_WAIT_MS : Long.MAX_VALUE);
        if (waitMs > 0) {
            log.accept("waiting for a bitmap node named '" + settings.name() + "'");
        }
        CompletableFuture<Integer> arrival = session.await(this::search);
        try {
            return Optional.of(arrival.get(waitMs, TimeUnit.MILLISECONDS));
        } catch (TimeoutException absent) {
            arrival.cancel(false);
            return Optional.empty();
        } catch (ExecutionException lost) {
            throw new IOException("the host is lost", lost);
        }
    }
}

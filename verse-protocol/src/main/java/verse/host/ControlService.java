package verse.host;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.scene.GeometryLayer;
import verse.scene.GeometryNode;
import verse.scene.Node;
import verse.store.Journal;
import verse.wire.Command;
import verse.wire.ControlMessage;
import verse.wire.ControlMessage.Verb;
import verse.wire.Elements;
import verse.wire.NodeType;
import verse.wire.PartKind;

/** Answers the requests that our clients have beyond R6. */
final class ControlService {
    private final World world;
    private final @Nullable Journal journal;
    private final Executor hostThread;

    ControlService(World world, @Nullable Journal journal, Executor hostThread) {
        this.world = world;
        this.journal = journal;
        this.hostThread = hostThread;
    }

    void handle(Peer peer, ControlMessage request) {
        try {
            serve(peer, request);
        } catch (Refusal | IllegalArgumentException refused) {
            peer.send(ControlMessage.of(Verb.REFUSED, request.serial(), String.valueOf(refused.getMessage())));
        }
    }

    private void serve(Peer peer, ControlMessage request) {
        Consumer<List<?>> done = fields -> peer.send(ControlMessage.of(Verb.DONE, request.serial(), fields.toArray()));
        switch (request.verb()) {
            case TEXT_BASIS ->
                peer.view(new Topic(request.integer(0), PartKind.TEXT_BUFFER, request.integer(1)))
                        .ifPresent(view -> view.setBasis(request.number(2)));
            case CHECK -> done.accept(List.of(peer.dropped(), peer.dropReason()));
            case SAVED -> later(peer, request, () -> saved().thenApply(none -> List.of()));
            case CREATE -> {
                Node node = world.create(peer, NodeType.valueOf(request.text(0)), request.text(1), request.number(2));
                done.accept(List.of(node.id(), node.name()));
            }
            case KEEP -> {
                world.finishUpload(peer, request.number(0));
                done.accept(List.of());
            }
            case AWAIT_UPLOADS -> world.uploads().whenOthersEnd(peer, () -> done.accept(List.of()));
            case TRANSIENT ->
                done.accept(Stream.concat(
                                Stream.of(world.avatars().size()),
                                Stream.concat(world.avatars().stream(), world.uploads().nodes().stream()))
                        .toList());
            case RESERVE -> done.accept(List.of(reserve(peer, request)));
            case HISTORY -> later(peer, request, () -> world.history().list());
            case CHECKPOINT -> later(peer, request, () -> world.history().mark(peer.requireWriter(), request.text(0)));
            case RESTORE_NODE ->
                later(peer, request, () -> world.history().restoreNode(peer.requireWriter(), request.text(0)));
            case RESTORE_WORLD ->
                later(peer, request, () -> world.history().restoreWorld(peer.requireWriter(), request.integer(0)));
            default -> throw new Refusal("only a host says " + request.verb());
        }
    }

    private CompletableFuture<Void> saved() {
        if (journal == null) {
            return CompletableFuture.completedFuture(null);
        }
        world.closeRemoval();
        return journal.whenSaved();
    }

    private int reserve(Peer peer, ControlMessage request) {
        peer.requireWriter();
        GeometryNode mesh = world.scene()
                .node(request.integer(0), GeometryNode.class)
                .orElseThrow(() -> new Refusal("there is no mesh " + request.text(0)));
        int count = request.integer(2);
        GeometryLayer layer = request.integer(1) == Elements.VERTEX_LAYER ? mesh.vertices() : mesh.polygons();
        int first = count < 0 ? Command.NONE : layer.reserve(count);
        if (first == Command.NONE) {
            throw new Refusal("the mesh has no room for " + count + " more ids in a row");
        }
        return first;
    }

    /** Work on the disk is answered when it is done. A client has only so much of it open, so that it cannot flood the saver. */
    @SuppressWarnings("FutureReturnValueIgnored") // Both outcomes are answered.
    private void later(Peer peer, ControlMessage request, Supplier<CompletableFuture<List<?>>> work) {
        if (!peer.diskRequests().tryAcquire()) {
            throw new Refusal("too many of this client's requests wait for the disk");
        }
        CompletableFuture.completedFuture(work)
                .thenCompose(Supplier::get)
                .whenCompleteAsync(
                        (fields, failure) -> {
                            peer.diskRequests().release();
                            peer.send(
                                    failure == null
                                            ? ControlMessage.of(Verb.DONE, request.serial(), fields.toArray())
                                            : ControlMessage.of(
                                                    Verb.REFUSED, request.serial(), HistoryKeeper.reason(failure)));
                        },
                        hostThread);
    }
}

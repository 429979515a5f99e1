package verse.client;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import verse.Internal;
import verse.scene.Scene;
import verse.wire.ControlMessage.Verb;
import verse.wire.NodeType;

/** What the suite's tools ask of a host beyond R6, under one login. With another host each does what R6 allows, or fails. */
@Internal
public final class HostServices {
    private static final int ENTRY_FIELDS = 6;

    /** The nodes that are no lasting part of the world. */
    public record Transient(Set<Integer> avatars, Set<Integer> unfinished) {}

    /** For a checkpoint, {@code since} is when the world came to be as it is there. */
    public record Entry(int number, boolean isCheckpoint, Instant time, Instant since, String user, String what) {}

    public record Listing(long usedBytes, long budgetBytes, Instant lastChange, List<Entry> entries) {}

    /** The nodes that came back, in words, and how many that they refer to are gone for good. */
    public record RestoredNodes(String what, int missing) {}

    /** The checkpoint that undoes a restore, and the numbers of nodes that came back, changed and went. */
    public record RestoredWorld(int undo, int added, int changed, int removed) {}

    private final LoginSession login;

    HostServices(LoginSession login) {
        this.login = login;
    }

    public boolean areOffered() {
        return login.control().isOffered();
    }

    public boolean isReadOnly() {
        return login.control().isReadOnly();
    }

    /** Completes when all that was sent before is in the host's world file, if it has one. */
    public CompletableFuture<Void> saved() {
        return areOffered() ? login.askAfterAll(Verb.SAVED).thenAccept(answer -> {}) : login.flush();
    }

    /** A number for nodes that are to count together, once {@link #finishUpload} is called. */
    public long beginUpload() {
        return login.newUpload();
    }

    public CompletableFuture<Integer> createNode(NodeType type, String name, long upload) {
        return login.createNode(type, name, upload);
    }

    /** As {@link Session#upload}, as a part of an upload. Others may refer to the nodes that {@code standing} has ids for. */
    public Map<Integer, Integer> createNodes(Scene scene, Map<Integer, Integer> standing, long upload)
            throws IOException {
        return new Upload(login, scene, standing, share -> {}).run(upload, false);
    }

    public CompletableFuture<Void> finishUpload(long upload) {
        return areOffered()
                ? login.askAfterAll(Verb.KEEP, upload).thenAccept(answer -> {})
                : CompletableFuture.completedFuture(null);
    }

    /** Completes when the uploads that other clients have begun are finished or gone. */
    public CompletableFuture<Void> othersUploadsEnded() {
        return areOffered()
                ? login.ask(Verb.AWAIT_UPLOADS).thenAccept(answer -> {})
                : CompletableFuture.completedFuture(null);
    }

    public CompletableFuture<Transient> transientNodes() {
        if (!areOffered()) {
            return login.await(scene -> Optional.of(new Transient(Set.of(), Set.of())));
        }
        return login.ask(Verb.TRANSIENT).thenApply(answer -> {
            List<Integer> ids =
                    answer.fields().stream().skip(1).map(Integer::valueOf).toList();
            return new Transient(
                    Set.copyOf(ids.subList(0, answer.integer(0))),
                    Set.copyOf(ids.subList(answer.integer(0), ids.size())));
        });
    }

    public CompletableFuture<Listing> history() {
        return login.askAfterAll(Verb.HISTORY)
                .thenApply(answer -> new Listing(
                        answer.number(0),
                        answer.number(1),
                        Instant.ofEpochMilli(answer.number(2)),
                        IntStream.iterate(3, at -> at < answer.fields().size(), at -> at + ENTRY_FIELDS)
                                .mapToObj(at -> new Entry(
                                        answer.integer(at),
                                        Boolean.parseBoolean(answer.text(at + 1)),
                                        Instant.ofEpochMilli(answer.number(at + 2)),
                                        Instant.ofEpochMilli(answer.number(at + 3)),
                                        answer.text(at + 4),
                                        answer.text(at + 5)))
                                .toList()));
    }

    /** Gives the new entry's number. */
    public CompletableFuture<Integer> checkpoint(String note) {
        return login.askAfterAll(Verb.CHECKPOINT, note).thenApply(answer -> answer.integer(0));
    }

    public CompletableFuture<RestoredNodes> restoreNode(String nameOrId) {
        return login.askAfterAll(Verb.RESTORE_NODE, nameOrId)
                .thenApply(answer -> new RestoredNodes(answer.text(0), answer.integer(1)));
    }

    public CompletableFuture<RestoredWorld> restoreWorld(int checkpoint) {
        return login.askAfterAll(Verb.RESTORE_WORLD, checkpoint)
                .thenApply(answer ->
                        new RestoredWorld(answer.integer(0), answer.integer(1), answer.integer(2), answer.integer(3)));
    }
}

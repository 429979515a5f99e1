package verse.client;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import verse.HeapGauge;
import verse.link.CommandLink;
import verse.net.NetworkThread;
import verse.scene.GeometryLayer;
import verse.scene.Outcome;
import verse.scene.Scene;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.ControlMessage;
import verse.wire.ControlMessage.Verb;
import verse.wire.Creation;
import verse.wire.NodeCommand.IndexSubscribe;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.NodeType;
import verse.wire.PartKind;
import verse.wire.TextCommand.TextEdit;

/** All that lasts from one login until the host is lost. Methods that return a future may be called on any thread. */
final class LoginSession {
    private static final double SUSPECT_HEAP_SHARE = 0.95;
    private static final double FULL_HEAP_SHARE = 0.9;

    /** What a login has brought. */
    record Login(int avatar, CommandLink connection, Duration clockOffset) {}

    private final int avatar;
    private final Duration clockOffset;
    private final NetworkThread thread;
    private final Object mirrorLock;
    private final CommandLink connection;
    private final Backlog backlog;
    private final Mirror mirror;
    private final Settling settling;
    private final Creations creations;
    private final Listeners listeners;
    private final TextBases textBases = new TextBases();
    private final ControlClient control;
    private final BackPressure pressure = new BackPressure();
    private final HeapGauge heap = new HeapGauge(SUSPECT_HEAP_SHARE, FULL_HEAP_SHARE);
    private final AtomicLong uploads = new AtomicLong();
    private final List<BooleanSupplier> finders = new ArrayList<>();
    private final Set<SessionFuture<?>> openFutures = new LinkedHashSet<>();
    private volatile @Nullable String endReason;
    private volatile Traffic traffic = new Traffic(0, 0, Duration.ZERO);
    private long searchedRevision;
    private boolean outOfMemory;

    /** How many of the changes that the host dropped a flush has reported. */
    private volatile long reportedDrops;

    LoginSession(Settings settings, Login login, NetworkThread thread, Object mirrorLock, Listeners listeners) {
        this.listeners = listeners;
        clockOffset = login.clockOffset();
        this.thread = thread;
        this.mirrorLock = mirrorLock;
        avatar = login.avatar();
        connection = login.connection();
        backlog = new Backlog(connection);
        mirror = new Mirror(settings.interest(), settings.precision(), connection::send);
        settling = new Settling(avatar, connection, backlog, mirror);
        control = new ControlClient(connection, backlog, textBases);
        creations = new Creations(mirror, backlog, settling);
        mirror.onApplied((command, outcome) -> {
            outOfMemory |= outcome == Outcome.ADDED && heap.isFull();
            listeners.changed(command);
            creations.arrived(command, outcome);
        });
        connection.send(new NodeName(avatar, settings.avatarName()));
        connection.send(new TagGroupCreate(avatar, Command.ANY, Avatars.TAG_GROUP));
        connection.send(new IndexSubscribe(IndexSubscribe.ALL.mask() | ControlMessage.GREETING));
    }

    int avatar() {
        return avatar;
    }

    Duration clockOffset() {
        return clockOffset;
    }

    Traffic traffic() {
        return traffic;
    }

    boolean isOpen() {
        return endReason == null;
    }

    Scene scene() {
        return mirror.scene();
    }

    MeshPacing pacing() {
        return backlog.pacing();
    }

    CommandLink connection() {
        return connection;
    }

    ControlClient control() {
        return control;
    }

    boolean isOutOfMemory() {
        return outOfMemory;
    }

    void send(List<Command> given) {
        given.forEach(Codec::check);
        List<Command> commands = given.stream().anyMatch(ControlMessage::isCarriedBy)
                ? given.stream()
                        .filter(command -> !ControlMessage.isCarriedBy(command))
                        .toList()
                : given;
        if (!blocksSession()) {
            pressure.awaitRoom();
        }
        if (commands.stream().noneMatch(TextEdit.class::isInstance)) {
            queue(commands);
            return;
        }
        synchronized (mirrorLock) {
            queue(textBases.mark(commands, scene(), !listeners.isEmpty()));
        }
    }

    /** Sends commands as the link has room. The supplier runs on the session's thread, and ends by giving null. */
    void sendLazily(Supplier<@Nullable Command> commands) {
        thread.execute(() -> backlog.addLazily(commands));
    }

    void follow(int node) {
        thread.execute(() -> mirror.follow(node));
    }

    void follow(int node, PartKind kind, int part) {
        thread.execute(() -> mirror.follow(node, kind, part));
    }

    CompletableFuture<Void> flush() {
        long reported = reportedDrops;
        if (!control.isOffered()) {
            return start(future -> backlog.whenAcknowledged(() -> future.complete(null)));
        }
        return askAfterAll(Verb.CHECK).thenAccept(answer -> {
            reportedDrops = answer.number(0);
            requireNoDrops(reported, answer);
        });
    }

    /** Fails if the host drops any change while some work runs. */
    <T> CompletableFuture<T> checked(Supplier<CompletableFuture<T>> work) {
        if (!control.isOffered()) {
            return work.get();
        }
        CompletableFuture<ControlMessage> before = ask(Verb.CHECK);
        return work.get()
                .thenCompose(result -> before.thenCombine(askAfterAll(Verb.CHECK), (first, last) -> {
                    requireNoDrops(first.number(0), last);
                    return result;
                }));
    }

    CompletableFuture<ControlMessage> ask(Verb verb, Object... fields) {
        return request(answer -> control.ask(answer, verb, fields));
    }

    CompletableFuture<ControlMessage> askAfterAll(Verb verb, Object... fields) {
        return request(answer -> control.askAfterAll(answer, verb, fields));
    }

    /** The program is taken to know all that the mirror has of each text. */
    void catchUpWithTexts() {
        synchronized (mirrorLock) {
            textBases.catchUp();
        }
    }

    long newUpload() {
        return uploads.incrementAndGet();
    }

    CompletableFuture<Integer> reserveIds(int mesh, int layer, int count) {
        if (control.isOffered()) {
            return ask(Verb.RESERVE, mesh, layer, count).thenApply(answer -> answer.integer(0));
        }
        // Another host cannot be asked, so the mirror keeps count.
        follow(mesh, PartKind.GEOMETRY_LAYER, layer);
        return settled()
                .thenApply(settled -> scene().node(mesh)
                        .flatMap(node -> node.part(PartKind.GEOMETRY_LAYER, layer))
                        .map(part -> ((GeometryLayer) part).reserve(count))
                        .filter(first -> first != Command.NONE)
                        .orElseThrow(() -> new CompletionException(new IOException(
                                "there is no mesh " + mesh + " with room for " + count + " more ids in a row"))));
    }

    CompletableFuture<Void> settled() {
        return start(future -> settling.whenSettled(() -> future.complete(null)));
    }

    CompletableFuture<Void> confirmChanges(int node) {
        // A node that was created without a name may still be waiting for the one that the host gave it.
        return await(scene -> Optional.of(node)
                        .filter(id -> scene.node(id)
                                .filter(found -> found.name().isEmpty())
                                .isEmpty()))
                .thenCompose(named -> start(future -> creations.confirmChanges(node, future)));
    }

    CompletableFuture<Integer> createNode(NodeType type, String name, long upload) {
        Codec.check(new NodeName(0, name));
        if (!control.isOffered()) {
            return start(future -> creations.createNode(type, name, future));
        }
        return start(
                future -> creations.expectNode(answer -> control.ask(answer, Verb.CREATE, type, name, upload), future));
    }

    <T extends Creation<T>> CompletableFuture<T> create(T thing) {
        Codec.check(thing);
        return start(future -> creations.create(thing.withId(Command.ANY), future));
    }

    <T> CompletableFuture<T> await(Function<Scene, Optional<T>> finder) {
        return start(future -> search(() -> {
            try {
                finder.apply(scene()).ifPresent(future::complete);
            } catch (RuntimeException fault) {
                future.completeExceptionally(fault);
            }
            return future.isDone();
        }));
    }

    void whenAvatarArrives(Runnable action) {
        search(() -> {
            boolean arrived = scene().node(avatar).filter(Avatars::isAvatar).isPresent();
            if (arrived) {
                action.run();
            }
            return arrived;
        });
    }

    void receive(Command command) {
        if (ControlMessage.isCarriedBy(command)) {
            control.receive((TextEdit) command);
        } else if (!outOfMemory && !settling.isEcho(command)) {
            textBases.received(command);
            mirror.receive(command);
        }
    }

    /** Does what is due. The line gives what sends all that the link has. */
    void pump(long nowNs, Runnable sending) {
        if (searchedRevision != scene().revision()) {
            searchedRevision = scene().revision();
            finders.removeIf(BooleanSupplier::getAsBoolean);
        }
        do {
            sending.run();
        } while (settling.advance(nowNs));
        traffic = new Traffic(
                connection.bytesReceived(),
                connection.unacknowledgedCommands(),
                Duration.ofNanos(connection.roundTripNs()));
    }

    void end(String reason) {
        endReason = reason;
        pressure.end();
        List.copyOf(openFutures).forEach(future -> future.completeExceptionally(lost()));
    }

    private static void requireNoDrops(long before, ControlMessage check) {
        long dropped = check.number(0) - before;
        if (dropped > 0) {
            throw new CompletionException(new IOException(
                    "the host dropped " + (dropped == 1 ? "a change" : "changes") + ", because " + check.text(1)));
        }
    }

    private void queue(List<Command> commands) {
        long bytes = commands.stream().mapToLong(BackPressure::size).sum();
        pressure.add(bytes);
        thread.execute(() -> {
            commands.forEach(backlog::add);
            pressure.queued(bytes, backlog);
        });
    }

    private CompletableFuture<ControlMessage> request(Consumer<CompletableFuture<ControlMessage>> asking) {
        return start(
                control.isOffered()
                        ? asking
                        : answer -> answer.completeExceptionally(new IOException(
                                "this host cannot do that; it takes `verse serve` of this release or a later one")));
    }

    private boolean blocksSession() {
        return thread.isCurrent() || Thread.holdsLock(mirrorLock);
    }

    private void search(BooleanSupplier finder) {
        if (!finder.getAsBoolean()) {
            finders.add(finder);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Only removing the future from the set is wanted.
    private <T> CompletableFuture<T> start(Consumer<CompletableFuture<T>> work) {
        SessionFuture<T> future = new SessionFuture<>(this::blocksSession);
        boolean queued = thread.execute(() -> {
            if (endReason != null) {
                future.completeExceptionally(lost());
                return;
            }
            openFutures.add(future);
            future.whenComplete((value, failure) -> thread.execute(() -> openFutures.remove(future)));
            try {
                work.accept(future);
            } catch (RuntimeException fault) {
                future.completeExceptionally(fault);
            }
        });
        if (!queued) {
            future.completeExceptionally(lost());
        }
        return future;
    }

    private IOException lost() {
        return new IOException("the connection is lost: " + Objects.toString(endReason, "the session is closed"));
    }
}

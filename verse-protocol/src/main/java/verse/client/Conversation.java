package verse.client;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import verse.link.ClientLogin;
import verse.link.Connection;
import verse.net.NetworkThread;
import verse.scene.Scene;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.Creation;
import verse.wire.NodeCommand.IndexSubscribe;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.NodeType;
import verse.wire.PartKind;

/** All that lasts from one login until the host is lost. Methods that return a future may be called on any thread. */
final class Conversation {
    private final int avatar;
    private final Duration clockOffset;
    private final NetworkThread thread;
    private final Object mirrorLock;
    private final Connection connection;
    private final Backlog backlog;
    private final Mirror mirror;
    private final Settling settling;
    private final Creations creations;
    private final List<BooleanSupplier> finders = new ArrayList<>();
    private final Set<SessionFuture<?>> openFutures = new LinkedHashSet<>();
    private volatile @Nullable String endReason;
    private volatile Traffic traffic = new Traffic(0, 0, Duration.ZERO);
    private long searchedRevision;

    Conversation(
            Settings settings,
            ClientLogin.Accepted login,
            Duration clockOffset,
            NetworkThread thread,
            Object mirrorLock,
            SessionListener listener) {
        this.clockOffset = clockOffset;
        this.thread = thread;
        this.mirrorLock = mirrorLock;
        avatar = login.avatar();
        connection = login.connection();
        backlog = new Backlog(connection);
        mirror = new Mirror(settings.interest(), settings.precision(), connection::send);
        settling = new Settling(avatar, connection, backlog, mirror);
        creations = new Creations(mirror, backlog, settling);
        mirror.onApplied((command, outcome) -> {
            listener.changed(command);
            creations.arrived(command, outcome);
        });
        connection.send(new NodeName(avatar, settings.avatarName()));
        connection.send(new TagGroupCreate(avatar, Command.ANY, Avatars.TAG_GROUP));
        connection.send(IndexSubscribe.ALL);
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

    Connection connection() {
        return connection;
    }

    void send(List<Command> commands) {
        commands.forEach(Codec::check);
        thread.execute(() -> commands.forEach(backlog::add));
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
        return start(future -> backlog.whenAcknowledged(() -> future.complete(null)));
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

    CompletableFuture<Integer> createNode(NodeType type, String name) {
        Codec.check(new NodeName(0, name));
        return start(future -> creations.createNode(type, name, future));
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

    void receive(ByteBuffer datagram, long nowNs) {
        connection.receive(datagram, nowNs, command -> {
            if (!settling.isEcho(command)) {
                mirror.receive(command);
            }
        });
    }

    /** Sends what is due, and returns the next deadline. */
    long pump(long nowNs, ByteBuffer buffer, Consumer<ByteBuffer> network) {
        if (searchedRevision != scene().revision()) {
            searchedRevision = scene().revision();
            finders.removeIf(BooleanSupplier::getAsBoolean);
        }
        do {
            while (connection.poll(buffer, nowNs)) {
                network.accept(buffer);
            }
        } while (settling.advance(nowNs));
        traffic = new Traffic(
                connection.bytesReceived(),
                connection.unacknowledgedCommands(),
                Duration.ofNanos(connection.roundTripNs()));
        return connection.deadlineNs();
    }

    void end(String reason) {
        endReason = reason;
        List.copyOf(openFutures).forEach(future -> future.completeExceptionally(lost()));
    }

    private void search(BooleanSupplier finder) {
        if (!finder.getAsBoolean()) {
            finders.add(finder);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Only removing the future from the set is wanted.
    private <T> CompletableFuture<T> start(Consumer<CompletableFuture<T>> work) {
        SessionFuture<T> future = new SessionFuture<>(() -> thread.isCurrent() || Thread.holdsLock(mirrorLock));
        boolean queued = thread.execute(() -> {
            if (endReason != null) {
                future.completeExceptionally(lost());
                return;
            }
            openFutures.add(future);
            future.whenComplete((value, failure) -> thread.execute(() -> openFutures.remove(future)));
            work.accept(future);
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

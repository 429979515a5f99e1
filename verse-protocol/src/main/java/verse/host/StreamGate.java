package verse.host;

import static java.util.Objects.requireNonNull;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.link.Credentials;
import verse.link.Datagrams;
import verse.link.FrameReader;
import verse.link.StreamConnection;
import verse.link.StreamFrame;
import verse.net.NetworkThread;
import verse.net.StreamSocket;
import verse.wire.Timestamp;

/** Turns TCP connections into pings, logins and sessions, and sessions into frames. The host's thread owns it. */
final class StreamGate {
    private static final int MAX_STRANGERS = 256;
    private static final long LOGIN_NS = TimeUnit.SECONDS.toNanos(10);

    /** Passwords are checked one by one, so a client that has given its own may have to wait longer. */
    private static final long VERDICT_NS = TimeUnit.SECONDS.toNanos(30);

    private static final long RETRY_NS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final long IDLE_NS = TimeUnit.SECONDS.toNanos(60);

    private record Services(World world, Authenticator authenticator) {}

    private final Set<Caller> strangers = new LinkedHashSet<>();
    private final Set<Caller> sessions = new LinkedHashSet<>();
    private final ByteBuffer outgoing = ByteBuffer.allocate(StreamConnection.BUFFER_BYTES);
    private final Runnable wake;
    private final Consumer<String> log;

    /** Null while the world is loading. */
    private volatile @Nullable Services services;

    StreamGate(Runnable wake, Consumer<String> log) {
        this.wake = wake;
        this.log = log;
    }

    void open(World world, Authenticator authenticator) {
        services = new Services(world, authenticator);
    }

    StreamSocket.Receiver answer(StreamSocket socket) {
        if (strangers.size() >= MAX_STRANGERS) {
            // One machine that opens many connections pushes out only its own.
            Map<InetAddress, List<Caller>> byMachine =
                    strangers.stream().collect(Collectors.groupingBy(caller -> caller.address.getAddress()));
            Collections.max(byMachine.values(), Comparator.comparingInt(List::size))
                    .get(0)
                    .end("too many logins are under way");
        }
        Caller caller = new Caller(socket);
        strangers.add(caller);
        wake.run();
        return caller;
    }

    /** Sends what is due, and returns the next deadline. */
    long pump(long nowNs) {
        List.copyOf(strangers).forEach(caller -> caller.pumpLogin(nowNs));
        long waitNs = strangers.isEmpty() ? IDLE_NS : RETRY_NS;
        for (Caller caller : List.copyOf(sessions)) {
            waitNs = Math.min(waitNs, caller.pumpSession(nowNs) - nowNs);
        }
        return nowNs + waitNs;
    }

    void dismissAll(String reason) {
        Stream.concat(strangers.stream(), sessions.stream()).forEach(caller -> caller.hangUp(reason));
        strangers.clear();
        sessions.clear();
    }

    private final class Caller implements StreamSocket.Receiver {
        private final StreamSocket socket;
        private final InetSocketAddress address;
        private final FrameReader frames = new FrameReader();
        private long limitNs = System.nanoTime() + LOGIN_NS;
        private long nextNoticeNs = System.nanoTime();
        private boolean greeted;
        private @Nullable Credentials credentials;
        private boolean checking;
        private @Nullable StreamConnection connection;
        private @Nullable Peer peer;
        private boolean ended;

        Caller(StreamSocket socket) {
            this.socket = socket;
            address = socket.remoteAddress();
        }

        @Override
        public void bytes(ByteBuffer in, long nowNs) {
            while (!ended && in.hasRemaining()) {
                StreamFrame frame;
                try {
                    frame = frames.read(in);
                    greet();
                    if (frame != null && peer == null) {
                        introduce(frame, nowNs);
                        continue;
                    }
                } catch (IllegalArgumentException wrong) {
                    greet();
                    end(String.valueOf(wrong.getMessage()));
                    return;
                }
                if (frame != null) {
                    handle(frame, nowNs);
                }
            }
        }

        @Override
        public void closed(@Nullable Throwable cause) {
            end("the connection was closed");
        }

        void pumpLogin(long nowNs) {
            Services ready = services;
            Credentials given = credentials;
            if (given != null && ready == null) {
                limitNs = nowNs + VERDICT_NS;
                if (nowNs - nextNoticeNs >= 0 && socket.hasRoom()) {
                    socket.send(StreamFrame.text(StreamFrame.Type.PING, Datagrams.STARTING));
                    nextNoticeNs = nowNs + RETRY_NS;
                }
            } else if (nowNs - limitNs > 0) {
                end(Peer.UNFINISHED_LOGIN);
            } else if (given != null && ready != null && !checking) {
                checking = ready.authenticator()
                        .check(given, address.getAddress(), access -> decided(ready.world(), given.user(), access));
            }
            socket.flush();
        }

        long pumpSession(long nowNs) {
            StreamConnection link = requireNonNull(connection);
            long deadlineNs = link.pump(nowNs, outgoing, socket::hasRoom, socket::send);
            socket.flush();
            Stream.of(requireNonNull(peer).fault(nowNs), link.fault(nowNs))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(this::end);
            return deadlineNs;
        }

        void end(String reason) {
            if (ended) {
                return;
            }
            hangUp(reason);
            strangers.remove(this);
            if (sessions.remove(this)) {
                requireNonNull(services).world().leave(requireNonNull(peer));
                log.accept(peer + " left: " + reason);
                wake.run();
            }
        }

        /** Whoever has not greeted is told nothing. */
        void hangUp(String reason) {
            ended = true;
            if (greeted && (connection == null || connection.endReason() == null)) {
                socket.send(
                        connection == null
                                ? StreamFrame.text(StreamFrame.Type.BYE, reason)
                                : connection.terminate(reason));
            }
            socket.close();
        }

        private void greet() {
            if (frames.isGreeted() && !greeted) {
                greeted = true;
                socket.send(StreamFrame.greeting());
            }
        }

        private void introduce(StreamFrame frame, long nowNs) {
            if (frame.type() == StreamFrame.Type.PING && credentials == null && socket.hasRoom()) {
                socket.send(StreamFrame.text(
                        StreamFrame.Type.PING, services == null ? Datagrams.STARTING : Datagrams.DESCRIPTION));
            } else if (frame.type() == StreamFrame.Type.LOGIN && credentials == null) {
                credentials = frame.credentials();
                limitNs = nowNs + VERDICT_NS;
            } else {
                end("a " + frame.type() + " frame has no place before the login is accepted");
            }
        }

        private void handle(StreamFrame frame, long nowNs) {
            Peer sender = requireNonNull(peer);
            StreamConnection link = requireNonNull(connection);
            World world = requireNonNull(services).world();
            try {
                String wrong = link.receive(frame, nowNs, command -> world.handle(sender, command));
                Optional.ofNullable(wrong == null ? link.endReason() : wrong).ifPresent(this::end);
            } catch (RuntimeException fault) {
                sender.failed(fault);
                NetworkThread.report(fault);
                end(requireNonNull(sender.fault(nowNs)));
            }
        }

        private void decided(World world, String user, Access access) {
            if (ended) {
                return;
            }
            if (access == Access.NONE) {
                log.accept(Logins.refusalNote(user, address));
                end(Logins.REFUSAL);
            } else if (world.isFull()) {
                end(World.FULL);
            } else {
                frames.loggedIn();
                connection = new StreamConnection(System.nanoTime());
                peer = new Peer(address, new Peer.Admission(user, access, world.createAvatar()), connection);
                world.join(peer);
                strangers.remove(this);
                sessions.add(this);
                socket.send(StreamFrame.accept(peer.avatar(), Timestamp.of(Instant.now())));
                log.accept(peer.arrival());
                wake.run();
            }
        }
    }
}

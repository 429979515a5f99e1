package verse.client;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import verse.link.ClientLogin;
import verse.link.Datagrams;
import verse.link.RsaKey;
import verse.net.NetworkThread;
import verse.net.UdpSocket;

/** Owns a session's socket: logs in, drives the conversation, and logs in again when the host is lost. */
final class Dialer {
    private static final long REPEAT_NS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final long ACCEPT_WAIT_NS = TimeUnit.MILLISECONDS.toNanos(1500);
    private static final long SILENT_LIMIT_NS = TimeUnit.SECONDS.toNanos(3);
    private static final long LOGIN_LIMIT_NS = TimeUnit.SECONDS.toNanos(20);
    private static final long PAUSE_AFTER_REFUSAL_NS = TimeUnit.SECONDS.toNanos(5);
    private static final long GOODBYE_WAIT_NS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final long IDLE_NS = TimeUnit.HOURS.toNanos(1);

    /** One key serves the whole program, because making it is most of the cost of a login. */
    private static final RsaKey KEY = RsaKey.generate(new SecureRandom());

    private final Settings settings;
    private final InetSocketAddress host;
    private final NetworkThread thread;
    private final Listeners listeners;
    private final Object mirrorLock;
    private final CompletableFuture<Void> firstLogin = new CompletableFuture<>();
    private final ByteBuffer outgoing = ByteBuffer.allocate(Datagrams.MAX_BYTES);
    private final long startNs = System.nanoTime();
    private volatile @Nullable Conversation conversation;
    private @Nullable Line line;
    private long nextAttemptNs = startNs;
    private int failedAttempts;
    private boolean everHeard;
    private boolean finished;

    Dialer(Settings settings, InetSocketAddress host, NetworkThread thread, Listeners listeners, Object mirrorLock) {
        this.settings = settings;
        this.host = host;
        this.thread = thread;
        this.listeners = listeners;
        this.mirrorLock = mirrorLock;
    }

    CompletableFuture<Void> start() {
        thread.pumpWith(this::pump);
        return firstLogin;
    }

    /** The present conversation, or the last one while the host is lost. */
    Conversation conversation() {
        return requireNonNull(conversation);
    }

    void hangUp() {
        finished = true;
        if (line != null) {
            line.close("the session is closed");
        }
        thread.close();
    }

    private long pump(long nowNs) {
        if (!firstLogin.isDone() && nowNs - startNs > (everHeard ? LOGIN_LIMIT_NS : SILENT_LIMIT_NS)) {
            firstLogin.completeExceptionally(
                    everHeard
                            ? new IOException("the host at " + settings.address() + " did not finish the login")
                            : new ConnectException("no Verse host answers at " + settings.address()));
        }
        if (finished) {
            return nowNs + IDLE_NS;
        }
        if (line == null && nowNs - nextAttemptNs >= 0) {
            line = new Line(nowNs);
        }
        return line == null ? nextAttemptNs : line.pump(nowNs);
    }

    /** One socket: a login attempt, and the conversation that follows from it. */
    private final class Line implements UdpSocket.Receiver {
        private final ClientLogin login = new ClientLogin(KEY, settings.credentials());
        private final UdpSocket socket;
        private @Nullable Conversation talk;
        private @Nullable String lossReason;
        private long lossNs;
        private boolean hostIsOurs;
        private Duration clockOffset = Duration.ZERO;
        private long nextRequestNs;
        private long giveUpNs;

        Line(long nowNs) {
            nextRequestNs = nowNs;
            giveUpNs = nowNs + SILENT_LIMIT_NS;
            socket = UdpSocket.connect(thread, host, this);
        }

        @Override
        public void datagram(ByteBuffer datagram, InetSocketAddress sender, long nowNs) {
            String ping = Datagrams.readPing(datagram);
            if (Datagrams.DESCRIPTION.equals(ping)) {
                hostIsOurs = true;
            } else if (talk == null) {
                receiveLogin(datagram, nowNs);
            } else if (Datagrams.NO_SESSION.equals(ping)) {
                lose("the host no longer knows this session");
            } else {
                synchronized (mirrorLock) {
                    talk.receive(datagram, nowNs);
                }
            }
        }

        @Override
        public void unreachable() {
            if (talk != null) {
                lose("the host has gone");
            }
        }

        long pump(long nowNs) {
            long deadlineNs = talk == null ? pumpLogin(nowNs) : pumpConversation(talk, nowNs);
            socket.flush();
            return deadlineNs;
        }

        void close(String reason) {
            if (talk != null && talk.connection().endReason() == null) {
                // Said once only: a second goodbye crashes the original host.
                socket.send(talk.connection().terminate("logged out"), host);
            }
            socket.close();
            line = null;
            if (talk != null) {
                talk.end(reason);
            }
        }

        /** Waits a moment, because the host's goodbye may be just behind, and says more. */
        private void lose(String reason) {
            if (lossReason == null) {
                lossReason = reason;
                lossNs = System.nanoTime() + GOODBYE_WAIT_NS;
            }
        }

        private long pumpLogin(long nowNs) {
            if (nowNs - giveUpNs >= 0) {
                // The original never repeats a lost accept, so only a new port gets another.
                failedAttempts += login.hasHeardHost() ? 1 : 0;
                close("");
                return nowNs;
            }
            if (nowNs - nextRequestNs >= 0 && socket.isOpen()) {
                if (!hostIsOurs) {
                    socket.send(Datagrams.ping(Datagrams.DESCRIBE), host);
                }
                socket.send(login.request(), host);
                nextRequestNs = nowNs + REPEAT_NS;
            }
            return socket.isOpen() ? nextRequestNs : nowNs + REPEAT_NS;
        }

        private long pumpConversation(Conversation open, long nowNs) {
            if (hostIsOurs) {
                open.pacing().hostIsOurs();
            }
            long deadlineNs = open.pump(nowNs, outgoing, datagram -> socket.send(datagram, host));
            String reason = open.connection().endReason();
            if (reason == null && nowNs - lossNs >= 0) {
                reason = lossReason;
            }
            if (reason == null) {
                return lossReason == null ? deadlineNs : lossNs;
            }
            close(reason);
            finished = !settings.reconnect();
            if (finished) {
                firstLogin.completeExceptionally(new IOException("the connection is lost: " + reason));
            }
            nextAttemptNs = nowNs + REPEAT_NS;
            listeners.disconnected(reason);
            return nextAttemptNs;
        }

        private void receiveLogin(ByteBuffer datagram, long nowNs) {
            boolean heardBefore = login.hasHeardHost();
            ClientLogin.Result result = login.receive(datagram, nowNs);
            if (login.hasHeardHost() && !heardBefore) {
                everHeard = true;
                clockOffset = Duration.between(Instant.now(), login.hostTime().toInstant());
                nextRequestNs = nowNs;
                giveUpNs = nowNs + ACCEPT_WAIT_NS * Math.min(4, 1 + failedAttempts / 2);
            }
            if (result instanceof ClientLogin.Accepted accepted) {
                begin(accepted);
            } else if (result instanceof ClientLogin.Refused refused) {
                String message = "the host at " + settings.address() + " refused the login: " + refused.reason();
                if (!firstLogin.completeExceptionally(new LoginRefusedException(message))) {
                    listeners.disconnected("the login is refused: " + refused.reason());
                }
                nextAttemptNs = nowNs + PAUSE_AFTER_REFUSAL_NS;
                close(refused.reason());
            }
        }

        private void begin(ClientLogin.Accepted accepted) {
            failedAttempts = 0;
            Conversation begun = new Conversation(settings, accepted, clockOffset, thread, mirrorLock, listeners);
            talk = begun;
            synchronized (mirrorLock) {
                conversation = begun;
                listeners.connected();
            }
            begun.whenAvatarArrives(() -> firstLogin.complete(null));
        }
    }
}

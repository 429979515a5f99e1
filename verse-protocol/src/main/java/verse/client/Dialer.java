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
import verse.HeapGauge;
import verse.link.ClientLogin;
import verse.link.Datagrams;
import verse.link.RsaKey;
import verse.net.NetworkThread;
import verse.net.UdpSocket;

/** Owns a session's socket: logs in, drives the login session, and logs in again when the host is lost. */
final class Dialer {
    private static final long REPEAT_NS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final long ACCEPT_WAIT_NS = TimeUnit.MILLISECONDS.toNanos(1500);
    private static final long SILENT_LIMIT_NS = TimeUnit.SECONDS.toNanos(3);
    private static final long LOGIN_LIMIT_NS = TimeUnit.SECONDS.toNanos(20);
    private static final long PAUSE_AFTER_REFUSAL_NS = TimeUnit.SECONDS.toNanos(5);
    private static final long GOODBYE_WAIT_NS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final long IDLE_NS = TimeUnit.HOURS.toNanos(1);

    private static final String NO_MEMORY = "the world does not fit in this program's memory; " + HeapGauge.ADVICE;

    /** One key serves the whole program, because making it is most of the cost of a login. */
    private static final RsaKey KEY = RsaKey.generate(new SecureRandom());

    private final Settings settings;
    private final InetSocketAddress host;
    private final NetworkThread thread;
    private final Listeners listeners;
    private final Object mirrorLock;
    private final CompletableFuture<Void> firstLogin = new CompletableFuture<>();
    private final ByteBuffer outgoing = ByteBuffer.allocate(Datagrams.MAX_BYTES);

    private volatile @Nullable LoginSession current;
    private @Nullable Line line;
    private long nextAttemptNs = System.nanoTime();

    /** Patience is counted in requests, so that time in which this program did not run is not held against the host. */
    private int requests;

    private int failedAttempts;
    private boolean everHeard;
    private long loginLimitNs;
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

    /** The present login session, or the last one while the host is lost. */
    LoginSession current() {
        return requireNonNull(current);
    }

    void hangUp() {
        finished = true;
        if (line != null) {
            line.close("the session is closed");
        }
        thread.close();
    }

    private long pump(long nowNs) {
        if (!firstLogin.isDone() && (everHeard ? nowNs - loginLimitNs > 0 : requests * REPEAT_NS > SILENT_LIMIT_NS)) {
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

    /** One socket: a login attempt, and the login session that follows from it. */
    private final class Line implements UdpSocket.Receiver {
        private final ClientLogin login = new ClientLogin(KEY, settings.credentials());
        private final UdpSocket socket;
        private @Nullable LoginSession talk;
        private @Nullable String lossReason;
        private long lossNs;
        private boolean hostIsOurs;
        private boolean opening;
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
            } else if (Datagrams.STARTING.equals(ping)) {
                requests = 0;
            } else if (talk == null) {
                receiveLogin(datagram, nowNs);
            } else if (Datagrams.NO_SESSION.equals(ping)) {
                lose("the host no longer knows this session");
            } else {
                receiveData(talk, datagram, nowNs);
            }
        }

        @Override
        public void unreachable() {
            if (talk != null) {
                lose("the host has gone");
            }
        }

        long pump(long nowNs) {
            long deadlineNs = talk == null ? pumpLogin(nowNs) : pumpSession(talk, nowNs);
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

        private void receiveData(LoginSession open, ByteBuffer datagram, long nowNs) {
            try {
                synchronized (mirrorLock) {
                    open.receive(datagram, nowNs);
                }
                if (open.isOutOfMemory()) {
                    giveUp(open, NO_MEMORY);
                }
            } catch (OutOfMemoryError full) {
                giveUp(open, NO_MEMORY);
            } catch (RuntimeException fault) {
                failed(open, fault);
            }
        }

        /** The mirror can no longer be trusted, so all who wait for it are told. */
        private void failed(LoginSession open, RuntimeException fault) {
            NetworkThread.report(fault);
            giveUp(open, "an internal error: " + fault);
        }

        /** A new login would end in the same way. */
        private void giveUp(LoginSession open, String reason) {
            if (open.isOpen()) {
                finished = true;
                close(reason);
                firstLogin.completeExceptionally(new IOException(reason));
                listeners.disconnected(reason);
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
            if ((nowNs - nextRequestNs >= 0 || opening) && socket.isOpen()) {
                opening = false;
                if (!hostIsOurs) {
                    socket.send(Datagrams.ping(Datagrams.DESCRIBE), host);
                }
                socket.send(login.request(), host);
                nextRequestNs = nowNs + REPEAT_NS;
                requests++;
            } else if (nowNs - nextRequestNs >= 0) {
                // A socket that never opens has no route to the host.
                nextRequestNs = nowNs + REPEAT_NS;
                requests++;
                opening = true;
            }
            return nextRequestNs;
        }

        private long pumpSession(LoginSession open, long nowNs) {
            if (hostIsOurs) {
                open.pacing().hostIsOurs();
            }
            long deadlineNs;
            try {
                deadlineNs = open.pump(nowNs, outgoing, datagram -> socket.send(datagram, host));
            } catch (RuntimeException fault) {
                failed(open, fault);
                return nowNs;
            }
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
                loginLimitNs = everHeard ? loginLimitNs : nowNs + LOGIN_LIMIT_NS;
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
            LoginSession begun = new LoginSession(settings, accepted, clockOffset, thread, mirrorLock, listeners);
            talk = begun;
            synchronized (mirrorLock) {
                current = begun;
                listeners.connected();
            }
            begun.whenAvatarArrives(() -> firstLogin.complete(null));
        }
    }
}

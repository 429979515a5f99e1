package verse.client;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import verse.HeapGauge;
import verse.link.CommandLink;
import verse.net.NetworkThread;
import verse.wire.Command;

/** Owns a session's line: logs in, drives the login session, and logs in again when the host is lost. */
final class Dialer {
    static final long SILENT_LIMIT_NS = TimeUnit.SECONDS.toNanos(3);
    static final String HOST_GONE = "the host has gone";

    private static final long LOGIN_LIMIT_NS = TimeUnit.SECONDS.toNanos(20);
    private static final long PAUSE_AFTER_REFUSAL_NS = TimeUnit.SECONDS.toNanos(5);
    private static final long GOODBYE_WAIT_NS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final long IDLE_NS = TimeUnit.HOURS.toNanos(1);
    private static final String NO_MEMORY = "the world does not fit in this program's memory; " + HeapGauge.ADVICE;

    private final Settings settings;
    private final InetSocketAddress host;
    private final NetworkThread thread;
    private final Listeners listeners;
    private final Object mirrorLock;
    private final CompletableFuture<Void> firstLogin = new CompletableFuture<>();
    private volatile @Nullable LoginSession current;
    private @Nullable Line line;

    /** The session of the present line, once that has logged in. */
    private @Nullable LoginSession talk;

    private @Nullable String lossReason;
    private long lossNs;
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
        close("the session is closed");
        thread.close();
    }

    /** The line has asked for a login, or waited for as long. */
    void asked() {
        requests++;
    }

    void heard(long nowNs) {
        loginLimitNs = everHeard ? loginLimitNs : nowNs + LOGIN_LIMIT_NS;
        everHeard = true;
    }

    void hostIsStarting(long nowNs) {
        requests = 0;
        loginLimitNs = nowNs + LOGIN_LIMIT_NS;
    }

    /** How many logins in a row a host has begun and not finished. */
    int failedAttempts() {
        return failedAttempts;
    }

    /** Drops a line that has not logged in, for a new one at the time given. */
    void retry(boolean begun, long whenNs) {
        failedAttempts += begun ? 1 : 0;
        close("");
        nextAttemptNs = whenNs;
    }

    void refused(String reason, long nowNs) {
        fail(
                new LoginRefusedException("the host at " + settings.address() + " refused the login: " + reason),
                "the login is refused: " + reason,
                nowNs);
    }

    /** The login cannot succeed as things are. */
    void failed(IOException cause, long nowNs) {
        fail(cause, String.valueOf(cause.getMessage()), nowNs);
    }

    void begin(int avatar, CommandLink link, Duration clockOffset) {
        failedAttempts = 0;
        LoginSession begun = new LoginSession(
                settings, new LoginSession.Login(avatar, link, clockOffset), thread, mirrorLock, listeners);
        talk = begun;
        synchronized (mirrorLock) {
            current = begun;
            listeners.connected();
        }
        begun.whenAvatarArrives(() -> firstLogin.complete(null));
    }

    /** Has a line decode what arrived, into the sink that it is given. */
    void receive(Line from, Consumer<Consumer<Command>> decoding) {
        LoginSession open = talk;
        if (open == null || !from.equals(line)) {
            return;
        }
        try {
            synchronized (mirrorLock) {
                decoding.accept(open::receive);
            }
            if (open.isOutOfMemory()) {
                giveUp(open, NO_MEMORY);
            }
        } catch (OutOfMemoryError full) {
            giveUp(open, NO_MEMORY);
        } catch (RuntimeException fault) {
            crashed(open, fault);
        }
    }

    /** Waits a moment, because the host's goodbye may be just behind, and says more. */
    void lose(Line from, String reason) {
        if (lossReason == null && from.equals(line)) {
            lossReason = reason;
            lossNs = System.nanoTime() + GOODBYE_WAIT_NS;
        }
    }

    private long pump(long nowNs) {
        // A handshake takes two more round trips, and a host's first one is slow.
        long patienceNs = settings.address().isTls() ? 3 * SILENT_LIMIT_NS : SILENT_LIMIT_NS;
        if (!firstLogin.isDone() && (everHeard ? nowNs - loginLimitNs > 0 : requests * Line.REPEAT_NS > patienceNs)) {
            firstLogin.completeExceptionally(
                    everHeard
                            ? new IOException("the host at " + settings.address() + " did not finish the login")
                            : new ConnectException("no Verse host answers at " + settings.address()));
        }
        if (finished) {
            return nowNs + IDLE_NS;
        }
        if (line == null && nowNs - nextAttemptNs >= 0) {
            line = settings.address().isStream()
                    ? new StreamLine(this, thread, host, settings, nowNs)
                    : new UdpLine(this, thread, host, settings.credentials(), nowNs);
        }
        if (line == null) {
            return nextAttemptNs;
        }
        return talk == null ? line.pumpLogin(nowNs) : pumpSession(line, talk, nowNs);
    }

    private long pumpSession(Line carrier, LoginSession open, long nowNs) {
        long deadlineNs;
        try {
            deadlineNs = carrier.pumpSession(open, nowNs);
        } catch (RuntimeException fault) {
            crashed(open, fault);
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
        nextAttemptNs = nowNs + Line.REPEAT_NS;
        listeners.disconnected(reason);
        return nextAttemptNs;
    }

    private void fail(IOException cause, String reason, long nowNs) {
        if (!firstLogin.completeExceptionally(cause)) {
            listeners.disconnected(reason);
        }
        nextAttemptNs = nowNs + PAUSE_AFTER_REFUSAL_NS;
        close(reason);
    }

    /** The mirror can no longer be trusted, so all who wait for it are told. */
    private void crashed(LoginSession open, RuntimeException fault) {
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

    private void close(String reason) {
        Optional.ofNullable(line).ifPresent(Line::close);
        LoginSession ended = talk;
        line = null;
        talk = null;
        lossReason = null;
        if (ended != null) {
            ended.end(reason);
        }
    }
}

package verse.host;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import verse.link.Credentials;
import verse.link.HostLogin;
import verse.link.RsaKey;
import verse.wire.Timestamp;

/** The logins that are under way. Their number and their cost are bounded, so that a flood of them harms no session. */
final class Logins {
    /** A login that has passed. */
    record Granted(InetSocketAddress address, HostLogin login, String user, Access access) {}

    private static final int MAX_HALF_LOGINS = 4096;

    /** Decrypting takes the host's thread a fraction of a millisecond, and so is rationed. */
    private static final int MAX_CHECKS_PER_PERIOD = 50;

    private static final long PERIOD_NS = TimeUnit.MILLISECONDS.toNanos(100);
    static final String REFUSAL = "wrong user name or password";

    private static final class Attempt {
        private final HostLogin login;
        private boolean checking;
        private boolean refused;

        Attempt(HostLogin login) {
            this.login = login;
        }
    }

    private final Map<InetSocketAddress, Attempt> attempts = new LinkedHashMap<>();
    private final RsaKey key;
    private final Authenticator authenticator;
    private final BiConsumer<ByteBuffer, InetSocketAddress> replies;
    private final Consumer<Granted> granted;
    private final Consumer<String> log;
    private long period;
    private int checksInPeriod;

    Logins(
            RsaKey key,
            Authenticator authenticator,
            BiConsumer<ByteBuffer, InetSocketAddress> replies,
            Consumer<Granted> granted,
            Consumer<String> log) {
        this.key = key;
        this.authenticator = authenticator;
        this.replies = replies;
        this.granted = granted;
        this.log = log;
    }

    /** Takes a datagram from an address, which may have a session already. Returns false if it is no part of a login. */
    boolean receive(ByteBuffer datagram, InetSocketAddress sender, @Nullable DatagramSession known, long nowNs) {
        HostLogin started = HostLogin.start(key, datagram);
        Attempt attempt = attempts.get(sender);
        if (started != null) {
            if (attempt == null || !attempt.login.isSameClient(started)) {
                if (attempts.size() >= MAX_HALF_LOGINS) {
                    attempts.remove(attempts.keySet().iterator().next());
                }
                attempts.put(sender, new Attempt(started));
            }
            replies.accept(started.hello(Timestamp.of(Instant.now())), sender);
            return true;
        }
        if (!HostLogin.carriesCredentials(datagram)) {
            return false;
        }
        // A repeat means that the answer may have been lost.
        if (known != null && (attempt == null || attempt.login.isSameClient(known.login()))) {
            // A client that has spoken has its accept. This is a stray, or a new session on a used port, which will try
            // another.
            if (known.peer().isSilent()) {
                replies.accept(known.accept(), sender);
            }
        } else if (attempt != null && attempt.refused) {
            replies.accept(HostLogin.refusal(REFUSAL), sender);
        } else if (attempt != null && !attempt.checking && mayCheck(nowNs)) {
            Credentials credentials = attempt.login.credentials(datagram);
            attempt.checking = authenticator.check(
                    credentials, sender.getAddress(), access -> decided(sender, attempt, credentials.user(), access));
        }
        return true;
    }

    static String refusalNote(String user, InetSocketAddress sender) {
        return user + " (from " + sender.getAddress().getHostAddress() + ") was refused";
    }

    private void decided(InetSocketAddress sender, Attempt attempt, String user, Access access) {
        if (access == Access.NONE) {
            attempt.refused = true;
            replies.accept(HostLogin.refusal(REFUSAL), sender);
            log.accept(refusalNote(user, sender));
        } else {
            attempts.remove(sender, attempt);
            granted.accept(new Granted(sender, attempt.login, user, access));
        }
    }

    private boolean mayCheck(long nowNs) {
        if (nowNs / PERIOD_NS != period) {
            period = nowNs / PERIOD_NS;
            checksInPeriod = 0;
        }
        return ++checksInPeriod <= MAX_CHECKS_PER_PERIOD;
    }
}

package verse.client;

import static java.util.Objects.requireNonNull;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import verse.link.ClientLogin;
import verse.link.Connection;
import verse.link.Credentials;
import verse.link.Datagrams;
import verse.link.RsaKey;
import verse.net.NetworkThread;
import verse.net.UdpSocket;

/** R6's own login and session, over datagrams. */
final class UdpLine implements Line, UdpSocket.Receiver {
    private static final long ACCEPT_WAIT_NS = TimeUnit.MILLISECONDS.toNanos(1500);

    /** One key serves the whole program, because making it is most of the cost of a login. */
    private static final RsaKey KEY = RsaKey.generate(new SecureRandom());

    private final Dialer dialer;
    private final InetSocketAddress host;
    private final ClientLogin login;
    private final UdpSocket socket;
    private final ByteBuffer outgoing = ByteBuffer.allocate(Datagrams.MAX_BYTES);
    private @Nullable Connection connection;
    private boolean hostIsOurs;
    private Duration clockOffset = Duration.ZERO;
    private long nextRequestNs;
    private long giveUpNs;

    UdpLine(Dialer dialer, NetworkThread thread, InetSocketAddress host, Credentials credentials, long nowNs) {
        this.dialer = dialer;
        this.host = host;
        login = new ClientLogin(KEY, credentials);
        nextRequestNs = nowNs;
        giveUpNs = nowNs + Dialer.SILENT_LIMIT_NS;
        socket = UdpSocket.connect(thread, host, this);
    }

    static RsaKey key() {
        return KEY;
    }

    @Override
    public void datagram(ByteBuffer datagram, InetSocketAddress sender, long nowNs) {
        String ping = Datagrams.readPing(datagram);
        Connection open = connection;
        if (Datagrams.DESCRIPTION.equals(ping)) {
            hostIsOurs = true;
        } else if (Datagrams.STARTING.equals(ping)) {
            dialer.hostIsStarting(nowNs);
        } else if (open == null) {
            receiveLogin(datagram, nowNs);
        } else if (Datagrams.NO_SESSION.equals(ping)) {
            dialer.lose(this, "the host no longer knows this session");
        } else {
            dialer.receive(this, sink -> open.receive(datagram, nowNs, sink));
        }
    }

    @Override
    public void unreachable() {
        if (connection != null) {
            dialer.lose(this, Dialer.HOST_GONE);
        }
    }

    @Override
    public long pumpLogin(long nowNs) {
        if (nowNs - giveUpNs >= 0) {
            // The original never repeats a lost accept, so only a new port gets another.
            dialer.retry(login.hasHeardHost(), nowNs);
            return nowNs;
        }
        if (nowNs - nextRequestNs >= 0 && socket.isOpen()) {
            if (!hostIsOurs) {
                socket.send(Datagrams.ping(Datagrams.DESCRIBE), host);
            }
            socket.send(login.request(), host);
            nextRequestNs = nowNs + REPEAT_NS;
            dialer.asked();
        } else if (nowNs - nextRequestNs >= 0) {
            // A socket that never opens has no route to the host.
            nextRequestNs = nowNs + REPEAT_NS;
            dialer.asked();
        }
        return nextRequestNs;
    }

    @Override
    public long pumpSession(LoginSession session, long nowNs) {
        Connection open = requireNonNull(connection);
        if (hostIsOurs) {
            session.pacing().hostIsOurs();
        }
        session.pump(nowNs, () -> {
            while (open.poll(outgoing, nowNs)) {
                socket.send(outgoing, host);
            }
        });
        return open.deadlineNs();
    }

    @Override
    public void close() {
        if (connection != null && connection.endReason() == null) {
            // Said once only: a second goodbye crashes the original host.
            socket.send(connection.terminate("logged out"), host);
        }
        socket.close();
    }

    private void receiveLogin(ByteBuffer datagram, long nowNs) {
        boolean heardBefore = login.hasHeardHost();
        ClientLogin.Result result = login.receive(datagram, nowNs);
        if (login.hasHeardHost() && !heardBefore) {
            dialer.heard(nowNs);
            clockOffset = Duration.between(Instant.now(), login.hostTime().toInstant());
            nextRequestNs = nowNs;
            giveUpNs = nowNs + ACCEPT_WAIT_NS * Math.min(4, 1 + dialer.failedAttempts() / 2);
        }
        if (result instanceof ClientLogin.Accepted accepted) {
            connection = accepted.connection();
            dialer.begin(accepted.avatar(), accepted.connection(), clockOffset);
        } else if (result instanceof ClientLogin.Refused refused) {
            dialer.refused(refused.reason(), nowNs);
        }
    }
}

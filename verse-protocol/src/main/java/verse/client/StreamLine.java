package verse.client;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import verse.link.Credentials;
import verse.link.StreamConnection;
import verse.link.StreamFrame;
import verse.net.NetworkThread;
import verse.net.StreamSocket;
import verse.wire.Timestamp;

/** A login and session over TCP or TLS. */
final class StreamLine implements Line, StreamCall.Listener {
    private static final long LOGIN_WAIT_NS = TimeUnit.SECONDS.toNanos(40);

    private final Dialer dialer;
    private final Credentials credentials;
    private final ByteBuffer outgoing = ByteBuffer.allocate(StreamConnection.BUFFER_BYTES);
    private final StreamCall call;
    private @Nullable StreamConnection connection;
    private long giveUpNs;
    private long nextTickNs;
    private boolean ended;
    private @Nullable IOException failure;

    StreamLine(Dialer dialer, NetworkThread thread, InetSocketAddress host, Settings settings, long nowNs) {
        this.dialer = dialer;
        credentials = settings.credentials();
        giveUpNs = nowNs + LOGIN_WAIT_NS;
        nextTickNs = nowNs;
        call = new StreamCall(thread, settings.address(), host, this);
    }

    @Override
    public void greeted(long nowNs) {
        dialer.heard(nowNs);
        call.socket().send(StreamFrame.login(credentials));
        call.socket().flush();
    }

    @Override
    public void frame(StreamFrame frame, long nowNs) {
        StreamConnection open = connection;
        if (open != null) {
            dialer.receive(this, sink -> {
                String wrong = open.receive(frame, nowNs, sink);
                if (wrong != null) {
                    call.socket().send(open.terminate("the host does not follow the protocol: " + wrong));
                }
            });
            return;
        }
        switch (frame.type()) {
            case PING -> {
                giveUpNs = nowNs + LOGIN_WAIT_NS;
                dialer.hostIsStarting(nowNs);
            }
            case BYE -> dialer.refused(frame.text(), nowNs);
            case ACCEPT -> {
                Timestamp hostTime =
                        new Timestamp(Integer.toUnsignedLong(frame.number(1)), Integer.toUnsignedLong(frame.number(2)));
                call.loggedIn();
                connection = new StreamConnection(nowNs);
                dialer.begin(frame.number(0), connection, Duration.between(Instant.now(), hostTime.toInstant()));
            }
            default -> throw new IllegalArgumentException("it sent " + frame.type() + " before it accepted the login");
        }
    }

    @Override
    public void ended(@Nullable IOException cause) {
        ended = true;
        failure = cause;
        if (connection != null) {
            dialer.lose(this, cause == null ? Dialer.HOST_GONE : String.valueOf(cause.getMessage()));
        }
    }

    @Override
    public long pumpLogin(long nowNs) {
        if (failure != null) {
            dialer.failed(failure, nowNs);
            return nowNs;
        }
        if (nowNs - nextTickNs >= 0) {
            nextTickNs = nowNs + REPEAT_NS;
            dialer.asked();
        }
        if (ended || nowNs - giveUpNs >= 0) {
            dialer.retry(false, nextTickNs);
        }
        return nextTickNs;
    }

    @Override
    public long pumpSession(LoginSession session, long nowNs) {
        StreamConnection open = requireNonNull(connection);
        StreamSocket socket = call.socket();
        long[] deadlineNs = {nowNs};
        session.pacing().hostIsOurs();
        session.pump(nowNs, () -> deadlineNs[0] = open.pump(nowNs, outgoing, socket::hasRoom, socket::send));
        String fault = open.fault(nowNs);
        if (fault != null && open.endReason() == null) {
            socket.send(open.terminate(fault));
        }
        socket.flush();
        return deadlineNs[0];
    }

    @Override
    public void close() {
        if (connection != null && connection.endReason() == null) {
            call.socket().send(connection.terminate("logged out"));
        }
        call.close();
    }
}

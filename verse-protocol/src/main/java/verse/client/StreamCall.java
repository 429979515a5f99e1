package verse.client;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.NoRouteToHostException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import verse.link.FrameReader;
import verse.link.StreamFrame;
import verse.net.HostAddress;
import verse.net.HostTrust;
import verse.net.NetworkThread;
import verse.net.StreamSocket;

/** A client's stream as far as the host's greeting, after which it passes frames on. Nothing is sent to an unverified host. */
final class StreamCall implements StreamSocket.Receiver {
    /** Takes what happens, on the network thread. */
    interface Listener {
        /** The host is verified, and speaks Verse. */
        void greeted(long nowNs);

        /** May throw {@link IllegalArgumentException} for a frame that is wrong. */
        void frame(StreamFrame frame, long nowNs);

        /** The cause is null if nobody answered, or a host that had greeted went away. */
        void ended(@Nullable IOException cause);
    }

    private final HostAddress address;
    private final Listener listener;
    private final @Nullable HostTrust trust;
    private final FrameReader frames = new FrameReader();
    private final StreamSocket socket;
    private boolean greeted;
    private boolean over;

    /** Call it on the network thread. */
    StreamCall(NetworkThread thread, HostAddress address, InetSocketAddress host, Listener listener) {
        this.address = address;
        this.listener = listener;
        trust = address.isTls() ? new HostTrust(address) : null;
        socket = StreamSocket.connect(thread, host, trust, this);
    }

    /** Looks the host up, and refuses a plain stream that would leave this machine. */
    static InetSocketAddress resolve(HostAddress address) throws IOException {
        InetSocketAddress host = address.resolve();
        if (address.isStream() && !address.isTls() && !host.getAddress().isLoopbackAddress()) {
            throw new IOException(
                    "tcp:// is not encrypted, and so is for this machine only; use " + address.overStream(true));
        }
        return host;
    }

    StreamSocket socket() {
        return socket;
    }

    void loggedIn() {
        frames.loggedIn();
    }

    void close() {
        over = true;
        socket.close();
    }

    @Override
    public void opened() {
        try {
            if (trust != null) {
                trust.remember();
            }
            socket.send(StreamFrame.greeting());
            socket.flush();
        } catch (IOException forgotten) {
            end(forgotten);
        }
    }

    @Override
    public void bytes(ByteBuffer in, long nowNs) {
        try {
            while (!over && in.hasRemaining()) {
                StreamFrame frame = frames.read(in);
                if (frames.isGreeted() && !greeted) {
                    greeted = true;
                    listener.greeted(nowNs);
                }
                if (frame != null) {
                    listener.frame(frame, nowNs);
                }
            }
        } catch (IllegalArgumentException wrong) {
            end(new IOException(
                    "the program at " + address + " does not follow the protocol: " + wrong.getMessage(), wrong));
        }
    }

    @Override
    public void closed(@Nullable Throwable cause) {
        if (trust != null && trust.refusal().isPresent()) {
            end(trust.refusal().get());
        } else if (greeted || cause instanceof ConnectException || cause instanceof NoRouteToHostException) {
            end(null);
        } else {
            end(new IOException(
                    "the program at " + address + " hung up; "
                            + (trust == null
                                    ? "it may be no Verse host"
                                    : "a Verse host takes TLS when it is started with -tls"),
                    cause));
        }
    }

    private void end(@Nullable IOException cause) {
        if (!over) {
            close();
            listener.ended(cause);
        }
    }
}

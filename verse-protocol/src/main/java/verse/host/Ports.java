package verse.host;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import verse.net.NetworkThread;
import verse.net.StreamServer;
import verse.net.Tls;
import verse.net.UdpSocket;

/** A host's sockets: UDP, and TCP on the port of the same number. */
final class Ports {
    /** How many free UDP ports are tried for one whose TCP port is free too. */
    private static final int TRIES = 20;

    /** What the host is asked to listen on. */
    record Wanted(InetSocketAddress address, boolean udp, Tls.@Nullable Server tls) {}

    private final List<StreamServer> streams = new ArrayList<>();
    private @Nullable UdpSocket udp;
    private int port;

    private Ports() {}

    static Ports open(
            NetworkThread thread, Wanted wanted, UdpSocket.Receiver datagrams, StreamGate gate, Consumer<String> log)
            throws BindException {
        InetAddress bind = wanted.address().getAddress();
        for (int tried = 1; ; tried++) {
            Ports ports = new Ports();
            ports.port = wanted.address().getPort();
            if (wanted.udp()) {
                ports.listenForDatagrams(thread, wanted.address(), datagrams);
            }
            try {
                if (wanted.tls() != null || bind.isLoopbackAddress()) {
                    ports.listenForStreams(thread, bind, wanted.tls(), gate);
                }
                if (!bind.isLoopbackAddress() && !(wanted.tls() != null && bind.isAnyLocalAddress())) {
                    ports.listenForStreams(thread, InetAddress.getLoopbackAddress(), wanted.tls(), gate);
                }
                return ports;
            } catch (BindException taken) {
                boolean another = wanted.address().getPort() == 0 && tried < TRIES;
                if (!another && wanted.tls() == null) {
                    log.accept("warning: " + taken.getMessage() + "; only UDP is served, so Blender cannot join");
                    return ports;
                }
                ports.close();
                if (!another) {
                    throw taken;
                }
            }
        }
    }

    int port() {
        return port;
    }

    void send(ByteBuffer datagram, InetSocketAddress recipient) {
        requireNonNull(udp).send(datagram, recipient);
    }

    void close() {
        Optional.ofNullable(udp).ifPresent(UdpSocket::close);
        streams.forEach(StreamServer::close);
    }

    private void listenForDatagrams(NetworkThread thread, InetSocketAddress address, UdpSocket.Receiver receiver)
            throws BindException {
        try {
            udp = UdpSocket.bind(thread, address, receiver);
            port = udp.port();
        } catch (IOException refused) {
            throw refusal(address.getAddress(), "port", refused);
        }
    }

    private void listenForStreams(NetworkThread thread, InetAddress address, Tls.@Nullable Server tls, StreamGate gate)
            throws BindException {
        try {
            StreamServer server = StreamServer.bind(thread, new InetSocketAddress(address, port), tls, gate::answer);
            streams.add(server);
            port = server.localAddress().getPort();
        } catch (IOException refused) {
            throw refusal(address, "TCP port", refused);
        }
    }

    private BindException refusal(InetAddress address, String kind, IOException refused) {
        String cause = Objects.toString(refused.getMessage(), "refused")
                .replaceFirst(".*: ", "")
                .toLowerCase(Locale.ROOT);
        return new BindException(
                "cannot listen on " + address.getHostAddress() + " " + kind + " " + port + ": " + cause);
    }
}

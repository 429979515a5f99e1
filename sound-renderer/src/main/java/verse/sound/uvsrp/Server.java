package verse.sound.uvsrp;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.net.HostAddress;

/** Takes OSC on one port, over UDP and over TCP in either framing. Each socket has its own thread. */
@Internal
public final class Server implements AutoCloseable {
    public static final int DEFAULT_PORT = 4960;

    /** Where ADM-OSC sends, and where it expects replies. */
    public static final int ADM_PORT = 4001;

    public static final int ADM_REPLY_PORT = 4002;

    private static final int MAX_CONNECTIONS = 16;
    private static final int PORT_TRIES = 20;

    private final ServerSocket tcp;
    private final DatagramSocket udp;
    private @Nullable DatagramSocket adm;
    private int admReplyPort;
    private Consumer<Packet> packets = packet -> {};
    private Consumer<String> problems = problem -> {};
    private final Set<Socket> connections = ConcurrentHashMap.newKeySet();

    private Server(ServerSocket tcp, DatagramSocket udp) {
        this.tcp = tcp;
        this.udp = udp;
    }

    /** Port 0 takes any that is free for both. What is sent from now on waits for {@link #start}. */
    public static Server bind(InetSocketAddress address) throws IOException {
        for (int tries = 1; ; tries++) {
            ServerSocket tcp = new ServerSocket();
            try {
                tcp.bind(address);
                DatagramSocket udp = new DatagramSocket(tcp.getLocalSocketAddress());
                udp.setReceiveBufferSize(4 << 20);
                return new Server(tcp, udp);
            } catch (IOException busy) {
                tcp.close();
                if (address.getPort() != 0 || tries == PORT_TRIES) {
                    throw new IOException(
                            "cannot listen on " + address.getHostString() + ":" + address.getPort() + " ("
                                    + busy.getMessage() + "); -port=N names another port",
                            busy);
                }
            }
        }
    }

    /** Also takes datagrams on another port of the same interface, and answers those at a fixed port of their sender. */
    public void bindAdm(int port, int replyPort) throws IOException {
        try {
            adm = new DatagramSocket(port, tcp.getInetAddress());
        } catch (IOException busy) {
            throw new IOException(
                    "cannot listen for ADM-OSC on port " + port + " (" + busy.getMessage()
                            + "); -adm=PORT,REPLY_PORT names others",
                    busy);
        }
        admReplyPort = replyPort;
    }

    /** If it resets, a new connection is passed on as the message {@code /reset}. */
    public void start(Consumer<Packet> takePacket, Consumer<String> takeProblem, boolean resets) {
        packets = takePacket;
        problems = takeProblem;
        run("uvsrp-udp", () -> receive(udp, 0));
        run("uvsrp-tcp", () -> accept(resets));
        DatagramSocket second = adm;
        if (second != null) {
            run("adm-osc", () -> receive(second, admReplyPort));
        }
    }

    public OptionalInt admPort() {
        return adm == null ? OptionalInt.empty() : OptionalInt.of(adm.getLocalPort());
    }

    public HostAddress address() {
        return new HostAddress(tcp.getInetAddress().getHostAddress(), tcp.getLocalPort());
    }

    @Override
    public void close() throws IOException {
        tcp.close();
        udp.close();
        if (adm != null) {
            adm.close();
        }
        for (Socket connection : connections) {
            connection.close();
        }
    }

    /** With a reply port of 0, replies go to the port that a datagram came from. */
    private void receive(DatagramSocket socket, int replyPort) throws IOException {
        byte[] bytes = new byte[1 << 16];
        socket.setReceiveBufferSize(4 << 20);
        while (true) {
            DatagramPacket packet = new DatagramPacket(bytes, bytes.length);
            socket.receive(packet);
            InetSocketAddress sender =
                    new InetSocketAddress(packet.getAddress(), replyPort == 0 ? packet.getPort() : replyPort);
            take(
                    ByteBuffer.wrap(bytes, 0, packet.getLength()),
                    reply -> socket.send(new DatagramPacket(reply, reply.length, sender)));
        }
    }

    private void take(ByteBuffer bytes, Sender sender) {
        List<Timed> messages = new ArrayList<>();
        Osc.decode(bytes, messages::add, problems);
        packets.accept(new Packet(messages, reply -> {
            try {
                sender.send(Osc.encode(reply));
            } catch (IOException failed) {
                problems.accept("a reply could not be sent: " + failed.getMessage());
            }
        }));
    }

    private void accept(boolean resets) throws IOException {
        while (true) {
            Socket connection = tcp.accept();
            if (connections.size() >= MAX_CONNECTIONS) {
                problems.accept("a connection was refused: there are " + MAX_CONNECTIONS + " already");
                connection.close();
            } else {
                connections.add(connection);
                if (resets) {
                    packets.accept(Packet.of(Message.of("/reset")));
                }
                run("uvsrp-connection", () -> read(connection));
            }
        }
    }

    private void read(Socket connection) throws IOException {
        try (connection;
                DataInputStream in = new DataInputStream(new BufferedInputStream(connection.getInputStream()))) {
            connection.setKeepAlive(true);
            in.mark(1);
            Framing framing = Framing.of(in.read());
            in.reset();
            Sender sender = reply -> connection.getOutputStream().write(framing.frame(reply));
            for (byte[] packet = framing.read(in); packet != null; packet = framing.read(in)) {
                take(ByteBuffer.wrap(packet), sender);
            }
        } catch (ProtocolException wrong) {
            problems.accept("a connection was closed: " + wrong.getMessage());
        } catch (EOFException early) {
            problems.accept("a connection ended in the middle of a packet");
        } finally {
            connections.remove(connection);
        }
    }

    private void run(String name, Loop loop) {
        Thread thread = new Thread(
                () -> {
                    try {
                        loop.run();
                    } catch (IOException failed) {
                        if (!tcp.isClosed()) {
                            problems.accept("a socket failed: " + failed.getMessage());
                        }
                    }
                },
                name);
        thread.setDaemon(true);
        thread.start();
    }

    @FunctionalInterface
    private interface Sender {
        void send(byte[] packet) throws IOException;
    }

    @FunctionalInterface
    private interface Loop {
        void run() throws IOException;
    }
}

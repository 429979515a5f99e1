package verse.sound.uvsrp;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import verse.Internal;
import verse.net.HostAddress;

/** Takes OSC on one port, over UDP and over TCP with a length before each packet. Each socket has its own thread. */
@Internal
public final class Server implements AutoCloseable {
    public static final int DEFAULT_PORT = 4960;

    private static final int MAX_PACKET_BYTES = 1 << 20;
    private static final int MAX_CONNECTIONS = 16;
    private static final int PORT_TRIES = 20;

    private final ServerSocket tcp;
    private final DatagramSocket udp;
    private Consumer<Timed> messages = timed -> {};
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

    /** A new connection is passed on as the message {@code /reset}. */
    public void start(Consumer<Timed> takeMessage, Consumer<String> takeProblem) {
        messages = takeMessage;
        problems = takeProblem;
        run("uvsrp-udp", this::receive);
        run("uvsrp-tcp", this::accept);
    }

    public HostAddress address() {
        return new HostAddress(tcp.getInetAddress().getHostAddress(), tcp.getLocalPort());
    }

    @Override
    public void close() throws IOException {
        tcp.close();
        udp.close();
        for (Socket connection : connections) {
            connection.close();
        }
    }

    private void receive() throws IOException {
        byte[] bytes = new byte[1 << 16];
        while (true) {
            DatagramPacket packet = new DatagramPacket(bytes, bytes.length);
            udp.receive(packet);
            Osc.decode(ByteBuffer.wrap(bytes, 0, packet.getLength()), messages, problems);
        }
    }

    private void accept() throws IOException {
        while (true) {
            Socket connection = tcp.accept();
            if (connections.size() >= MAX_CONNECTIONS) {
                problems.accept("a connection was refused: there are " + MAX_CONNECTIONS + " already");
                connection.close();
            } else {
                connections.add(connection);
                messages.accept(new Timed(0, Message.of("/reset")));
                run("uvsrp-connection", () -> read(connection));
            }
        }
    }

    private void read(Socket connection) throws IOException {
        try (connection;
                DataInputStream in = new DataInputStream(new BufferedInputStream(connection.getInputStream()))) {
            connection.setKeepAlive(true);
            for (int first = in.read(); first >= 0; first = in.read()) {
                int size = first << 24 | in.readUnsignedByte() << 16 | in.readUnsignedShort();
                if (size < 0 || size > MAX_PACKET_BYTES) {
                    problems.accept(
                            "a connection was closed: each packet needs its length in 32 bits before it, and has 1 MB at most");
                    return;
                }
                byte[] packet = new byte[size];
                in.readFully(packet);
                Osc.decode(ByteBuffer.wrap(packet), messages, problems);
            }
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
    private interface Loop {
        void run() throws IOException;
    }
}

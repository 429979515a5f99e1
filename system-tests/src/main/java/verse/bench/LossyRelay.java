package verse.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import verse.Internal;
import verse.net.HostAddress;

/** Stands between clients and a host on loopback, and lets a rule drop or alter each datagram. */
@Internal
public final class LossyRelay implements AutoCloseable {
    /** Runs on the relay's thread. */
    public interface Rule {
        /** Whether the datagram, which the rule may alter, goes on. Clients are numbered as their ports appear. */
        boolean passes(ByteBuffer datagram, boolean toHost, int client);
    }

    private static final int SOCKET_BUFFER_BYTES = 4 << 20;

    private record Line(SocketAddress client, int number, DatagramChannel toHost) {}

    private final Selector selector = Selector.open();
    private final DatagramChannel front;
    private final InetSocketAddress host;
    private final Rule rule;
    private final Map<SocketAddress, Line> lines = new HashMap<>();
    private final ByteBuffer datagram = ByteBuffer.allocateDirect(2048);
    private volatile boolean closed;

    public LossyRelay(HostAddress host, Rule rule) throws IOException {
        this.host = host.resolve();
        this.rule = rule;
        front = open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        front.register(selector, SelectionKey.OP_READ);
        Thread thread = new Thread(this::relay, "relay");
        thread.setDaemon(true);
        thread.start();
    }

    /** Drops this share of the datagrams in each direction. */
    public static LossyRelay losing(HostAddress host, double share, long seed) throws IOException {
        Random random = new Random(seed);
        return new LossyRelay(host, (datagram, toHost, client) -> random.nextDouble() >= share);
    }

    public HostAddress address() {
        return new HostAddress(
                InetAddress.getLoopbackAddress().getHostAddress(),
                front.socket().getLocalPort());
    }

    @Override
    public void close() {
        closed = true;
        selector.wakeup();
    }

    private static DatagramChannel open() throws IOException {
        DatagramChannel channel = DatagramChannel.open();
        channel.configureBlocking(false);
        channel.socket().setReceiveBufferSize(SOCKET_BUFFER_BYTES);
        return channel;
    }

    private void relay() {
        try (selector;
                front) {
            while (!closed) {
                selector.select(this::drain);
            }
            // A goodbye may still be waiting.
            selector.selectNow(this::drain);
            for (Line line : lines.values()) {
                line.toHost().close();
            }
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }

    private void drain(SelectionKey key) {
        DatagramChannel channel = (DatagramChannel) key.channel();
        try {
            for (SocketAddress from = channel.receive(datagram.clear());
                    from != null;
                    from = channel.receive(datagram.clear())) {
                boolean toHost = key.attachment() == null;
                Line line = toHost ? lineOf(from) : (Line) key.attachment();
                if (rule.passes(datagram.flip(), toHost, line.number())) {
                    (toHost ? line.toHost() : front).send(datagram.rewind(), toHost ? host : line.client());
                }
            }
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }

    private Line lineOf(SocketAddress client) throws IOException {
        Line line = lines.get(client);
        if (line == null) {
            line = new Line(client, lines.size(), open());
            if (host.getAddress().isLoopbackAddress()) {
                line.toHost().bind(new InetSocketAddress(host.getAddress(), 0));
            }
            line.toHost().register(selector, SelectionKey.OP_READ, line);
            lines.put(client, line);
        }
        return line;
    }
}

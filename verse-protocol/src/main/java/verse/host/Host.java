package verse.host;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import verse.net.HostAddress;
import verse.net.NetworkThread;
import verse.net.UdpSocket;

/** A Verse host inside this program. It keeps the program alive until it is closed. */
public final class Host implements AutoCloseable {
    private final NetworkThread thread = new NetworkThread("verse-host", false);
    private final Gate gate;
    private final UdpSocket socket;

    private Host(Builder options) throws IOException {
        InetSocketAddress address = new InetSocketAddress(options.bind, options.port);
        gate = new Gate(new World(), new SecureRandom(), options.log);
        try {
            socket = UdpSocket.bind(thread, address, gate::receive);
        } catch (IOException refused) {
            thread.close();
            String cause = Objects.toString(refused.getMessage(), "refused").toLowerCase(Locale.ROOT);
            throw new IOException(
                    "cannot listen on " + options.bind.getHostAddress() + " port " + options.port + ": " + cause,
                    refused);
        }
        thread.pumpWith(this::pump);
    }

    /** Starts a host on loopback, at a port that is free. */
    public static Host start() throws IOException {
        return builder().port(0).start();
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Where a client on this machine finds the host. */
    public HostAddress address() {
        InetSocketAddress local = socket.localAddress();
        InetAddress reachable =
                local.getAddress().isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : local.getAddress();
        return new HostAddress(reachable.getHostAddress(), local.getPort());
    }

    /** Tells the clients that the host is going, and stops. */
    @Override
    public void close() {
        thread.execute(() -> {
            gate.dismissAll("the host has stopped");
            pump(System.nanoTime());
            socket.close();
        });
        thread.close();
    }

    private long pump(long nowNs) {
        long deadlineNs = gate.pump(nowNs, socket::send);
        socket.flush();
        return deadlineNs;
    }

    /** The options of a host. Without any, it listens on loopback at port 4950. */
    public static final class Builder {
        private InetAddress bind = InetAddress.getLoopbackAddress();
        private int port = HostAddress.DEFAULT_PORT;
        private Consumer<String> log = line -> {};

        private Builder() {}

        public Builder bind(InetAddress address) {
            bind = address;
            return this;
        }

        /** The UDP port; 0 takes one that is free. */
        public Builder port(int number) {
            if (number < 0 || number > 0xffff) {
                throw new IllegalArgumentException("a port is a number from 0 to 65535, not " + number);
            }
            port = number;
            return this;
        }

        /** Takes a line for each client that comes or goes. The lines hold text that clients chose. */
        public Builder log(Consumer<String> lines) {
            log = lines;
            return this;
        }

        public Host start() throws IOException {
            return new Host(this);
        }
    }
}

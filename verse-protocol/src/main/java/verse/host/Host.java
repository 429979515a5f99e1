package verse.host;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.link.Datagrams;
import verse.link.RsaKey;
import verse.net.HostAddress;
import verse.net.NetworkThread;
import verse.net.UdpSocket;
import verse.store.History;
import verse.store.Journal;
import verse.store.KeyFile;

/** A Verse host inside this program. It keeps the program alive until it is closed. */
public final class Host implements AutoCloseable {
    private final NetworkThread thread = new NetworkThread("verse-host", false);
    private final AtomicBoolean closed = new AtomicBoolean();
    private final Authenticator authenticator;
    private final @Nullable Journal journal;
    private final World world;
    private final Gate gate;
    private final UdpSocket socket;

    /** The constructor sets this, and the network thread calls it. */
    private volatile UdpSocket.Receiver receiver = (datagram, sender, nowNs) -> {};

    private Host(Builder options) throws IOException {
        Journal opened = null;
        try {
            // The port comes first, so that clients wait for a large world and do not take the host for absent.
            socket = listen(
                    thread,
                    new InetSocketAddress(options.bind, options.port),
                    (datagram, sender, nowNs) -> receiver.datagram(datagram, sender, nowNs));
            receiver = this::sayStarting;
            SecureRandom random = new SecureRandom();
            RsaKey key = options.key == null ? RsaKey.generate(random) : KeyFile.loadOrCreate(options.key, random);
            authenticator = options.users == null
                    ? Authenticator.OPEN
                    : new PasswordCheck(options.users, thread::execute, options.log);
            opened = options.world == null ? null : Journal.open(options.world, options.historyBytes, options.log);
            journal = opened;
            world = new World(journal, thread::execute, options.log);
            gate = new Gate(world, key, authenticator, options.log);
        } catch (IOException failed) {
            thread.close();
            if (opened != null) {
                opened.close();
            }
            throw failed;
        }
        // Before this returns, so that the caller is never told that the host is starting.
        receiver = gate::receive;
        thread.pumpWith(this::pump);
    }

    private void sayStarting(ByteBuffer datagram, InetSocketAddress sender, long nowNs) {
        socket.send(Datagrams.ping(Datagrams.isData(datagram) ? Datagrams.NO_SESSION : Datagrams.STARTING), sender);
        socket.flush();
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

    /**
     * Tells the clients that the host is going, saves what is left, and stops.
     *
     * @throws UncheckedIOException if the world's latest changes could not be saved
     */
    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        thread.execute(() -> {
            gate.dismissAll("the host has stopped");
            world.closeRemoval();
            pump(System.nanoTime());
            socket.close();
        });
        thread.close();
        authenticator.close();
        try {
            if (journal != null) {
                journal.close();
            }
        } catch (IOException unsaved) {
            throw new UncheckedIOException(unsaved);
        }
    }

    private static UdpSocket listen(NetworkThread thread, InetSocketAddress address, UdpSocket.Receiver receiver)
            throws IOException {
        try {
            return UdpSocket.bind(thread, address, receiver);
        } catch (IOException refused) {
            String cause = Objects.toString(refused.getMessage(), "refused")
                    .replaceFirst(".*: ", "")
                    .toLowerCase(Locale.ROOT);
            throw new BindException("cannot listen on " + address.getAddress().getHostAddress() + " port "
                    + address.getPort() + ": " + cause);
        }
    }

    private long pump(long nowNs) {
        long deadlineNs = gate.pump(nowNs, socket::send);
        socket.flush();
        return world.pump(nowNs, deadlineNs);
    }

    /** The options of a host. Without any, it listens on loopback at port 4950. */
    public static final class Builder {
        private InetAddress bind = InetAddress.getLoopbackAddress();
        private int port = HostAddress.DEFAULT_PORT;
        private Consumer<String> log = line -> {};
        private @Nullable Path world;
        private long historyBytes = History.DEFAULT_BUDGET_BYTES;
        private @Nullable Path users;
        private @Nullable Path key;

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

        /** Loads the world from a file, which is created if need be, and keeps it saved there. */
        public Builder world(Path file) {
            world = file;
            return this;
        }

        /** The most that the history beside the world file may take; 0 keeps none. */
        @Internal
        public Builder history(long bytes) {
            historyBytes = bytes;
            return this;
        }

        /** Lets in only the users in a file that {@code verse adduser} has written. */
        public Builder users(Path file) {
            users = file;
            return this;
        }

        /** Keeps the host's key in a file, which is created if need be. Without one, each start has a new key. */
        public Builder key(Path file) {
            key = file;
            return this;
        }

        /** Takes a line, on any thread, for each client that comes or goes and each trouble with saving. The lines hold text that clients chose. */
        public Builder log(Consumer<String> lines) {
            log = lines;
            return this;
        }

        public Host start() throws IOException {
            return new Host(this);
        }
    }
}

package verse.host;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.link.Datagrams;
import verse.link.RsaKey;
import verse.net.HostAddress;
import verse.net.HostCertificate;
import verse.net.NetworkThread;
import verse.net.Tls;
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
    private final StreamGate streams;
    private final Ports ports;
    private final InetAddress bind;
    private final boolean udp;

    /** The constructor sets this, and the network thread calls it. */
    private volatile UdpSocket.Receiver receiver = (datagram, sender, nowNs) -> {};

    private Host(Builder options) throws IOException {
        Journal opened = null;
        bind = options.bind;
        udp = options.udp;
        streams = new StreamGate(thread::wake, options.log);
        try {
            // The port comes first, so that clients wait for a large world and do not take the host for absent.
            ports = Ports.open(
                    thread,
                    new Ports.Wanted(
                            new InetSocketAddress(bind, options.port),
                            udp,
                            options.certificate == null ? null : new Tls.Server(options.certificate)),
                    (datagram, sender, nowNs) -> receiver.datagram(datagram, sender, nowNs),
                    streams,
                    options.log);
            thread.pumpWith(streams::pump);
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
        // In this order, so that no stream is let in while only streams are pumped.
        thread.pumpWith(this::pump);
        streams.open(world, authenticator);
        thread.wake();
    }

    private void sayStarting(ByteBuffer datagram, InetSocketAddress sender, long nowNs) {
        ports.send(Datagrams.ping(Datagrams.isData(datagram) ? Datagrams.NO_SESSION : Datagrams.STARTING), sender);
    }

    /** Starts a host on loopback, at a port that is free. */
    public static Host start() throws IOException {
        return builder().port(0).start();
    }

    /** Starts the options for a host, which by default keeps its world in memory and lets anyone in. */
    public static Builder builder() {
        return new Builder();
    }

    /** Has Java compile the paths of a transfer in the background, for as long as no client has come. */
    @Internal
    public void rehearse() {
        Rehearsal.inBackground(() -> !closed.get() && !world.hasHadClient());
    }

    /** Where a client on this machine finds the host. */
    public HostAddress address() {
        InetAddress reachable = bind.isAnyLocalAddress() || !(udp || bind.isLoopbackAddress())
                ? InetAddress.getLoopbackAddress()
                : bind;
        HostAddress address = new HostAddress(reachable.getHostAddress(), ports.port());
        return udp ? address : address.overStream(false);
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
            streams.dismissAll("the host has stopped");
            world.closeRemoval();
            pump(System.nanoTime());
            ports.close();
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

    private long pump(long nowNs) {
        long deadlineNs = gate.pump(nowNs, ports::send);
        return world.pump(nowNs, nowNs + Math.min(deadlineNs - nowNs, streams.pump(nowNs) - nowNs));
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
        private @Nullable HostCertificate certificate;
        private boolean udp = true;

        private Builder() {}

        /** The local address to listen on. Any but loopback lets other machines in, so consider {@link #users}. */
        public Builder bind(InetAddress address) {
            bind = address;
            return this;
        }

        /** The port, for UDP and for TCP; 0 takes one that is free. */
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

        /** Takes streams over TLS on the address that is bound, and perhaps no UDP. */
        @Internal
        public Builder tls(HostCertificate proof, boolean withUdp) {
            certificate = proof;
            udp = withUdp;
            return this;
        }

        /** Takes a line, on any thread, for each client that comes or goes and each trouble with saving. The lines hold text that clients chose. */
        public Builder log(Consumer<String> lines) {
            log = lines;
            return this;
        }

        /**
         * Loads the world, and returns when clients can log in.
         *
         * @throws IOException if the port is taken, or a file cannot be read or is in use by another host
         */
        public Host start() throws IOException {
            return new Host(this);
        }
    }
}

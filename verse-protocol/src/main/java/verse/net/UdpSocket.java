package verse.net;

import io.netty.channel.IoRegistration;
import io.netty.channel.nio.NioIoOps;
import io.netty.channel.nio.NioSelectableChannelIoHandle;
import io.netty.util.concurrent.Future;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.link.Datagrams;

/**
 * A socket on a {@link NetworkThread}. Only that thread sends. It uses Netty's event loop, but not its pipeline or
 * buffers, which Java would have to load for a login and compile during the first transfer.
 */
@Internal
public final class UdpSocket {
    /** Takes what arrives, on the network thread. */
    public interface Receiver {
        /** The buffer is reused after the call. */
        void datagram(ByteBuffer datagram, InetSocketAddress sender, long nowNs);

        /** The other machine says that nothing listens at the port, or there is no route to it. */
        default void unreachable() {}
    }

    private record Waiting(ByteBuffer datagram, InetSocketAddress recipient) {}

    private static final int SOCKET_BUFFER_BYTES = 4 << 20;
    private static final int DATAGRAMS_PER_TURN = 32;

    /** Beyond this a datagram is a lost one, which the link repairs. */
    private static final int MAX_WAITING = 1 << 14;

    private final NetworkThread thread;
    private final Receiver receiver;

    /** The byte to spare shows that a datagram was too long. */
    private final ByteBuffer arrived = ByteBuffer.allocateDirect(Datagrams.MAX_BYTES + 1);

    private final ByteBuffer leaving = ByteBuffer.allocateDirect(Datagrams.MAX_BYTES);
    private final ByteBuffer received = ByteBuffer.allocate(Datagrams.MAX_BYTES);

    /** What the system's buffer had no room for. */
    private final Deque<Waiting> waiting = new ArrayDeque<>();

    private @Nullable DatagramChannel channel;
    private @Nullable IoRegistration registration;
    private int port;

    private UdpSocket(NetworkThread thread, Receiver receiver) {
        this.thread = thread;
        this.receiver = receiver;
    }

    /** Listens at an address. Do not call this on the network thread. */
    public static UdpSocket bind(NetworkThread thread, InetSocketAddress address, Receiver receiver)
            throws IOException {
        UdpSocket socket = new UdpSocket(thread, receiver);
        Future<?> bound = thread.loop()
                .submit(() -> {
                    socket.open(address, false);
                    return socket;
                })
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw bound.cause() instanceof IOException refused ? refused : new IOException(bound.cause());
        }
        return socket;
    }

    /** Opens a socket for one peer, on a new port. Call this on the network thread. With no route it is not {@link #isOpen}. */
    public static UdpSocket connect(NetworkThread thread, InetSocketAddress peer, Receiver receiver) {
        UdpSocket socket = new UdpSocket(thread, receiver);
        try {
            socket.open(peer, true);
        } catch (IOException noRoute) {
            receiver.unreachable();
        }
        return socket;
    }

    public boolean isOpen() {
        return channel != null && channel.isOpen();
    }

    public int port() {
        return port;
    }

    /** Sends the bytes up to the limit. */
    public void send(ByteBuffer datagram, InetSocketAddress recipient) {
        if (waiting.isEmpty() && trySend(datagram, recipient)) {
            return;
        }
        if (waiting.size() < MAX_WAITING) {
            ByteBuffer copy = ByteBuffer.allocate(datagram.limit()).put(0, datagram, 0, datagram.limit());
            waiting.add(new Waiting(copy, recipient));
            watch(NioIoOps.READ_AND_WRITE);
        }
    }

    /** May be called on any thread. */
    public void close() {
        if (!thread.isCurrent()) {
            thread.execute(this::close);
            return;
        }
        sendWaiting();
        if (registration != null) {
            registration.cancel();
        }
        try {
            if (channel != null) {
                channel.close();
            }
        } catch (IOException unclosed) {
            NetworkThread.report(unclosed);
        }
    }

    private void open(InetSocketAddress address, boolean isPeer) throws IOException {
        try {
            DatagramChannel opened = DatagramChannel.open(
                    address.getAddress() instanceof Inet4Address
                            ? StandardProtocolFamily.INET
                            : StandardProtocolFamily.INET6);
            channel = opened;
            opened.configureBlocking(false);
            enlargeBuffers(opened);
            port = (isPeer ? opened.connect(address) : opened.bind(address))
                    .socket()
                    .getLocalPort();
            // On the loop's own thread this is done at once.
            Future<IoRegistration> registered = thread.loop().register(new Handle(opened));
            if (!registered.isSuccess()) {
                throw new IOException("the network thread has ended", registered.cause());
            }
            registration = registered.getNow();
            watch(NioIoOps.READ);
        } catch (IOException | UnsupportedOperationException refused) {
            close();
            throw refused instanceof IOException cause ? cause : new IOException(refused.getMessage(), refused);
        }
    }

    private static boolean enlargeBuffers(DatagramChannel opened) {
        try {
            opened.setOption(StandardSocketOptions.SO_RCVBUF, SOCKET_BUFFER_BYTES);
            opened.setOption(StandardSocketOptions.SO_SNDBUF, SOCKET_BUFFER_BYTES);
            return true;
        } catch (IOException tooLarge) {
            // Some systems refuse what others cut down. Their usual size works too.
            return false;
        }
    }

    private void watch(NioIoOps events) {
        if (registration != null && registration.isValid()) {
            registration.submit(events);
        }
    }

    /** False if there is no room now. A datagram that fails to leave is a lost one. */
    private boolean trySend(ByteBuffer datagram, InetSocketAddress recipient) {
        leaving.clear()
                .put(datagram.array(), datagram.arrayOffset(), datagram.limit())
                .flip();
        try {
            return channel == null || channel.send(leaving, recipient) == datagram.limit();
        } catch (IOException lost) {
            failed(lost);
            return true;
        }
    }

    private void sendWaiting() {
        while (!waiting.isEmpty()
                && trySend(waiting.element().datagram(), waiting.element().recipient())) {
            waiting.remove();
        }
        if (waiting.isEmpty()) {
            watch(NioIoOps.READ);
        }
    }

    /** False if nothing more has arrived. */
    private boolean receive(DatagramChannel from) {
        try {
            InetSocketAddress sender = (InetSocketAddress) from.receive(arrived.clear());
            int size = arrived.position();
            if (sender != null && size <= Datagrams.MAX_BYTES) {
                arrived.get(0, received.array(), 0, size);
                receiver.datagram(received.clear().limit(size), sender, System.nanoTime());
            }
            return sender != null;
        } catch (IOException lost) {
            failed(lost);
            return false;
        } catch (RuntimeException | Error fault) {
            NetworkThread.report(fault);
            return true;
        }
    }

    private void failed(IOException cause) {
        if (cause instanceof PortUnreachableException) {
            receiver.unreachable();
            thread.wake();
        }
    }

    private final class Handle extends NioSelectableChannelIoHandle<DatagramChannel> {
        Handle(DatagramChannel channel) {
            super(channel);
        }

        @Override
        protected void handle(DatagramChannel ready, SelectionKey key) {
            if (!waiting.isEmpty()) {
                sendWaiting();
            }
            int turn = 0;
            while (turn < DATAGRAMS_PER_TURN && receive(ready)) {
                turn++;
            }
            thread.pumpNow();
        }
    }
}

package verse.net;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.nio.ByteBuffer;
import verse.Internal;
import verse.link.Datagrams;

/** A socket on a {@link NetworkThread}. Only that thread sends. */
@Internal
@SuppressWarnings("FutureReturnValueIgnored") // A datagram that fails to leave is a lost one, which the link repairs.
public final class UdpSocket {
    /** Takes what arrives, on the network thread. */
    public interface Receiver {
        /** The buffer is reused after the call. */
        void datagram(ByteBuffer datagram, InetSocketAddress sender, long nowNs);

        /** The other machine says that nothing listens at the port, or there is no route to it. */
        default void unreachable() {}
    }

    private static final int SOCKET_BUFFER_BYTES = 4 << 20;

    private final Channel channel;
    private boolean unflushed;

    private UdpSocket(Channel channel) {
        this.channel = channel;
    }

    /** Listens at an address. Do not call this on the network thread. */
    public static UdpSocket bind(NetworkThread thread, InetSocketAddress address, Receiver receiver)
            throws IOException {
        ChannelFuture bound = bootstrap(thread, address, receiver).bind(address).awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw bound.cause() instanceof IOException refused ? refused : new IOException(bound.cause());
        }
        return new UdpSocket(bound.channel());
    }

    /** Opens a socket for one peer, on a new port. The thread is woken once it {@link #isOpen}. */
    public static UdpSocket connect(NetworkThread thread, InetSocketAddress peer, Receiver receiver) {
        ChannelFuture connected = bootstrap(thread, peer, receiver).connect(peer);
        connected.addListener(done -> {
            if (!done.isSuccess()) {
                receiver.unreachable();
            }
            thread.wake();
        });
        return new UdpSocket(connected.channel());
    }

    public boolean isOpen() {
        return channel.isActive();
    }

    public InetSocketAddress localAddress() {
        return (InetSocketAddress) channel.localAddress();
    }

    /** Queues the bytes up to the limit, until {@link #flush}. */
    public void send(ByteBuffer datagram, InetSocketAddress recipient) {
        ByteBuf copy = channel.alloc()
                .directBuffer(datagram.limit())
                .writeBytes(datagram.array(), datagram.arrayOffset(), datagram.limit());
        channel.write(new DatagramPacket(copy, recipient), channel.voidPromise());
        unflushed = true;
    }

    public void flush() {
        if (unflushed) {
            unflushed = false;
            channel.flush();
        }
    }

    public void close() {
        flush();
        channel.close();
    }

    private static Bootstrap bootstrap(NetworkThread thread, InetSocketAddress address, Receiver receiver) {
        return Transport.bootstrap(Transport.family(address))
                .group(thread.loop())
                .option(ChannelOption.SO_RCVBUF, SOCKET_BUFFER_BYTES)
                .option(ChannelOption.SO_SNDBUF, SOCKET_BUFFER_BYTES)
                .handler(new Inbound(thread, receiver));
    }

    private static final class Inbound extends SimpleChannelInboundHandler<DatagramPacket> {
        private final ByteBuffer datagram = ByteBuffer.allocate(Datagrams.MAX_BYTES);
        private final NetworkThread thread;
        private final Receiver receiver;

        Inbound(NetworkThread thread, Receiver receiver) {
            this.thread = thread;
            this.receiver = receiver;
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
            int size = packet.content().readableBytes();
            if (size <= Datagrams.MAX_BYTES) {
                packet.content().readBytes(datagram.array(), 0, size);
                receiver.datagram(datagram.clear().limit(size), packet.sender(), System.nanoTime());
            }
        }

        @Override
        public void channelReadComplete(ChannelHandlerContext context) {
            thread.pumpNow();
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            if (cause instanceof PortUnreachableException) {
                receiver.unreachable();
                thread.wake();
            } else if (!(cause instanceof IOException)) {
                NetworkThread.report(cause);
            }
        }
    }
}

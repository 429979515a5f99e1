package verse.net;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelOption;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.nio.channels.spi.SelectorProvider;

/** Linux's epoll, which moves many datagrams in one system call, or else Java's NIO. */
final class Transport {
    static final int RECEIVE_BYTES = 2048;

    private static final int DATAGRAMS_PER_TURN = 32;

    /** {@code -Dio.netty.transport.noNative=true} turns it off. */
    private static final boolean EPOLL = Epoll.isAvailable();

    private Transport() {}

    static IoHandlerFactory handlers() {
        return EPOLL ? EpollIoHandler.newFactory() : NioIoHandler.newFactory();
    }

    static Bootstrap bootstrap(SocketProtocolFamily family) {
        ChannelFactory<Channel> factory =
                () -> EPOLL ? new EpollDatagramChannel(family) : new NioDatagramChannel(family);
        Bootstrap bootstrap = new Bootstrap().channelFactory(factory);
        if (EPOLL) {
            bootstrap.option(EpollChannelOption.MAX_DATAGRAM_PAYLOAD_SIZE, RECEIVE_BYTES);
        }
        FixedRecvByteBufAllocator buffers =
                new FixedRecvByteBufAllocator(EPOLL ? RECEIVE_BYTES * DATAGRAMS_PER_TURN : RECEIVE_BYTES);
        return bootstrap.option(
                ChannelOption.RECVBUF_ALLOCATOR, buffers.maxMessagesPerRead(EPOLL ? 1 : DATAGRAMS_PER_TURN));
    }

    static ChannelFactory<Channel> streams() {
        return () -> EPOLL ? new EpollSocketChannel() : new NioSocketChannel();
    }

    static ChannelFactory<ServerChannel> listeners(InetSocketAddress address) {
        SocketProtocolFamily family = family(address);
        return () -> EPOLL
                ? new EpollServerSocketChannel(family)
                : new NioServerSocketChannel(SelectorProvider.provider(), family);
    }

    static SocketProtocolFamily family(InetSocketAddress address) {
        return address.getAddress() instanceof Inet4Address ? SocketProtocolFamily.INET : SocketProtocolFamily.INET6;
    }
}

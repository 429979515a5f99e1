package verse.net;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ServerChannel;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.spi.SelectorProvider;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import verse.Internal;

/** Listens for TCP connections. One from another machine gets nowhere without TLS. */
@Internal
@SuppressWarnings("FutureReturnValueIgnored") // Closing has no result that matters.
public final class StreamServer {
    private static final byte TLS_HANDSHAKE = 0x16;

    private final Channel channel;

    private StreamServer(Channel channel) {
        this.channel = channel;
    }

    /** Do not call this on the network thread. Without {@code tls}, only this machine is served. */
    public static StreamServer bind(
            NetworkThread thread,
            InetSocketAddress address,
            Tls.@Nullable Server tls,
            Function<StreamSocket, StreamSocket.Receiver> callers)
            throws IOException {
        ChannelFuture bound = new ServerBootstrap()
                .channelFactory(listeners(address))
                .group(thread.loop())
                .childHandler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel child) {
                        StreamSocket socket = new StreamSocket(child);
                        // A peer that is gone already has no address.
                        if (child.remoteAddress() == null) {
                            child.close();
                            return;
                        }
                        child.pipeline()
                                .addLast(new FirstByte(
                                        tls, socket.remoteAddress().getAddress()));
                        socket.deliverTo(thread, callers.apply(socket));
                    }
                })
                .bind(address)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw bound.cause() instanceof IOException refused ? refused : new IOException(bound.cause());
        }
        return new StreamServer(bound.channel());
    }

    public InetSocketAddress localAddress() {
        return (InetSocketAddress) channel.localAddress();
    }

    public void close() {
        channel.close();
    }

    /** Tells TLS from a plain stream, and then steps aside. */
    static final class FirstByte extends ChannelInboundHandlerAdapter {
        private final Tls.@Nullable Server tls;
        private final InetAddress peer;

        FirstByte(Tls.@Nullable Server tls, InetAddress peer) {
            this.tls = tls;
            this.peer = peer;
        }

        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            ByteBuf bytes = (ByteBuf) message;
            if (tls != null && bytes.getByte(bytes.readerIndex()) == TLS_HANDSHAKE) {
                context.pipeline().addAfter(context.name(), "tls", tls.newHandler());
            } else if (!peer.isLoopbackAddress()) {
                bytes.release();
                context.close();
                return;
            }
            context.fireChannelRead(bytes);
            context.pipeline().remove(this);
        }
    }

    private static ChannelFactory<ServerChannel> listeners(InetSocketAddress address) {
        SocketProtocolFamily family =
                address.getAddress() instanceof Inet4Address ? SocketProtocolFamily.INET : SocketProtocolFamily.INET6;
        return () -> new NioServerSocketChannel(SelectorProvider.provider(), family);
    }
}

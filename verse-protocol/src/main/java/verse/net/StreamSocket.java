package verse.net;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.util.concurrent.Future;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import verse.Internal;

/** A TCP connection on a {@link NetworkThread}, with or without TLS. Only that thread uses it. */
@Internal
@SuppressWarnings("FutureReturnValueIgnored") // A write that fails closes the channel, and the receiver is told.
public final class StreamSocket {
    /** Takes what happens, on the network thread. */
    public interface Receiver {
        /** The connection stands, and with TLS the host is verified. Only a client is told. */
        default void opened() {}

        /** The buffer is reused after the call. */
        void bytes(ByteBuffer in, long nowNs);

        /** Called once, unless this side closed first. The cause is null if the peer just hung up. */
        void closed(@Nullable Throwable cause);
    }

    private static final WriteBufferWaterMark ROOM = new WriteBufferWaterMark(64 << 10, 256 << 10);
    private static final long GOODBYE_WAIT_SECONDS = 2;

    private final Channel channel;
    private boolean unflushed;
    private boolean closed;

    StreamSocket(Channel channel) {
        this.channel = channel;
        channel.config().setWriteBufferWaterMark(ROOM).setOption(ChannelOption.TCP_NODELAY, true);
    }

    /** Starts to connect. With a trust, that is over TLS. */
    public static StreamSocket connect(
            NetworkThread thread, InetSocketAddress peer, @Nullable HostTrust trust, Receiver receiver) {
        ChannelFuture registered = new Bootstrap()
                .channelFactory((ChannelFactory<Channel>) NioSocketChannel::new)
                .group(thread.loop())
                .handler(new ChannelInboundHandlerAdapter())
                .register();
        StreamSocket socket = new StreamSocket(registered.channel());
        registered.addListener(done -> {
            if (done.isSuccess()) {
                socket.open(thread, peer, trust, receiver);
            } else {
                socket.end(thread, receiver, done.cause());
            }
        });
        return socket;
    }

    public InetSocketAddress remoteAddress() {
        return (InetSocketAddress) channel.remoteAddress();
    }

    /** Whether more may be sent. The thread is woken when that changes. */
    public boolean hasRoom() {
        return !closed && channel.isWritable();
    }

    /** Queues the bytes up to the limit, until {@link #flush}. */
    public void send(ByteBuffer bytes) {
        if (!closed) {
            channel.write(channel.alloc()
                    .directBuffer(bytes.limit())
                    .writeBytes(bytes.array(), bytes.arrayOffset(), bytes.limit()));
            unflushed = true;
        }
    }

    public void flush() {
        if (unflushed) {
            unflushed = false;
            channel.flush();
        }
    }

    /** Closes once what is queued has left, or soon if the peer does not read. */
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        if (!unflushed && channel.isWritable()) {
            channel.close();
            return;
        }
        channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(ChannelFutureListener.CLOSE);
        Future<?> limit = channel.eventLoop().schedule(() -> channel.close(), GOODBYE_WAIT_SECONDS, TimeUnit.SECONDS);
        channel.closeFuture().addListener(done -> limit.cancel(false));
    }

    void deliverTo(NetworkThread thread, Receiver receiver) {
        channel.pipeline().addLast(new SimpleChannelInboundHandler<ByteBuf>() {
            @Override
            protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) {
                if (!closed) {
                    receiver.bytes(bytes.nioBuffer(), System.nanoTime());
                }
            }

            @Override
            public void channelReadComplete(ChannelHandlerContext context) {
                thread.wake();
            }

            @Override
            public void channelWritabilityChanged(ChannelHandlerContext context) {
                thread.wake();
            }

            @Override
            public void channelInactive(ChannelHandlerContext context) {
                end(thread, receiver, null);
            }

            @Override
            public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                if (!(cause instanceof IOException || cause instanceof DecoderException)) {
                    NetworkThread.report(cause);
                }
                end(thread, receiver, cause);
            }
        });
    }

    private void open(NetworkThread thread, InetSocketAddress peer, @Nullable HostTrust trust, Receiver receiver) {
        Future<?> handshake = trust == null ? null : Tls.startClient(channel, trust);
        deliverTo(thread, receiver);
        channel.connect(peer)
                .addListener(connected -> (connected.isSuccess() && handshake != null ? handshake : connected)
                        .addListener(done -> {
                            if (!done.isSuccess()) {
                                end(thread, receiver, done.cause());
                            } else if (!closed) {
                                receiver.opened();
                                thread.wake();
                            }
                        }));
    }

    private void end(NetworkThread thread, Receiver receiver, @Nullable Throwable cause) {
        if (!closed) {
            closed = true;
            channel.close();
            receiver.closed(cause);
            thread.wake();
        }
    }
}

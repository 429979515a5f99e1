package verse.client;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import verse.link.StreamFrame;
import verse.net.HostAddress;
import verse.net.NetworkThread;
import verse.net.StreamSocket;

/** A ping over TCP or TLS. The round trip is that of the question alone, without the handshake. */
final class StreamPing implements StreamCall.Listener {
    /** A first handshake loads much of Java's cryptography, on both sides. */
    private static final Duration HANDSHAKE_WAIT = Duration.ofSeconds(10);

    private final CompletableFuture<Optional<Ping>> answer = new CompletableFuture<>();
    private @Nullable StreamCall call;
    private long sentNs;

    private StreamPing() {}

    static Optional<Ping> send(HostAddress address, Duration timeout) throws IOException {
        InetSocketAddress host = StreamCall.resolve(address);
        StreamPing ping = new StreamPing();
        try (NetworkThread thread = new NetworkThread("verse-ping", true)) {
            thread.execute(() -> ping.call = new StreamCall(thread, address, host, ping));
            Duration wait = address.isTls() ? timeout.plus(HANDSHAKE_WAIT) : timeout;
            return Futures.get(ping.answer.completeOnTimeout(Optional.empty(), wait.toMillis(), TimeUnit.MILLISECONDS));
        }
    }

    @Override
    public void greeted(long nowNs) {
        StreamSocket socket = requireNonNull(call).socket();
        sentNs = System.nanoTime();
        socket.send(StreamFrame.text(StreamFrame.Type.PING, ""));
        socket.flush();
    }

    @Override
    public void frame(StreamFrame frame, long nowNs) {
        answer.complete(Optional.of(new Ping(frame.text(), Duration.ofNanos(Math.max(0, nowNs - sentNs)))));
    }

    @Override
    public void ended(@Nullable IOException cause) {
        if (cause == null) {
            answer.complete(Optional.empty());
        } else {
            answer.completeExceptionally(cause);
        }
    }
}

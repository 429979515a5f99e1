package verse.client;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import verse.Internal;
import verse.link.Datagrams;
import verse.net.HostAddress;

/**
 * A host's answer to a ping, which needs no login.
 *
 * @param answer text that the host chose
 * @param roundTrip the time from the question to the answer
 */
public record Ping(String answer, Duration roundTrip) {

    /** Asks a host to describe itself, and returns nothing if it does not answer in time. */
    public static Optional<Ping> send(HostAddress address, Duration timeout) throws IOException {
        if (address.isStream()) {
            return StreamPing.send(address, timeout);
        }
        InetSocketAddress host = address.resolve();
        ByteBuffer question = Datagrams.ping(Datagrams.DESCRIBE);
        DatagramPacket reply = new DatagramPacket(new byte[Datagrams.MAX_BYTES], Datagrams.MAX_BYTES);
        try (DatagramSocket socket = new DatagramSocket()) {
            socket.connect(host);
            socket.setSoTimeout((int) Math.max(1, timeout.toMillis()));
            long sentNs = System.nanoTime();
            socket.send(new DatagramPacket(question.array(), question.arrayOffset(), question.limit()));
            socket.receive(reply);
            Duration roundTrip = Duration.ofNanos(System.nanoTime() - sentNs);
            return Optional.ofNullable(Datagrams.readPing(ByteBuffer.wrap(reply.getData(), 0, reply.getLength())))
                    .map(answer -> new Ping(answer, roundTrip));
        } catch (SocketTimeoutException | PortUnreachableException silent) {
            return Optional.empty();
        }
    }

    /** One line for the user. */
    @Internal
    public String describe(HostAddress address) {
        return String.format(
                Locale.ROOT, "%s answered in %.2f ms: %s", address, roundTrip.toNanos() / 1e6, answer.strip());
    }
}

package verse.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import verse.link.ClientLogin;
import verse.link.Connection;
import verse.link.Credentials;
import verse.link.Datagrams;
import verse.link.RsaKey;
import verse.net.HostAddress;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeSubscribe;

/** A client with no mirror, for tests that say exactly what is sent and look at exactly what comes back. */
public final class RawClient implements AutoCloseable {
    private static final RsaKey KEY = RsaKey.generate(new Random(1));
    private static final int NO_SUCH_NODE = 0x7fff_0000;

    private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    private final List<Command> received = new ArrayList<>();
    private final ClientLogin.Accepted login;

    public RawClient(HostAddress host) throws IOException {
        socket.connect(host.resolve());
        socket.setSoTimeout(50);
        socket.setReceiveBufferSize(1 << 20);
        ClientLogin attempt = new ClientLogin(KEY, new Credentials("raw", ""));
        ClientLogin.Result result = null;
        while (result == null) {
            transmit(attempt.request());
            result = attempt.receive(nextDatagram(), System.nanoTime());
        }
        login = (ClientLogin.Accepted) result;
    }

    public int avatar() {
        return login.avatar();
    }

    /** Sends commands, and returns all that has come since the last call, once the host has answered them. */
    public List<Command> exchange(Command... commands) throws IOException {
        Stream.of(commands).forEach(login.connection()::send);
        int before;
        do {
            before = received.size();
            roundTrip();
            roundTrip();
        } while (received.size() != before);
        List<Command> taken = List.copyOf(received);
        received.clear();
        return taken;
    }

    public void leave() throws IOException {
        transmit(login.connection().terminate("bye"));
    }

    @Override
    public void close() {
        socket.close();
    }

    private void roundTrip() throws IOException {
        Connection connection = login.connection();
        AtomicBoolean done = new AtomicBoolean();
        connection.send(new NodeSubscribe(NO_SUCH_NODE, false));
        connection.whenAcknowledged(() -> done.set(true));
        ByteBuffer out = ByteBuffer.allocate(Datagrams.MAX_BYTES);
        while (!done.get()) {
            while (connection.poll(out, System.nanoTime())) {
                transmit(out);
            }
            assertThat(connection.endReason()).isNull();
            if (!done.get()) {
                connection.receive(nextDatagram(), System.nanoTime(), received::add);
            }
        }
    }

    private void transmit(ByteBuffer datagram) throws IOException {
        socket.send(new DatagramPacket(datagram.array(), datagram.limit()));
    }

    private ByteBuffer nextDatagram() throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[Datagrams.MAX_BYTES], Datagrams.MAX_BYTES);
        try {
            socket.receive(packet);
            return ByteBuffer.wrap(packet.getData(), 0, packet.getLength());
        } catch (SocketTimeoutException nothing) {
            return ByteBuffer.allocate(0);
        }
    }
}

package verse.link;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.wire.Codec;
import verse.wire.Timestamp;

/** The client's half of one login attempt. The caller repeats {@link #request} until there is a result. */
@Internal
public final class ClientLogin {
    /** How a login ended. */
    public sealed interface Result {}

    public record Accepted(int avatar, Connection connection) implements Result {}

    public record Refused(String reason) implements Result {}

    private final RsaKey key;
    private final Credentials credentials;
    private @Nullable RsaKey hostKey;
    private Timestamp hostTime = Timestamp.ZERO;

    public ClientLogin(RsaKey key, Credentials credentials) {
        this.key = key;
        this.credentials = credentials;
    }

    /** The datagram for the present step. */
    public ByteBuffer request() {
        if (hostKey == null) {
            ByteBuffer hello = Datagrams.start(0, Datagrams.CONNECT).put(HostLogin.CLIENT_HELLO);
            key.writePublic(hello);
            return hello.flip();
        }
        return Datagrams.start(1, Datagrams.CONNECT)
                .put(HostLogin.CREDENTIALS)
                .put(hostKey.encrypt(credentials.toBlock()))
                .flip();
    }

    public boolean hasHeardHost() {
        return hostKey != null;
    }

    /** The host's clock when it answered. */
    public Timestamp hostTime() {
        return hostTime;
    }

    /** Takes a datagram from the host, and returns the result once there is one. */
    public @Nullable Result receive(ByteBuffer datagram, long nowNs) {
        try {
            if (hostKey == null) {
                return Datagrams.is(datagram, 0, Datagrams.CONNECT) ? readHello(Datagrams.body(datagram)) : null;
            }
            if (Datagrams.is(datagram, 1, Datagrams.ACCEPT)) {
                ByteBuffer in = Datagrams.body(datagram);
                return new Accepted(in.getInt(), new Connection(key.decrypt(in), nowNs));
            }
            if (Datagrams.is(datagram, 1, Datagrams.TERMINATE) || Datagrams.is(datagram, 0, Datagrams.TERMINATE)) {
                return new Refused(Codec.readString(Datagrams.body(datagram)));
            }
            return null;
        } catch (BufferUnderflowException cutShort) {
            return null;
        }
    }

    private @Nullable Result readHello(ByteBuffer in) {
        if (in.get() != HostLogin.HOST_HELLO) {
            return null;
        }
        int release = in.get() & 0xff;
        if (release != HostLogin.RELEASE) {
            return new Refused("it speaks Verse release " + release + ", not " + HostLogin.RELEASE);
        }
        hostTime = new Timestamp(Integer.toUnsignedLong(in.getInt()), Integer.toUnsignedLong(in.getInt()));
        hostKey = RsaKey.readPublic(in);
        return null;
    }
}

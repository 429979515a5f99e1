package verse.link;

import java.nio.ByteBuffer;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.wire.Codec;
import verse.wire.Timestamp;

/** The host's half of one client's login. */
@Internal
public final class HostLogin {
    static final byte CLIENT_HELLO = 0;
    static final byte HOST_HELLO = 1;
    static final byte CREDENTIALS = 2;
    static final byte RELEASE = 6;

    private static final int HEADER_BYTES = Datagrams.ID_BYTES + 2;

    private final RsaKey hostKey;
    private final RsaKey clientKey;

    private HostLogin(RsaKey hostKey, RsaKey clientKey) {
        this.hostKey = hostKey;
        this.clientKey = clientKey;
    }

    /** Starts a login if the datagram is a client's hello. */
    public static @Nullable HostLogin start(RsaKey hostKey, ByteBuffer datagram) {
        if (!isStep(datagram, 0, CLIENT_HELLO, 2)) {
            return null;
        }
        RsaKey clientKey = RsaKey.readPublic(datagram.duplicate().position(HEADER_BYTES));
        return clientKey == null ? null : new HostLogin(hostKey, clientKey);
    }

    public static boolean carriesCredentials(ByteBuffer datagram) {
        return isStep(datagram, 1, CREDENTIALS, 1);
    }

    public static ByteBuffer refusal(String reason) {
        ByteBuffer out = Datagrams.start(1, Datagrams.TERMINATE);
        Codec.writeString(out, reason);
        return out.flip();
    }

    /** A key for scrambling. Its first byte is zero, which keeps it below every modulus that is accepted. */
    public static byte[] newDataKey(Random random) {
        byte[] key = new byte[RsaKey.BLOCK_BYTES];
        random.nextBytes(key);
        key[0] = 0;
        return key;
    }

    public boolean isSameClient(HostLogin other) {
        return clientKey.isSamePublicKey(other.clientKey);
    }

    public ByteBuffer hello(Timestamp now) {
        ByteBuffer out = Datagrams.start(0, Datagrams.CONNECT).put(HOST_HELLO).put(RELEASE);
        hostKey.writePublic(out.putInt((int) now.seconds()).putInt((int) now.fraction()));
        return out.flip();
    }

    /** Decrypts a datagram that {@link #carriesCredentials}. */
    public Credentials credentials(ByteBuffer datagram) {
        return Credentials.fromBlock(hostKey.decrypt(datagram.duplicate().position(HEADER_BYTES)));
    }

    public ByteBuffer accept(int avatar, byte[] dataKey) {
        return Datagrams.start(1, Datagrams.ACCEPT)
                .putInt(avatar)
                .put(clientKey.encrypt(dataKey))
                .flip();
    }

    private static boolean isStep(ByteBuffer datagram, int packetId, byte step, int blocks) {
        return datagram.limit() >= HEADER_BYTES + blocks * RsaKey.BLOCK_BYTES
                && Datagrams.is(datagram, packetId, Datagrams.CONNECT)
                && datagram.get(HEADER_BYTES - 1) == step;
    }
}

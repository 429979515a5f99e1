package verse.link;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.wire.Codec;

/** The sizes of datagrams, and the ping, which needs no session. */
@Internal
public final class Datagrams {
    /** The largest datagram that is accepted. */
    public static final int MAX_BYTES = 1500;

    /** What the host answers to data from an address that has no session. The original answers nothing. */
    public static final String NO_SESSION = "NO_SESSION";

    /** What our host answers to everything while it loads its world. */
    public static final String STARTING = "STARTING";

    /** How our host describes itself. A client that hears this need not spare the original's faults. */
    public static final String DESCRIPTION = "DESCRIPTION DE=\"Verse suite host\"";

    /** The original answers only if a space follows the word. */
    public static final String DESCRIBE = "DESCRIBE DE,TA";

    /** Datagrams are filled this far, so that Ethernet does not fragment them. */
    static final int FILL_BYTES = 1472;

    static final int ID_BYTES = 4;
    static final byte CONNECT = 0;
    static final byte ACCEPT = 1;
    static final byte TERMINATE = 2;
    static final byte PING = 5;
    static final byte ACK = 7;
    static final byte NAK = 8;

    private Datagrams() {}

    public static ByteBuffer ping(String message) {
        ByteBuffer out = start(0, PING);
        // Not through the codec, whose tables would take longer to set up than a tool's first ping does.
        out.put(message.getBytes(StandardCharsets.UTF_8)).put((byte) 0);
        return out.flip();
    }

    /** The message of a ping, or null for any other datagram. */
    public static @Nullable String readPing(ByteBuffer datagram) {
        return is(datagram, 0, PING) ? readMessage(body(datagram)) : null;
    }

    /** Whether the packet id is past those of the login. */
    public static boolean isData(ByteBuffer datagram) {
        return datagram.limit() >= ID_BYTES && Integer.compareUnsigned(datagram.getInt(0), 1) > 0;
    }

    static ByteBuffer start(int packetId, byte code) {
        return ByteBuffer.allocate(MAX_BYTES).putInt(packetId).put(code);
    }

    static boolean is(ByteBuffer datagram, int packetId, byte code) {
        return datagram.limit() > ID_BYTES && datagram.getInt(0) == packetId && datagram.get(ID_BYTES) == code;
    }

    /** What follows the packet id and the code. */
    static ByteBuffer body(ByteBuffer datagram) {
        return datagram.duplicate().position(ID_BYTES + 1);
    }

    static @Nullable String readMessage(ByteBuffer in) {
        try {
            return Codec.readString(in);
        } catch (BufferUnderflowException unterminated) {
            return null;
        }
    }

    /** Ids skip 0 when they wrap. */
    static int nextId(int id) {
        return id == -1 ? 1 : id + 1;
    }
}

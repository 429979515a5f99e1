package verse.link;

import java.nio.ByteBuffer;
import java.util.Random;

/** Makes connections whose packet ids start anywhere, for tests in other packages. */
public final class Connections {
    private static final byte[] KEY = HostLogin.newDataKey(new Random(1));

    private Connections() {}

    public static Connection startingAt(int firstId) {
        return new Connection(KEY, 0, firstId);
    }

    /** A data packet with any content, as such a connection expects it. */
    public static ByteBuffer packet(int id, byte[] content) {
        ByteBuffer packet = ByteBuffer.allocate(Integer.BYTES + content.length)
                .putInt(id)
                .put(content)
                .flip();
        new Scrambler(KEY).apply(packet);
        return packet;
    }
}

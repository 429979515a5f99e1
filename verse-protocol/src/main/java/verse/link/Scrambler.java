package verse.link;

import java.nio.ByteBuffer;

/** XORs a data packet with the session's key. Doing it twice restores the packet. */
final class Scrambler {
    private static final int KEY_BYTES = RsaKey.BLOCK_BYTES;

    /** The key over and over, so that a packet needs no modulo for each byte. */
    private final ByteBuffer repeated = ByteBuffer.allocate(Datagrams.MAX_BYTES + KEY_BYTES);

    Scrambler(byte[] key) {
        for (int i = 0; i < repeated.capacity(); i++) {
            repeated.put(i, key[i % KEY_BYTES]);
        }
    }

    /** Works in place, from the packet id at index 0 up to the limit. */
    void apply(ByteBuffer packet) {
        int shift = repeated.get(packet.getInt(0) & (KEY_BYTES - 1)) & (KEY_BYTES - 1);
        int end = packet.limit();
        int i = Datagrams.ID_BYTES;
        for (; i + Long.BYTES <= end; i += Long.BYTES) {
            packet.putLong(i, packet.getLong(i) ^ repeated.getLong(shift + i));
        }
        for (; i < end; i++) {
            packet.put(i, (byte) (packet.get(i) ^ repeated.get(shift + i)));
        }
    }
}

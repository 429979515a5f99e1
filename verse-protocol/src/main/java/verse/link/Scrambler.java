package verse.link;

import java.nio.ByteBuffer;

/** XORs a data packet with the session's key. Doing it twice restores the packet. */
final class Scrambler {
    private static final int KEY_BYTES = RsaKey.BLOCK_BYTES;

    /** The key over and over, so that a packet needs no modulo for each byte. */
    private final byte[] repeated = new byte[Datagrams.MAX_BYTES + KEY_BYTES];

    /** The key's bytes at the same indices as the packet's, which is what lets Java use vector instructions. */
    private final byte[] pad = new byte[Datagrams.MAX_BYTES];

    Scrambler(byte[] key) {
        for (int at = 0; at < repeated.length; at += KEY_BYTES) {
            System.arraycopy(key, 0, repeated, at, Math.min(KEY_BYTES, repeated.length - at));
        }
    }

    /** Works in place, from the packet id at index 0 up to the limit. The packet has to begin where its array does. */
    void apply(ByteBuffer packet) {
        if (packet.arrayOffset() != 0) {
            throw new IllegalArgumentException("the packet is a slice");
        }
        byte[] bytes = packet.array();
        int shift = repeated[bytes[Datagrams.ID_BYTES - 1] & (KEY_BYTES - 1)] & (KEY_BYTES - 1);
        System.arraycopy(repeated, shift, pad, 0, packet.limit());
        xor(bytes, pad, packet.limit());
    }

    private static void xor(byte[] bytes, byte[] pad, int end) {
        for (int i = Datagrams.ID_BYTES; i < end; i++) {
            bytes[i] = (byte) (bytes[i] ^ pad[i]);
        }
    }
}

package verse.sound.uvsrp;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** How packets are told apart on a stream. */
enum Framing {
    /** OSC 1.0: each has its length in 32 bits before it. */
    LENGTH {
        @Override
        byte @Nullable [] read(DataInputStream in) throws IOException {
            int first = in.read();
            if (first < 0) {
                return null;
            }
            int size = first << 24 | in.readUnsignedByte() << 16 | in.readUnsignedShort();
            if (size < 0 || size > MAX_PACKET_BYTES) {
                throw new ProtocolException(RULE);
            }
            byte[] packet = new byte[size];
            in.readFully(packet);
            return packet;
        }

        @Override
        byte[] frame(byte[] packet) {
            return ByteBuffer.allocate(Integer.BYTES + packet.length)
                    .putInt(packet.length)
                    .put(packet)
                    .array();
        }
    },

    /** OSC 1.1: each ends with a byte that is escaped inside it, by RFC 1055. */
    SLIP {
        @Override
        byte @Nullable [] read(DataInputStream in) throws IOException {
            ByteArrayOutputStream packet = new ByteArrayOutputStream();
            for (int next = in.read(); next != END || packet.size() == 0; next = in.read()) {
                if (next < 0 && packet.size() == 0) {
                    return null;
                } else if (next < 0) {
                    throw new EOFException();
                } else if (packet.size() == MAX_PACKET_BYTES) {
                    throw new ProtocolException(RULE);
                } else if (next == ESCAPE) {
                    int code = in.readUnsignedByte();
                    packet.write(code == ESCAPED_END ? END : code == ESCAPED_ESCAPE ? ESCAPE : code);
                } else if (next != END) {
                    packet.write(next);
                }
            }
            return packet.toByteArray();
        }

        @Override
        byte[] frame(byte[] packet) {
            ByteArrayOutputStream framed = new ByteArrayOutputStream();
            framed.write(END);
            for (byte next : packet) {
                boolean special = next == (byte) END || next == (byte) ESCAPE;
                framed.write(special ? ESCAPE : next);
                if (special) {
                    framed.write(next == (byte) END ? ESCAPED_END : ESCAPED_ESCAPE);
                }
            }
            framed.write(END);
            return framed.toByteArray();
        }
    };

    private static final int MAX_PACKET_BYTES = 1 << 20;
    private static final String RULE =
            "each packet needs SLIP framing or its length in 32 bits before it, and has 1 MB at most";
    private static final int END = 0xc0;
    private static final int ESCAPE = 0xdb;
    private static final int ESCAPED_END = 0xdc;
    private static final int ESCAPED_ESCAPE = 0xdd;

    /** By a stream's first byte, which for any length that is allowed is 0. */
    static Framing of(int first) {
        return first == END || first == '/' || first == '#' ? SLIP : LENGTH;
    }

    /** The next packet, or null at the end of the stream. */
    abstract byte @Nullable [] read(DataInputStream in) throws IOException;

    abstract byte[] frame(byte[] packet);
}

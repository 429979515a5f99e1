package verse.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import verse.wire.Codec;
import verse.wire.Command;

/** A stream client that is written from docs/stream.md alone, and can misbehave. */
public final class RawStream implements AutoCloseable {
    public static final byte[] GREETING = "VerseR6\1".getBytes(StandardCharsets.US_ASCII);

    public record Frame(int type, ByteBuffer payload) {
        public String text() {
            return StandardCharsets.UTF_8.decode(payload.duplicate()).toString();
        }
    }

    private final Socket socket = new Socket();
    private final DataInputStream in;

    public RawStream(int port) throws IOException {
        socket.setTcpNoDelay(true);
        socket.setReceiveBufferSize(1 << 16);
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    }

    public static byte[] frame(int type, byte[] payload) {
        return ByteBuffer.allocate(5 + payload.length)
                .put((byte) type)
                .putInt(payload.length)
                .put(payload)
                .array();
    }

    public RawStream greet() throws IOException {
        write(GREETING);
        assertThat(in.readNBytes(8)).isEqualTo(GREETING);
        return this;
    }

    /** Returns the avatar. */
    public int login() throws IOException {
        greet().write(frame(1, "raw\0".getBytes(StandardCharsets.UTF_8)));
        return next(2).payload().getInt();
    }

    public void write(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    public void send(Command... commands) throws IOException {
        for (Command command : commands) {
            write(frame(4, Codec.encode(command)));
        }
    }

    public Frame next() throws IOException {
        int type = in.readUnsignedByte();
        return new Frame(type, ByteBuffer.wrap(in.readNBytes(in.readInt())));
    }

    public Frame next(int type) throws IOException {
        Frame frame = next();
        while (frame.type() != type) {
            frame = next();
        }
        return frame;
    }

    /** The commands that come until the host has nothing more queued. */
    public List<Command> drain() throws IOException {
        write(frame(7, new byte[4]));
        List<Command> commands = new ArrayList<>();
        for (Frame frame = next(); frame.type() != 8; frame = next()) {
            while (frame.type() == 4 && frame.payload().hasRemaining()) {
                commands.add(Codec.read(frame.payload()));
            }
        }
        return commands;
    }

    /** All that comes until the host hangs up. */
    public byte[] rest() throws IOException {
        try {
            return in.readAllBytes();
        } catch (SocketException reset) {
            return new byte[0];
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}

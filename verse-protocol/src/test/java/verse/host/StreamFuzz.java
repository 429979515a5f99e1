package verse.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import verse.link.FrameReader;
import verse.link.StreamConnection;
import verse.link.StreamFrame;
import verse.testing.RawStream;
import verse.wire.Codec;

/** A Jazzer target. Any bytes after the greeting give the same frames however they are cut, and harm no host. */
public final class StreamFuzz {
    private StreamFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        byte[] bytes = ByteBuffer.allocate(8 + input.length)
                .put(RawStream.GREETING)
                .put(input)
                .array();
        World world = new World(null, Runnable::run, line -> {});
        StreamConnection connection = new StreamConnection(0);
        Peer peer = SimulatedWorld.admit(world, connection);
        DatagramFuzz.furnish(world, peer);

        List<StreamFrame> frames = frames(bytes, bytes.length);
        assertThat(frames(bytes, 1 + input.length % 7)).isEqualTo(frames);
        for (StreamFrame frame : frames) {
            try {
                frame.credentials();
            } catch (IllegalArgumentException noLogin) {
                assertThat(noLogin).message().isNotEmpty();
            }
            if (connection.receive(frame, 0, command -> world.handle(peer, command)) != null) {
                break;
            }
        }

        ByteArrayOutputStream answer = new ByteArrayOutputStream();
        answer.writeBytes(RawStream.GREETING);
        connection.pump(
                0,
                ByteBuffer.allocate(StreamConnection.BUFFER_BYTES),
                () -> answer.size() < 1 << 18,
                out -> answer.write(out.array(), 0, out.limit()));
        StreamConnection client = new StreamConnection(0);
        for (StreamFrame frame : frames(answer.toByteArray(), answer.size())) {
            if (frame.type() != StreamFrame.Type.DRAINED) {
                assertThat(client.receive(frame, 0, Codec::check)).isNull();
            }
        }
    }

    private static List<StreamFrame> frames(byte[] bytes, int piece) {
        FrameReader reader = new FrameReader();
        reader.loggedIn();
        List<StreamFrame> frames = new ArrayList<>();
        try {
            for (int start = 0; start < bytes.length; start += piece) {
                ByteBuffer in = ByteBuffer.wrap(bytes, start, Math.min(piece, bytes.length - start));
                for (StreamFrame frame = reader.read(in); frame != null; frame = reader.read(in)) {
                    frames.add(new StreamFrame(
                            frame.type(),
                            ByteBuffer.allocate(frame.payload().limit())
                                    .put(frame.payload())
                                    .flip()));
                }
            }
        } catch (IllegalArgumentException wrong) {
            assertThat(wrong).message().containsAnyOf("no frame of type", "over the limit");
        }
        return frames;
    }
}

package verse.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import verse.wire.Codec;
import verse.wire.Command;

/** The recordings of the original library and host. */
public final class Recordings {
    private Recordings() {}

    public static List<JsonNode> read(String name) {
        try (InputStream in = Recordings.class.getResourceAsStream("/recordings/" + name)) {
            return new ObjectMapper()
                    .readerFor(JsonNode.class)
                    .<JsonNode>readValues(in)
                    .readAll();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    public static ByteBuffer bytes(JsonNode hex) {
        return ByteBuffer.wrap(HexFormat.of().parseHex(hex.asText()));
    }

    public static String hex(ByteBuffer bytes) {
        return HexFormat.of().formatHex(bytes.array(), 0, bytes.limit());
    }

    public static ByteBuffer encode(Command command) {
        ByteBuffer out = ByteBuffer.allocate(1 << 14);
        Codec.write(command, out);
        return out.flip();
    }
}

package verse.formats.gltf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import verse.formats.model.MalformedModel;
import verse.formats.model.ModelInput;
import verse.scene.AudioNode;
import verse.scene.Node;
import verse.scene.Scene;
import verse.vml.Vml;

/**
 * Nodes that glTF has no place for, as gzipped VML in a buffer view. A checksum shows when another program has changed
 * the file around them, which is then what counts.
 */
final class EmbeddedWorld {
    private static final long MAX_BYTES = 4L << 30;

    private EmbeddedWorld() {}

    static int write(Collection<? extends Node> nodes, GltfOutput out) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream zip = new GZIPOutputStream(packed, 1 << 16)) {
            Vml.write(nodes, zip);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return out.view(packed.toByteArray(), 0);
    }

    /** This has to be the last change to the file. */
    static void seal(Collection<? extends Node> nodes, GltfOutput out) throws IOException {
        int view = write(nodes, out);
        long checksum = checksum(Gltf.JSON.readTree(Gltf.JSON.writeValueAsBytes(out.root)), out.data());
        out.root
                .putObject("extras")
                .putObject(Gltf.OURS)
                .putObject("world")
                .put("bufferView", view)
                .put("crc32", checksum);
    }

    static Optional<Scene> read(GltfDocument document, ModelInput input) throws IOException {
        JsonNode world = Gltf.ours(document.root).path("world");
        if (!world.isObject()) {
            return Optional.empty();
        }
        List<ByteBuffer> data = Gltf.each(document.root.path("buffers"))
                .map(document::buffer)
                .map(ByteBuffer::duplicate)
                .toList();
        if (world.path("crc32").asLong() != checksum(document.root.deepCopy(), data)) {
            input.warn("it was changed after it was saved, so what only Verse could read in it is left out");
            return Optional.empty();
        }
        return Optional.of(unpack(document, world.path("bufferView")));
    }

    static List<AudioNode> readSounds(GltfDocument document, JsonNode view, ModelInput input) {
        try {
            return unpack(document, view).nodes(AudioNode.class);
        } catch (IOException | MalformedModel rewritten) {
            input.losses.leaveOut("sounds, whose data another program has dropped");
            return List.of();
        }
    }

    private static Scene unpack(GltfDocument document, JsonNode view) throws IOException {
        InputStream packed = new ByteArrayInputStream(GltfDocument.toArray(document.view(view)));
        try (InputStream in = new GZIPInputStream(packed, 1 << 16) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                if (inf.getBytesWritten() > MAX_BYTES) {
                    throw new IOException("the world inside it is larger than 4 GB");
                }
                return super.read(into, offset, length);
            }
        }) {
            return Vml.read(in, "the world inside it");
        }
    }

    /** It takes the root's extras and buffers out of the JSON. */
    private static long checksum(JsonNode json, List<ByteBuffer> data) throws IOException {
        CRC32 crc = new CRC32();
        crc.update(Gltf.JSON.writeValueAsBytes(((ObjectNode) json).without(List.of("extras", "buffers"))));
        data.forEach(crc::update);
        return crc.getValue();
    }
}

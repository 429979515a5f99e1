package verse.formats.gltf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** A file while it is put together: its JSON, and one buffer. */
final class GltfOutput {
    private static final int MAX_BYTES = 2_000_000_000;

    final ObjectNode root = Gltf.JSON.createObjectNode();

    private final List<byte[]> views = new ArrayList<>();
    private int length;

    GltfOutput() {
        root.putObject("asset").put("version", "2.0").put("generator", Gltf.GENERATOR);
    }

    /** A new entry at the end of one of the file's lists. */
    ObjectNode add(String list) {
        return root.withArrayProperty(list).addObject();
    }

    int last(String list) {
        return root.path(list).size() - 1;
    }

    void use(String extension) {
        if (Gltf.each(root.path("extensionsUsed"))
                .noneMatch(used -> used.asText().equals(extension))) {
            root.withArrayProperty("extensionsUsed").add(extension);
        }
    }

    /** Adds bytes to the buffer. The target is 0 for what is no vertex or index. */
    int view(byte[] bytes, int target) {
        if (bytes.length > MAX_BYTES - length) {
            throw new UncheckedIOException(new IOException("glTF holds 2 GB at most; save it as VML"));
        }
        ObjectNode view =
                add("bufferViews").put("buffer", 0).put("byteOffset", length).put("byteLength", bytes.length);
        if (target != 0) {
            view.put("target", target);
        }
        views.add(padded(bytes, 0));
        length += views.get(views.size() - 1).length;
        root.putArray("buffers").addObject().put("byteLength", length);
        return last("bufferViews");
    }

    /** Adds an accessor. A width of 16 makes matrices. */
    int floats(double[] values, int width, int target) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        for (double value : values) {
            bytes.putFloat((float) value);
        }
        return accessor(view(bytes.array(), target), Gltf.FLOAT, values.length / width, width);
    }

    int wholes(int[] values, int width, boolean narrow, int target) {
        ByteBuffer bytes = ByteBuffer.allocate((narrow ? 2 : 4) * values.length).order(ByteOrder.LITTLE_ENDIAN);
        for (int value : values) {
            if (narrow) {
                bytes.putShort((short) value);
            } else {
                bytes.putInt(value);
            }
        }
        return accessor(
                view(bytes.array(), target),
                narrow ? Gltf.UNSIGNED_SHORT : Gltf.UNSIGNED_INT,
                values.length / width,
                width);
    }

    /** Gives an accessor of these values its least and greatest, and returns it. */
    int bounded(int accessor, double[] values, int width) {
        JsonNode entry = root.path("accessors").path(accessor);
        IntStream.range(0, width).forEach(axis -> {
            DoubleSummaryStatistics range = IntStream.range(0, values.length / width)
                    .mapToDouble(at -> (float) values[at * width + axis])
                    .summaryStatistics();
            entry.withArrayProperty("min").add(range.getMin());
            entry.withArrayProperty("max").add(range.getMax());
        });
        return accessor;
    }

    List<ByteBuffer> data() {
        return views.stream().map(ByteBuffer::wrap).toList();
    }

    void writeGlb(OutputStream out) throws IOException {
        byte[] json = padded(Gltf.JSON.writeValueAsBytes(root), ' ');
        out.write(
                words(Gltf.MAGIC, 2, 20 + json.length + (length == 0 ? 0 : 8 + length), json.length, Gltf.JSON_CHUNK));
        out.write(json);
        if (length > 0) {
            out.write(words(length, Gltf.BINARY_CHUNK));
            writeData(out);
        }
    }

    /** The buffer goes into the JSON, so that the model is one file and is replaced in one step. */
    void writeJson(OutputStream out) throws IOException {
        if (length > 0) {
            ByteArrayOutputStream data = new ByteArrayOutputStream(length);
            writeData(data);
            root.withObject("/buffers/0")
                    .put(
                            "uri",
                            "data:application/octet-stream;base64,"
                                    + Base64.getEncoder().encodeToString(data.toByteArray()));
        }
        out.write(Gltf.JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(root));
    }

    private int accessor(int view, int componentType, int count, int width) {
        add("accessors")
                .put("bufferView", view)
                .put("componentType", componentType)
                .put("count", count)
                .put("type", width == 1 ? "SCALAR" : width == 16 ? "MAT4" : "VEC" + width);
        return last("accessors");
    }

    private void writeData(OutputStream out) throws IOException {
        for (byte[] view : views) {
            out.write(view);
        }
    }

    private static byte[] padded(byte[] bytes, int filler) {
        byte[] whole = bytes.length % 4 == 0 ? bytes : Arrays.copyOf(bytes, (bytes.length + 3) & ~3);
        Arrays.fill(whole, bytes.length, whole.length, (byte) filler);
        return whole;
    }

    private static byte[] words(int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(values);
        return bytes.array();
    }
}

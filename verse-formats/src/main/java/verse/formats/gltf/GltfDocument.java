package verse.formats.gltf;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.FileSupport;
import verse.PlainText;
import verse.formats.model.Limits;
import verse.formats.model.MalformedModel;
import verse.formats.model.ModelInput;

/** A file's JSON, and the bytes and numbers that it points to. */
final class GltfDocument {
    private static final Map<String, Integer> WIDTHS = Map.of("SCALAR", 1, "VEC2", 2, "VEC3", 3, "VEC4", 4, "MAT4", 16);

    final JsonNode root;

    private final ModelInput input;
    private final IdentityHashMap<JsonNode, ByteBuffer> decoded = new IdentityHashMap<>();
    private @Nullable ByteBuffer binaryChunk;

    GltfDocument(ModelInput input, byte[] bytes) throws IOException {
        this.input = input;
        ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        byte[] json = bytes;
        if (bytes.length >= 20 && file.getInt(0) == Gltf.MAGIC) {
            checkVersion(Integer.toString(file.getInt(4)));
            json = toArray(slice(file, 20, file.getInt(12)));
            int next = 20 + json.length;
            if (next + 8 <= bytes.length && file.getInt(next + 4) == Gltf.BINARY_CHUNK) {
                binaryChunk = slice(file, next + 8L, file.getInt(next));
            }
        }
        try {
            root = Gltf.JSON.readTree(PlainText.decode(json));
        } catch (JsonProcessingException malformed) {
            throw new IOException(
                    "it is neither GLB nor JSON: "
                            + malformed
                                    .getOriginalMessage()
                                    .lines()
                                    .findFirst()
                                    .orElse("")
                                    .replaceFirst(" ?\\(start marker.*", "")
                            + (malformed.getLocation() == null
                                    ? ""
                                    : ", in line " + malformed.getLocation().getLineNr()),
                    malformed);
        }
        checkVersion(root.path("asset").path("version").asText("1"));
    }

    static byte[] toArray(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.limit()];
        buffer.get(0, bytes);
        return bytes;
    }

    /** An entry of one of the file's lists. */
    JsonNode entry(String list, JsonNode index) {
        JsonNode entry = index.canConvertToInt() ? root.path(list).path(index.asInt()) : index;
        if (!entry.isObject() || !index.isNumber()) {
            throw new MalformedModel("it names entry " + (index.isNumber() ? index.asText() : "?") + " of its " + list
                    + ", which is not there");
        }
        return entry;
    }

    ByteBuffer buffer(JsonNode buffer) {
        ByteBuffer known = decoded.get(buffer);
        if (known == null) {
            known = buffer.has("uri") ? ByteBuffer.wrap(open(buffer.path("uri").asText())) : binaryChunk;
            if (known == null) {
                throw new MalformedModel("a buffer has no data; the file may be cut short");
            }
            decoded.put(buffer, known);
        }
        return known;
    }

    ByteBuffer view(JsonNode index) {
        JsonNode view = entry("bufferViews", index);
        JsonNode packed = Stream.of("EXT_meshopt_compression", "KHR_meshopt_compression")
                .map(name -> Gltf.extension(view, name))
                .filter(JsonNode::isObject)
                .findFirst()
                .orElse(null);
        if (packed != null && !decoded.containsKey(view)) {
            decoded.put(view, Meshopt.decode(packed, stretch(packed)));
        }
        return packed == null ? stretch(view) : requireNonNull(decoded.get(view));
    }

    static boolean isData(String uri) {
        return uri.startsWith("data:");
    }

    /** The bytes of a data URI, or of a file beside the model. */
    byte[] open(String uri) {
        try {
            return isData(uri)
                    ? Base64.getMimeDecoder().decode(uri.substring(uri.indexOf(',') + 1))
                    : ModelInput.bytesOf(input.find(uri)
                            .orElseThrow(() ->
                                    new MalformedModel("its data, " + uri + ", is missing; put it beside the model")));
        } catch (IOException unreadable) {
            throw new MalformedModel(uri + ": " + FileSupport.reason(unreadable));
        } catch (IllegalArgumentException notBase64) {
            throw new MalformedModel("a data URI is not Base64");
        }
    }

    int count(JsonNode index) {
        return Limits.check(
                entry("accessors", index).path("count").asLong(),
                Limits.VERTICES,
                "vertices or indices in one accessor");
    }

    /** So many components of each element, with those that are normalised as fractions. */
    double[] values(JsonNode index, int components) {
        JsonNode accessor = entry("accessors", index);
        int width = WIDTHS.getOrDefault(accessor.path("type").asText(), 0);
        if (width < components) {
            throw new MalformedModel("accessor " + index + " has under " + components + " components");
        }
        int count = count(index);
        double[] values = accessor.has("bufferView")
                ? read(accessor, accessor, count, width, components)
                : new double[count * components];
        JsonNode sparse = accessor.path("sparse");
        if (sparse.isObject()) {
            int changed = Limits.check(sparse.path("count").asLong(), count, "sparse values");
            double[] places = read(sparse.path("indices"), sparse.path("indices"), changed, 1, 1);
            double[] news = read(sparse.path("values"), accessor, changed, width, components);
            for (int at = 0; at < changed; at++) {
                if (!(places[at] >= 0 && places[at] < count)) {
                    throw new MalformedModel("accessor " + index + " changes an element that it does not have");
                }
                System.arraycopy(news, at * components, values, ((int) places[at]) * components, components);
            }
        }
        return values;
    }

    private double[] read(JsonNode place, JsonNode format, int count, int width, int components) {
        int type = format.path("componentType").asInt();
        int size = switch (type) {
            case Gltf.BYTE, Gltf.UNSIGNED_BYTE -> 1;
            case Gltf.SHORT, Gltf.UNSIGNED_SHORT -> 2;
            case Gltf.UNSIGNED_INT, Gltf.FLOAT -> 4;
            default -> throw new MalformedModel("an accessor has the unknown component type " + type);
        };
        int stride = Math.max(
                size * width,
                entry("bufferViews", place.path("bufferView"))
                        .path("byteStride")
                        .asInt());
        ByteBuffer bytes = slice(
                view(place.path("bufferView")),
                place.path("byteOffset").asLong(),
                count == 0 ? 0 : (count - 1L) * stride + (long) size * width);
        boolean signed = type == Gltf.BYTE || type == Gltf.SHORT;
        double full = format.path("normalized").asBoolean() && type != Gltf.FLOAT
                ? (1L << (8 * size - (signed ? 1 : 0))) - 1.0
                : 1;
        double[] values = new double[count * components];
        for (int index = 0; index < values.length; index++) {
            int at = index / components * stride + index % components * size;
            double value = switch (type) {
                case Gltf.BYTE -> bytes.get(at);
                case Gltf.UNSIGNED_BYTE -> bytes.get(at) & 0xff;
                case Gltf.SHORT -> bytes.getShort(at);
                case Gltf.UNSIGNED_SHORT -> bytes.getShort(at) & 0xffff;
                case Gltf.UNSIGNED_INT -> (double) Integer.toUnsignedLong(bytes.getInt(at));
                default -> bytes.getFloat(at);
            };
            values[index] = full == 1 ? value : Math.max(-1, value / full);
        }
        return values;
    }

    private ByteBuffer stretch(JsonNode view) {
        return slice(
                buffer(entry("buffers", view.path("buffer"))),
                view.path("byteOffset").asLong(),
                view.path("byteLength").asLong());
    }

    private static ByteBuffer slice(ByteBuffer bytes, long offset, long length) {
        if (offset < 0 || length < 0 || length > bytes.limit() - offset) {
            throw new MalformedModel("it points beyond the end of its data; it may be cut short");
        }
        return bytes.slice((int) offset, (int) length).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static void checkVersion(String version) {
        if (!version.startsWith("2")) {
            throw new MalformedModel("it is not glTF 2; export it as that");
        }
    }
}

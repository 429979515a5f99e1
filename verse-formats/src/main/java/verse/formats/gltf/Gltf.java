package verse.formats.gltf;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.joml.Vector3dc;
import verse.formats.model.MalformedModel;

/** The constants of the specification, and of our own entries in {@code extras}. */
final class Gltf {
    static final int MAGIC = 0x46546c67;
    static final int JSON_CHUNK = 0x4e4f534a;
    static final int BINARY_CHUNK = 0x004e4942;

    static final int BYTE = 5120;
    static final int UNSIGNED_BYTE = 5121;
    static final int SHORT = 5122;
    static final int UNSIGNED_SHORT = 5123;
    static final int UNSIGNED_INT = 5125;
    static final int FLOAT = 5126;

    static final int NEAREST = 9728;
    static final int CLAMP_TO_EDGE = 33071;
    static final int MIRRORED_REPEAT = 33648;

    static final String LIGHTS = "KHR_lights_punctual";
    static final String UNLIT = "KHR_materials_unlit";
    static final String EMISSIVE_STRENGTH = "KHR_materials_emissive_strength";
    static final String TEXTURE_TRANSFORM = "KHR_texture_transform";
    static final String DRACO = "KHR_draco_mesh_compression";

    static final String GENERATOR = "Verse suite";

    /** The key of our own entries in any {@code extras}. */
    static final String OURS = "verse";

    static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build());

    private Gltf() {}

    static JsonNode ours(JsonNode owner) {
        return owner.path("extras").path(OURS);
    }

    static JsonNode extension(JsonNode owner, String name) {
        return owner.path("extensions").path(name);
    }

    /** The numbers of an array, which has as many as its default. */
    static double[] numbers(JsonNode array, double... usual) {
        if (array.isMissingNode()) {
            return usual;
        }
        double[] values = new double[usual.length];
        Arrays.setAll(values, at -> array.path(at).isNumber() ? array.path(at).asDouble() : Double.NaN);
        if (array.size() != usual.length || !DoubleStream.of(values).allMatch(Double::isFinite)) {
            throw new MalformedModel("it has something else where " + usual.length + " numbers belong");
        }
        return values;
    }

    static Stream<JsonNode> each(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false);
    }

    static ArrayNode array(double... values) {
        ArrayNode array = JSON.createArrayNode();
        DoubleStream.of(values).forEach(array::add);
        return array;
    }

    static ArrayNode array(Vector3dc vector) {
        return array(vector.x(), vector.y(), vector.z());
    }
}

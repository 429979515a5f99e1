package verse.formats.gltf;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.meshoptimizer.MeshOptimizer;
import verse.formats.model.Limits;
import verse.formats.model.MalformedModel;

/** Unpacks a buffer view of EXT_meshopt_compression. */
final class Meshopt {
    /** Its codecs pack at most this well, so a larger claim is damage. */
    private static final int MAX_RATIO = 1024;

    private Meshopt() {}

    /** The library asserts what is checked here, which would end the program. */
    static ByteBuffer decode(JsonNode view, ByteBuffer packed) {
        int count = Limits.check(view.path("count").asLong(), Limits.VERTICES, "vertices or indices in one view");
        int stride = view.path("byteStride").asInt();
        String mode = view.path("mode").asText();
        String filter = view.path("filter").asText("NONE");
        boolean fits = switch (mode + " " + filter) {
            case "ATTRIBUTES NONE", "ATTRIBUTES EXPONENTIAL" -> stride > 0 && stride <= 256 && stride % 4 == 0;
            case "ATTRIBUTES OCTAHEDRAL", "ATTRIBUTES COLOR" -> stride == 4 || stride == 8;
            case "ATTRIBUTES QUATERNION" -> stride == 8;
            case "TRIANGLES NONE" -> count % 3 == 0 && (stride == 2 || stride == 4);
            case "INDICES NONE" -> stride == 2 || stride == 4;
            default -> false;
        };
        if (!fits
                || (long) count * stride > Math.min((long) Limits.MEGABYTES << 20, (long) MAX_RATIO * packed.limit())) {
            throw damaged();
        }
        ByteBuffer source = MemoryUtil.memAlloc(packed.limit() + 1)
                .put(0, packed, 0, packed.limit())
                .limit(packed.limit());
        ByteBuffer plain = MemoryUtil.memAlloc(count * stride + 1).limit(count * stride);
        try {
            int status = switch (mode) {
                case "ATTRIBUTES" -> MeshOptimizer.meshopt_decodeVertexBuffer(plain, count, stride, source);
                case "TRIANGLES" -> MeshOptimizer.meshopt_decodeIndexBuffer(plain, count, stride, source);
                default -> MeshOptimizer.meshopt_decodeIndexSequence(plain, count, stride, source);
            };
            if (status != 0) {
                throw damaged();
            }
            switch (filter) {
                case "OCTAHEDRAL" -> MeshOptimizer.meshopt_decodeFilterOct(plain, count, stride);
                case "QUATERNION" -> MeshOptimizer.meshopt_decodeFilterQuat(plain, count, stride);
                case "EXPONENTIAL" -> MeshOptimizer.meshopt_decodeFilterExp(plain, count, stride);
                case "COLOR" -> MeshOptimizer.meshopt_decodeFilterColor(plain, count, stride);
                default -> {}
            }
            return ByteBuffer.wrap(GltfDocument.toArray(plain));
        } finally {
            MemoryUtil.memFree(source);
            MemoryUtil.memFree(plain);
        }
    }

    private static MalformedModel damaged() {
        return new MalformedModel("its meshopt compression is damaged");
    }
}

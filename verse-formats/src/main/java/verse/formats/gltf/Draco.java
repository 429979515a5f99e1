package verse.formats.gltf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import verse.formats.assimp.AssimpProcess;
import verse.formats.assimp.AssimpScene;

/** Has Assimp unpack the primitives of KHR_draco_mesh_compression, from a file that holds nothing else. */
final class Draco {
    private Draco() {}

    static IdentityHashMap<JsonNode, AssimpScene.Mesh> unpack(GltfDocument document) throws IOException {
        List<JsonNode> primitives = Gltf.each(document.root.path("meshes"))
                .flatMap(mesh -> Gltf.each(mesh.path("primitives")))
                .filter(primitive -> Gltf.extension(primitive, Gltf.DRACO).isObject())
                .toList();
        IdentityHashMap<JsonNode, AssimpScene.Mesh> unpacked = new IdentityHashMap<>();
        if (primitives.isEmpty()) {
            return unpacked;
        }
        GltfOutput out = new GltfOutput();
        out.root.putArray("extensionsRequired").add(Gltf.DRACO);
        out.use(Gltf.DRACO);
        ArrayNode roots = out.root.putArray("scenes").addObject().putArray("nodes");
        out.root.put("scene", 0);
        for (JsonNode primitive : primitives) {
            JsonNode packed = Gltf.extension(primitive, Gltf.DRACO);
            var bare = out.add("meshes").putArray("primitives").addObject();
            var own = bare.putObject("extensions").putObject(Gltf.DRACO);
            own.put("bufferView", out.view(GltfDocument.toArray(document.view(packed.path("bufferView"))), 0));
            for (Map.Entry<String, JsonNode> attribute :
                    packed.path("attributes").properties()) {
                if (attribute.getKey().matches("POSITION|NORMAL|COLOR_0|TEXCOORD_[0-7]")) {
                    own.withObjectProperty("attributes").set(attribute.getKey(), attribute.getValue());
                    bare.withObjectProperty("attributes")
                            .put(
                                    attribute.getKey(),
                                    copy(document, primitive.path("attributes").path(attribute.getKey()), out));
                }
            }
            if (primitive.has("indices")) {
                bare.put("indices", copy(document, primitive.path("indices"), out));
            }
            out.add("nodes").put("name", Integer.toString(roots.size())).put("mesh", roots.size());
            roots.add(roots.size());
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        out.writeGlb(file);
        AssimpScene scene = AssimpProcess.read(file.toByteArray(), "glb");
        scene.nodes().stream()
                .filter(node -> node.meshes().length == 1)
                .forEach(node -> unpacked.put(
                        primitives.get(Integer.parseInt(node.name())),
                        scene.meshes().get(node.meshes()[0])));
        return unpacked;
    }

    private static int copy(GltfDocument document, JsonNode index, GltfOutput out) {
        JsonNode accessor = document.entry("accessors", index);
        var copy = out.add("accessors").put("count", document.count(index));
        Stream.of("componentType", "type", "normalized")
                .filter(accessor::has)
                .forEach(key -> copy.set(key, accessor.get(key)));
        return out.last("accessors");
    }
}

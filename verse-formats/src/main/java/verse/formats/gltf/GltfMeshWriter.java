package verse.formats.gltf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.formats.model.ModelMaterial;
import verse.formats.model.PolygonMesh;
import verse.formats.model.SharedVertices;
import verse.formats.model.Srgb;
import verse.scene.Bounds;

/** Writes a primitive for each material of a mesh. Corners that are alike in all share a vertex. */
final class GltfMeshWriter {
    private static final int ARRAY_BUFFER = 34962;
    private static final int ELEMENT_ARRAY_BUFFER = 34963;

    private final GltfOutput out;
    private final PolygonMesh mesh;
    private final Vector3dc origin;
    private final Vector3d vector = new Vector3d();

    /** Points are written relative to the origin. */
    GltfMeshWriter(GltfOutput out, PolygonMesh mesh, Vector3dc origin) {
        this.out = out;
        this.mesh = mesh;
        this.origin = origin;
    }

    int write(ToIntFunction<ModelMaterial> materials) {
        ArrayNode primitives = Gltf.JSON.createArrayNode();
        SharedVertices vertices = new SharedVertices(mesh);
        for (int[] polygons : mesh.polygonsByMaterial()) {
            ModelMaterial material = mesh.materials().get(mesh.slot(polygons[0]));
            vertices.clear();
            IntStream.Builder indices = IntStream.builder();
            for (int polygon : polygons) {
                for (int last = 2; last < mesh.sides(polygon); last++) {
                    indices.add(vertices.of(polygon, 0))
                            .add(vertices.of(polygon, last - 1))
                            .add(vertices.of(polygon, last));
                }
            }
            primitives
                    .addObject()
                    .put("indices", indices(indices.build().toArray(), vertices.count()))
                    .put("material", materials.applyAsInt(material))
                    .set("attributes", attributes(vertices, polygons, material));
        }
        JsonNode written = out.add("meshes").put("name", mesh.name).set("primitives", primitives);
        GltfTags.write(mesh.tags, written);
        return out.last("meshes");
    }

    private JsonNode attributes(SharedVertices vertices, int[] polygons, ModelMaterial material) {
        Predicate<PolygonMesh.Attribute> has =
                attribute -> IntStream.of(polygons).anyMatch(polygon -> mesh.has(attribute, polygon));
        var attributes = Gltf.JSON.createObjectNode();
        Bounds box = new Bounds();
        attributes.put("POSITION", floats(vertices, 3, (polygon, corner) -> {
            mesh.point(mesh.pointAt(polygon, corner), vector).sub(origin);
            box.include(vector.set((float) vector.x, (float) vector.y, (float) vector.z));
        }));
        var positions = out.root.withObject("/accessors/" + out.last("accessors"));
        positions.set("min", Gltf.array(box.min().x(), box.min().y(), box.min().z()));
        positions.set("max", Gltf.array(box.max().x(), box.max().y(), box.max().z()));
        if (has.test(PolygonMesh.Attribute.NORMAL)) {
            attributes.put("NORMAL", floats(vertices, 3, (polygon, corner) -> mesh.normal(polygon, corner, vector)));
        }
        if (has.test(PolygonMesh.Attribute.UV) || material.colourMap != null || material.emissionMap != null) {
            attributes.put(
                    "TEXCOORD_0",
                    floats(
                            vertices,
                            2,
                            (polygon, corner) ->
                                    mesh.values(PolygonMesh.Attribute.UV, polygon, corner, vector.zero())));
        }
        if (has.test(PolygonMesh.Attribute.COLOUR)) {
            attributes.put("COLOR_0", floats(vertices, 3, (polygon, corner) -> {
                mesh.values(PolygonMesh.Attribute.COLOUR, polygon, corner, vector.set(1));
                vector.set(Srgb.decode(vector.x), Srgb.decode(vector.y), Srgb.decode(vector.z));
            }));
        }
        return attributes;
    }

    /** The visitor leaves each vertex's values in {@link #vector}. */
    private int floats(SharedVertices vertices, int width, SharedVertices.Visitor visitor) {
        ByteBuffer bytes =
                ByteBuffer.allocate(Float.BYTES * width * vertices.count()).order(ByteOrder.LITTLE_ENDIAN);
        vertices.each((polygon, corner) -> {
            visitor.visit(polygon, corner);
            for (int component = 0; component < width; component++) {
                bytes.putFloat((float) vector.get(component));
            }
        });
        return accessor(out.view(bytes.array(), ARRAY_BUFFER), Gltf.FLOAT, vertices.count(), "VEC" + width);
    }

    private int indices(int[] indices, int vertices) {
        boolean narrow = vertices < 0xffff;
        ByteBuffer bytes =
                ByteBuffer.allocate((narrow ? 2 : 4) * indices.length).order(ByteOrder.LITTLE_ENDIAN);
        for (int index : indices) {
            if (narrow) {
                bytes.putShort((short) index);
            } else {
                bytes.putInt(index);
            }
        }
        return accessor(
                out.view(bytes.array(), ELEMENT_ARRAY_BUFFER),
                narrow ? Gltf.UNSIGNED_SHORT : Gltf.UNSIGNED_INT,
                indices.length,
                "SCALAR");
    }

    private int accessor(int view, int componentType, int count, String type) {
        out.add("accessors")
                .put("bufferView", view)
                .put("componentType", componentType)
                .put("count", count)
                .put("type", type);
        return out.last("accessors");
    }
}

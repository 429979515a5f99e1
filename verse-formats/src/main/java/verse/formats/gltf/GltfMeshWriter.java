package verse.formats.gltf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.nio.DoubleBuffer;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector4d;
import verse.formats.model.Deformation;
import verse.formats.model.ModelMaterial;
import verse.formats.model.PolygonMesh;
import verse.formats.model.SharedVertices;
import verse.formats.model.Srgb;
import verse.formats.model.TextureMap;

/** Writes a primitive for each material of a mesh, and others for its points and lines. Corners that are alike in all share a vertex. */
final class GltfMeshWriter {
    private static final int ARRAY_BUFFER = 34962;
    private static final int ELEMENT_ARRAY_BUFFER = 34963;

    private final GltfOutput out;
    private final PolygonMesh mesh;
    private final Vector3dc origin;
    private final SharedVertices vertices;
    private final Vector3d vector = new Vector3d();
    private final Vector3d offset = new Vector3d();

    /** Gives a vertex's values. */
    @FunctionalInterface
    private interface Values {
        void get(int polygon, int corner, Vector4d dest);
    }

    /** Points are written relative to the origin. */
    GltfMeshWriter(GltfOutput out, PolygonMesh mesh, Vector3dc origin) {
        this.out = out;
        this.mesh = mesh;
        this.origin = origin;
        vertices = new SharedVertices(mesh);
    }

    int write(ToIntFunction<ModelMaterial> materials) {
        ArrayNode primitives = Gltf.JSON.createArrayNode();
        for (int[] all : mesh.polygonsByMaterial()) {
            ModelMaterial material = mesh.materials().get(mesh.slot(all[0]));
            for (int sides = mesh.hasLoose() ? 1 : 3; sides <= 3; sides++) {
                int wanted = sides;
                int[] polygons = IntStream.of(all)
                        .filter(polygon -> Math.min(3, mesh.sides(polygon)) == wanted)
                        .toArray();
                if (polygons.length > 0) {
                    var primitive = primitives
                            .addObject()
                            .put("indices", indices(polygons))
                            .put("material", materials.applyAsInt(material));
                    primitive
                            .put("mode", sides == 3 ? GltfPrimitive.TRIANGLES : sides - 1)
                            .set("attributes", attributes(polygons, material));
                    Optional.ofNullable(mesh.deformation).ifPresent(bends -> addDeformation(bends, primitive));
                }
            }
        }
        var written = out.add("meshes").put("name", mesh.name);
        written.set("primitives", primitives);
        if (mesh.deformation != null && mesh.deformation.targets > 0) {
            written.set("weights", Gltf.array(mesh.deformation.restWeights));
        }
        GltfTags.write(mesh.tags, written);
        return out.last("meshes");
    }

    private JsonNode attributes(int[] polygons, ModelMaterial material) {
        Predicate<PolygonMesh.Attribute> has = attribute ->
                mesh.has(attribute) && IntStream.of(polygons).anyMatch(polygon -> mesh.has(attribute, polygon));
        var attributes = Gltf.JSON.createObjectNode();
        attributes.put(
                "POSITION",
                points((polygon, corner, dest) -> dest.set(
                        unmorphed(
                                polygon,
                                corner,
                                false,
                                mesh.point(mesh.pointAt(polygon, corner), vector)
                                        .sub(origin)),
                        0)));
        if (has.test(PolygonMesh.Attribute.NORMAL)) {
            attributes.put(
                    "NORMAL",
                    floats(
                            3,
                            (polygon, corner, dest) -> dest.set(
                                    unmorphed(polygon, corner, true, mesh.normal(polygon, corner, vector))
                                            .normalize(),
                                    0)));
        }
        boolean second = material.maps().anyMatch(TextureMap::secondUvs);
        if (has.test(PolygonMesh.Attribute.UV) || material.maps().findAny().isPresent()) {
            attributes.put("TEXCOORD_0", floats(2, plain(PolygonMesh.Attribute.UV)));
        }
        if (second) {
            attributes.put("TEXCOORD_1", floats(2, plain(PolygonMesh.Attribute.SECOND_UV)));
        }
        if (has.test(PolygonMesh.Attribute.COLOUR) || has.test(PolygonMesh.Attribute.ALPHA)) {
            attributes.put("COLOR_0", floats(has.test(PolygonMesh.Attribute.ALPHA) ? 4 : 3, (polygon, corner, dest) -> {
                double alpha = mesh.values(PolygonMesh.Attribute.ALPHA, polygon, corner, vector.set(1)).x;
                mesh.values(PolygonMesh.Attribute.COLOUR, polygon, corner, vector.set(1));
                dest.set(
                        Srgb.decode(vector.x),
                        Srgb.decode(vector.y),
                        Srgb.decode(vector.z),
                        Math.max(0, Math.min(1, alpha)));
            }));
        }
        return attributes;
    }

    /** The mesh has its rest weights in it, and a file does not. */
    private Vector3d unmorphed(int polygon, int corner, boolean normal, Vector3d value) {
        Deformation bends = mesh.deformation;
        for (int target = 0; bends != null && target < bends.targets; target++) {
            value.fma(-bends.restWeights[target], bends.offset(source(polygon, corner), target, normal, offset));
        }
        return value;
    }

    private void addDeformation(Deformation bends, JsonNode primitive) {
        var attributes = primitive.withObjectProperty("attributes");
        for (int target = 0; target < bends.targets; target++) {
            int at = target;
            var written = primitive.withArrayProperty("targets").addObject();
            written.put(
                    "POSITION",
                    points((polygon, corner, dest) ->
                            dest.set(bends.offset(source(polygon, corner), at, false, offset), 0)));
            if (bends.turnsNormals() && attributes.has("NORMAL")) {
                written.put(
                        "NORMAL",
                        floats(
                                3,
                                (polygon, corner, dest) ->
                                        dest.set(bends.offset(source(polygon, corner), at, true, offset), 0)));
            }
        }
        for (int set = 0; 4 * set < bends.influences; set++) {
            int first = 4 * set;
            double[] joints = values(
                    4,
                    (polygon, corner, dest) -> IntStream.range(first, Math.min(first + 4, bends.influences))
                            .forEach(at -> dest.setComponent(at - first, bends.joint(source(polygon, corner), at))));
            attributes.put(
                    "JOINTS_" + set,
                    out.wholes(
                            DoubleStream.of(joints)
                                    .mapToInt(joint -> (int) joint)
                                    .toArray(),
                            4,
                            true,
                            ARRAY_BUFFER));
            attributes.put("WEIGHTS_" + set, floats(4, (polygon, corner, dest) -> {
                int vertex = source(polygon, corner);
                double total = IntStream.range(0, bends.influences)
                        .mapToDouble(at -> bends.weight(vertex, at))
                        .sum();
                IntStream.range(first, Math.min(first + 4, bends.influences))
                        .forEach(at -> dest.setComponent(
                                at - first, total > 0 ? bends.weight(vertex, at) / total : at == 0 ? 1 : 0));
            }));
        }
    }

    private int source(int polygon, int corner) {
        return mesh.sourceOf(mesh.pointAt(polygon, corner));
    }

    private Values plain(PolygonMesh.Attribute attribute) {
        return (polygon, corner, dest) -> dest.set(mesh.values(attribute, polygon, corner, vector.zero()), 0);
    }

    private int points(Values source) {
        double[] values = values(3, source);
        return out.bounded(out.floats(values, 3, ARRAY_BUFFER), values, 3);
    }

    private int floats(int width, Values source) {
        return out.floats(values(width, source), width, ARRAY_BUFFER);
    }

    private double[] values(int width, Values source) {
        DoubleBuffer values = DoubleBuffer.allocate(width * vertices.count());
        Vector4d row = new Vector4d();
        vertices.each((polygon, corner) -> {
            source.get(polygon, corner, row.zero());
            for (int component = 0; component < width; component++) {
                values.put(row.get(component));
            }
        });
        return values.array();
    }

    /** It numbers the vertices anew. */
    private int indices(int[] polygons) {
        vertices.clear();
        IntStream.Builder indices = IntStream.builder();
        for (int polygon : polygons) {
            int sides = mesh.sides(polygon);
            for (int corner = 0; corner < Math.min(3, sides); corner++) {
                indices.add(vertices.of(polygon, corner));
            }
            if (sides == 4) {
                indices.add(vertices.of(polygon, 0))
                        .add(vertices.of(polygon, 2))
                        .add(vertices.of(polygon, 3));
            }
        }
        return out.wholes(indices.build().toArray(), 1, vertices.count() < 0xffff, ELEMENT_ARRAY_BUFFER);
    }
}

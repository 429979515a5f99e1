package verse.formats.gltf;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.formats.assimp.AssimpScene;
import verse.formats.model.Deformation;
import verse.formats.model.MalformedModel;
import verse.formats.model.ModelMaterial;
import verse.formats.model.PolygonMesh;
import verse.formats.model.Srgb;

/** The vertices and triangles of one primitive. An array that the file does not have is empty. */
final class GltfPrimitive {
    static final int TRIANGLES = 4;

    private static final int POINTS = 0;
    private static final int LINES = 1;
    private static final int LOOP = 2;
    private static final int STRIP = 5;
    private static final int FAN = 6;
    private static final double[] NONE = {};

    private final GltfDocument document;
    private final JsonNode source;
    private final JsonNode attributes;
    private final double[] points;
    private final double[] normals;
    private final double[] uvs;
    private final double[] secondUvs;
    private final double[] colours;
    private final double[] alphas;
    private final int[] indices;
    private final int count;

    /** The number of its first vertex in the mesh. */
    private int first;

    GltfPrimitive(GltfDocument document, JsonNode source, List<Integer> uvSets, AssimpScene.@Nullable Mesh unpacked) {
        this.document = document;
        this.source = source;
        attributes = source.path("attributes");
        int uvSet = uvSets.isEmpty() ? 0 : uvSets.get(0);
        if (unpacked == null) {
            count = document.count(attributes.path("POSITION"));
            points = attribute(attributes, "POSITION", 3);
            normals = attribute(attributes, "NORMAL", 3);
            uvs = attribute(attributes, "TEXCOORD_" + uvSet, 2);
            secondUvs = uvSets.size() < 2 ? NONE : attribute(attributes, "TEXCOORD_" + uvSets.get(1), 2);
            colours = attribute(attributes, "COLOR_0", 3);
            boolean hasAlpha = colours.length > 0
                    && document.entry("accessors", attributes.path("COLOR_0"))
                            .path("type")
                            .asText()
                            .equals("VEC4");
            double[] rgba = hasAlpha ? attribute(attributes, "COLOR_0", 4) : NONE;
            alphas = IntStream.range(0, rgba.length / 4)
                    .mapToDouble(at -> rgba[4 * at + 3])
                    .toArray();
            indices = source.has("indices")
                    ? DoubleStream.of(document.values(source.path("indices"), 1))
                            .mapToInt(index -> (int) index)
                            .toArray()
                    : IntStream.range(0, count).toArray();
        } else {
            count = unpacked.points().length / 3;
            points = columns(unpacked.points(), 3, 3);
            normals = columns(unpacked.normals(), 3, 3);
            uvs = uvs(unpacked, uvSet);
            secondUvs = uvSets.size() < 2 ? NONE : uvs(unpacked, uvSets.get(1));
            alphas = IntStream.range(0, unpacked.colours().length / 4)
                    .mapToDouble(at -> unpacked.colours()[4 * at + 3])
                    .toArray();
            colours = columns(unpacked.colours(), 4, 3);
            indices = IntStream.range(0, unpacked.faces().length)
                    .filter(at -> at % 4 != 0)
                    .map(at -> unpacked.faces()[at])
                    .toArray();
        }
        Arrays.setAll(colours, at -> Srgb.encode(colours[at]));
    }

    static int influences(JsonNode primitive) {
        JsonNode attributes = primitive.path("attributes");
        return 4
                * (int) IntStream.range(0, attributes.size())
                        .takeWhile(set -> attributes.has("JOINTS_" + set) && attributes.has("WEIGHTS_" + set))
                        .count();
    }

    /** Puts its weights and offsets into a deformation, and then all through a matrix. */
    void bind(Deformation bends, Matrix4dc matrix) {
        first = bends.addVertices(count);
        for (int set = 0; 4 * set < Math.min(bends.influences, influences(source)); set++) {
            double[] joints = attribute(attributes, "JOINTS_" + set, 4);
            double[] weights = attribute(attributes, "WEIGHTS_" + set, 4);
            for (int at = 0; at < joints.length; at++) {
                bends.setInfluence(first + at / 4, 4 * set + at % 4, (int) joints[at], weights[at]);
            }
        }
        Vector3d vector = new Vector3d();
        for (int at = 0; at < 2 * bends.targets; at++) {
            double[] offsets = attribute(source.path("targets").path(at / 2), at % 2 == 0 ? "POSITION" : "NORMAL", 3);
            for (int vertex = 0; 3 * vertex < offsets.length; vertex++) {
                bends.setOffset(
                        first + vertex, at / 2, at % 2 == 1, matrix.transformDirection(load(offsets, vertex, vector)));
            }
        }
        for (int vertex = 0; vertex < count; vertex++) {
            store(matrix.transformPosition(load(points, vertex, vector)), points, vertex);
            if (normals.length > 0) {
                store(matrix.transformDirection(load(normals, vertex, vector)), normals, vertex);
            }
        }
    }

    void morph(JsonNode weights) {
        for (int index = 0; index < weights.size(); index++) {
            double weight = weights.path(index).asDouble();
            if (weight != 0) {
                JsonNode target = source.path("targets").path(index);
                add(points, attribute(target, "POSITION", 3), weight);
                add(normals, attribute(target, "NORMAL", 3), weight);
            }
        }
    }

    /** Linear blend skinning, with a matrix for each joint. */
    void pose(List<Matrix4d> joints) {
        List<double[]> bones = new ArrayList<>();
        List<double[]> weights = new ArrayList<>();
        for (int set = 0; 4 * set < influences(source); set++) {
            bones.add(attribute(attributes, "JOINTS_" + set, 4));
            weights.add(attribute(attributes, "WEIGHTS_" + set, 4));
        }
        Matrix4d blend = new Matrix4d();
        Vector3d vector = new Vector3d();
        for (int vertex = 0; vertex < count; vertex++) {
            double sum = 0;
            blend.zero();
            for (int at = 0; at < 4 * bones.size(); at++) {
                double weight = weights.get(at / 4)[4 * vertex + at % 4];
                int joint = (int) bones.get(at / 4)[4 * vertex + at % 4];
                if (weight > 0 && joint >= 0 && joint < joints.size()) {
                    blend.fma4x3(joints.get(joint), weight);
                    sum += weight;
                }
            }
            if (sum > 0) {
                store(blend.transformPosition(load(points, vertex, vector)).div(sum), points, vertex);
            }
            if (sum > 0 && normals.length > 0) {
                store(blend.transformDirection(load(normals, vertex, vector)), normals, vertex);
            }
        }
    }

    void addTo(PolygonMesh mesh, ModelMaterial material) {
        int mode = source.path("mode").asInt(TRIANGLES);
        int step = mode == LINES ? 2 : 1;
        for (int at = 0;
                mode < TRIANGLES && at < indices.length - (mode == POINTS || mode == LOOP ? 0 : 1);
                at += step) {
            corner(mesh, indices[at], material);
            if (mode != POINTS) {
                corner(mesh, indices[(at + 1) % indices.length], material);
            }
            mesh.endLoose(material);
        }
        for (int last = 2; mode >= TRIANGLES && last < indices.length; last += mode == TRIANGLES ? 3 : 1) {
            int turned = mode == STRIP ? last % 2 : 0;
            corner(mesh, indices[mode == FAN ? 0 : last - 2 + turned], material);
            corner(mesh, indices[last - 1 - turned], material);
            corner(mesh, indices[last], material);
            mesh.endPolygon(material);
        }
    }

    private void corner(PolygonMesh mesh, int vertex, ModelMaterial material) {
        if (vertex < 0 || vertex >= count) {
            throw new MalformedModel("a triangle names the vertex " + vertex + ", and there are " + count);
        }
        int at = 3 * vertex;
        mesh.corner(points[at], points[at + 1], points[at + 2]);
        if (mesh.deformation != null) {
            mesh.source(first + vertex);
        }
        if (secondUvs.length > 0) {
            mesh.secondUv(secondUvs[2 * vertex], secondUvs[2 * vertex + 1]);
        }
        if (alphas.length > 0 && material.readsAlpha) {
            mesh.alpha(alphas[vertex]);
        }
        if (normals.length > 0) {
            mesh.normal(normals[at], normals[at + 1], normals[at + 2]);
        }
        if (uvs.length > 0) {
            mesh.uv(uvs[2 * vertex], uvs[2 * vertex + 1]);
        }
        if (colours.length > 0) {
            mesh.colour(colours[at], colours[at + 1], colours[at + 2]);
        }
    }

    private double[] attribute(JsonNode owner, String name, int components) {
        if (owner.has(name) && document.count(owner.path(name)) != count) {
            throw new MalformedModel("a primitive's " + name + " does not have a value for each vertex");
        }
        return owner.has(name) ? document.values(owner.path(name), components) : NONE;
    }

    private static void add(double[] values, double[] changes, double weight) {
        for (int at = 0; at < Math.min(values.length, changes.length); at++) {
            values[at] += weight * changes[at];
        }
    }

    /** Assimp turns V upside down. */
    private static double[] uvs(AssimpScene.Mesh unpacked, int set) {
        double[] uvs =
                columns(unpacked.uvs().get(Math.floorMod(set, unpacked.uvs().size())), 3, 2);
        Arrays.setAll(uvs, at -> at % 2 == 0 ? uvs[at] : 1 - uvs[at]);
        return uvs;
    }

    private static double[] columns(float[] rows, int width, int kept) {
        return IntStream.range(0, rows.length / width * kept)
                .mapToDouble(at -> rows[at / kept * width + at % kept])
                .toArray();
    }

    private static Vector3d load(double[] values, int vertex, Vector3d dest) {
        return dest.set(values[3 * vertex], values[3 * vertex + 1], values[3 * vertex + 2]);
    }

    private static void store(Vector3dc vector, double[] values, int vertex) {
        for (int axis = 0; axis < 3; axis++) {
            values[3 * vertex + axis] = vector.get(axis);
        }
    }
}

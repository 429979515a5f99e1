package verse.viewer.files;

import java.nio.FloatBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3f;
import org.lwjgl.assimp.AIFace;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIVector3D;
import org.lwjgl.system.MemoryUtil;
import verse.scene.Draft;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.LayerType;
import verse.wire.NodeType;

/**
 * Joins Assimp's meshes into one geometry node. Assimp splits a vertex wherever a normal or a UV differs; Verse keeps
 * those at the corners, so the vertices are welded again.
 */
final class Welding {
    /** A layer of values, and where Assimp keeps them: rows of {@code width} floats from an address, or 0 for none. */
    private record Source(String layer, ToLongFunction<AIMesh> address, int width, int component) {}

    private static final List<Source> SOURCES = Stream.of(
                    sources(mesh -> mesh.mTextureCoords().get(0), 3, "map_u", "map_v"),
                    sources(mesh -> mesh.mColors().get(0), 4, "color_r", "color_g", "color_b"),
                    sources(Welding::smoothNormals, 3, "normal_x", "normal_y", "normal_z"))
            .flatMap(stream -> stream)
            .toList();

    final int node;

    private final Draft draft;
    private final Map<Vector3f, Integer> vertices = new HashMap<>();
    private final Map<String, Integer> layers = new HashMap<>();
    private int polygons;

    Welding(Draft draft, String name, List<AIMesh> meshes) {
        this.draft = draft;
        node = draft.node(NodeType.GEOMETRY, name);
        draft.sharpen(node);
        for (int index = 0; index < meshes.size(); index++) {
            add(meshes.get(index), meshes.size() > 1 ? index : -1);
        }
    }

    private static Stream<Source> sources(ToLongFunction<AIMesh> address, int width, String... layers) {
        return IntStream.range(0, layers.length)
                .mapToObj(component -> new Source(layers[component], address, width, component));
    }

    /** Normals that only repeat those of the faces are not worth sending. */
    private static long smoothNormals(AIMesh mesh) {
        AIVector3D.Buffer normals = mesh.mNormals();
        boolean smooth = normals != null
                && mesh.mFaces().stream()
                        .map(AIFace::mIndices)
                        .anyMatch(corners -> IntStream.range(1, corners.limit())
                                .anyMatch(corner -> vector(normals.get(corners.get(corner)))
                                                .distanceSquared(vector(normals.get(corners.get(0))))
                                        > 1e-8));
        return normals != null && smooth ? normals.address() : 0;
    }

    private static Vector3f vector(AIVector3D vector) {
        // Adding zero makes -0 equal to 0.
        return new Vector3f(vector.x() + 0f, vector.y() + 0f, vector.z() + 0f);
    }

    private void add(AIMesh mesh, int material) {
        int firstVertex = vertices.size();
        DoubleStream.Builder points = DoubleStream.builder();
        int[] welded = mesh.mVertices().stream()
                .map(Welding::vector)
                .mapToInt(point -> vertices.computeIfAbsent(point, any -> {
                    points.add(point.x).add(point.y).add(point.z);
                    return vertices.size();
                }))
                .toArray();
        draft.add(Elements.vertices(node, firstVertex, points.build().toArray()));
        int[] corners = mesh.mFaces().stream()
                .map(AIFace::mIndices)
                .filter(face -> face.limit() >= 3)
                .flatMapToInt(face ->
                        IntStream.range(0, 4).map(corner -> corner < face.limit() ? face.get(corner) : Command.NONE))
                .toArray();
        draft.add(Elements.polygons(
                node,
                polygons,
                IntStream.of(corners)
                        .map(vertex -> vertex < 0 ? vertex : welded[vertex])
                        .toArray()));
        for (Source source : SOURCES) {
            long address = source.address.applyAsLong(mesh);
            if (address != 0) {
                FloatBuffer rows = MemoryUtil.memFloatBuffer(address, source.width * mesh.mNumVertices());
                fill(
                        source.layer,
                        LayerType.CORNER_REAL,
                        IntStream.of(corners)
                                .mapToDouble(
                                        vertex -> vertex < 0 ? 0 : rows.get(vertex * source.width + source.component)));
            }
        }
        if (material >= 0) {
            fill(
                    "material",
                    LayerType.FACE_UINT32,
                    DoubleStream.generate(() -> material).limit(corners.length / 4));
        }
        polygons += corners.length / 4;
    }

    private void fill(String layer, LayerType type, DoubleStream values) {
        int id = layers.computeIfAbsent(
                layer, any -> draft.create(new GeometryLayerCreate(node, Command.ANY, layer, type)));
        draft.add(Elements.from(node, id, type, polygons, values.toArray()));
    }
}

package verse.script.sync;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.script.data.LayerSnapshot;
import verse.script.data.MeshData;
import verse.script.data.Origin;
import verse.script.data.ShapeKeys;
import verse.script.data.VertexGroups;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.LayerType;

/** The layers that have a mesh's vertex groups, its shape keys, and the creases that Subsurf goes by. */
final class RigLayers {
    static final String CREASES = "subsurf_crease";

    private static final Pattern NAME =
            Pattern.compile(CREASES + "|(" + VertexGroups.STEM + "|" + ShapeKeys.STEM + ")\\d+");

    private RigLayers() {}

    static boolean isOne(String name) {
        return NAME.matcher(name).matches();
    }

    /** The names of the groups and of the keys. */
    static List<List<String>> names(MeshData mesh) {
        return List.of(
                VertexGroups.names(mesh),
                ShapeKeys.of(mesh).stream().map(ShapeKeys.Shape::name).toList());
    }

    /** Gives each layer its values, in the order of the vertices. */
    static void write(MeshData mesh, BiConsumer<GeometryLayerCreate, double[]> sink) {
        List<String> groups = names(mesh).get(0);
        List<String> shapes = names(mesh).get(1);
        for (int at = 0; at < groups.size(); at++) {
            String name = groups.get(at);
            sink.accept(
                    MeshDraft.declare(VertexGroups.STEM + at, LayerType.VERTEX_REAL),
                    mesh.verts().stream().mapToDouble(vert -> vert.weight(name)).toArray());
        }
        for (int at = 0; at < shapes.size(); at++) {
            String name = shapes.get(at);
            sink.accept(
                    MeshDraft.declare(ShapeKeys.STEM + at, LayerType.VERTEX_XYZ),
                    points(mesh, vert -> ShapeKeys.placeOf(vert, name, shapes.get(0))));
        }
    }

    /** A point for each vertex, in Verse's axes. */
    static double[] points(MeshData mesh, Function<MeshData.Vert, Vector3dc> place) {
        return mesh.verts().stream()
                .map(place)
                .flatMapToDouble(point -> DoubleStream.of(point.x(), point.z(), 0.0 - point.y()))
                .toArray();
    }

    static void read(LayerSnapshot source, MeshData mesh) {
        List<List<String>> names = names(mesh);
        Map<String, LayerSnapshot.Column> groups =
                columns(source, VertexGroups.STEM, names.get(0), LayerType.VERTEX_REAL);
        Map<String, LayerSnapshot.Column> shapes = columns(source, ShapeKeys.STEM, names.get(1), LayerType.VERTEX_XYZ);
        for (MeshData.Vert vert : mesh.verts()) {
            Map<String, Double> weights = new HashMap<>();
            Map<String, Vector3dc> places = new HashMap<>();
            groups.forEach((name, column) -> {
                if (column.value(vert.id, 0) > 0) {
                    weights.put(name, Math.min(1, column.value(vert.id, 0)));
                }
            });
            shapes.forEach((name, column) -> {
                if (column.find(vert.id) >= 0) {
                    places.put(
                            name,
                            new Vector3d(
                                    column.value(vert.id, 0),
                                    0.0 - column.value(vert.id, 2),
                                    column.value(vert.id, 1)));
                }
            });
            vert.weights = Map.copyOf(weights);
            vert.shapes = Map.copyOf(places);
        }
        LayerSnapshot.Column creases = source.columns().get(CREASES);
        if (creases != null && creases.type == LayerType.CORNER_UINT32) {
            for (MeshData.Face face : mesh.faces()) {
                for (int corner = 0; corner < face.verts.length; corner++) {
                    mesh.side(face, corner).crease =
                            (int) Math.min(255, creases.value(face.id, Origin.turned(corner, face.verts.length)));
                }
            }
        }
    }

    private static Map<String, LayerSnapshot.Column> columns(
            LayerSnapshot source, String stem, List<String> names, LayerType type) {
        Map<String, LayerSnapshot.Column> columns = new HashMap<>();
        for (int at = 0; at < names.size(); at++) {
            LayerSnapshot.Column column = source.columns().get(stem + at);
            if (column != null && column.type == type) {
                columns.put(names.get(at), column);
            }
        }
        return columns;
    }
}

package verse.formats.convert;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Matrix3x2dc;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.formats.model.Deformation;
import verse.formats.model.ModelMaterial;
import verse.formats.model.PolygonMesh;
import verse.formats.model.Trs;
import verse.scene.Conventions;
import verse.scene.Draft;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.LayerType;
import verse.wire.NodeType;
import verse.wire.TagValue;

/** Fills a geometry node from a mesh, whose points go through a matrix on the way. */
final class GeometryLayers {
    /** A large mesh goes over in pieces, so that it is never in memory a third time. */
    private static final int PIECE = 1 << 10;

    /** Gives the values of a polygon's corner. */
    @FunctionalInterface
    private interface CornerValues {
        void get(int polygon, int corner, Vector3d dest);
    }

    /** Gives the values of a point. */
    @FunctionalInterface
    private interface VertexValues {
        void get(int point, Vector3d dest);
    }

    private final Draft draft;
    private final PolygonMesh mesh;
    private final Matrix4dc matrix;
    private final MaterialGraphs materials;
    private final boolean mirrored;
    private final List<Matrix3x2dc> uvChanges;
    private int node;

    GeometryLayers(Draft draft, PolygonMesh mesh, Matrix4dc matrix, MaterialGraphs materials) {
        this.draft = draft;
        this.mesh = mesh;
        this.matrix = matrix;
        this.materials = materials;
        mirrored = matrix.determinant3x3() < 0;
        uvChanges =
                mesh.materials().stream().map(ModelMaterial::sharedTransform).toList();
    }

    int add(String name) {
        node = draft.node(NodeType.GEOMETRY, name);
        draft.sharpen(node);
        draft.tags(node, mesh.tags);
        fillVertices(
                Elements.VERTEX_LAYER,
                LayerType.VERTEX_XYZ,
                (point, dest) -> matrix.transformPosition(mesh.point(point, dest)));
        fill(
                new int[] {Elements.POLYGON_LAYER},
                LayerType.CORNER_UINT32,
                (polygon, corner, dest) -> dest.x = mesh.pointAt(polygon, corner));
        if (mesh.has(PolygonMesh.Attribute.UV)) {
            fill(layers(Conventions.UV_LAYERS), LayerType.CORNER_REAL, this::uv);
        }
        if (mesh.has(PolygonMesh.Attribute.SECOND_UV)) {
            fill(
                    layers(Conventions.SECOND_UV_LAYERS),
                    LayerType.CORNER_REAL,
                    (polygon, corner, dest) ->
                            mesh.values(PolygonMesh.Attribute.SECOND_UV, polygon, corner, dest.zero()));
        }
        if (isRead(PolygonMesh.Attribute.ALPHA)) {
            fill(
                    layers(List.of(Conventions.ALPHA_LAYER)),
                    LayerType.CORNER_REAL,
                    (polygon, corner, dest) -> mesh.values(PolygonMesh.Attribute.ALPHA, polygon, corner, dest.set(1)));
        }
        Optional.ofNullable(mesh.deformation).ifPresent(this::addDeformation);
        if (isRead(PolygonMesh.Attribute.COLOUR)) {
            fill(layers(Conventions.COLOR_LAYERS), LayerType.CORNER_REAL, (polygon, corner, dest) -> {
                ModelMaterial material = material(polygon);
                mesh.values(
                        PolygonMesh.Attribute.COLOUR,
                        polygon,
                        corner,
                        material.tints || material.colourMap != null
                                ? dest.set(1)
                                : dest.set(Trs.vector(material.colour)));
            });
        }
        if (mesh.has(PolygonMesh.Attribute.NORMAL)) {
            Matrix3d turn = matrix.normal(new Matrix3d());
            // A normal of no length means the polygon's own.
            fill(layers(Conventions.NORMAL_LAYERS), LayerType.CORNER_REAL, (polygon, corner, dest) -> {
                if (!mesh.values(PolygonMesh.Attribute.NORMAL, polygon, corner, dest.zero())
                        .mul(turn)
                        .normalize()
                        .isFinite()) {
                    dest.zero();
                }
            });
        }
        if (mesh.materials().size() > 1) {
            int layer = draft.create(
                    new GeometryLayerCreate(node, Command.ANY, Conventions.MATERIAL, LayerType.FACE_UINT32));
            fill(new int[] {layer}, LayerType.FACE_UINT32, (polygon, corner, dest) -> dest.x = mesh.slot(polygon));
        }
        return node;
    }

    private boolean isRead(PolygonMesh.Attribute attribute) {
        return mesh.materials().stream().anyMatch(material -> materials.reads(material, attribute));
    }

    private void addDeformation(Deformation bends) {
        IntStream.range(0, bends.influences).forEach(at -> {
            addVertexLayer(
                    Conventions.jointLayer(at),
                    LayerType.VERTEX_UINT32,
                    (point, dest) -> dest.x = bends.joint(mesh.sourceOf(point), at));
            addVertexLayer(
                    Conventions.weightLayer(at),
                    LayerType.VERTEX_REAL,
                    (point, dest) -> dest.x = bends.weight(mesh.sourceOf(point), at));
        });
        Matrix3d turn = matrix.normal(new Matrix3d()).scale(Math.cbrt(Math.abs(matrix.determinant3x3())));
        Map<String, TagValue> weights = new LinkedHashMap<>();
        IntStream.range(0, bends.targets).forEach(at -> {
            weights.put(Conventions.restWeight(at).name(), new TagValue.Real(bends.restWeights[at]));
            addVertexLayer(
                    Conventions.morphLayer(at),
                    LayerType.VERTEX_XYZ,
                    (point, dest) -> matrix.transformDirection(bends.offset(mesh.sourceOf(point), at, false, dest)));
            if (bends.turnsNormals()) {
                addVertexLayer(
                        Conventions.morphNormalLayer(at),
                        LayerType.VERTEX_XYZ,
                        (point, dest) -> bends.offset(mesh.sourceOf(point), at, true, dest)
                                .mul(turn));
            }
        });
        draft.tags(node, weights.isEmpty() ? Map.of() : Map.of(Conventions.MORPH, weights));
    }

    private void addVertexLayer(String name, LayerType type, VertexValues source) {
        fillVertices(draft.create(new GeometryLayerCreate(node, Command.ANY, name, type)), type, source);
    }

    private void fillVertices(int layer, LayerType type, VertexValues source) {
        Vector3d vector = new Vector3d();
        int width = type.width();
        for (int first = 0; first < mesh.pointCount(); first += PIECE) {
            double[] values = new double[width * Math.min(PIECE, mesh.pointCount() - first)];
            for (int at = 0; at < values.length; at += width) {
                source.get(first + at / width, vector);
                for (int axis = 0; axis < width; axis++) {
                    values[at + axis] = vector.get(axis);
                }
            }
            draft.add(Elements.from(node, layer, type, first, values));
        }
    }

    private ModelMaterial material(int polygon) {
        return mesh.materials().get(mesh.slot(polygon));
    }

    private void uv(int polygon, int corner, Vector3d dest) {
        mesh.values(PolygonMesh.Attribute.UV, polygon, corner, dest.set(0, 0, 1));
        uvChanges.get(mesh.slot(polygon)).transform(dest);
    }

    private int[] layers(List<String> names) {
        return names.stream()
                .mapToInt(name -> draft.create(new GeometryLayerCreate(node, Command.ANY, name, LayerType.CORNER_REAL)))
                .toArray();
    }

    /** Verse winds clockwise. The first corner stays first, so that a quad keeps its diagonal. */
    private void fill(int[] layers, LayerType type, CornerValues source) {
        Vector3d vector = new Vector3d();
        double[][] values = new double[layers.length][0];
        for (int first = 0; first < mesh.polygonCount(); first += PIECE) {
            int count = Math.min(PIECE, mesh.polygonCount() - first);
            // The scene copies what it is given, so the arrays can be used again.
            values =
                    values[0].length == type.width() * count ? values : new double[layers.length][type.width() * count];
            for (int polygon = first; polygon < first + count; polygon++) {
                int sides = mesh.sides(polygon);
                for (int corner = 0; corner < type.width(); corner++) {
                    if (corner < sides) {
                        source.get(polygon, mirrored || corner == 0 ? corner : sides - corner, vector);
                    } else {
                        vector.set(
                                layers[0] != Elements.POLYGON_LAYER
                                        ? 0
                                        : corner == 3
                                                ? Elements.NO_CORNER
                                                : corner == 2 ? Conventions.LINE_MARK : Conventions.POINT_MARK);
                    }
                    store(vector, type, values, (polygon - first) * type.width() + corner);
                }
            }
            int[] ids = IntStream.range(first, first + count).toArray();
            for (int layer = 0; layer < layers.length; layer++) {
                draft.add(Elements.wrap(node, layers[layer], type, ids, values[layer]));
            }
        }
    }

    private static void store(Vector3dc vector, LayerType type, double[][] values, int at) {
        for (int layer = 0; layer < values.length; layer++) {
            values[layer][at] = type.isReal() ? (float) vector.get(layer) : vector.get(layer);
        }
    }
}

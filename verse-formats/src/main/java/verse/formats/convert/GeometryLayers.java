package verse.formats.convert;

import java.util.List;
import org.joml.Matrix3d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import verse.formats.model.ModelMaterial;
import verse.formats.model.PolygonMesh;
import verse.formats.model.TextureMap;
import verse.formats.model.Trs;
import verse.scene.Conventions;
import verse.scene.Draft;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.LayerType;
import verse.wire.NodeType;

/** Fills a geometry node from a mesh, whose points go through a matrix on the way. */
final class GeometryLayers {
    /** A large mesh goes over in pieces, so that it is never in memory a third time. */
    private static final int PIECE = 1 << 14;

    /** Gives the values of a polygon's corner. */
    @FunctionalInterface
    private interface CornerValues {
        void get(int polygon, int corner, Vector3d dest);
    }

    private final Draft draft;
    private final PolygonMesh mesh;
    private final Matrix4dc matrix;
    private final MaterialGraphs materials;
    private final boolean mirrored;
    private int node;

    GeometryLayers(Draft draft, PolygonMesh mesh, Matrix4dc matrix, MaterialGraphs materials) {
        this.draft = draft;
        this.mesh = mesh;
        this.matrix = matrix;
        this.materials = materials;
        mirrored = matrix.determinant3x3() < 0;
    }

    int add(String name) {
        node = draft.node(NodeType.GEOMETRY, name);
        draft.sharpen(node);
        draft.tags(node, mesh.tags);
        addPoints();
        fill(
                new int[] {Elements.POLYGON_LAYER},
                LayerType.CORNER_UINT32,
                Elements.NO_CORNER,
                (polygon, corner, dest) -> dest.x = mesh.pointAt(polygon, corner));
        if (mesh.has(PolygonMesh.Attribute.UV)) {
            fill(layers(Conventions.UV_LAYERS), LayerType.CORNER_REAL, 0, this::uv);
        }
        if (mesh.materials().stream().anyMatch(materials::readsColours)) {
            fill(layers(Conventions.COLOR_LAYERS), LayerType.CORNER_REAL, 0, (polygon, corner, dest) -> {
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
            fill(layers(Conventions.NORMAL_LAYERS), LayerType.CORNER_REAL, 0, (polygon, corner, dest) -> {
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
            fill(new int[] {layer}, LayerType.FACE_UINT32, 0, (polygon, corner, dest) -> dest.x = mesh.slot(polygon));
        }
        return node;
    }

    private void addPoints() {
        Vector3d point = new Vector3d();
        for (int first = 0; first < mesh.pointCount(); first += PIECE) {
            double[] values = new double[3 * Math.min(PIECE, mesh.pointCount() - first)];
            for (int at = 0; at < values.length; at += 3) {
                matrix.transformPosition(mesh.point(first + at / 3, point));
                values[at] = point.x;
                values[at + 1] = point.y;
                values[at + 2] = point.z;
            }
            draft.add(Elements.vertices(node, first, values));
        }
    }

    private ModelMaterial material(int polygon) {
        return mesh.materials().get(mesh.slot(polygon));
    }

    private void uv(int polygon, int corner, Vector3d dest) {
        mesh.values(PolygonMesh.Attribute.UV, polygon, corner, dest.set(0, 0, 1));
        ModelMaterial material = material(polygon);
        TextureMap map = material.colourMap != null ? material.colourMap : material.emissionMap;
        if (map != null) {
            map.transform().transform(dest);
        }
    }

    private int[] layers(List<String> names) {
        return names.stream()
                .mapToInt(name -> draft.create(new GeometryLayerCreate(node, Command.ANY, name, LayerType.CORNER_REAL)))
                .toArray();
    }

    /** Verse winds clockwise. The first corner stays first, so that a quad keeps its diagonal. */
    private void fill(int[] layers, LayerType type, double noCorner, CornerValues source) {
        Vector3d vector = new Vector3d();
        int width = type.width();
        for (int first = 0; first < mesh.polygonCount(); first += PIECE) {
            double[][] values = new double[layers.length][width * Math.min(PIECE, mesh.polygonCount() - first)];
            for (int at = 0; at < values[0].length; at++) {
                int polygon = first + at / width;
                int corner = at % width;
                int sides = mesh.sides(polygon);
                if (corner < sides) {
                    source.get(polygon, mirrored ? corner : (sides - corner) % sides, vector);
                }
                for (int layer = 0; layer < layers.length; layer++) {
                    values[layer][at] =
                            corner >= sides ? noCorner : type.isReal() ? (float) vector.get(layer) : vector.get(layer);
                }
            }
            for (int layer = 0; layer < layers.length; layer++) {
                draft.add(Elements.from(node, layers[layer], type, first, values[layer]));
            }
        }
    }
}

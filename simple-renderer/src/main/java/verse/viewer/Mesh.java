package verse.viewer;

import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import verse.scene.Bounds;
import verse.scene.GeometryLayer;
import verse.scene.GeometryNode;
import verse.wire.Command;
import verse.wire.Fragment;
import verse.wire.LayerType;

/** A geometry node as separate triangles. Each corner has x, y, z, then u, v, then a number that picks its polygon's colour. */
final class Mesh {
    static final int FLOATS_PER_CORNER = 6;

    private static final int[] FAN = {0, 1, 2, 0, 2, 3};
    private static final int COLORS = 1 << 16;

    private final Bounds bounds = new Bounds();
    private final float[] corners;
    private int floats;
    private int polygons;

    /** Polygons that name a missing or non-finite vertex are left out; a quad that lacks its fourth is a triangle. */
    Mesh(GeometryNode geometry, Fragment.Channels mapping) {
        GeometryLayer vertices = geometry.vertices();
        GeometryLayer faces = geometry.polygons();
        GeometryLayer u = geometry.layer(mapping.red()).orElse(null);
        GeometryLayer v = geometry.layer(mapping.green()).orElse(null);
        corners = new float[faces.count() * FAN.length * FLOATS_PER_CORNER];
        int[] ids = new int[4];
        Vector3d point = new Vector3d();
        for (int face = faces.nextId(0); face != Command.NONE; face = faces.nextId(face + 1)) {
            int valid = geometry.corners(face, ids);
            polygons += valid >= 3 ? 1 : 0;
            for (int i = 0; i < (valid - 2) * 3; i++) {
                int vertex = ids[FAN[i]];
                bounds.include(
                        point.set(vertices.value(vertex, 0), vertices.value(vertex, 1), vertices.value(vertex, 2)));
                corners[floats++] = (float) point.x;
                corners[floats++] = (float) point.y;
                corners[floats++] = (float) point.z;
                corners[floats++] = value(u, face, FAN[i], vertex);
                corners[floats++] = value(v, face, FAN[i], vertex);
                corners[floats++] = (float) ((face + geometry.id() * 7919) & (COLORS - 1));
            }
        }
    }

    /** The corners, of which the first {@link #cornerCount} are in use. */
    float[] corners() {
        return corners;
    }

    int cornerCount() {
        return floats / FLOATS_PER_CORNER;
    }

    int polygons() {
        return polygons;
    }

    Bounds bounds() {
        return bounds;
    }

    private static float value(@Nullable GeometryLayer layer, int face, int corner, int vertex) {
        if (layer == null) {
            return 0;
        }
        LayerType type = layer.type();
        double value = type.isPerVertex() ? layer.value(vertex, 0) : layer.value(face, type.width() == 4 ? corner : 0);
        return (float) (type.isReal() ? value : value / (type == LayerType.FACE_UINT8 ? 0xff : 0xffff_ffffL));
    }
}

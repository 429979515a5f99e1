package verse.formats.model;

import java.util.Arrays;
import org.joml.Vector3d;
import verse.Internal;

/** Numbers the corners of a mesh for formats that keep all values by vertex. Corners that are alike in all share a number. */
@Internal
public final class SharedVertices {
    /** Takes a corner that stands for its vertex. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int polygon, int corner);
    }

    /** A fan of thousands of corners would make the search at its point quadratic. */
    private static final int MAX_SEARCH = 16;

    private static final PolygonMesh.Attribute[] ATTRIBUTES = PolygonMesh.Attribute.values();

    private final PolygonMesh mesh;
    private final boolean withNormals;

    /** For each point its latest vertex, and for each vertex the one before it there; both plus one. */
    private final int[] latest;

    private int[] earlier = new int[16];
    private int[] corners = new int[16];
    private int count;

    public SharedVertices(PolygonMesh mesh) {
        this(mesh, mesh.has(PolygonMesh.Attribute.NORMAL));
    }

    public SharedVertices(PolygonMesh mesh, boolean withNormals) {
        this.withNormals = withNormals;
        this.mesh = mesh;
        latest = new int[mesh.pointCount()];
    }

    public int count() {
        return count;
    }

    public void clear() {
        each((polygon, corner) -> latest[mesh.pointAt(polygon, corner)] = 0);
        count = 0;
    }

    public int of(int polygon, int corner) {
        int point = mesh.pointAt(polygon, corner);
        for (int vertex = latest[point] - 1, tries = 0;
                vertex >= 0 && tries < MAX_SEARCH;
                vertex = earlier[vertex] - 1, tries++) {
            if (areAlike(polygon, corner, corners[vertex] / 4, corners[vertex] % 4)) {
                return vertex;
            }
        }
        if (count == corners.length) {
            corners = Arrays.copyOf(corners, 2 * count);
            earlier = Arrays.copyOf(earlier, 2 * count);
        }
        corners[count] = 4 * polygon + corner;
        earlier[count] = latest[point];
        latest[point] = ++count;
        return count - 1;
    }

    public void each(Visitor visitor) {
        for (int vertex = 0; vertex < count; vertex++) {
            visitor.visit(corners[vertex] / 4, corners[vertex] % 4);
        }
    }

    private boolean areAlike(int polygon, int corner, int otherPolygon, int otherCorner) {
        for (PolygonMesh.Attribute attribute : ATTRIBUTES) {
            for (int component = 0; component < attribute.width; component++) {
                if (Float.compare(
                                mesh.value(attribute, polygon, corner, component),
                                mesh.value(attribute, otherPolygon, otherCorner, component))
                        != 0) {
                    return false;
                }
            }
        }
        // Among smooth polygons, a flat one is written with its own normal.
        return polygon == otherPolygon
                || !withNormals
                || mesh.has(PolygonMesh.Attribute.NORMAL, polygon)
                || mesh.normal(polygon, corner, new Vector3d())
                        .equals(mesh.normal(otherPolygon, otherCorner, new Vector3d()), 1e-7);
    }
}

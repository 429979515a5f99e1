package verse.formats.subdivision;

/**
 * A piece of a surface. The first {@code core} faces are drawn. The others are the ring around them, which their shape
 * depends on.
 */
final class SubdivisionPatch {
    static final int NONE = Topology.NONE;

    final float[] points;
    final float[] pointCreases;

    /** Four points for each face. A triangle's last is {@link #NONE}. */
    final int[] corners;

    final float[] edgeCreases;

    /** The polygon that each face of the core is part of. */
    final int[] polygons;

    /** For each corner of the core, {@link #valueCount} values. */
    final float[] values;

    /** The vertex that each point is, before any subdivision. */
    int[] vertices = {};

    /** Room for a {@link Patch} to put its vertices together in. */
    int[] words = {};

    final int valueCount;
    int core;
    int faces;
    int pointCount;

    SubdivisionPatch(int maxPoints, int maxFaces, int core, int valueCount) {
        this.core = core;
        this.valueCount = valueCount;
        points = new float[3 * maxPoints];
        pointCreases = new float[maxPoints];
        corners = new int[4 * maxFaces];
        edgeCreases = new float[4 * maxFaces];
        polygons = new int[core];
        values = new float[4 * core * valueCount];
    }

    int sides(int face) {
        return corners[4 * face + 3] == NONE ? 3 : 4;
    }

    /** 1 for a point, 2 for a line, and 3 for any polygon. */
    int kind(int face) {
        return corners[4 * face + 1] == NONE ? 1 : corners[4 * face + 2] == NONE ? 2 : 3;
    }

    int after(int corner) {
        return (corner & 3) == 3 || corners[corner + 1] == NONE ? corner & ~3 : corner + 1;
    }

    int before(int corner) {
        return (corner & 3) == 0 ? corner + sides(corner >> 2) - 1 : corner - 1;
    }
}

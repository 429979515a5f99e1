package verse.formats.model;

import earcut4j.Earcut;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** The corners of one polygon while it is read, and its division into triangles and quads. */
final class Outline {
    /** The column of the file's number for a corner's vertex. Before it are a position and each {@link PolygonMesh.Attribute}. */
    static final int SOURCE = 14;

    static final int ROW = 15;

    private double[] rows = new double[4 * ROW];
    private int count;

    int count() {
        return count;
    }

    void clear() {
        count = 0;
    }

    double get(int corner, int column) {
        return rows[corner * ROW + column];
    }

    void setLast(int column, double value) {
        rows[(count - 1) * ROW + column] = value;
    }

    void add(double x, double y, double z) {
        if (Limits.check(count + 1L, Limits.CORNERS, "corners in one polygon") * ROW > rows.length) {
            rows = Arrays.copyOf(rows, 2 * rows.length);
        }
        Arrays.fill(rows, count * ROW, ++count * ROW, Double.NaN);
        setLast(0, x);
        setLast(1, y);
        setLast(2, z);
    }

    /** Drops the corners that repeat their neighbour, and returns whether a polygon is left. */
    boolean tidy() {
        int kept = 0;
        for (int corner = 0; corner < count; corner++) {
            if (!Float.isFinite(
                    (float) (Math.abs(get(corner, 0)) + Math.abs(get(corner, 1)) + Math.abs(get(corner, 2))))) {
                return false;
            }
            if (kept == 0 || !coincide(corner, kept - 1)) {
                System.arraycopy(rows, corner * ROW, rows, kept++ * ROW, ROW);
            }
        }
        count = kept > 1 && coincide(0, kept - 1) ? kept - 1 : kept;
        return count >= 3 && !(count == 4 && (coincide(0, 2) || coincide(1, 3)));
    }

    /** Whether it is a point, or a line that has a length. */
    boolean isLoose() {
        return count > 0 && count < 3 && !(count == 2 && coincide(0, 1)) && isFinite();
    }

    boolean isFinite() {
        return IntStream.range(0, 3 * count).allMatch(at -> Float.isFinite((float) get(at / 3, at % 3)));
    }

    /** Twice the area, along the normal of the side from which the corners run anticlockwise. */
    Vector3d normal(Vector3d dest) {
        dest.zero();
        for (int corner = 2; corner < count; corner++) {
            addCross(0, corner - 1, corner, dest);
        }
        return dest;
    }

    /** Whether a quad's first and third corner are no diagonal of it, because it is concave at one of the others. */
    boolean needsOtherDiagonal(Vector3d one, Vector3d other) {
        return addCross(0, 1, 2, one.zero()).dot(addCross(0, 2, 3, other.zero())) < 0
                && addCross(1, 2, 3, one.zero()).dot(addCross(1, 3, 0, other.zero())) > 0;
    }

    /** Three corners for each triangle, by ear clipping in the plane of the axes that shows most of the polygon. */
    int[] triangulate(Vector3dc normal) {
        int dropped = normal.maxComponent();
        double[] flat = new double[2 * count];
        Arrays.setAll(flat, at -> get(at / 2, (dropped + 1 + at % 2) % 3) - get(0, (dropped + 1 + at % 2) % 3));
        List<Integer> ears = Earcut.earcut(flat);
        IntStream.Builder triangles = IntStream.builder();
        Vector3d own = new Vector3d();
        for (int at = 0; at < ears.size(); at += 3) {
            int a = ears.get(at);
            int b = ears.get(at + 1);
            int c = ears.get(at + 2);
            if (!coincide(a, b) && !coincide(b, c) && !coincide(a, c)) {
                boolean turned = addCross(a, b, c, own.zero()).get(dropped) * normal.get(dropped) < 0;
                triangles.add(a).add(turned ? c : b).add(turned ? b : c);
            }
        }
        return triangles.build().toArray();
    }

    private boolean coincide(int one, int other) {
        return get(one, 0) == get(other, 0) && get(one, 1) == get(other, 1) && get(one, 2) == get(other, 2);
    }

    private Vector3d addCross(int a, int b, int c, Vector3d sum) {
        double ux = get(b, 0) - get(a, 0);
        double uy = get(b, 1) - get(a, 1);
        double uz = get(b, 2) - get(a, 2);
        double vx = get(c, 0) - get(a, 0);
        double vy = get(c, 1) - get(a, 1);
        double vz = get(c, 2) - get(a, 2);
        return sum.add(uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx);
    }
}

package verse.script.data;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import verse.Internal;
import verse.scene.Bezier;

/** One strand of a curve. Python writes its fields, and then calls {@link CurveData#touch}. */
@Internal
public final class Spline {
    public static final int POLY = 0;
    public static final int BEZIER = 1;
    public static final int NURBS = 4;

    /** A Bézier point has a handle, the knot and a handle; the types of both handles; a tilt, a radius and a weight. */
    static final int BEZIER_NUMBERS = 14;

    private static final int AUTO = 1;
    private static final int VECTOR = 2;
    private static final double AUTO_REACH = 2.5614;

    /** A place on the strand. */
    record Sample(Vector3d at, double tilt, double radius) {}

    public int type;

    /** Bit 0 closes it. The bits above choose a NURBS's knots: uniform, to the end points, or as for Bézier. */
    public int flagU;

    public int orderU = 4;
    public int mat;
    public int smooth = 1;

    /** A point of the other types has x, y, z, a weight and perhaps a tilt. */
    final List<double[]> points = new ArrayList<>();

    Spline(int type) {
        this.type = type;
    }

    /** One point at the origin, in no curve. */
    public static Spline standIn() {
        Spline strand = new Spline(NURBS);
        strand.points.add(new double[] {0, 0, 0, 1});
        return strand;
    }

    public int size() {
        return points.size();
    }

    public boolean isCyclic() {
        return (flagU & 1) != 0;
    }

    public int order() {
        return Math.min(Math.max(2, Math.min(6, orderU)), size());
    }

    /** With its automatic and vector handles worked out. */
    public double[] point(int index) {
        double[] point = points.get(index).clone();
        if (type != BEZIER || size() < 2) {
            return point;
        }
        Vector3d knot = knot(index);
        Vector3d back = new Vector3d(knot).sub(knot(index - 1));
        Vector3d ahead = knot(index + 1).sub(knot);
        if (!isCyclic()) {
            back.set(index == 0 ? ahead : back);
            ahead.set(index == size() - 1 ? back : ahead);
        }
        double[] lengths = {back.length(), ahead.length()};
        Vector3d along = MeshTools.unit(MeshTools.unit(new Vector3d(back)).add(MeshTools.unit(new Vector3d(ahead))));
        for (int side = 0; side < 2; side++) {
            double reach = Math.min(lengths[side], 5 * lengths[1 - side]) / AUTO_REACH;
            for (int axis = 0; axis < 3 && (point[9 + side] == AUTO || point[9 + side] == VECTOR); axis++) {
                double offset =
                        point[9 + side] == AUTO ? along.get(axis) * reach : (side == 0 ? back : ahead).get(axis) / 3;
                point[6 * side + axis] = knot.get(axis) + (2 * side - 1) * offset;
            }
        }
        return point;
    }

    public double[] knots() {
        int order = order();
        int style = isCyclic() ? 0 : flagU >> 1;
        return IntStream.range(0, type != NURBS ? 0 : size() + order + (isCyclic() ? order - 1 : 0))
                .mapToDouble(at -> {
                    int clamped = Math.max(0, Math.min(at, size()) - order + 1);
                    if (style == 2 && (order == 3 || order == 4)) {
                        return order == 4 ? (at + 1) / 3 : (clamped + 1) / 2;
                    }
                    return style == 1 ? clamped : at;
                })
                .toArray();
    }

    /** A closed strand does not repeat its first sample. */
    List<Sample> samples(int resolution) {
        int count = sampleCount(resolution);
        double[] knots = knots();
        List<Sample> samples = new ArrayList<>(count);
        for (int at = 0; at < count; at++) {
            Sample next = type == NURBS
                    ? nurbs(knots, (double) at / (isCyclic() ? count : count - 1))
                    : type == BEZIER ? bezier(at / resolution, (double) (at % resolution) / resolution) : poly(at);
            if (samples.isEmpty() || !samples.get(samples.size() - 1).at.equals(next.at, 1e-12)) {
                samples.add(next);
            }
        }
        return samples;
    }

    int sampleCount(int resolution) {
        long segments = isCyclic() ? size() : size() - 1;
        long count = type == POLY ? size() : segments * resolution + (type == BEZIER && !isCyclic() ? 1 : 0);
        return size() < 2 ? 0 : (int) Math.min(Integer.MAX_VALUE, Math.max(2, count));
    }

    private Sample poly(int index) {
        return new Sample(new Vector3d(points.get(index)), tilt(points.get(index)), 1);
    }

    private Sample bezier(int segment, double share) {
        double[] from = point(segment % size());
        double[] to = point((segment + 1) % size());
        Vector3d at = new Vector3d();
        for (int axis = 0; axis < 3; axis++) {
            at.setComponent(axis, Bezier.cubic(from[3 + axis], from[6 + axis], to[axis], to[3 + axis], share));
        }
        return new Sample(at, from[11] + share * (to[11] - from[11]), from[12] + share * (to[12] - from[12]));
    }

    /** By de Boor's algorithm (1972), on the points times their weights. */
    private Sample nurbs(double[] knots, double share) {
        int degree = order() - 1;
        int last = knots.length - degree - 2;
        double time = knots[degree] + share * (knots[last + 1] - knots[degree]);
        int span = degree;
        for (int above = last; span < above; ) {
            int middle = (span + above + 1) / 2;
            if (knots[middle] <= time && knots[middle] < knots[last + 1]) {
                span = middle;
            } else {
                above = middle - 1;
            }
        }
        double[][] blend = new double[degree + 1][];
        for (int at = 0; at <= degree; at++) {
            double[] point = points.get((span - degree + at) % size());
            double weight = point[3];
            blend[at] =
                    new double[] {weight * point[0], weight * point[1], weight * point[2], weight * tilt(point), weight
                    };
        }
        for (int round = 1; round <= degree; round++) {
            for (int at = degree; at >= round; at--) {
                double low = knots[span - degree + at];
                double width = knots[span + 1 + at - round] - low;
                double later = width == 0 ? 0 : (time - low) / width;
                for (int axis = 0; axis < 5; axis++) {
                    blend[at][axis] = (1 - later) * blend[at - 1][axis] + later * blend[at][axis];
                }
            }
        }
        double weight = blend[degree][4] == 0 ? 1 : blend[degree][4];
        return new Sample(new Vector3d(blend[degree]).div(weight), blend[degree][3] / weight, 1);
    }

    private Vector3d knot(int index) {
        double[] point = points.get(Math.floorMod(index, size()));
        return new Vector3d(point[3], point[4], point[5]);
    }

    private static double tilt(double[] point) {
        return point.length > 4 ? point[4] : 0;
    }
}

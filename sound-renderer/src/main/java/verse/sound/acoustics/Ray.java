package verse.sound.acoustics;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.sound.dsp.Bands;

/** Finds the first triangle on a line. */
final class Ray {
    static final int NO_WALL = -1;

    /** Triangles overlap by this share, so that no ray slips through a seam. */
    private static final double OVERLAP = 1e-9;

    private static final double CLEARANCE = 2 * Wall.THICKNESS;

    private final Space space;
    private final int[] waiting = new int[BoxTree.MAX_DEPTH];
    private final double[] waitingAt = new double[BoxTree.MAX_DEPTH];
    private final Vector3d origin = new Vector3d();
    private final Vector3d heading = new Vector3d();
    private final Vector3d inverse = new Vector3d();
    private final Vector3d scratch = new Vector3d();
    private int triangle;
    private double metres;

    Ray(Space space) {
        this.space = space;
    }

    /** Whether a triangle that is not of the wall {@code leaving} lies within reach along a unit direction. */
    boolean cast(Vector3dc from, Vector3dc direction, double reach, int leaving) {
        origin.set(from);
        heading.set(direction);
        inverse.set(reciprocal(heading.x), reciprocal(heading.y), reciprocal(heading.z));
        metres = reach;
        triangle = -1;
        BoxTree tree = space.tree;
        int size = 0;
        int node = space.walls.length == 0 ? -1 : 0;
        while (node >= 0) {
            int first = tree.first[node];
            if (tree.counts[node] > 0) {
                for (int at = first; at < first + tree.counts[node]; at++) {
                    meet(tree.order[at], leaving);
                }
            } else {
                double left = entry(first);
                double right = entry(first + 1);
                if (left < metres || right < metres) {
                    node = left <= right ? first : first + 1;
                    waiting[size] = left <= right ? first + 1 : first;
                    waitingAt[size++] = left <= right ? right : left;
                    continue;
                }
            }
            while (size > 0 && waitingAt[size - 1] >= metres) {
                size--;
            }
            node = size == 0 ? -1 : waiting[--size];
        }
        return triangle >= 0;
    }

    /** Whether something lies between two points, or up to {@code beyond} past the second. */
    boolean castTo(Vector3dc from, Vector3dc to, double beyond, int leaving) {
        double length = from.distance(to);
        return length > 0 && cast(from, to.sub(from, scratch).div(length), length + beyond, leaving);
    }

    boolean isClear(Vector3dc from, Vector3dc to) {
        return !castTo(from, to, 0, NO_WALL);
    }

    /** Lifts a point that lies in a wall to the side where another point is, or failing that upwards. */
    Vector3d offWalls(Vector3dc point, Vector3dc toward) {
        Vector3d lifted = new Vector3d(point);
        for (int axis = 0; axis < 3; axis++) {
            Vector3d direction = new Vector3d().setComponent(axis, 1);
            if (cast(lifted.fma(-Wall.THICKNESS, direction, new Vector3d()), direction, CLEARANCE, NO_WALL)) {
                Wall wall = space.walls[wall()];
                double side = Math.abs(wall.side(toward)) > Wall.THICKNESS ? wall.side(toward) : wall.normal.y;
                lifted.fma(Math.copySign(CLEARANCE, side) - wall.side(lifted), wall.normal);
            }
        }
        return lifted;
    }

    double metres() {
        return metres;
    }

    int wall() {
        return space.wallOfTriangle[triangle];
    }

    Bands absorption() {
        return space.triangles.absorption(triangle);
    }

    /** How far away a box begins; infinite if the ray misses it. */
    private double entry(int node) {
        double[] boxes = space.tree.boxes;
        int at = node * BoxTree.BOX;
        double near = (boxes[at + (inverse.x < 0 ? 3 : 0)] - origin.x) * inverse.x;
        double far = (boxes[at + (inverse.x < 0 ? 0 : 3)] - origin.x) * inverse.x;
        double nearY = (boxes[at + (inverse.y < 0 ? 4 : 1)] - origin.y) * inverse.y;
        double farY = (boxes[at + (inverse.y < 0 ? 1 : 4)] - origin.y) * inverse.y;
        double nearZ = (boxes[at + (inverse.z < 0 ? 5 : 2)] - origin.z) * inverse.z;
        double farZ = (boxes[at + (inverse.z < 0 ? 2 : 5)] - origin.z) * inverse.z;
        near = nearY > near ? nearY : near;
        near = nearZ > near ? nearZ : near;
        far = farY < far ? farY : far;
        far = farZ < far ? farZ : far;
        return near <= far && far >= 0 ? near : Double.POSITIVE_INFINITY;
    }

    /** The test of Möller and Trumbore. */
    private void meet(int candidate, int leaving) {
        double[] corners = space.triangles.corners();
        int at = candidate * Triangles.STRIDE;
        double ux = corners[at + 3] - corners[at];
        double uy = corners[at + 4] - corners[at + 1];
        double uz = corners[at + 5] - corners[at + 2];
        double vx = corners[at + 6] - corners[at];
        double vy = corners[at + 7] - corners[at + 1];
        double vz = corners[at + 8] - corners[at + 2];
        double px = heading.y * vz - heading.z * vy;
        double py = heading.z * vx - heading.x * vz;
        double pz = heading.x * vy - heading.y * vx;
        double scale = 1 / (ux * px + uy * py + uz * pz);
        double sx = origin.x - corners[at];
        double sy = origin.y - corners[at + 1];
        double sz = origin.z - corners[at + 2];
        double u = (sx * px + sy * py + sz * pz) * scale;
        if (u >= -OVERLAP && u <= 1 + OVERLAP) {
            double qx = sy * uz - sz * uy;
            double qy = sz * ux - sx * uz;
            double qz = sx * uy - sy * ux;
            double v = (heading.x * qx + heading.y * qy + heading.z * qz) * scale;
            double distance = (vx * qx + vy * qy + vz * qz) * scale;
            boolean inside = v >= -OVERLAP && u + v <= 1 + OVERLAP;
            if (inside && distance > 0 && distance < metres && space.wallOfTriangle[candidate] != leaving) {
                metres = distance;
                triangle = candidate;
            }
        }
    }

    private static double reciprocal(double value) {
        return Math.abs(value) < 1e-30 ? 1e30 : 1 / value;
    }
}

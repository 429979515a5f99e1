package verse.acoustics;

import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Finds the first triangle on a line. It allocates nothing. */
final class Ray {
    static final int NO_WALL = -1;

    /** How far a ray starts beside or behind the triangle that it has met. */
    static final double HAIR = 1e-5;

    /** Triangles overlap by this share, so that no ray slips through a seam. */
    private static final double OVERLAP = 1e-9;

    private static final double CLEARANCE = 2 * Wall.THICKNESS;

    /** Two parallel faces up to this far apart are the sides of one wall. */
    private static final double THICKEST_WALL = 0.6;

    private static final double PARALLEL = 0.95;
    private static final int MISSED = Integer.MAX_VALUE;

    private final AcousticScene scene;
    private final int[] waiting = new int[2 * Bvh.MAX_DEPTH];
    private final int[] waitingAt = new int[2 * Bvh.MAX_DEPTH];
    private final Vector3d origin = new Vector3d();
    private final Vector3d heading = new Vector3d();
    private final Vector3d inverse = new Vector3d();
    private final Vector3d scratch = new Vector3d();
    private final Vector3d face = new Vector3d();
    private int nearX;
    private int nearY;
    private int nearZ;
    private int leaving;
    private int mesh;
    private int triangle;
    private double metres;

    Ray(AcousticScene scene) {
        this.scene = scene;
    }

    /** Whether a triangle that is not of the wall {@code left} lies within reach along a unit direction. */
    boolean cast(Vector3dc from, Vector3dc direction, double reach, int left) {
        origin.set(from);
        heading.set(direction);
        inverse.set(reciprocal(heading.x), reciprocal(heading.y), reciprocal(heading.z));
        nearX = inverse.x < 0 ? 3 : 0;
        nearY = inverse.y < 0 ? 3 : 0;
        nearZ = inverse.z < 0 ? 3 : 0;
        leaving = left;
        metres = reach;
        triangle = -1;
        if (scene.meshes.length == 1) {
            descend(scene.meshes[0].bvh, 0, 0, 0);
        } else if (!scene.isEmpty()) {
            descend(scene.bvh, -1, 0, 0);
        }
        return triangle >= 0;
    }

    /** Whether something lies between two points, or up to {@code beyond} past the second. */
    boolean castTo(Vector3dc from, Vector3dc to, double beyond, int left) {
        double length = from.distance(to);
        return length > 0 && cast(from, to.sub(from, scratch).div(length), length + beyond, left);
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
                Wall wall = scene.walls[wall()];
                double side = Math.abs(wall.side(toward)) > Wall.THICKNESS ? wall.side(toward) : wall.normal.y;
                lifted.fma(Math.copySign(CLEARANCE, side) - wall.side(lifted), wall.normal);
            }
        }
        return lifted;
    }

    /**
     * Goes on through the wall that the last cast met, with its other face if it has one, but not beyond {@code reach} from that
     * cast's start. Afterwards {@link #metres} is how far from there the wall ends. Returns the face that lets less through.
     */
    Surface passThrough(double reach) {
        Surface surface = surface();
        double behind = metres + HAIR;
        double slant = Math.max(0.1, Math.abs(normal(face).dot(heading)));
        if (cast(origin.fma(behind, heading), heading, Math.min(THICKEST_WALL / slant, reach - behind), NO_WALL)
                && Math.abs(normal(scratch).dot(face)) > PARALLEL) {
            surface = surface().transmission().middle() < surface.transmission().middle() ? surface() : surface;
            behind += metres + HAIR;
        }
        metres = behind;
        return surface;
    }

    double metres() {
        return metres;
    }

    int wall() {
        return scene.wallNumbers[mesh][scene.meshes[mesh].wallOfTriangle[triangle]];
    }

    Surface surface() {
        return scene.meshes[mesh].triangles.surface(triangle);
    }

    /** The triangle's unit normal, on the side from which the ray came. */
    Vector3d normal(Vector3d dest) {
        scene.meshes[mesh].triangles.area(triangle, dest);
        return dest.mul(-Math.copySign(1 / dest.length(), dest.dot(heading)));
    }

    /** Goes through the tree of one mesh, or with a negative number through that of all, the nearer box first. */
    private void descend(Bvh tree, int ofMesh, int root, int floor) {
        int size = floor;
        int node = root;
        while (node >= 0) {
            int first = tree.first[node];
            int count = tree.counts[node];
            if (count > 0) {
                for (int at = first; at < first + count; at++) {
                    if (ofMesh >= 0) {
                        meet(ofMesh, at);
                    } else {
                        AcousticScene.Branch branch = scene.branches[tree.order[at]];
                        descend(scene.meshes[branch.mesh()].bvh, branch.mesh(), branch.node(), size);
                    }
                }
            } else {
                int reach = rank(metres);
                int left = entry(tree.boxes, first * Bvh.BOX, reach);
                int right = entry(tree.boxes, (first + 1) * Bvh.BOX, reach);
                if (left != MISSED && right != MISSED) {
                    node = left <= right ? first : first + 1;
                    waiting[size] = left <= right ? first + 1 : first;
                    waitingAt[size++] = Math.max(left, right);
                    continue;
                } else if (left != right) {
                    node = left < right ? first : first + 1;
                    continue;
                }
            }
            while (size > floor && waitingAt[size - 1] > rank(metres)) {
                size--;
            }
            node = size == floor ? -1 : waiting[--size];
        }
    }

    /** The rank of the distance at which a box begins, or {@link #MISSED}. */
    private int entry(double[] boxes, int at, int reach) {
        int near = Math.max(
                Math.max(0, rank((boxes[at + nearX] - origin.x) * inverse.x)),
                Math.max(
                        rank((boxes[at + 1 + nearY] - origin.y) * inverse.y),
                        rank((boxes[at + 2 + nearZ] - origin.z) * inverse.z)));
        int far = Math.min(
                Math.min(reach, rank((boxes[at + 3 - nearX] - origin.x) * inverse.x)),
                Math.min(
                        rank((boxes[at + 4 - nearY] - origin.y) * inverse.y),
                        rank((boxes[at + 5 - nearZ] - origin.z) * inverse.z)));
        return near | ((Math.max(-1, far) - near) >> 31 >>> 1);
    }

    /** A distance's leading bits. They sort as it does, and whole numbers are compared without a branch to guess wrong. */
    private static int rank(double distance) {
        return (int) (Double.doubleToRawLongBits(distance) >> 32);
    }

    /** The test of Möller and Trumbore, 1997. */
    private void meet(int ofMesh, int place) {
        TriangleMesh owner = scene.meshes[ofMesh];
        double[] packed = owner.packed;
        int at = place * Triangles.STRIDE;
        double ux = packed[at + 3];
        double uy = packed[at + 4];
        double uz = packed[at + 5];
        double vx = packed[at + 6];
        double vy = packed[at + 7];
        double vz = packed[at + 8];
        double px = heading.y * vz - heading.z * vy;
        double py = heading.z * vx - heading.x * vz;
        double pz = heading.x * vy - heading.y * vx;
        double scale = 1 / (ux * px + uy * py + uz * pz);
        double sx = origin.x - packed[at];
        double sy = origin.y - packed[at + 1];
        double sz = origin.z - packed[at + 2];
        double u = (sx * px + sy * py + sz * pz) * scale;
        if (u >= -OVERLAP && u <= 1 + OVERLAP) {
            double qx = sy * uz - sz * uy;
            double qy = sz * ux - sx * uz;
            double qz = sx * uy - sy * ux;
            double v = (heading.x * qx + heading.y * qy + heading.z * qz) * scale;
            double distance = (vx * qx + vy * qy + vz * qz) * scale;
            if (v >= -OVERLAP
                    && u + v <= 1 + OVERLAP
                    && distance > 0
                    && distance < metres
                    && (leaving == NO_WALL
                            || scene.wallNumbers[ofMesh][owner.wallOfTriangle[owner.bvh.order[place]]] != leaving)) {
                metres = distance;
                mesh = ofMesh;
                triangle = owner.bvh.order[place];
            }
        }
    }

    private static double reciprocal(double value) {
        return Math.abs(value) < 1e-30 ? 1e30 : 1 / value;
    }
}

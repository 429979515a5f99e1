package verse.acoustics;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import verse.Internal;

/** The triangles of one object, sorted into walls and indexed for rays. */
@Internal
public final class TriangleMesh {
    final Triangles triangles;
    final Bvh bvh;
    final Wall[] walls;
    final int[] wallOfTriangle;

    /** In the order of the tree's leaves: a corner of each triangle, and the two sides from there. */
    final double[] packed;

    /** For each triangle, a bit for each side that is more than a seam within its wall. */
    final byte[] edges;

    /** The triangles must not change afterwards. */
    public TriangleMesh(Triangles triangles) {
        this.triangles = triangles;
        bvh = new Bvh(triangles.boxes());
        WallSorter sorter = new WallSorter(triangles);
        walls = sorter.walls.toArray(Wall[]::new);
        wallOfTriangle = sorter.wallOfTriangle;
        packed = pack();
        edges = findEdges();
    }

    private TriangleMesh(Triangles triangles, TriangleMesh before) {
        this.triangles = triangles;
        bvh = before.bvh.refitted(triangles.boxes());
        wallOfTriangle = before.wallOfTriangle;
        edges = before.edges;
        walls = Stream.generate(Wall::new).limit(before.walls.length).toArray(Wall[]::new);
        Vector3d[] corners = {new Vector3d(), new Vector3d(), new Vector3d()};
        Vector3d area = new Vector3d();
        for (int triangle = 0; triangle < triangles.count(); triangle++) {
            for (int corner = 0; corner < 3; corner++) {
                triangles.corner(triangle, corner, corners[corner]);
            }
            walls[wallOfTriangle[triangle]].add(triangles.area(triangle, area), corners, triangles.key(triangle));
        }
        packed = pack();
    }

    /** The same shape in another place. That takes a fraction of the time of a new one. */
    public TriangleMesh movedTo(Triangles moved) {
        return moved.count() == triangles.count()
                        && IntStream.range(0, moved.count()).allMatch(at -> moved.key(at) == triangles.key(at))
                ? new TriangleMesh(moved, this)
                : new TriangleMesh(moved);
    }

    private double[] pack() {
        double[] corners = triangles.corners();
        double[] ordered = new double[triangles.count() * Triangles.STRIDE];
        for (int place = 0; place < triangles.count(); place++) {
            int from = bvh.order[place] * Triangles.STRIDE;
            for (int at = 0; at < Triangles.STRIDE; at++) {
                ordered[place * Triangles.STRIDE + at] = corners[from + at] - (at < 3 ? 0 : corners[from + at % 3]);
            }
        }
        return ordered;
    }

    /** Two sides with the same ends and wall have the same hash, whichever way they run. */
    private byte[] findEdges() {
        byte[] open = new byte[triangles.count()];
        Arrays.fill(open, (byte) 0b111);
        long[] hashes = new long[8 * Integer.highestOneBit(triangles.count() + 1)];
        int[] owners = new int[hashes.length];
        for (int side = 0; side < 3 * triangles.count(); side++) {
            int triangle = side / 3;
            long hash = SplitMix.mix(
                            hashOfCorner(side) + hashOfCorner(3 * triangle + (side + 1) % 3) + wallOfTriangle[triangle])
                    | 1;
            int slot = (int) (hash >>> 33) & (hashes.length - 1);
            while (hashes[slot] != 0 && hashes[slot] != hash) {
                slot = (slot + 1) & (hashes.length - 1);
            }
            if (hashes[slot] == hash && !isBackOf(owners[slot], side)) {
                open[triangle] &= (byte) ~(1 << side % 3);
                open[owners[slot] / 3] &= (byte) ~(1 << owners[slot] % 3);
            } else if (hashes[slot] == 0) {
                hashes[slot] = hash;
                owners[slot] = side;
            }
        }
        return open;
    }

    /** A polygon that is there once for each of its faces still has its rim. */
    private boolean isBackOf(int side, int other) {
        Vector3d start = triangles.corner(side / 3, side % 3, new Vector3d());
        Vector3d along =
                triangles.corner(side / 3, (side + 1) % 3, new Vector3d()).sub(start);
        Vector3d one = triangles
                .corner(side / 3, (side + 2) % 3, new Vector3d())
                .sub(start)
                .cross(along);
        return one.dot(triangles
                        .corner(other / 3, (other + 2) % 3, new Vector3d())
                        .sub(start)
                        .cross(along))
                > 0;
    }

    private long hashOfCorner(int corner) {
        long hash = 0;
        for (int axis = 0; axis < 3; axis++) {
            hash = SplitMix.mix(hash + Float.floatToIntBits((float) triangles.corners()[3 * corner + axis] + 0f));
        }
        return hash;
    }
}

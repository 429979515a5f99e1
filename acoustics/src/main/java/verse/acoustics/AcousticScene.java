package verse.acoustics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;

/** Meshes under a second tree of boxes, so that moving one leaves the others as they are. A room is often one mesh for each material, and those overlap; so the second tree is over branches of the meshes' own (Benthin et al., "Improved Two-Level BVHs using Partial Re-Braiding", 2017). */
@Internal
public final class AcousticScene {
    public static final AcousticScene EMPTY = new AcousticScene(List.of());

    /** Smaller walls are the facets of ornaments, and are not joined with those of other meshes. */
    private static final double MIN_JOINED_SQUARE_METRES = 0.05;

    private static final int BRANCHES = 2048;

    /** Says whether anything in a box is of interest. */
    @FunctionalInterface
    interface BoxTest {
        boolean passes(double[] boxes, int at);
    }

    /** A node of a mesh's tree. */
    record Branch(int mesh, int node) {}

    final TriangleMesh[] meshes;
    final Branch[] branches;
    final Bvh bvh;
    final Wall[] walls;

    /** For each mesh, the scene's number for each of its walls. */
    final int[][] wallNumbers;

    public AcousticScene(List<TriangleMesh> all) {
        meshes = all.stream().filter(mesh -> mesh.triangles.count() > 0).toArray(TriangleMesh[]::new);

        List<Wall> joined = new ArrayList<>();
        Map<List<Long>, Integer> planes = new HashMap<>();
        wallNumbers = new int[meshes.length][];
        for (int mesh = 0; mesh < meshes.length; mesh++) {

            wallNumbers[mesh] = Stream.of(meshes[mesh].walls)
                    .mapToInt(wall -> number(wall, joined, planes))
                    .toArray();
        }
        branches = openLargest();
        double[] boxes = new double[branches.length * Bvh.BOX];
        for (int at = 0; at < branches.length; at++) {
            System.arraycopy(
                    meshes[branches[at].mesh].bvh.boxes, branches[at].node * Bvh.BOX, boxes, at * Bvh.BOX, Bvh.BOX);
        }
        bvh = new Bvh(boxes, 1);
        walls = joined.toArray(Wall[]::new);
    }

    public int wallCount() {
        return walls.length;
    }

    public int triangleCount() {
        return Stream.of(meshes).mapToInt(mesh -> mesh.triangles.count()).sum();
    }

    public boolean isEmpty() {
        return meshes.length == 0;
    }

    /** The least corner of the box around it all. */
    public Vector3d min() {
        return isEmpty() ? new Vector3d() : new Vector3d(bvh.boxes[0], bvh.boxes[1], bvh.boxes[2]);
    }

    public Vector3d max() {
        return isEmpty() ? new Vector3d() : new Vector3d(bvh.boxes[3], bvh.boxes[4], bvh.boxes[5]);
    }

    /** Where the triangles cross a height, as the two ends of each line. */
    public List<Vector3dc> section(double y, int maxLines) {
        List<Vector3dc> ends = new ArrayList<>();
        Vector3d from = new Vector3d();
        Vector3d to = new Vector3d();
        eachTriangle(
                (boxes, at) -> boxes[at + 1] <= y && boxes[at + 4] >= y && ends.size() < 2 * maxLines,
                (mesh, triangle) -> {
                    for (int corner = 0; corner < 3; corner++) {
                        mesh.triangles.corner(triangle, corner, from);
                        mesh.triangles.corner(triangle, (corner + 1) % 3, to);
                        if ((from.y < y) != (to.y < y)) {
                            ends.add(from.lerp(to, (y - from.y) / (to.y - from.y), new Vector3d()));
                        }
                    }
                });
        return ends;
    }

    /** Visits at least the triangles whose boxes pass. */
    void eachTriangle(BoxTest test, ObjIntConsumer<TriangleMesh> visitor) {
        if (!isEmpty()) {
            bvh.each(0, test, at -> {
                TriangleMesh mesh = meshes[branches[at].mesh];
                mesh.bvh.each(branches[at].node, test, triangle -> visitor.accept(mesh, triangle));
            });
        }
    }

    private Branch[] openLargest() {
        PriorityQueue<Branch> closed = new PriorityQueue<>(
                Comparator.comparingDouble(branch -> -meshes[branch.mesh].bvh.surface(branch.node)));
        IntStream.range(0, meshes.length).forEach(mesh -> closed.add(new Branch(mesh, 0)));
        List<Branch> leaves = new ArrayList<>();
        while (meshes.length > 1 && !closed.isEmpty() && closed.size() + leaves.size() < BRANCHES) {
            Branch branch = closed.remove();
            Bvh tree = meshes[branch.mesh].bvh;
            if (tree.counts[branch.node] > 0) {
                leaves.add(branch);
            } else {
                closed.add(new Branch(branch.mesh, tree.first[branch.node]));
                closed.add(new Branch(branch.mesh, tree.first[branch.node] + 1));
            }
        }
        return Stream.concat(leaves.stream(), closed.stream()).toArray(Branch[]::new);
    }

    /** A wall that is made of several objects is one mirror. */
    private int number(Wall wall, List<Wall> joined, Map<List<Long>, Integer> planes) {
        Integer known = meshes.length > 1 && wall.squareMetres >= MIN_JOINED_SQUARE_METRES
                ? planes.putIfAbsent(wall.planeKey(), joined.size())
                : null;
        if (known != null && joined.get(known).holds(wall)) {
            joined.set(known, joined.get(known).with(wall));
            return known;
        }
        joined.add(wall);
        return joined.size() - 1;
    }
}

package verse.formats.subdivision;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Matrix4dc;
import org.joml.Vector3d;

/** Cuts nets out of a cage, with the points where the bones have put them. */
final class PatchExtractor {
    /** A vertex at more corners is taken to be sharp, so that a huge fan is not in every net. */
    static final int MAX_VALENCE = 256;

    private final ControlMesh cage;
    private final IntPages pointOfVertex = new IntPages(SubdivisionPatch.NONE);
    private final BitSet taken = new BitSet();
    private final Vector3d rest = new Vector3d();
    private final Vector3d moved = new Vector3d();
    private final Vector3d shift = new Vector3d();

    PatchExtractor(ControlMesh cage) {
        this.cage = cage;
    }

    /** The polygons of a range of ids, by their material and kind; with their ring if they are to be smooth. */
    SubdivisionPatch cut(int from, int to, boolean smooth, Map<Integer, Matrix4dc> bones) {
        long[] keys = new long[to - from];
        int count = 0;
        for (int polygon = from; polygon < to; polygon++) {
            int sides = cage.sides(polygon);
            if (sides > 0) {
                keys[count++] = (4L * cage.material(polygon) + Math.min(3, sides)) << 32 | polygon;
            }
        }
        Arrays.sort(keys, 0, count);
        int[] core = new int[count];
        Arrays.setAll(core, at -> (int) keys[at]);
        BitSet hubs = new BitSet();
        int[] faces = smooth ? withRing(core, hubs) : core;
        SubdivisionPatch net = new SubdivisionPatch(
                4 * faces.length, faces.length, core.length, cage.valueCount + (cage.hasNormals && !smooth ? 3 : 0));
        int[] vertices = new int[4 * faces.length];
        net.vertices = vertices;
        for (int polygon : faces) {
            int face = net.faces++;
            int sides = cage.sides(polygon);
            Arrays.fill(net.corners, 4 * face + sides, 4 * face + 4, SubdivisionPatch.NONE);
            for (int corner = 0; corner < sides; corner++) {
                int vertex = cage.topology.vertex(4 * polygon + corner);
                if (pointOfVertex.get(vertex) == SubdivisionPatch.NONE) {
                    vertices[net.pointCount] = vertex;
                    net.pointCreases[net.pointCount] = hubs.get(vertex) ? 1 : cage.vertexCrease(vertex);
                    Vector3d point = place(vertex, bones);
                    for (int axis = 0; axis < 3; axis++) {
                        net.points[3 * net.pointCount + axis] = (float) point.get(axis);
                    }
                    pointOfVertex.set(vertex, net.pointCount++);
                }
                net.corners[4 * face + corner] = pointOfVertex.get(vertex);
                net.edgeCreases[4 * face + corner] = cage.edgeCrease(polygon, corner);
                if (face < net.core) {
                    net.polygons[face] = polygon;
                    cage.values(polygon, corner, net.valueCount, net.values, (4 * face + corner) * net.valueCount);
                }
            }
        }
        IntStream.range(0, net.pointCount).forEach(point -> pointOfVertex.set(vertices[point], SubdivisionPatch.NONE));
        return net;
    }

    private int[] withRing(int[] core, BitSet hubs) {
        Topology topology = cage.topology;
        IntStream.Builder all = IntStream.builder();
        IntStream.of(core).forEach(all.andThen(taken::set));
        for (int polygon : core) {
            for (int own = 4 * polygon; own < 4 * polygon + 4 && topology.vertex(own) != Topology.NONE; own++) {
                int corner = topology.first(topology.vertex(own));
                for (int count = 0; corner != Topology.NONE && count < MAX_VALENCE; count++) {
                    if (!taken.get(corner >> 2) && cage.sides(corner >> 2) > 0) {
                        taken.set(corner >> 2);
                        all.add(corner >> 2);
                    }
                    corner = topology.next(corner);
                }
                if (corner != Topology.NONE) {
                    hubs.set(topology.vertex(own));
                }
            }
        }
        taken.clear();
        return all.build().toArray();
    }

    /** Weights that add up to less than 1 leave the rest unmoved, and more are scaled down. */
    private Vector3d place(int vertex, Map<Integer, Matrix4dc> bones) {
        rest.set(cage.point(vertex, 0), cage.point(vertex, 1), cage.point(vertex, 2));
        if (bones.isEmpty()) {
            return rest;
        }
        shift.zero();
        double total = 0;
        for (ControlMesh.Influence influence : cage.influences) {
            double weight =
                    influence.weights() == null ? 1 : influence.weights().get(vertex, 0);
            Matrix4dc bone = weight > 0
                    ? bones.get(
                            influence.bones() == null
                                    ? influence.bone()
                                    : (int) influence.bones().get(vertex, 0))
                    : null;
            if (bone != null) {
                shift.fma(weight, bone.transformPosition(rest, moved).sub(rest));
                total += weight;
            }
        }
        return Float.isFinite((float) shift.length()) ? rest.fma(1 / Math.max(1, total), shift) : rest;
    }
}

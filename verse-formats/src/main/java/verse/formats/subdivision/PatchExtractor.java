package verse.formats.subdivision;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** Cuts nets out of a cage, with the points where the bones have put them. */
final class PatchExtractor {
    /** A vertex at more corners is taken to be sharp, so that a huge fan is not in every net. */
    static final int MAX_VALENCE = 256;

    private final ControlMesh cage;

    private final BitSet taken = new BitSet();
    private final Vector3d rest = new Vector3d();
    private final Vector3d moved = new Vector3d();
    private final Vector3d shift = new Vector3d();

    /** Open addressing from a vertex to its point in the net, plus one. */
    private int[] pointSlots = {};

    private long[] keys = {};
    private @Nullable SubdivisionPatch spare;
    private int leastVertex;
    private int greatestVertex;

    PatchExtractor(ControlMesh cage) {
        this.cage = cage;
    }

    /** The polygons of a range of ids, by their material and kind; with their ring if they are to be smooth. The net is valid until the next cut. */
    SubdivisionPatch cut(int from, int to, boolean smooth, Map<Integer, Matrix4dc> bones) {
        int[] core = polygons(from, to);
        BitSet hubs = new BitSet();
        int[] faces = smooth ? withRing(core, hubs) : core;
        SubdivisionPatch net =
                emptyNet(faces.length, core.length, cage.valueCount + (cage.hasNormals && !smooth ? 3 : 0));
        for (int polygon : faces) {
            add(net, polygon, smooth, hubs, bones);
        }
        return net;
    }

    /** The least and the greatest vertex that the last range of polygons names, whether that is there or not. */
    int[] reach() {
        return new int[] {leastVertex, greatestVertex};
    }

    /** Frees the memory that is kept from one cut to the next. */
    void release() {
        spare = null;
        keys = new long[0];
        pointSlots = new int[0];
    }

    private int[] polygons(int from, int to) {
        keys = keys.length >= to - from ? keys : new long[to - from];
        leastVertex = Integer.MAX_VALUE;
        greatestVertex = 0;
        int count = 0;
        for (int polygon = from; polygon < to; polygon++) {
            keys[count] = key(polygon);
            count += keys[count] < 0 ? 0 : 1;
        }
        Arrays.sort(keys, 0, count);
        int[] core = new int[count];
        Arrays.setAll(core, at -> (int) keys[at]);
        return core;
    }

    /** What polygons are sorted by; negative for one that is not drawn. */
    private long key(int polygon) {
        for (int corner = 0; corner < 4; corner++) {
            int vertex = cage.vertex(polygon, corner);
            leastVertex = vertex == Topology.NONE ? leastVertex : Math.min(leastVertex, vertex);
            greatestVertex = Math.max(greatestVertex, vertex);
        }
        int sides = cage.sides(polygon);
        return sides == 0 ? -1 : (4L * cage.material(polygon) + Math.min(3, sides)) << 32 | polygon;
    }

    /** The last net is used again if it has the room, since a large mesh has thousands. */
    private SubdivisionPatch emptyNet(int faces, int core, int valueCount) {
        SubdivisionPatch net = spare;
        if (net == null
                || net.corners.length < 4 * faces
                || net.polygons.length < core
                || net.valueCount != valueCount) {
            net = new SubdivisionPatch(4 * faces, faces, core, valueCount);
            net.vertices = new int[4 * faces];
            pointSlots = new int[Integer.highestOneBit(4 * faces + 1) * 4];
            spare = net;
        }
        Arrays.fill(pointSlots, 0);
        net.core = core;
        net.faces = 0;
        net.pointCount = 0;
        return net;
    }

    private void add(SubdivisionPatch net, int polygon, boolean smooth, BitSet hubs, Map<Integer, Matrix4dc> bones) {
        int face = net.faces++;
        int sides = cage.sides(polygon);
        for (int corner = 0; corner < 4; corner++) {
            net.corners[4 * face + corner] =
                    corner < sides ? point(net, cage.vertex(polygon, corner), hubs, bones) : SubdivisionPatch.NONE;
        }
        for (int corner = 0; corner < sides && smooth; corner++) {
            net.edgeCreases[4 * face + corner] = cage.edgeCrease(polygon, corner);
        }
        if (face < net.core) {
            net.polygons[face] = polygon;
            for (int corner = 0; corner < sides && net.valueCount > 0; corner++) {
                cage.values(polygon, corner, net.valueCount, net.values, (4 * face + corner) * net.valueCount);
            }
        }
    }

    private int point(SubdivisionPatch net, int vertex, BitSet hubs, Map<Integer, Matrix4dc> bones) {
        int slot = ((vertex * 0x9e3779b1) >>> 8) & (pointSlots.length - 1);
        while (pointSlots[slot] != 0 && net.vertices[pointSlots[slot] - 1] != vertex) {
            slot = (slot + 1) & (pointSlots.length - 1);
        }
        if (pointSlots[slot] == 0) {
            int at = net.pointCount++;
            pointSlots[slot] = at + 1;
            net.vertices[at] = vertex;
            net.pointCreases[at] = hubs.get(vertex) ? 1 : cage.vertexCrease(vertex);
            Vector3d point = place(vertex, bones);
            net.points[3 * at] = (float) point.x;
            net.points[3 * at + 1] = (float) point.y;
            net.points[3 * at + 2] = (float) point.z;
        }
        return pointSlots[slot] - 1;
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

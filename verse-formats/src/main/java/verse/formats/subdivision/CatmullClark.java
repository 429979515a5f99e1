package verse.formats.subdivision;

import java.util.stream.IntStream;

/** The rules of Catmull and Clark for one net. A crease between 0 and 1 blends the smooth rule with the sharp one. */
final class CatmullClark {
    /** Light is smooth across an edge that is creased less. */
    private static final float VISIBLE_CREASE = 0.5f;

    private final SubdivisionPatch net;
    private final Edges edges;
    private final float[] centres;

    CatmullClark(SubdivisionPatch net) {
        this.net = net;
        edges = new Edges(net);
        centres = new float[3 * net.faces];
        for (int face = 0; face < net.faces; face++) {
            int sides = net.sides(face);
            for (int corner = 4 * face; corner < 4 * face + sides; corner++) {
                add(centres, face, net.points, net.corners[corner], 1f / sides);
            }
        }
    }

    /** The next level. Its points are the old ones, then one for each edge, then one for each face. */
    SubdivisionPatch refine() {
        int firstOfEdges = net.pointCount;
        int firstOfFaces = firstOfEdges + edges.count;
        SubdivisionPatch next = new SubdivisionPatch(
                firstOfFaces + net.faces,
                4 * net.faces,
                IntStream.range(0, net.core).map(net::sides).sum(),
                net.valueCount);
        next.pointCount = firstOfFaces + net.faces;
        System.arraycopy(vertexPoints(false), 0, next.points, 0, 3 * net.pointCount);
        System.arraycopy(net.pointCreases, 0, next.pointCreases, 0, net.pointCount);
        System.arraycopy(centres, 0, next.points, 3 * firstOfFaces, centres.length);
        for (int edge = 0; edge < edges.count; edge++) {
            float ofFaces = (1 - edges.creases[edge]) / 4;
            add(next.points, firstOfEdges + edge, net.points, net.corners[edges.first[edge]], 0.5f - ofFaces);
            add(
                    next.points,
                    firstOfEdges + edge,
                    net.points,
                    net.corners[net.after(edges.first[edge])],
                    0.5f - ofFaces);
            if (ofFaces > 0) {
                add(next.points, firstOfEdges + edge, centres, edges.first[edge] >> 2, ofFaces);
                add(next.points, firstOfEdges + edge, centres, edges.second[edge] >> 2, ofFaces);
            }
        }
        boolean[] inCore = new boolean[net.pointCount];
        for (int corner = 0; corner < 4 * net.faces; corner++) {
            int point = net.corners[corner];
            // The core comes first, and of the ring only what touches it is kept.
            if (point != SubdivisionPatch.NONE && (corner < 4 * net.core || inCore[point])) {
                inCore[point] = true;
                int at = 4 * next.faces++;
                next.corners[at] = point;
                next.corners[at + 1] = firstOfEdges + edges.ofCorner[corner];
                next.corners[at + 2] = firstOfFaces + (corner >> 2);
                next.corners[at + 3] = firstOfEdges + edges.ofCorner[net.before(corner)];
                next.edgeCreases[at] = edges.creases[edges.ofCorner[corner]];
                next.edgeCreases[at + 3] = edges.creases[edges.ofCorner[net.before(corner)]];
                if (corner < 4 * net.core) {
                    next.polygons[at >> 2] = net.polygons[corner >> 2];
                    splitValues(corner, next.values, at * net.valueCount);
                }
            }
        }
        return next;
    }

    /** Where the points of the core end up after endless refining. */
    float[] limitPoints() {
        return vertexPoints(true);
    }

    /** A normal for each corner, shared by the corners at a point that no crease parts. Fronts wind clockwise. */
    float[] normals() {
        int[] group = IntStream.range(0, 4 * net.faces).toArray();
        for (int edge = 0; edge < edges.count; edge++) {
            int one = edges.first[edge];
            int other = edges.second[edge];
            if (edges.creases[edge] < VISIBLE_CREASE && net.corners[one] != net.corners[other]) {
                group[root(group, one)] = root(group, net.after(other));
                group[root(group, other)] = root(group, net.after(one));
            }
        }
        float[] sums = new float[3 * group.length];
        float[] own = new float[3];
        for (int face = 0; face < net.faces; face++) {
            int sides = net.sides(face);
            for (int axis = 0; axis < 3; axis++) {
                int next = (axis + 1) % 3;
                int last = (axis + 2) % 3;
                own[axis] = span(face, 1, 3 % sides, next) * span(face, 0, 2, last)
                        - span(face, 1, 3 % sides, last) * span(face, 0, 2, next);
            }
            double size = Math.sqrt((double) own[0] * own[0] + (double) own[1] * own[1] + (double) own[2] * own[2]);
            for (int corner = 4 * face; corner < 4 * face + sides && size > Float.MIN_NORMAL; corner++) {
                add(sums, root(group, corner), own, 0, (float) (1 / size));
            }
        }
        float[] normals = new float[12 * net.core];
        for (int corner = 0; corner < 4 * net.core; corner++) {
            add(normals, corner, sums, root(group, corner), 1);
        }
        return normals;
    }

    private float[] vertexPoints(boolean limit) {
        int count = net.pointCount;
        float[] faceSums = new float[3 * count];
        int[] faceCounts = new int[count];
        for (int corner = 0; corner < 4 * net.faces; corner++) {
            if (net.corners[corner] != SubdivisionPatch.NONE) {
                add(faceSums, net.corners[corner], centres, corner >> 2, 1);
                faceCounts[net.corners[corner]]++;
            }
        }
        float[] neighbourSums = new float[3 * count];
        int[] valences = new int[count];
        float[] sharpest = new float[3 * count];
        int[] along = new int[3 * count];
        for (int end = 0; end < 2 * edges.count; end++) {
            int start = edges.first[end >> 1];
            int point = net.corners[(end & 1) == 0 ? start : net.after(start)];
            int other = net.corners[(end & 1) == 0 ? net.after(start) : start];
            add(neighbourSums, point, net.points, other, 1);
            valences[point]++;
            rank(sharpest, along, 3 * point, edges.creases[end >> 1], other);
        }
        float[] moved = new float[3 * count];
        for (int point = 0; point < count; point++) {
            float n = valences[point];
            if (n == 0) {
                continue;
            }
            // The corner of an open sheet stays where it is.
            float fixed = faceCounts[point] == 1 ? 1 : Math.max(net.pointCreases[point], sharpest[3 * point + 2]);
            float creased = (1 - fixed) * sharpest[3 * point + 1];
            float smooth = (1 - fixed - creased) / (limit ? n + 5 : n);
            float side = creased / (limit ? 6 : 8);
            add(moved, point, faceSums, point, smooth * (limit ? 4 : 1) / faceCounts[point]);
            add(moved, point, neighbourSums, point, smooth * (limit ? 2 : 1) / n);
            add(moved, point, net.points, point, smooth * (limit ? n - 1 : n - 2) + fixed + creased - 2 * side);
            if (side > 0) {
                add(moved, point, net.points, along[3 * point], side);
                add(moved, point, net.points, along[3 * point + 1], side);
            }
        }
        return moved;
    }

    /** Keeps a point's three sharpest edges, in order. */
    private static void rank(float[] sharpest, int[] along, int first, float crease, int other) {
        for (int at = first + 2; at >= first && crease > sharpest[at]; at--) {
            if (at < first + 2) {
                sharpest[at + 1] = sharpest[at];
                along[at + 1] = along[at];
            }
            sharpest[at] = crease;
            along[at] = other;
        }
    }

    /** Values such as texture coordinates are spread evenly over each polygon. */
    private void splitValues(int corner, float[] dest, int at) {
        int count = net.valueCount;
        int sides = net.sides(corner >> 2);
        for (int index = 0; index < count; index++) {
            float own = net.values[corner * count + index];
            dest[at + index] = own;
            dest[at + count + index] = (own + net.values[net.after(corner) * count + index]) / 2;
            dest[at + 3 * count + index] = (own + net.values[net.before(corner) * count + index]) / 2;
            for (int each = corner & ~3; each < (corner & ~3) + sides; each++) {
                dest[at + 2 * count + index] += net.values[each * count + index] / sides;
            }
        }
    }

    private float span(int face, int from, int to, int axis) {
        return net.points[3 * net.corners[4 * face + to] + axis] - net.points[3 * net.corners[4 * face + from] + axis];
    }

    private static int root(int[] group, int member) {
        int root = member;
        while (group[root] != root) {
            group[root] = group[group[root]];
            root = group[root];
        }
        return root;
    }

    private static void add(float[] sums, int index, float[] vectors, int from, float weight) {
        sums[3 * index] += weight * vectors[3 * from];
        sums[3 * index + 1] += weight * vectors[3 * from + 1];
        sums[3 * index + 2] += weight * vectors[3 * from + 2];
    }
}

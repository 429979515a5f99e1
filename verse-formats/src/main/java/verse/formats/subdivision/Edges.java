package verse.formats.subdivision;

import java.util.Arrays;

/** The edges of a net. One that has not exactly two faces is sharp. */
final class Edges {
    final int[] ofCorner;

    /** The corners at which the edge starts in its two faces. The second may be {@link SubdivisionPatch#NONE}. */
    final int[] first;

    final int[] second;
    final float[] creases;
    int count;

    Edges(SubdivisionPatch net) {
        int corners = 4 * net.faces;
        ofCorner = new int[corners];
        first = new int[corners];
        second = new int[corners];
        creases = new float[corners];
        int[] latestOfPoint = new int[net.pointCount];
        int[] earlier = new int[corners];
        int[] higherEnd = new int[corners];
        Arrays.fill(latestOfPoint, SubdivisionPatch.NONE);
        for (int corner = 0; corner < corners; corner++) {
            int from = net.corners[corner];
            if (from == SubdivisionPatch.NONE) {
                continue;
            }
            int to = net.corners[net.after(corner)];
            int edge = latestOfPoint[Math.min(from, to)];
            while (edge != SubdivisionPatch.NONE && higherEnd[edge] != Math.max(from, to)) {
                edge = earlier[edge];
            }
            if (edge == SubdivisionPatch.NONE) {
                edge = count++;
                earlier[edge] = latestOfPoint[Math.min(from, to)];
                latestOfPoint[Math.min(from, to)] = edge;
                higherEnd[edge] = Math.max(from, to);
                first[edge] = corner;
                second[edge] = SubdivisionPatch.NONE;
                creases[edge] = 1;
            } else if (second[edge] == SubdivisionPatch.NONE) {
                second[edge] = corner;
                creases[edge] = Math.max(net.edgeCreases[first[edge]], net.edgeCreases[corner]);
            } else {
                creases[edge] = 1;
            }
            ofCorner[corner] = edge;
        }
    }
}

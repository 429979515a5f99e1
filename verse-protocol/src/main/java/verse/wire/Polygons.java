package verse.wire;

import java.util.Arrays;

/**
 * Makes the command that sets triangles or quads in a geometry node. A polygon's front is the side from which its
 * corners run clockwise.
 */
public final class Polygons {
    private static final int SLOTS = 4;

    private Polygons() {}

    /**
     * Sets triangles. Their vertices may be sent before or after them, so it is not checked that those exist.
     *
     * @param node the id of a geometry node
     * @param firstId the id of the first triangle, from which the others count up, or {@link Command#ANY}
     * @param corners three vertex ids for each triangle
     * @throws IllegalArgumentException if the ids do not make whole triangles, or one is negative or repeats within a
     *     triangle
     */
    public static Elements triangles(int node, int firstId, int... corners) {
        return Elements.polygons(node, firstId, padded("triangle", 3, corners));
    }

    /**
     * Sets quads. Their vertices may be sent before or after them, so it is not checked that those exist.
     *
     * @param node the id of a geometry node
     * @param firstId the id of the first quad, from which the others count up, or {@link Command#ANY}
     * @param corners four vertex ids for each quad
     * @throws IllegalArgumentException if the ids do not make whole quads, or one is negative or repeats within a quad
     */
    public static Elements quads(int node, int firstId, int... corners) {
        return Elements.polygons(node, firstId, padded("quad", SLOTS, corners));
    }

    private static int[] padded(String shape, int sides, int[] corners) {
        if (corners.length % sides != 0) {
            throw new IllegalArgumentException("a " + shape + " has " + sides + " corners, so " + corners.length
                    + " do not make whole " + shape + "s");
        }
        int[] slots = new int[corners.length / sides * SLOTS];
        Arrays.fill(slots, Command.NONE);
        for (int at = 0; at < corners.length; at++) {
            int polygon = at / sides;
            if (corners[at] < 0) {
                throw new IllegalArgumentException(shape + " " + polygon + " has the negative vertex " + corners[at]);
            }
            for (int earlier = polygon * sides; earlier < at; earlier++) {
                if (corners[earlier] == corners[at]) {
                    throw new IllegalArgumentException(shape + " " + polygon + " has the vertex " + corners[at]
                            + " twice, so a host would drop it");
                }
            }
            slots[polygon * SLOTS + at % sides] = corners[at];
        }
        return slots;
    }
}

package verse.formats.subdivision;

import java.util.Arrays;
import verse.Internal;

/** One step of Catmull and Clark on a whole net, for those who need its points and not only its look. */
@Internal
public final class Refinement {
    /** The fourth corner of a triangle. */
    public static final int NO_CORNER = SubdivisionPatch.NONE;

    /** Three numbers for each of the old points, then for each edge, then for each face. */
    public final float[] points;

    /** A quad for each old corner: its point, and those of the edge after it, of its face, and of the edge before it. */
    public final int[] corners;

    /** Each face has four corners, and each corner the crease, from 0 to 1, of the edge that starts there. */
    public Refinement(float[] oldPoints, int[] oldCorners, float[] creases) {
        SubdivisionPatch net =
                new SubdivisionPatch(oldPoints.length / 3, oldCorners.length / 4, oldCorners.length / 4, 0);
        net.pointCount = oldPoints.length / 3;
        net.faces = net.core;
        System.arraycopy(oldPoints, 0, net.points, 0, oldPoints.length);
        System.arraycopy(oldCorners, 0, net.corners, 0, oldCorners.length);
        System.arraycopy(creases, 0, net.edgeCreases, 0, creases.length);
        SubdivisionPatch next = new CatmullClark(net).refine();
        points = next.points;
        corners = Arrays.copyOf(next.corners, 4 * next.faces);
    }
}

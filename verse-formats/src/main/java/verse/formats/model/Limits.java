package verse.formats.model;

import verse.Internal;
import verse.scene.GeometryLayer;

/** The largest model that is read. */
@Internal
public final class Limits {
    public static final int MEGABYTES = 1000;
    public static final int POLYGONS = GeometryLayer.MAX_ELEMENTS;
    public static final int VERTICES = 3 * POLYGONS;
    public static final int CORNERS = 0xffff;
    public static final int OBJECTS = 200_000;
    public static final int DEPTH = 200;
    public static final int KEYS = 2_000_000;
    public static final int DEFORMATIONS = 1 << 27;

    /** An object's children and materials. */
    public static final int LINKS = 65_000;

    private Limits() {}

    /** Returns the count, if it is within the limit. */
    public static int check(long count, int limit, String things) {
        if (count > limit || count < 0) {
            throw new MalformedModel(
                    "it has over " + limit + " " + things + "; simplify it, or split it into several files");
        }
        return (int) count;
    }
}

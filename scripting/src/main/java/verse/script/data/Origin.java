package verse.script.data;

import java.util.stream.IntStream;
import verse.Internal;

/** Where a vertex or a face was in the world's mesh. Through this it keeps the values that Blender has no name for. */
@Internal
public final class Origin {
    public static final int NO_CORNER = -1;

    private static final int[] NO_CORNERS = {};

    public final LayerSnapshot source;
    public final int id;

    /** The polygon's number of sides. */
    public final int sides;

    private final int[] corners;

    private Origin(LayerSnapshot source, int id, int sides, int[] corners) {
        this.source = source;
        this.id = id;
        this.sides = sides;
        this.corners = corners;
    }

    public static Origin ofVertex(LayerSnapshot source, int id) {
        return new Origin(source, id, 0, NO_CORNERS);
    }

    public static Origin ofPolygon(LayerSnapshot source, int id, int sides) {
        return new Origin(
                source,
                id,
                sides,
                IntStream.range(0, sides).map(corner -> turned(corner, sides)).toArray());
    }

    /** Verse's number for one of Blender's corners, or the other way round. The two wind in opposite directions. */
    public static int turned(int corner, int sides) {
        return (sides - corner) % sides;
    }

    /** Which of the polygon's corners one of the face's was, or {@link #NO_CORNER}. */
    public int corner(int ofFace) {
        return corners[ofFace];
    }

    /** The id that the vertex at one of the face's corners had. */
    public int vertex(int ofFace) {
        return (int) source.polygons().value(id, corners[ofFace]);
    }

    /** For a face that is made of some of this one's corners. */
    Origin part(int... ofFace) {
        return new Origin(
                source,
                id,
                sides,
                IntStream.of(ofFace)
                        .map(corner -> corner < 0 ? NO_CORNER : corners[corner])
                        .toArray());
    }
}

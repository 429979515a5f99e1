package verse.sound.acoustics;

import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;

/** Triangles, sorted into walls and indexed for rays. */
@Internal
public final class Space {
    public static final Space EMPTY = new Space(new Triangles());

    final Triangles triangles;
    final BoxTree tree;
    final Wall[] walls;
    final int[] wallOfTriangle;

    /** The triangles must not change afterwards. */
    public Space(Triangles triangles) {
        this.triangles = triangles;
        tree = new BoxTree(triangles);
        WallSorter sorter = new WallSorter(triangles);
        walls = sorter.walls.toArray(Wall[]::new);
        wallOfTriangle = sorter.wallOfTriangle;
    }

    public int wallCount() {
        return walls.length;
    }

    /** Where the triangles cross a height, as the two ends of each line. */
    public List<Vector3dc> section(double y, int maxLines) {
        List<Vector3dc> ends = new ArrayList<>();
        Vector3d from = new Vector3d();
        Vector3d to = new Vector3d();
        for (int triangle = 0; triangle < triangles.count() && ends.size() < 2 * maxLines; triangle++) {
            for (int corner = 0; corner < 3; corner++) {
                triangles.corner(triangle, corner, from);
                triangles.corner(triangle, (corner + 1) % 3, to);
                if ((from.y < y) != (to.y < y)) {
                    ends.add(from.lerp(to, (y - from.y) / (to.y - from.y), new Vector3d()));
                }
            }
        }
        return ends;
    }
}

package verse.acoustics;

import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** Sorts triangles into walls, through a hash of their planes. */
final class WallSorter {
    private static final double CELLS_PER_UNIT_NORMAL = 32;
    private static final double CELLS_PER_METRE = 4;

    /** A wall is also entered in the cells that are within this share of a cell, so that rounding does not split it. */
    private static final double MARGIN = 0.1;

    private static final int MAX_COMPARED = 256;

    private record Entry(int wall, @Nullable Entry next) {}

    final List<Wall> walls = new ArrayList<>();
    final int[] wallOfTriangle;

    private final @Nullable Entry[] table;
    private final Vector3d[] corners = {new Vector3d(), new Vector3d(), new Vector3d()};
    private final Vector3d normal = new Vector3d();
    private final double[] cell = new double[4];

    WallSorter(Triangles triangles) {
        int count = triangles.count();
        wallOfTriangle = new int[count];
        table = new Entry[4 * Integer.highestOneBit(count + 1)];
        // Far from where planes are measured, a slight tilt would be a large shift.
        Vector3d middle = new Vector3d();
        for (int triangle = 0; triangle < count; triangle++) {
            middle.fma(1.0 / count, triangles.corner(triangle, 0, corners[0]));
        }
        Vector3d area = new Vector3d();
        int wall = -1;
        for (int triangle = 0; triangle < count; triangle++) {
            for (int corner = 0; corner < 3; corner++) {
                triangles.corner(triangle, corner, corners[corner]);
            }
            triangles.area(triangle, area).normalize(normal);
            if (wall < 0 || !walls.get(wall).fits(normal, corners)) {
                wall = findOrStart(normal.dot(corners[0]) - normal.dot(middle));
            }
            walls.get(wall).add(area, corners, triangles.key(triangle));
            wallOfTriangle[triangle] = wall;
        }
    }

    private int findOrStart(double offset) {
        for (int sign = -1; sign <= 1; sign += 2) {
            for (int axis = 0; axis < 3; axis++) {
                cell[axis] = sign * CELLS_PER_UNIT_NORMAL * normal.get(axis);
            }
            cell[3] = sign * CELLS_PER_METRE * offset;
            Entry entry = table[slot(0)];
            for (int compared = 0; entry != null && compared < MAX_COMPARED; compared++) {
                if (walls.get(entry.wall).fits(normal, corners)) {
                    return entry.wall;
                }
                entry = entry.next;
            }
        }
        int nearEdges = 0;
        for (int axis = 0; axis < cell.length; axis++) {
            nearEdges |= Math.abs(cell[axis] - Math.rint(cell[axis])) > 0.5 - MARGIN ? 1 << axis : 0;
        }
        for (int crossed = 0; crossed <= nearEdges; crossed++) {
            if ((crossed & ~nearEdges) == 0) {
                int slot = slot(crossed);
                table[slot] = new Entry(walls.size(), table[slot]);
            }
        }
        walls.add(new Wall());
        return walls.size() - 1;
    }

    /** The place of the cell, or of its nearer neighbour along each axis whose bit is set. */
    private int slot(int crossed) {
        long hash = 0;
        for (int axis = 0; axis < cell.length; axis++) {
            double own = Math.rint(cell[axis]);
            hash = (hash + (long) (own + (crossed >> axis & 1) * Math.signum(cell[axis] - own))) * 0x9e3779b97f4a7c15L;
        }
        return (int) (hash >>> 33) & (table.length - 1);
    }
}

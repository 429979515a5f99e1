package verse.formats.dxf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import verse.formats.model.MalformedModel;

/** The polygons of the entities that are surfaces. */
final class DxfSurfaces {
    private static final int CLOSED_M = 1;
    private static final int GRID = 16;
    private static final int CLOSED_N = 32;
    private static final int POLYFACE = 64;
    private static final int FACE_RECORD = 128;

    private DxfSurfaces() {}

    /** An entity is a record, followed by its vertices. Returns whether it is a surface. */
    static boolean each(List<DxfRecord> entity, Consumer<List<Vector3d>> polygons) {
        DxfRecord head = entity.get(0);
        List<DxfRecord> vertices = entity.subList(1, entity.size());
        boolean isPolyline = head.type().equals("POLYLINE");
        if (head.type().equals("3DFACE")) {
            polygons.accept(corners(head, 10, 11, 12, 13));
        } else if (head.type().equals("SOLID") || head.type().equals("TRACE")) {
            polygons.accept(corners(head, 10, 11, 13, 12).stream()
                    .map(head.plane()::transformPosition)
                    .toList());
        } else if (head.type().equals("MESH")) {
            mesh(head.groups(), polygons);
        } else if (isPolyline && (head.whole(70) & POLYFACE) != 0) {
            polyface(vertices, polygons);
        } else if (isPolyline && (head.whole(70) & GRID) != 0) {
            grid(head, vertices.stream().map(vertex -> vertex.point(10)).toList(), polygons);
        } else {
            return false;
        }
        return true;
    }

    private static List<Vector3d> corners(DxfRecord record, int... codes) {
        return IntStream.of(codes)
                .filter(code -> record.find(code).isPresent())
                .mapToObj(record::point)
                .toList();
    }

    private static void polyface(List<DxfRecord> records, Consumer<List<Vector3d>> polygons) {
        Predicate<DxfRecord> isFace =
                record -> (record.whole(70) & (POLYFACE | FACE_RECORD)) == FACE_RECORD || record.whole(71) != 0;
        List<Vector3d> points = records.stream()
                .filter(isFace.negate())
                .map(record -> record.point(10))
                .toList();
        // A negative index only hides an edge.
        records.stream()
                .filter(isFace)
                .forEach(face -> polygons.accept(IntStream.rangeClosed(71, 74)
                        .map(face::whole)
                        .filter(index -> index != 0)
                        .mapToObj(index -> at(points, Math.abs(index) - 1))
                        .toList()));
    }

    private static void grid(DxfRecord head, List<Vector3d> points, Consumer<List<Vector3d>> polygons) {
        int rows = head.whole(71);
        int columns = head.whole(72);
        if (rows < 1 || columns < 1 || (long) rows * columns > points.size()) {
            throw new MalformedModel(
                    "a polygon mesh of " + rows + " by " + columns + " has " + points.size() + " vertices");
        }
        for (int row = 0; row < rows - ((head.whole(70) & CLOSED_M) == 0 ? 1 : 0); row++) {
            for (int column = 0; column < columns - ((head.whole(70) & CLOSED_N) == 0 ? 1 : 0); column++) {
                int below = (row + 1) % rows * columns;
                int right = (column + 1) % columns;
                polygons.accept(
                        IntStream.of(row * columns + column, below + column, below + right, row * columns + right)
                                .mapToObj(points::get)
                                .toList());
            }
        }
    }

    /** Group 92 counts the vertices, and 93 the numbers that follow for the faces: each one's size, then its corners. */
    private static void mesh(List<DxfRecord.Group> groups, Consumer<List<Vector3d>> polygons) {
        List<Vector3d> points = new ArrayList<>();
        int at = 0;
        for (; at < groups.size() && groups.get(at).code() != 93; at++) {
            if (groups.get(at).code() == 30 && at >= 2) {
                points.add(new Vector3d(
                        groups.get(at - 2).number(),
                        groups.get(at - 1).number(),
                        groups.get(at).number()));
            }
        }
        long end = at < groups.size() ? at + 1L + (int) groups.get(at).number() : at;
        for (at++; at < end; ) {
            int size = (int) at(groups, at++).number();
            List<Vector3d> corners = new ArrayList<>();
            while (corners.size() < size) {
                corners.add(at(points, (int) at(groups, at++).number()));
            }
            polygons.accept(corners);
        }
    }

    private static <T> T at(List<T> list, int index) {
        if (index < 0 || index >= list.size()) {
            throw new MalformedModel("a face of a mesh names a vertex that is not there");
        }
        return list.get(index);
    }
}

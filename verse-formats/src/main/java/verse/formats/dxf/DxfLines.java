package verse.formats.dxf;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import verse.formats.model.Losses;

/** The entities that are points and lines. */
final class DxfLines {
    private static final int CLOSED = 1;
    private static final int SPATIAL = 8;

    private DxfLines() {}

    /** One or two corners for each point or straight piece, and nothing for any other entity. */
    static List<List<Vector3d>> of(List<DxfRecord> entity, Losses losses) {
        DxfRecord head = entity.get(0);
        List<Vector3d> path = new ArrayList<>();
        switch (head.type()) {
            case "POINT" -> {
                return List.of(List.of(head.point(10)));
            }
            case "LINE" -> {
                return List.of(List.of(head.point(10), head.point(11)));
            }
            case "POLYLINE" ->
                entity.stream()
                        .filter(record -> record.type().equals("VERTEX"))
                        .map(vertex -> vertex.point(10))
                        .forEach(point -> path.add(
                                (head.whole(70) & SPATIAL) != 0
                                        ? point
                                        : head.plane().transformPosition(point.setComponent(2, head.number(30, 0)))));
            case "LWPOLYLINE" -> {
                for (int at = 1; at < head.groups().size(); at++) {
                    if (head.groups().get(at).code() == 20) {
                        path.add(head.plane()
                                .transformPosition(new Vector3d(
                                        head.groups().get(at - 1).number(),
                                        head.groups().get(at).number(),
                                        head.number(38, 0))));
                    }
                }
            }
            default -> {}
        }
        losses.leaveOutIf(
                !path.isEmpty()
                        && entity.stream()
                                .flatMap(record -> record.groups().stream())
                                .anyMatch(group -> group.code() == 42 && group.number() != 0),
                "the bulges of polylines");
        return IntStream.range((head.whole(70) & CLOSED) != 0 ? 0 : 1, path.size())
                .mapToObj(at -> List.of(path.get((at + path.size() - 1) % path.size()), path.get(at)))
                .toList();
    }
}

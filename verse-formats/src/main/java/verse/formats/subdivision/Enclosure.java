package verse.formats.subdivision;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Vector3d;

/** Finds out whether a patch is the whole skin of a body, whose back faces are then never seen from outside. */
final class Enclosure {
    private Enclosure() {}

    /** Each edge has to be passed as often one way as the other, and each piece has to face outwards. */
    static boolean isClosed(Patch patch) {
        Map<Vector3d, Integer> points = new HashMap<>();
        Map<List<Integer>, Integer> balance = new HashMap<>();
        int[] faces = patch.faces();
        int[] pieces = IntStream.range(0, faces.length).toArray();
        List<Map.Entry<Integer, Double>> volumes = new ArrayList<>();
        for (int at = 0; at < faces.length; at += 4) {
            List<Vector3d> corners = IntStream.range(at, at + 4)
                    .filter(corner -> faces[corner] >= 0)
                    .mapToObj(
                            corner -> patch.point(faces[corner], new Vector3d()).add(0, 0, 0))
                    .toList();
            int[] ids = corners.stream()
                    .mapToInt(point -> points.computeIfAbsent(point, any -> points.size()))
                    .toArray();
            for (int corner = 0; corner < ids.length; corner++) {
                int from = ids[corner];
                int to = ids[(corner + 1) % ids.length];
                balance.merge(List.of(Math.min(from, to), Math.max(from, to)), Integer.compare(from, to), Integer::sum);
                pieces[piece(pieces, from)] = piece(pieces, to);
            }
            for (int last = 2; last < ids.length; last++) {
                volumes.add(Map.entry(
                        ids[0],
                        corners.get(last)
                                .cross(corners.get(last - 1), new Vector3d())
                                .dot(corners.get(0))));
            }
        }
        return patch.runs().stream().allMatch(run -> run.corners() == 3)
                && balance.values().stream().allMatch(sum -> sum == 0)
                && volumes.stream()
                        .collect(Collectors.toMap(
                                each -> piece(pieces, each.getKey()), Map.Entry::getValue, Double::sum))
                        .values()
                        .stream()
                        .allMatch(volume -> volume > 0);
    }

    private static int piece(int[] pieces, int point) {
        int root = point;
        while (pieces[root] != root) {
            pieces[root] = pieces[pieces[root]];
            root = pieces[root];
        }
        return root;
    }
}

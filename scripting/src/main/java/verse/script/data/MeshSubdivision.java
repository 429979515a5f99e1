package verse.script.data;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import verse.Internal;

/** Cuts each edge between selected vertices in two, and its faces to match. The shape stays as it is. */
@Internal
public final class MeshSubdivision {
    /** In a pattern, 0 to 3 are corners, 4 to 7 the middles of the sides that begin there, and 8 is the centre. */
    private static final int MIDDLE = 4;

    private static final int CENTRE = 8;

    /** By the number of cut sides, which begin at corner 0. Selecting vertices can give no other cases. */
    private static final Map<Integer, int[][]> TRIANGLE = Map.of(
            1, new int[][] {{0, 4, 2}, {4, 1, 2}},
            3, new int[][] {{0, 4, 6}, {4, 1, 5}, {6, 5, 2}, {4, 5, 6}});

    private static final Map<Integer, int[][]> QUAD = Map.of(
            1, new int[][] {{0, 4, 2, 3}, {4, 1, 2}},
            2, new int[][] {{0, 4, 5, 2}, {4, 1, 5}, {0, 2, 3}},
            4, new int[][] {{0, 4, 8, 7}, {4, 1, 5, 8}, {8, 5, 2, 6}, {7, 8, 6, 3}});

    private MeshSubdivision() {}

    public static void subdivide(MeshData mesh) {
        synchronized (mesh) {
            Map<MeshData.Edge, MeshData.Vert> middles = new HashMap<>();
            for (MeshData.Edge edge : List.copyOf(mesh.edges())) {
                if (edge.first.sel != 0 && edge.second.sel != 0) {
                    MeshData.Vert middle = between(mesh, edge.first, edge.second);
                    middles.put(edge, middle);
                    for (MeshData.Vert end : List.of(edge.first, edge.second)) {
                        MeshData.Edge half = mesh.addEdge(end, middle);
                        half.flag = edge.flag;
                        half.crease = edge.crease;
                    }
                }
            }
            List<MeshData.Face> added = new ArrayList<>();
            for (MeshData.Face face : mesh.faces) {
                split(mesh, face, middles, added);
            }
            added.forEach(face -> MeshData.append(mesh.faces, face));
            mesh.delete(middles.keySet());
        }
    }

    private static void split(
            MeshData mesh, MeshData.Face face, Map<MeshData.Edge, MeshData.Vert> middles, List<MeshData.Face> added) {
        List<MeshData.Edge> sides = MeshRemoval.sides(mesh, face);
        int count = sides.size();
        int cuts = (int) sides.stream().filter(middles::containsKey).count();
        int[][] pattern = (count == 3 ? TRIANGLE : QUAD).get(cuts);
        if (pattern == null) {
            return;
        }
        int first = IntStream.range(0, count)
                .filter(side -> middles.containsKey(sides.get(side))
                        && !middles.containsKey(sides.get((side + count - 1) % count)))
                .findFirst()
                .orElse(0);
        MeshData.Vert[] points = new MeshData.Vert[CENTRE + 1];
        int[][] sources = new int[CENTRE + 1][];
        for (int at = 0; at < count; at++) {
            int corner = (first + at) % count;
            points[at] = face.verts[corner];
            sources[at] = new int[] {corner};
            points[MIDDLE + at] = middles.getOrDefault(sides.get(corner), points[at]);
            sources[MIDDLE + at] = new int[] {corner, (corner + 1) % count};
        }
        if (cuts == 4) {
            points[CENTRE] = between(mesh, face.verts);
            sources[CENTRE] = new int[] {0, 1, 2, 3};
        }
        List<MeshData.Face> pieces = Arrays.stream(pattern)
                .map(piece -> piece(
                        face,
                        IntStream.of(piece).mapToObj(at -> points[at]).toArray(MeshData.Vert[]::new),
                        IntStream.of(piece).mapToObj(at -> sources[at]).toArray(int[][]::new)))
                .toList();
        MeshTools.become(face, pieces.get(0));
        added.addAll(pieces.subList(1, pieces.size()));
    }

    /** Each corner of the piece has the mean values of some corners of the face. */
    private static MeshData.Face piece(MeshData.Face face, MeshData.Vert[] verts, int[][] sources) {
        MeshData.Face piece =
                face.part(Arrays.stream(sources).mapToInt(from -> from[0]).toArray());
        piece.verts = verts;
        if (face.origin != null) {
            piece.origin = face.origin.part(Arrays.stream(sources)
                    .mapToInt(from -> from.length == 1 ? from[0] : Origin.NO_CORNER)
                    .toArray());
        }
        for (int corner = 0; corner < verts.length; corner++) {
            int[] from = sources[corner];
            if (face.uvs != null) {
                Arrays.setAll(piece.uv(corner), axis -> mean(from.length, at -> face.uv(from[at])[axis]));
            }
            if (face.colours != null) {
                Arrays.setAll(
                        piece.colour(corner), axis -> Math.rint(mean(from.length, at -> face.colour(from[at])[axis])));
            }
        }
        return piece;
    }

    private static MeshData.Vert between(MeshData mesh, MeshData.Vert... verts) {
        MeshData.Vert middle = mesh.addVert(0, 0, 0);
        Arrays.setAll(middle.co, axis -> mean(verts.length, at -> verts[at].co[axis]));
        if (Arrays.stream(verts).allMatch(vert -> vert.uvco != null)) {
            middle.uvco = new double[2];
            Arrays.setAll(middle.uvco, axis -> mean(verts.length, at -> requireNonNull(verts[at].uvco)[axis]));
        }
        MeshMerging.blend(middle, List.of(verts));
        return middle;
    }

    private static double mean(int count, IntToDoubleFunction values) {
        double sum = 0;
        for (int at = 0; at < count; at++) {
            sum += values.applyAsDouble(at);
        }
        return sum / count;
    }
}

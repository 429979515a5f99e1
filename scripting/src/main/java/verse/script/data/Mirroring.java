package verse.script.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** The Mirror modifier. */
final class Mirroring {
    /** Blender's bits: those for U and V, those for X, Y and Z, and the one for vertex groups. */
    private static final int FIRST_UV = 2;

    private static final int FIRST_AXIS = 8;
    private static final int GROUPS = 64;

    private static final Pattern SIDE = Pattern.compile(
            "(?<=[._ -])[LRlr](?=(\\.\\d+)?$)|^[LRlr](?=[._ -])|^(?i:left|right)|(?i:left|right)(?=(\\.\\d+)?$)");
    private static final List<String> SIDES =
            List.of("L", "R", "l", "r", "Left", "Right", "left", "right", "LEFT", "RIGHT");

    private Mirroring() {}

    static void apply(MeshData mesh, Modifier modifier) {
        int flags = (int) modifier.number("FLAG", FIRST_AXIS | GROUPS);
        for (int axis = 0; axis < 3; axis++) {
            if ((flags & (FIRST_AXIS << axis)) != 0) {
                Evaluation.checkSize(2L * mesh.faces.size());
                mirror(mesh, axis, modifier.number("LIMIT", 0.001), flags);
            }
        }
    }

    private static void mirror(MeshData mesh, int axis, double limit, int flags) {
        Map<String, String> others = (flags & GROUPS) == 0 ? Map.of() : otherSides(VertexGroups.names(mesh));
        List<MeshData.Edge> edges = List.copyOf(mesh.edges());
        List<MeshData.Vert> images = new ArrayList<>();
        for (MeshData.Vert vert : List.copyOf(mesh.verts)) {
            boolean shared = Math.abs(vert.co[axis]) <= limit;
            MeshData.Vert image = shared ? vert : mesh.addVert(vert.co[0], vert.co[1], vert.co[2]);
            image.co[axis] = shared ? 0 : -vert.co[axis];
            image.origin = vert.origin;
            image.uvco = vert.uvco;
            Map<String, Vector3dc> shapes = new HashMap<>();
            vert.shapes.forEach((name, place) ->
                    shapes.put(name, new Vector3d(place).setComponent(axis, shared ? 0 : -place.get(axis))));
            image.shapes = shapes;
            if (!shared) {
                Map<String, Double> weights = new HashMap<>();
                vert.weights.forEach((name, weight) -> weights.put(others.getOrDefault(name, name), weight));
                image.weights = Map.copyOf(weights);
            }
            images.add(image);
        }
        for (MeshData.Face face : List.copyOf(mesh.faces)) {
            if (Stream.of(face.verts).anyMatch(vert -> !vert.equals(images.get(vert.index)))) {
                MeshData.Face image = face.verts.length == 3 ? face.part(2, 1, 0) : face.part(2, 1, 0, 3);
                Arrays.setAll(image.verts, corner -> images.get(image.verts[corner].index));
                for (int at = 0; mesh.hasUvs && at < 2 * image.verts.length; at++) {
                    if ((flags & (FIRST_UV << (at % 2))) != 0) {
                        image.uv(at / 2)[at % 2] = 1 - image.uv(at / 2)[at % 2];
                    }
                }
                MeshData.append(mesh.faces, image);
            }
        }
        edges.forEach(edge -> mesh.addEdgeLike(edge, images.get(edge.first.index), images.get(edge.second.index)));
    }

    /** For each group such as {@code arm.L}, the one for the other side, if the mesh has that. */
    private static Map<String, String> otherSides(List<String> names) {
        Map<String, String> others = new HashMap<>();
        for (String name : names) {
            String other = SIDE.matcher(name)
                    .replaceFirst(side ->
                            SIDES.contains(side.group()) ? SIDES.get(SIDES.indexOf(side.group()) ^ 1) : side.group());
            others.put(name, names.contains(other) ? other : name);
        }
        return others;
    }
}

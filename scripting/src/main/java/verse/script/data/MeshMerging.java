package verse.script.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Makes elements from others, with their weights and shapes. */
final class MeshMerging {
    private MeshMerging() {}

    static void append(MeshData mesh, MeshData source, Matrix4dc matrix, int[] materials) {
        synchronized (mesh) {
            VertexGroups.add(mesh, VertexGroups.names(source));
            Map<String, String> keys = ShapeKeys.merge(mesh, source);
            int first = mesh.verts.size();
            for (MeshData.Vert vert : List.copyOf(source.verts)) {
                Vector3d at = matrix.transformPosition(new Vector3d(vert.co));
                MeshData.Vert copy = mesh.addVert(at.x, at.y, at.z);
                copy.sel = vert.sel;
                copy.origin = vert.origin;
                copy.weights = vert.weights;
                copy.shapes = moved(vert.shapes, place -> matrix.transformPosition(place, new Vector3d()), keys);
                copy.uvco = vert.uvco == null ? null : vert.uvco.clone();
                System.arraycopy(vert.no, 0, copy.no, 0, 3);
            }
            for (MeshData.Edge edge : List.copyOf(source.edges)) {
                mesh.addEdgeLike(
                        edge, mesh.verts.get(first + edge.first.index), mesh.verts.get(first + edge.second.index));
            }
            for (MeshData.Face face : List.copyOf(source.faces)) {
                MeshData.Face copy =
                        face.part(IntStream.range(0, face.verts.length).toArray());
                Arrays.setAll(copy.verts, corner -> mesh.verts.get(first + face.verts[corner].index));
                copy.mat = face.mat < materials.length ? materials[face.mat] : face.mat;
                MeshData.append(mesh.faces, copy);
            }
            mesh.hasUvs |= source.hasUvs;
            mesh.hasColours |= source.hasColours;
        }
        mesh.touch();
    }

    /** Gives a vertex the mean weights and shapes of the vertices that it was made between. */
    static void blend(MeshData.Vert made, List<MeshData.Vert> parents) {
        Map<String, Double> sums = new HashMap<>();
        Map<String, Vector3dc> places = new HashMap<>();
        for (MeshData.Vert parent : parents) {
            parent.weights.forEach((name, weight) -> sums.merge(name, weight / parents.size(), Double::sum));
            parent.shapes
                    .keySet()
                    .forEach(name -> places.computeIfAbsent(name, any -> {
                        Vector3d sum = new Vector3d();
                        parents.forEach(each -> sum.add(ShapeKeys.placeOf(each, name, name)));
                        return sum.div(parents.size());
                    }));
        }
        made.weights = Map.copyOf(sums);
        made.shapes = Map.copyOf(places);
    }

    static Map<String, Vector3dc> moved(Map<String, Vector3dc> shapes, UnaryOperator<Vector3dc> move) {
        return moved(shapes, move, Map.of());
    }

    private static Map<String, Vector3dc> moved(
            Map<String, Vector3dc> shapes, UnaryOperator<Vector3dc> move, Map<String, String> newNames) {
        Map<String, Vector3dc> moved = new HashMap<>();
        shapes.forEach((name, place) -> moved.put(newNames.getOrDefault(name, name), move.apply(place)));
        return Map.copyOf(moved);
    }
}

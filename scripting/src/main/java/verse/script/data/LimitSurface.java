package verse.script.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * Where endless Catmull-Clark subdivision takes the vertices of a mesh of quads. The masks are those of Halstead, Kass and
 * DeRose, "Efficient, fair interpolation using Catmull-Clark surfaces" (1993), and of a cubic B-spline along sharp edges.
 */
final class LimitSurface {
    private LimitSurface() {}

    static List<Vector3d> of(MeshData mesh, Function<MeshData.Vert, Vector3dc> place) {
        int count = mesh.verts.size();
        Vector3d[] ring = Stream.generate(Vector3d::new).limit(count).toArray(Vector3d[]::new);
        Vector3d[] alongSharp = Stream.generate(Vector3d::new).limit(count).toArray(Vector3d[]::new);
        int[] valences = new int[count];
        int[] sharpEdges = new int[count];
        int[] facesOfEdge = new int[mesh.edges().size()];
        for (MeshData.Face face : mesh.faces) {
            Vector3dc[] corners = Arrays.stream(face.verts).map(place).toArray(Vector3dc[]::new);
            for (int at = 0; at < 4; at++) {
                // An edge has the weight 4, half from each of its faces.
                ring[face.verts[at].index]
                        .fma(2, corners[(at + 1) % 4])
                        .add(corners[(at + 2) % 4])
                        .fma(2, corners[(at + 3) % 4]);
                valences[face.verts[at].index]++;
                facesOfEdge[mesh.side(face, at).index]++;
            }
        }
        for (MeshData.Edge edge : mesh.edges()) {
            if (facesOfEdge[edge.index] != 2 || edge.crease == Subsurf.FULL_CREASE) {
                alongSharp[edge.first.index].add(place.apply(edge.second));
                alongSharp[edge.second.index].add(place.apply(edge.first));
                sharpEdges[edge.first.index]++;
                sharpEdges[edge.second.index]++;
            }
        }
        return mesh.verts.stream()
                .map(vert -> {
                    int at = vert.index;
                    double valence = valences[at];
                    if (sharpEdges[at] == 2) {
                        return alongSharp[at].fma(4, place.apply(vert)).div(6);
                    }
                    return sharpEdges[at] > 2 || valence == 0
                            ? new Vector3d(place.apply(vert))
                            : ring[at].fma(valence * valence, place.apply(vert)).div(valence * (valence + 5));
                })
                .toList();
    }
}

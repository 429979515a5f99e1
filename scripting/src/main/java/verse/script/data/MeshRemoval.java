package verse.script.data;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import verse.Internal;

/** Deletes edges and faces with what Blender takes along. Each call goes through the mesh once. */
@Internal
public final class MeshRemoval {
    private MeshRemoval() {}

    /** Their faces go too, and vertices that only they used. */
    public static void edges(MeshData mesh, List<MeshData.Edge> doomed) {
        synchronized (mesh) {
            Set<MeshData.Edge> gone = new HashSet<>(doomed);
            boolean[] ends = new boolean[mesh.verts.size()];
            doomed.forEach(edge -> mark(ends, true, edge.first, edge.second));
            List<MeshData.Element> all = new ArrayList<>(doomed);
            for (MeshData.Face face : mesh.faces) {
                if (touches(face, ends) && sides(mesh, face).stream().anyMatch(gone::contains)) {
                    all.add(face);
                }
            }
            for (MeshData.Edge edge : mesh.edges()) {
                if ((ends[edge.first.index] || ends[edge.second.index]) && !gone.contains(edge)) {
                    mark(ends, false, edge.first, edge.second);
                }
            }
            for (MeshData.Edge edge : doomed) {
                List.of(edge.first, edge.second).stream()
                        .filter(vert -> ends[vert.index])
                        .forEach(all::add);
            }
            mesh.remove(all);
        }
    }

    /** With {@code withEdges}, edges that only they used go too. */
    public static void faces(MeshData mesh, List<MeshData.Face> doomed, boolean withEdges) {
        synchronized (mesh) {
            Set<MeshData.Element> gone = new HashSet<>(doomed);
            if (withEdges) {
                boolean[] corners = new boolean[mesh.verts.size()];
                for (MeshData.Face face : doomed) {
                    mark(corners, true, face.verts);
                    gone.addAll(sides(mesh, face));
                }
                for (MeshData.Face face : mesh.faces) {
                    if (touches(face, corners) && !gone.contains(face)) {
                        sides(mesh, face).forEach(gone::remove);
                    }
                }
            }
            mesh.remove(gone);
        }
    }

    static List<MeshData.Edge> sides(MeshData mesh, MeshData.Face face) {
        List<MeshData.Edge> sides = new ArrayList<>(4);
        for (int corner = 0; corner < face.verts.length; corner++) {
            sides.add(mesh.addEdge(face.verts[corner], face.verts[(corner + 1) % face.verts.length]));
        }
        return sides;
    }

    private static void mark(boolean[] marks, boolean value, MeshData.Vert... verts) {
        for (MeshData.Vert vert : verts) {
            marks[vert.index] = value;
        }
    }

    private static boolean touches(MeshData.Face face, boolean[] marks) {
        for (MeshData.Vert vert : face.verts) {
            if (marks[vert.index]) {
                return true;
            }
        }
        return false;
    }
}

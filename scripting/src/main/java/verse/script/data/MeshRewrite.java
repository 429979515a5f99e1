package verse.script.data;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import verse.Internal;

/** Gives a mesh new lists of elements in one step, and keeps all that is known of those which stay. */
@Internal
public final class MeshRewrite {
    private final MeshData draft;
    private final Map<MeshData.Element, MeshData.Element> predecessors = new HashMap<>();

    /** The draft belongs to no block that is in the world, and is used up. */
    public MeshRewrite(MeshData draft) {
        this.draft = draft;
    }

    /** Says that a vertex of the draft stands for an older one. If it was not moved, it is where that one is now. */
    public void follow(MeshData.Vert vert, MeshData.Vert older, boolean moved) {
        predecessors.put(vert, older);
        vert.origin = older.origin;
        vert.weights = older.weights;
        vert.shapes = older.shapes;
        if (!moved) {
            System.arraycopy(older.co, 0, vert.co, 0, 3);
        }
    }

    /** The same for a face, after its vertices. */
    public void followFace(MeshData.Face face, MeshData.Face older) {
        predecessors.put(face, older);
        List<MeshData.Element> corners = Arrays.asList(older.verts);
        face.origin = older.origin == null
                ? null
                : older.origin.part(Stream.of(face.verts)
                        .mapToInt(vert -> corners.indexOf(predecessors.get(vert)))
                        .toArray());
    }

    /** What other programs have added to the mesh after its {@code knownLoads} loads stays too. */
    public void replace(MeshData mesh, int knownLoads) {
        synchronized (mesh) {
            Set<String> groups = new TreeSet<>();
            Set<String> keys =
                    ShapeKeys.of(mesh).stream().map(ShapeKeys.Shape::name).collect(Collectors.toSet());
            for (MeshData.Vert vert : draft.verts) {
                groups.addAll(vert.weights.keySet());
                vert.shapes = keys.containsAll(vert.shapes.keySet()) ? vert.shapes : Map.of();
            }
            VertexGroups.add(mesh, groups);
            Map<MeshData.Element, MeshData.Element> successors = new HashMap<>();
            passOnIds(draft.verts, mesh.verts, successors);
            passOnIds(draft.faces, mesh.faces, successors);
            List<MeshData.Vert> laterVerts = mesh.verts.stream()
                    .filter(vert -> vert.load > knownLoads && !successors.containsKey(vert))
                    .toList();
            List<MeshData.Face> laterFaces = mesh.faces.stream()
                    .filter(face -> face.load > knownLoads && !successors.containsKey(face))
                    .toList();
            mesh.takeOver(draft);
            laterVerts.forEach(vert -> successors.put(vert, MeshData.append(mesh.verts, vert)));
            for (MeshData.Face face : laterFaces) {
                if (Stream.of(face.verts).allMatch(successors::containsKey)) {
                    Arrays.setAll(
                            face.verts, corner -> (MeshData.Vert) requireNonNull(successors.get(face.verts[corner])));
                    MeshData.append(mesh.faces, face);
                }
            }
        }
        mesh.touch();
    }

    private void passOnIds(
            List<? extends MeshData.Element> fresh,
            List<? extends MeshData.Element> present,
            Map<MeshData.Element, MeshData.Element> successors) {
        boolean inOrder = true;
        int lastIndex = -1;
        for (MeshData.Element element : fresh) {
            MeshData.Element older = predecessors.get(element);
            boolean stays = older != null
                    && older.index >= 0
                    && older.index < present.size()
                    && present.get(older.index).equals(older)
                    && successors.putIfAbsent(older, element) == null;
            if (older != null && stays) {
                element.id = older.id;
                inOrder &= older.index > lastIndex;
                lastIndex = older.index;
            } else {
                lastIndex = Integer.MAX_VALUE;
            }
        }
        if (!inOrder) {
            // Other programs know the order of elements only by their ids.
            int[] ids = fresh.stream()
                    .mapToInt(element -> element.id)
                    .filter(id -> id != MeshData.NO_ID)
                    .sorted()
                    .toArray();
            fresh.forEach(element -> element.id = element.index < ids.length ? ids[element.index] : MeshData.NO_ID);
        }
    }
}

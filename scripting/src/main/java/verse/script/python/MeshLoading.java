package verse.script.python;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.python.core.Py;
import org.python.core.PyList;
import org.python.core.PyNone;
import org.python.core.PyObject;
import verse.Internal;
import verse.script.data.MeshData;

/** Fills a mesh from Python's sequences, much faster than Python would. */
@Internal
public final class MeshLoading {
    private MeshLoading() {}

    public static void addVerts(MeshData mesh, PyObject points) {
        List<double[]> all = new ArrayList<>();
        for (PyObject point : points.asIterable()) {
            if (point.__len__() != 3) {
                throw Py.ValueError("a vertex needs three numbers, not " + point.__len__());
            }
            all.add(new double[] {
                point.__getitem__(0).asDouble(),
                point.__getitem__(1).asDouble(),
                point.__getitem__(2).asDouble()
            });
        }
        all.forEach(point -> mesh.addVert(point[0], point[1], point[2]));
        mesh.touch();
    }

    /** Returns each face's index, or None for one that names a vertex twice or, unless that is allowed, exists already. */
    public static PyList addFaces(MeshData mesh, PyObject faces, boolean allowDuplicates, boolean smooth) {
        Set<Corners> known = new HashSet<>();
        if (!allowDuplicates) {
            mesh.faces().forEach(face -> known.add(new Corners(face.verts)));
        }
        List<MeshData.Vert[]> all = new ArrayList<>();
        faces.asIterable().forEach(face -> all.add(verts(mesh, face)));
        PyList indexes = new PyList();
        for (MeshData.Vert[] verts : all) {
            Corners corners = new Corners(verts);
            if (verts.length < 3 || corners.repeat() || !(allowDuplicates || known.add(corners))) {
                indexes.append(Py.None);
                continue;
            }
            // Blender ends a face at vertex 0, so it turns that away from the last places. Scripts count on how.
            if (verts[2].index == 0 || verts[verts.length - 1].index == 0) {
                Collections.rotate(Arrays.asList(verts), 2);
            }
            MeshData.Face face = mesh.addFace(verts);
            face.smooth = smooth ? 1 : 0;
            indexes.append(Py.newInteger(face.index));
        }
        mesh.touch();
        return indexes;
    }

    /** More than two vertices make a loop. */
    public static void addEdges(MeshData mesh, PyObject edges) {
        for (PyObject edge : edges.asIterable()) {
            MeshData.Vert[] verts = verts(mesh, edge);
            for (int at = 0; at < verts.length; at++) {
                if (verts[at].index != verts[(at + 1) % verts.length].index) {
                    mesh.addEdge(verts[at], verts[(at + 1) % verts.length]);
                }
            }
        }
    }

    private static MeshData.Vert[] verts(MeshData mesh, PyObject corners) {
        int count = corners instanceof PyNone ? 0 : corners.__len__();
        if (count > 4) {
            throw Py.ValueError("a face has four vertices at most, not " + count);
        }
        MeshData.Vert[] verts = new MeshData.Vert[count];
        for (int corner = 0; corner < count; corner++) {
            PyObject vert = corners.__getitem__(corner);
            int index = (vert.isIndex() ? vert : vert.__getattr__("index")).asInt();
            if (index < 0 || index >= mesh.verts().size()) {
                throw Py.KeyError("there is no vertex " + index + "; the mesh has "
                        + mesh.verts().size());
            }
            verts[corner] = mesh.verts().get(index);
        }
        return verts;
    }

    /** A face's vertices, in any order. */
    private static final class Corners {
        private final int[] indexes;

        Corners(MeshData.Vert[] verts) {
            indexes = new int[verts.length];
            for (int corner = 0; corner < verts.length; corner++) {
                indexes[corner] = verts[corner].index;
            }
            Arrays.sort(indexes);
        }

        boolean repeat() {
            return indexes[0] == indexes[1]
                    || indexes[1] == indexes[2]
                    || (indexes.length > 3 && indexes[2] == indexes[3]);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Corners corners && Arrays.equals(indexes, corners.indexes);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(indexes);
        }
    }
}

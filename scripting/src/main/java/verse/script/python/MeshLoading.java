package verse.script.python;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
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
        List<MeshData.Vert[]> all = new ArrayList<>();
        faces.asIterable().forEach(face -> all.add(verts(mesh, face)));
        PyList indexes = new PyList();
        for (MeshData.Vert[] verts : all) {
            if (verts.length < 3 || repeats(verts) || (!allowDuplicates && mesh.hasFace(verts))) {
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

    private static boolean repeats(MeshData.Vert[] verts) {
        for (int at = 1; at < verts.length; at++) {
            for (int before = 0; before < at; before++) {
                if (verts[at].equals(verts[before])) {
                    return true;
                }
            }
        }
        return false;
    }
}

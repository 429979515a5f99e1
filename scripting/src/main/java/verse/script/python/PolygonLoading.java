package verse.script.python;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.python.core.Py;
import org.python.core.PyList;
import org.python.core.PyObject;
import org.python.core.PyTuple;
import verse.Internal;
import verse.script.data.MeshData;
import verse.script.data.MeshTools;
import verse.script.data.Outlines;

/** Fills a mesh as {@code from_pydata} does. A face has four corners at most, so a larger polygon becomes triangles. */
@Internal
public final class PolygonLoading {
    private PolygonLoading() {}

    /** Returns, for each larger polygon, its vertices, its faces, and whether those are sure to cover it rightly. */
    public static PyList load(MeshData mesh, PyObject points, PyObject edges, PyObject polygons) {
        List<int[]> lines = indexes(edges, points.__len__(), 2, 2, "an edge needs two different vertices");
        List<int[]> loops =
                indexes(polygons, points.__len__(), 3, Integer.MAX_VALUE, "a face needs three different vertices");
        int first = mesh.verts().size();
        MeshLoading.addVerts(mesh, points);
        List<MeshData.Vert> verts = mesh.verts();
        lines.forEach(line -> mesh.addEdge(verts.get(first + line[0]), verts.get(first + line[1])));
        PyList large = new PyList();
        for (int[] loop : loops) {
            MeshData.Vert[] corners = new MeshData.Vert[loop.length];
            for (int at = 0; at < loop.length; at++) {
                corners[at] = verts.get(first + loop[at]);
            }
            if (loop.length <= 4) {
                mesh.addFace(corners);
            } else {
                large.append(addLarge(mesh, corners));
            }
        }
        mesh.touch();
        return large;
    }

    /** Each face counts for a vertex by its angle there (Thürmer and Wüthrich, 1998), as in Blender 2.5 and later. */
    public static void calcNormals(MeshData mesh) {
        Vector3d[] sums =
                Stream.generate(Vector3d::new).limit(mesh.verts().size()).toArray(Vector3d[]::new);
        for (MeshData.Face face : mesh.faces()) {
            Vector3d normal = MeshTools.unit(face.area());
            int count = face.verts.length;
            for (int at = 0; at < count; at++) {
                MeshData.Vert vert = face.verts[at];
                double angle = from(vert, face.verts[(at + 1) % count])
                        .angle(from(vert, face.verts[(at + count - 1) % count]));
                sums[vert.index].fma(Double.isNaN(angle) ? 0 : angle, normal);
            }
        }
        for (MeshData.Vert vert : mesh.verts()) {
            Vector3d sum = sums[vert.index];
            Arrays.setAll(vert.no, MeshTools.unit(sum.lengthSquared() > 0 ? sum : sum.set(vert.co))::get);
        }
    }

    private static PyTuple addLarge(MeshData mesh, MeshData.Vert[] corners) {
        List<int[]> fan = IntStream.range(2, corners.length)
                .mapToObj(at -> new int[] {0, at - 1, at})
                .toList();
        List<Vector3d> normals = fan.stream()
                .map(at -> from(corners[0], corners[at[1]]).cross(from(corners[0], corners[at[2]])))
                .toList();
        Vector3d whole = new Vector3d();
        normals.forEach(whole::add);
        List<int[]> triangles = normals.stream().allMatch(normal -> normal.dot(whole) > 0)
                ? fan
                : Outlines.fill(new double[][][] {
                    Stream.of(corners).map(vert -> vert.co).toArray(double[][]::new)
                });
        boolean sure = triangles.size() == fan.size();
        PyList faces = new PyList();
        for (int[] at : triangles.isEmpty() ? fan : triangles) {
            faces.append(Py.java2py(mesh.addFace(corners[at[0]], corners[at[1]], corners[at[2]])));
        }
        return new PyTuple(new PyList(List.of(corners)), faces, Py.newBoolean(sure));
    }

    private static Vector3d from(MeshData.Vert start, MeshData.Vert end) {
        return new Vector3d(end.co).sub(new Vector3d(start.co));
    }

    private static List<int[]> indexes(PyObject rows, int count, int least, int most, String need) {
        List<int[]> all = new ArrayList<>();
        for (PyObject row : rows.asIterable()) {
            int[] given = new int[row.__len__()];
            int kept = 0;
            for (PyObject item : row.asIterable()) {
                int index = item.asIndex();
                if (index < 0 || index >= count) {
                    throw Py.IndexError("there is no vertex " + index + "; " + count + " were given");
                }
                given[kept++] = index;
            }
            int[] distinct = IntStream.of(given).distinct().toArray();
            if (distinct.length < least || given.length > most) {
                throw Py.ValueError(need + ", not " + row);
            }
            all.add(given.length <= 4 ? distinct : given);
        }
        return all;
    }
}

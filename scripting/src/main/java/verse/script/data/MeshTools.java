package verse.script.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;

/** Blender's tools for a mesh. Those that change faces work on the selected ones. Call {@link MeshData#touch} afterwards. */
@Internal
public final class MeshTools {
    private MeshTools() {}

    public static void transform(MeshData mesh, double[] cells, boolean selectedOnly) {
        Matrix4d matrix = new Matrix4d().set(cells);
        synchronized (mesh) {
            mesh.verts.stream()
                    .filter(vert -> !selectedOnly || vert.sel != 0)
                    .forEach(vert -> store(matrix.transformPosition(new Vector3d(vert.co)), vert.co));
        }
    }

    /** For each vertex, the mean direction of its faces. One without faces points away from the origin. */
    public static Vector3d[] normals(MeshData mesh) {
        Vector3d[] sums =
                Stream.generate(Vector3d::new).limit(mesh.verts.size()).toArray(Vector3d[]::new);
        for (MeshData.Face face : mesh.faces) {
            Vector3d normal = unit(face.area());
            for (MeshData.Vert vert : face.verts) {
                sums[vert.index].add(normal);
            }
        }
        mesh.verts.forEach(
                vert -> unit(sums[vert.index].lengthSquared() > 0 ? sums[vert.index] : sums[vert.index].set(vert.co)));
        return sums;
    }

    public static void calcNormals(MeshData mesh) {
        synchronized (mesh) {
            Vector3d[] normals = normals(mesh);
            mesh.verts.forEach(vert -> store(normals[vert.index], vert.no));
        }
    }

    public static Vector3d unit(Vector3d vector) {
        return vector.lengthSquared() > 0 ? vector.normalize() : vector;
    }

    public static void flip(MeshData mesh) {
        synchronized (mesh) {
            selected(mesh).forEach(MeshTools::flip);
        }
    }

    /** Other programs know the order of faces only by their ids, so those stay in their places. */
    public static void reorderFaces(MeshData mesh, List<MeshData.Face> order) {
        synchronized (mesh) {
            mesh.edges();
            int[] ids = mesh.faces.stream().mapToInt(face -> face.id).toArray();
            mesh.faces.clear();
            order.forEach(face -> MeshData.append(mesh.faces, face).id = ids[face.index]);
            mesh.remove(List.of());
        }
    }

    /** Splits along the shorter diagonal, or the longer. */
    public static void triangulate(MeshData mesh, boolean shorter) {
        synchronized (mesh) {
            for (MeshData.Face face : selected(mesh)) {
                if (face.verts.length == 4) {
                    int first = (distance(face.verts[0], face.verts[2]) <= distance(face.verts[1], face.verts[3]))
                                    == shorter
                            ? 0
                            : 1;
                    MeshData.append(mesh.faces, face.part(first, first + 2, (first + 3) % 4));
                    become(face, face.part(first, first + 1, first + 2));
                }
            }
            mesh.delete(List.of());
        }
    }

    /** Joins selected vertices that are within a distance on every axis, and returns how many went. */
    public static int removeDoubles(MeshData mesh, double limit) {
        double cell = Math.max(limit, 1e-9);
        Map<List<Long>, List<MeshData.Vert>> grid = new HashMap<>();
        Map<MeshData.Vert, MeshData.Vert> doubles = new HashMap<>();
        synchronized (mesh) {
            for (MeshData.Vert vert :
                    mesh.verts.stream().filter(each -> each.sel != 0).toList()) {
                IntFunction<List<Long>> neighbour = at -> List.of(
                        (long) Math.floor(vert.co[0] / cell) + at % 3,
                        (long) Math.floor(vert.co[1] / cell) + at / 3 % 3,
                        (long) Math.floor(vert.co[2] / cell) + at / 9);
                IntStream.range(0, 27)
                        .mapToObj(neighbour)
                        .flatMap(key -> grid.getOrDefault(key, List.of()).stream())
                        .filter(other -> IntStream.range(0, 3)
                                .allMatch(axis -> Math.abs(other.co[axis] - vert.co[axis]) <= limit))
                        .findFirst()
                        .ifPresentOrElse(
                                other -> doubles.put(vert, other),
                                () -> grid.computeIfAbsent(neighbour.apply(13), any -> new ArrayList<>())
                                        .add(vert));
            }
            for (MeshData.Edge edge : mesh.edges()) {
                edge.first = doubles.getOrDefault(edge.first, edge.first);
                edge.second = doubles.getOrDefault(edge.second, edge.second);
            }
            List<MeshData.Element> doomed = new ArrayList<>(doubles.keySet());
            Set<Set<MeshData.Vert>> seen = new HashSet<>();
            for (MeshData.Face face : mesh.faces) {
                Arrays.setAll(face.verts, corner -> doubles.getOrDefault(face.verts[corner], face.verts[corner]));
                int[] corners = IntStream.range(0, face.verts.length)
                        .filter(corner -> Arrays.asList(face.verts).indexOf(face.verts[corner]) == corner)
                        .toArray();
                if (corners.length < 3 || !seen.add(Set.copyOf(Arrays.asList(face.verts)))) {
                    doomed.add(face);
                } else if (corners.length < face.verts.length) {
                    become(face, face.part(corners));
                }
            }
            mesh.delete(doomed);
        }
        return doubles.size();
    }

    /** Turns the faces of each connected piece the same way, outwards or inwards. */
    public static void orient(MeshData mesh, boolean inwards) {
        synchronized (mesh) {
            Map<Set<MeshData.Vert>, List<MeshData.Face>> atEdge = new HashMap<>();
            Set<MeshData.Face> left = new LinkedHashSet<>(selected(mesh));
            left.forEach(face -> sides(face)
                    .forEach(side -> atEdge.computeIfAbsent(Set.copyOf(side), any -> new ArrayList<>())
                            .add(face)));
            while (!left.isEmpty()) {
                List<MeshData.Face> piece =
                        new ArrayList<>(List.of(left.iterator().next()));
                left.remove(piece.get(0));
                Vector3d middle = new Vector3d();
                for (int next = 0; next < piece.size(); next++) {
                    middle.add(new Vector3d(piece.get(next).verts[0].co));
                    for (List<MeshData.Vert> side : sides(piece.get(next))) {
                        for (MeshData.Face other : atEdge.getOrDefault(Set.copyOf(side), List.of())) {
                            if (left.remove(other)
                                    && piece.add(other)
                                    && sides(other).contains(side)) {
                                flip(other);
                            }
                        }
                    }
                }
                middle.div(piece.size());
                if ((piece.stream()
                                        .mapToDouble(face -> new Vector3d(face.verts[0].co)
                                                .sub(middle)
                                                .dot(face.area()))
                                        .sum()
                                < 0)
                        != inwards) {
                    piece.forEach(MeshTools::flip);
                }
            }
        }
    }

    private static List<List<MeshData.Vert>> sides(MeshData.Face face) {
        return IntStream.range(0, face.verts.length)
                .mapToObj(corner -> List.of(face.verts[corner], face.verts[(corner + 1) % face.verts.length]))
                .toList();
    }

    private static List<MeshData.Face> selected(MeshData mesh) {
        return mesh.faces.stream()
                .filter(face -> Stream.of(face.verts).allMatch(vert -> vert.sel != 0))
                .toList();
    }

    private static void flip(MeshData.Face face) {
        become(face, face.verts.length == 3 ? face.part(0, 2, 1) : face.part(0, 3, 2, 1));
    }

    static void become(MeshData.Face face, MeshData.Face other) {
        face.verts = other.verts;
        face.origin = other.origin;
        face.uvs = other.uvs;
        face.colours = other.colours;
    }

    private static double distance(MeshData.Vert from, MeshData.Vert to) {
        return new Vector3d(from.co).distance(new Vector3d(to.co));
    }

    private static void store(Vector3dc vector, double[] dest) {
        Arrays.setAll(dest, vector::get);
    }
}

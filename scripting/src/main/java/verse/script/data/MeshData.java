package verse.script.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import verse.Internal;

/** A mesh's vertices, faces and edges. Python writes their fields, and then calls {@link #touch}. */
@Internal
public final class MeshData {
    /** An element that the host has not been given. */
    public static final int NO_ID = -1;

    /** What vertices, faces and edges share. The index is -1 once it is deleted. */
    public abstract static class Element {
        public int index;
        public int id = NO_ID;
        public int sel = 1;
        public int hide;
    }

    public static final class Vert extends Element {
        public final double[] co;
        public final double[] no = new double[3];
        public double @Nullable [] uvco;

        Vert(double x, double y, double z) {
            co = new double[] {x, y, z};
        }
    }

    public static final class Face extends Element {
        public Vert[] verts;
        public int mat;
        public int smooth;
        public int mode = 1;
        public int flag;
        public int transp;
        public @Nullable Block image;

        double @Nullable [][] uvs;
        double @Nullable [][] colours;

        Face(Vert[] verts) {
            this.verts = verts;
        }

        /** A corner's two numbers, to read or write. */
        public double[] uv(int corner) {
            uvs = uvs == null ? new double[][] {{0, 0}, {1, 0}, {1, 1}, {0, 1}} : uvs;
            return uvs[corner];
        }

        /** A corner's red, green, blue and alpha, from 0 to 255. */
        public double[] colour(int corner) {
            colours = colours == null
                    ? Stream.generate(() -> new double[] {255, 255, 255, 255})
                            .limit(4)
                            .toArray(double[][]::new)
                    : colours;
            return colours[corner];
        }

        /** The normal, as long as the face is large. */
        public Vector3d area() {
            Vector3d across = new Vector3d(verts[3 % verts.length].co).sub(new Vector3d(verts[1].co));
            return new Vector3d(verts[2].co)
                    .sub(new Vector3d(verts[0].co))
                    .cross(across)
                    .mul(0.5);
        }

        /** A face like this one, of some of its corners. */
        Face part(int... corners) {
            Face part = new Face(
                    IntStream.of(corners).mapToObj(corner -> verts[corner]).toArray(Vert[]::new));
            part.uvs = uvs == null
                    ? null
                    : IntStream.range(0, 4)
                            .mapToObj(at -> uv(corners[at % corners.length]).clone())
                            .toArray(double[][]::new);
            part.colours = colours == null
                    ? null
                    : IntStream.range(0, 4)
                            .mapToObj(at -> colour(corners[at % corners.length]).clone())
                            .toArray(double[][]::new);
            part.sel = sel;
            part.mat = mat;
            part.smooth = smooth;
            part.mode = mode;
            part.flag = flag;
            part.transp = transp;
            part.image = image;
            return part;
        }
    }

    public static final class Edge extends Element {
        public Vert first;
        public Vert second;
        public int flag = 34;
        public int crease;

        Edge(Vert first, Vert second) {
            this.first = first;
            this.second = second;
        }
    }

    public volatile boolean hasUvs;
    public volatile boolean hasColours;

    final List<Vert> verts = new ArrayList<>();
    final List<Face> faces = new ArrayList<>();
    final List<Edge> edges = new ArrayList<>();

    private final Block block;
    private final Map<Long, Edge> edgeOfEnds = new HashMap<>();

    /** The edges of later faces are made only when edges are asked for, which most scripts never do. */
    private int facesWithEdges;

    MeshData(Block block) {
        this.block = block;
    }

    public void touch() {
        block.touch(Block.CONTENT);
    }

    /** To be read under the mesh's lock, by any thread but the script's. */
    public List<Vert> verts() {
        return verts;
    }

    public List<Face> faces() {
        return faces;
    }

    public synchronized List<Edge> edges() {
        while (facesWithEdges < faces.size()) {
            Vert[] corners = faces.get(facesWithEdges++).verts;
            for (int corner = 0; corner < corners.length; corner++) {
                join(corners[corner], corners[(corner + 1) % corners.length]);
            }
        }
        return edges;
    }

    public synchronized Vert addVert(double x, double y, double z) {
        return append(verts, new Vert(x, y, z));
    }

    /** Adds a vertex that was in the mesh before, or else a new one. */
    public synchronized Vert restoreVert(@Nullable Vert old, double x, double y, double z) {
        Vert vert = append(verts, old == null ? new Vert(x, y, z) : old);
        System.arraycopy(new double[] {x, y, z}, 0, vert.co, 0, 3);
        return vert;
    }

    public synchronized Face addFace(Vert... corners) {
        return append(faces, new Face(corners));
    }

    public synchronized void addEdge(Vert first, Vert second) {
        edges();
        join(first, second);
    }

    public synchronized @Nullable Edge findEdge(int first, int second) {
        edges();
        return edgeOfEnds.get(ends(first, second));
    }

    public synchronized void clear() {
        Stream.of(verts, faces, edges).forEach(elements -> {
            elements.forEach(element -> element.index = -1);
            elements.clear();
        });
        edgeOfEnds.clear();
        facesWithEdges = 0;
    }

    /** What uses a deleted vertex goes with it. */
    public synchronized void delete(Collection<? extends Element> doomed) {
        edges();
        doomed.forEach(element -> element.index = -1);
        faces.stream()
                .filter(face -> Stream.of(face.verts).anyMatch(vert -> vert.index < 0))
                .forEach(face -> face.index = -1);
        Stream.of(verts, faces).forEach(MeshData::renumber);
        List<Edge> old = List.copyOf(edges);
        edges.clear();
        edgeOfEnds.clear();
        for (Edge edge : old) {
            boolean stays = edge.index >= 0
                    && edge.first.index >= 0
                    && edge.second.index >= 0
                    && edge.first.index != edge.second.index;
            edge.index = -1;
            if (stays && edgeOfEnds.putIfAbsent(ends(edge.first.index, edge.second.index), edge) == null) {
                append(edges, edge);
            }
        }
        facesWithEdges = 0;
    }

    public void copyFrom(MeshData source) {
        if (!source.equals(this)) {
            clear();
            hasUvs = false;
            hasColours = false;
            append(
                    source,
                    new Matrix4d().get(new double[16]),
                    IntStream.range(0, 16).toArray());
        }
    }

    /** Adds another mesh, moved by a matrix, with new numbers for its materials. */
    public void append(MeshData source, double[] cells, int[] materials) {
        Matrix4d matrix = new Matrix4d().set(cells);
        synchronized (this) {
            int first = verts.size();
            for (Vert vert : List.copyOf(source.verts)) {
                Vector3d at = matrix.transformPosition(new Vector3d(vert.co));
                Vert copy = addVert(at.x, at.y, at.z);
                copy.sel = vert.sel;
                copy.uvco = vert.uvco == null ? null : vert.uvco.clone();
                System.arraycopy(vert.no, 0, copy.no, 0, 3);
            }
            for (Edge edge : List.copyOf(source.edges)) {
                Edge copy = join(verts.get(first + edge.first.index), verts.get(first + edge.second.index));
                copy.flag = edge.flag;
                copy.crease = edge.crease;
            }
            for (Face face : List.copyOf(source.faces)) {
                Face copy = face.part(IntStream.range(0, face.verts.length).toArray());
                Arrays.setAll(copy.verts, corner -> verts.get(first + face.verts[corner].index));
                copy.mat = face.mat < materials.length ? materials[face.mat] : face.mat;
                append(faces, copy);
            }
            hasUvs |= source.hasUvs;
            hasColours |= source.hasColours;
        }
        touch();
    }

    static <T extends Element> T append(List<T> elements, T element) {
        element.index = elements.size();
        elements.add(element);
        return element;
    }

    private Edge join(Vert first, Vert second) {
        return edgeOfEnds.computeIfAbsent(
                ends(first.index, second.index), any -> append(edges, new Edge(first, second)));
    }

    /** Scrambled, since the two halves of neighbours' numbers would cancel in a hash. */
    private static long ends(int first, int second) {
        return ((long) Math.min(first, second) << 32 | Math.max(first, second)) * 0x9e3779b97f4a7c15L;
    }

    private static void renumber(List<? extends Element> elements) {
        elements.removeIf(element -> element.index < 0);
        for (int index = 0; index < elements.size(); index++) {
            elements.get(index).index = index;
        }
    }
}

package verse.script.data;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.scene.Conventions;

/** A mesh's vertices, faces and edges. Python writes their fields, and then calls {@link #touch}. */
@Internal
public final class MeshData {
    /** An element that the host has not been given. */
    public static final int NO_ID = -1;

    private static final AtomicInteger SERIALS = new AtomicInteger();

    /** What vertices, faces and edges share. The index is -1 once it is deleted. */
    public abstract static class Element {
        public int index;
        public int id = NO_ID;
        public @Nullable Origin origin;
        public int sel = 1;
        public int hide;

        /** The load that brought it from the world, or 0. */
        int load;
    }

    public static final class Vert extends Element {
        public final double[] co;
        public final double[] no = new double[3];
        public double @Nullable [] uvco;

        /** By the names of its vertex groups, and of the shape keys. Vertices share these maps, so neither is ever changed. */
        public Map<String, Double> weights = Map.of();

        public Map<String, Vector3dc> shapes = Map.of();

        /** Unlike the index, this stays when other vertices go. */
        final int serial = SERIALS.getAndIncrement();

        Vert(double x, double y, double z) {
            co = new double[] {x, y, z};
        }

        public double weight(String group) {
            return weights.getOrDefault(group, 0.0);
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
            part.origin = origin == null ? null : origin.part(corners);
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

    /** The world's mesh as it was last loaded, and how often that was. */
    public volatile @Nullable LayerSnapshot source;

    public volatile int loads;

    final List<Vert> verts = new ArrayList<>();
    final List<Face> faces = new ArrayList<>();
    final List<Edge> edges = new ArrayList<>();

    /** Loose edges that the world shows, as a curve's are: faces with a corner that is not there. */
    private final List<Face> lines = new ArrayList<>(0);

    final Block block;
    volatile VertexGroups.@Nullable Names groupNames;
    private final AtomicInteger revision = new AtomicInteger();
    private final Map<Long, Edge> edgeOfEnds = new HashMap<>();
    private final FaceIndex faceIndex = new FaceIndex();

    /** The edges of later faces are made only when edges are asked for, which most scripts never do. */
    private int facesWithEdges;

    MeshData(Block block) {
        this.block = block;
    }

    public void touch() {
        revision.incrementAndGet();
        block.touch(Block.CONTENT);
    }

    int revision() {
        return revision.get();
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

    /** Empties the mesh for the world's elements. Returns what then puts back its loose edges, and the marks of all. */
    public synchronized Runnable beginLoad(LayerSnapshot loaded) {
        List<Edge> marked = edges.isEmpty() ? List.of() : List.copyOf(edges());
        Set<Edge> ofFaces = new HashSet<>();
        for (Face face : marked.isEmpty() ? List.<Face>of() : faces) {
            IntStream.range(0, face.verts.length)
                    .forEach(at -> ofFaces.add(
                            edgeOfEnds.get(ends(face.verts[at], face.verts[(at + 1) % face.verts.length]))));
        }
        clear();
        source = loaded;
        loads++;
        return () -> {
            for (Edge edge : marked) {
                if (edge.first.index >= 0
                        && edge.second.index >= 0
                        && (!ofFaces.contains(edge) || findEdge(edge.first.index, edge.second.index) != null)) {
                    edges();
                    edge.index = join(edge.first, edge.second).index;
                    edges.set(edge.index, edge);
                    edgeOfEnds.put(ends(edge.first, edge.second), edge);
                }
            }
        };
    }

    /** Adds a vertex of the world, as the one that it was before if there is one. */
    public synchronized Vert loadVert(@Nullable Vert old, Origin origin, Vector3dc place) {
        Vert vert = loaded(verts, old == null ? new Vert(0, 0, 0) : old, origin);
        Arrays.setAll(vert.co, place::get);
        return vert;
    }

    public synchronized Face loadFace(@Nullable Face old, Origin origin, Vert[] corners) {
        Face face = loaded(faces, old == null ? new Face(corners) : old, origin);
        face.verts = corners;
        return face;
    }

    public synchronized Face addFace(Vert... corners) {
        return append(faces, new Face(corners));
    }

    public synchronized Edge addEdge(Vert first, Vert second) {
        edges();
        return join(first, second);
    }

    synchronized void addLine(Vert first, Vert second, int material) {
        Vert absent = new Vert(0, 0, 0);
        absent.index = Conventions.LINE_MARK;
        addEdge(first, second);
        lines.add(new Face(new Vert[] {first, absent, second}));
        lines.get(lines.size() - 1).mat = material;
    }

    /** The faces, and after them the lines. */
    public synchronized List<Face> polygons() {
        List<Face> all = new ArrayList<>(faces);
        lines.removeIf(line -> line.verts[0].index < 0 || line.verts[2].index < 0);
        lines.forEach(line -> append(all, line));
        return all;
    }

    /** Joins two vertices by an edge with the marks of another. */
    synchronized void addEdgeLike(Edge model, Vert first, Vert second) {
        Edge edge = join(first, second);
        edge.flag = model.flag;
        edge.crease = model.crease;
    }

    public synchronized boolean hasCreases() {
        return edges.stream().anyMatch(edge -> edge.crease != 0);
    }

    /** The edge from one of a face's corners to the next. */
    public Edge side(Face face, int corner) {
        return requireNonNull(findEdge(face.verts[corner].index, face.verts[(corner + 1) % face.verts.length].index));
    }

    public synchronized @Nullable Edge findEdge(int first, int second) {
        edges();
        return Math.min(first, second) < 0 || Math.max(first, second) >= verts.size()
                ? null
                : edgeOfEnds.get(ends(verts.get(first), verts.get(second)));
    }

    public synchronized void clear() {
        Stream.of(verts, faces, edges, lines).forEach(elements -> {
            elements.forEach(element -> element.index = -1);
            elements.clear();
        });
        edgeOfEnds.clear();
        faceIndex.forget();
        facesWithEdges = 0;
    }

    public synchronized boolean hasFace(Vert[] corners) {
        return faceIndex.has(faces, corners);
    }

    /** As {@link #remove}, after a tool has changed the corners of faces or the ends of edges. */
    public synchronized void delete(Collection<? extends Element> doomed) {
        edges();
        edgeOfEnds.clear();
        for (Edge edge : edges) {
            if (edge.first.equals(edge.second) || edgeOfEnds.putIfAbsent(ends(edge.first, edge.second), edge) != null) {
                edge.index = -1;
            }
        }
        remove(doomed);
        facesWithEdges = 0;
    }

    /** What uses a deleted vertex goes with it. */
    public synchronized void remove(Collection<? extends Element> doomed) {
        edges();
        doomed.forEach(element -> element.index = -1);
        for (Face face : faces) {
            for (Vert vert : face.verts) {
                face.index = vert.index < 0 ? -1 : face.index;
            }
        }
        for (Edge edge : edges) {
            if (edge.index < 0 || edge.first.index < 0 || edge.second.index < 0) {
                edge.index = -1;
                edgeOfEnds.remove(ends(edge.first, edge.second), edge);
            }
        }
        Stream.of(verts, faces, edges).forEach(MeshData::renumber);
        facesWithEdges = faces.size();
        faceIndex.forget();
    }

    public void copyFrom(MeshData source) {
        if (!source.equals(this)) {
            block.hold();
            clear();
            hasUvs = false;
            hasColours = false;
            this.source = source.source;
            WordList.write(block, VertexGroups.STEM, List.of());
            WordList.write(block, ShapeKeys.STEM, List.of());
            append(
                    source,
                    new Matrix4d().get(new double[16]),
                    IntStream.range(0, 16).toArray());
        }
    }

    /** Adds another mesh, moved by a matrix, with new numbers for its materials. */
    public void append(MeshData source, double[] cells, int[] materials) {
        MeshMerging.append(this, source, new Matrix4d().set(cells), materials);
    }

    /** Takes all elements of another mesh, which is not used again. */
    synchronized void takeOver(MeshData draft) {
        clear();
        verts.addAll(draft.verts);
        faces.addAll(draft.faces);
        edges.addAll(draft.edges);
        lines.addAll(draft.lines);
        edgeOfEnds.putAll(draft.edgeOfEnds);
        hasUvs = draft.hasUvs;
        hasColours = draft.hasColours;
    }

    private <T extends Element> T loaded(List<T> elements, T element, Origin origin) {
        element.load = element.id == NO_ID ? loads : element.load;
        element.id = origin.id;
        element.origin = origin;
        return append(elements, element);
    }

    static <T extends Element> T append(List<T> elements, T element) {
        element.index = elements.size();
        elements.add(element);
        return element;
    }

    private Edge join(Vert first, Vert second) {
        return edgeOfEnds.computeIfAbsent(ends(first, second), any -> append(edges, new Edge(first, second)));
    }

    /** Scrambled, since the two halves of neighbours' numbers would cancel in a hash. */
    private static long ends(Vert one, Vert other) {
        return ((long) Math.min(one.serial, other.serial) << 32 | (Math.max(one.serial, other.serial) & 0xffffffffL))
                * 0x9e3779b97f4a7c15L;
    }

    private static void renumber(List<? extends Element> elements) {
        elements.removeIf(element -> element.index < 0);
        for (int index = 0; index < elements.size(); index++) {
            elements.get(index).index = index;
        }
    }
}

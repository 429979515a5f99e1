package verse.formats.subdivision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.joml.Intersectiond;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.scene.Bounds;

/**
 * Some polygons, ready to draw. A vertex is a row of 32-bit words: its point, a colour, the materials' values, and then
 * perhaps a normal. Faces share vertices where they can, and a face's first vertex has its polygon's colour.
 */
@Internal
public final class Patch {
    public static final int COLOUR_WORD = 3;
    public static final int FIRST_VALUE = 4;

    /** A larger patch is not examined, since that would hold up a frame. */
    private static final int MAX_CLOSED_FACES = 1024;

    /** The faces of one material, which have 1 corner, 2, or 3 and more. */
    public record Run(int material, int corners, int firstFace, int faces) {}

    private final Bounds bounds = new Bounds();
    private final List<Run> runs;
    private final int[] faces;
    private final int stride;
    private final int valueCount;
    private final int polygons;
    private int[] words;
    private int vertices;
    private @Nullable Boolean closed;

    /** The id of each vertex, if a deformer needs it. */
    private final int[] ids;

    Patch(SubdivisionPatch net, float[] points, float @Nullable [] normals, ControlMesh cage) {
        valueCount = cage.valueCount;
        runs = new ArrayList<>();
        ids = new int[cage.deformer.isNeeded() ? 5 * net.core + 1 : 0];
        stride = FIRST_VALUE + net.valueCount + (normals == null ? 0 : 3);
        faces = new int[4 * net.core];
        net.words = net.words.length >= (5 * net.core + 1) * stride ? net.words : new int[(5 * net.core + 1) * stride];
        words = net.words;
        int[] vertexOfPoint = new int[net.pointCount];
        int[] own = new int[4];
        int count = 0;
        for (int face = 0; face < net.core; face++) {
            int sides = net.kind(face) < 3 ? net.kind(face) : net.sides(face);
            for (int corner = 0; corner < sides; corner++) {
                own[corner] = vertex(net, points, normals, 4 * face + corner, vertexOfPoint);
            }
            addFace(face, own, sides, colour(net.polygons[face] + 7919 * cage.seed));
            count += sides < 3 || (face > 0 && net.polygons[face] == net.polygons[face - 1]) ? 0 : 1;
        }
        polygons = count;
        words = Arrays.copyOf(words, vertices * stride);
        for (int face = 0, start = 0; face < net.core; face++) {
            int material = cage.material(net.polygons[face]);
            if (face + 1 == net.core
                    || cage.material(net.polygons[face + 1]) != material
                    || net.kind(face + 1) != net.kind(face)) {
                runs.add(new Run(material, net.kind(face), start, face + 1 - start));
                start = face + 1;
            }
        }
        measure();
    }

    /** A patch of the level {@link MeshBuilder#FLAT} as a deformer bends it. It has the same array of faces. */
    Patch(Patch rest, Deformer deformer) {
        runs = rest.runs;
        faces = rest.faces;
        stride = rest.stride;
        valueCount = rest.valueCount;
        polygons = rest.polygons;
        vertices = rest.vertices;
        ids = rest.ids;
        words = rest.words.clone();
        Vector3d point = new Vector3d();
        Vector3d normal = new Vector3d();
        for (int vertex = 0; vertex < vertices; vertex++) {
            int last = (vertex + 1) * stride - 3;
            deformer.move(ids[vertex], point(vertex, point), hasNormals() ? vector(last, normal) : normal);
            bounds.include(point);
            for (int axis = 0; axis < 3; axis++) {
                words[vertex * stride + axis] = Float.floatToRawIntBits((float) point.get(axis));
                if (hasNormals()) {
                    words[last + axis] = Float.floatToRawIntBits((float) normal.get(axis));
                }
            }
        }
    }

    public int[] words() {
        return words;
    }

    public int stride() {
        return stride;
    }

    public int valueCount() {
        return valueCount;
    }

    public boolean hasNormals() {
        return stride > FIRST_VALUE + valueCount;
    }

    /** Four vertices for each face. A triangle's last is negative. */
    public int[] faces() {
        return faces;
    }

    public List<Run> runs() {
        return runs;
    }

    /** The polygons before subdivision. */
    public int polygons() {
        return polygons;
    }

    /** Whether it encloses bodies, and faces outwards. One thread at a time may ask. */
    public boolean isClosed() {
        if (closed == null) {
            closed = faces.length <= 4 * MAX_CLOSED_FACES && Enclosure.isClosed(this);
        }
        return closed;
    }

    public Bounds bounds() {
        return bounds;
    }

    public Vector3d point(int vertex, Vector3d dest) {
        return vector(vertex * stride, dest);
    }

    private void measure() {
        Vector3d point = new Vector3d();
        for (int vertex = 0; vertex < vertices; vertex++) {
            bounds.include(point(vertex, point));
        }
    }

    private Vector3d vector(int at, Vector3d dest) {
        return dest.set(
                Float.intBitsToFloat(words[at]),
                Float.intBitsToFloat(words[at + 1]),
                Float.intBitsToFloat(words[at + 2]));
    }

    /** How many times its direction a ray goes before it meets a face; infinite if it meets none. */
    double meet(Vector3dc origin, Vector3dc direction) {
        double nearest = Double.POSITIVE_INFINITY;
        Vector3d margin = new Vector3d(1e-6 * bounds.diagonal());
        if (Intersectiond.testRayAab(
                origin, direction, bounds.min().sub(margin, new Vector3d()), margin.add(bounds.max()))) {
            Vector3d[] corners = {new Vector3d(), new Vector3d(), new Vector3d()};
            for (int at = 0; at < faces.length; at += 4) {
                for (int last = at + 2; last < at + 4 && faces[last] >= 0; last++) {
                    double distance = Intersectiond.intersectRayTriangle(
                            origin,
                            direction,
                            point(faces[at], corners[0]),
                            point(faces[last - 1], corners[1]),
                            point(faces[last], corners[2]),
                            1e-30);
                    nearest = distance > 0 ? Math.min(nearest, distance) : nearest;
                }
            }
        }
        return nearest;
    }

    /** Writes the corner as a new vertex, and keeps that unless the last one at its point is the same. */
    private int vertex(
            SubdivisionPatch net, float[] points, float @Nullable [] normals, int corner, int[] vertexOfPoint) {
        int point = net.corners[corner];
        int known = vertexOfPoint[point] - 1;
        if (known >= 0 && stride == FIRST_VALUE) {
            return known;
        }
        int at = vertices * stride;
        words[at + COLOUR_WORD] = 0;
        write(points, 3 * point, at, 3);
        write(net.values, corner * net.valueCount, at + FIRST_VALUE, net.valueCount);
        if (normals != null) {
            write(normals, 3 * corner, at + stride - 3, 3);
        }
        if (known >= 0
                && Arrays.equals(
                        words,
                        known * stride + FIRST_VALUE,
                        (known + 1) * stride,
                        words,
                        at + FIRST_VALUE,
                        at + stride)) {
            return known;
        }
        vertexOfPoint[point] = vertices + 1;
        if (ids.length > 0) {
            ids[vertices] = net.vertices[point];
        }
        return vertices++;
    }

    private void write(float[] values, int from, int to, int count) {
        for (int index = 0; index < count; index++) {
            words[to + index] = Float.floatToRawIntBits(values[from + index]);
        }
    }

    private void addFace(int face, int[] own, int sides, int colour) {
        int first = claim(own, sides, colour);
        for (int corner = 0; corner < 4; corner++) {
            faces[4 * face + corner] = corner >= sides
                    ? SubdivisionPatch.NONE
                    : own[first + corner < sides ? first + corner : first + corner - sides];
        }
    }

    /** Finds a corner whose vertex can carry the colour. A quad keeps its diagonal. */
    private int claim(int[] own, int sides, int colour) {
        for (int corner = 0; corner < sides; corner += Math.max(1, sides - 2)) {
            int at = own[corner] * stride + COLOUR_WORD;
            if (words[at] == 0 || words[at] == colour) {
                words[at] = colour;
                return corner;
            }
        }
        System.arraycopy(words, own[0] * stride, words, vertices * stride, stride);
        words[vertices * stride + COLOUR_WORD] = colour;
        if (ids.length > 0) {
            ids[vertices] = ids[own[0]];
        }
        own[0] = vertices++;
        return 0;
    }

    /** A hash, so that it is random and yet always the same. No channel is dark. */
    private static int colour(int number) {
        int bits = (number + 1) * 0x9e3779b1;
        bits = (bits ^ bits >>> 15) * 0x85ebca6b;
        bits ^= bits >>> 13;
        int colour = 0xff000000;
        for (int shift = 0; shift < 24; shift += 8) {
            colour |= (77 + (bits >>> shift & 0xff) * 178 / 255) << shift;
        }
        return colour;
    }
}

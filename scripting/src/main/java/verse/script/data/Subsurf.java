package verse.script.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.formats.subdivision.Refinement;

/** One level of the Subsurf modifier. It has Blender's rules where those differ from Verse's: at open corners, loose edges and creases. */
final class Subsurf {
    static final int FULL_CREASE = 255;

    private final MeshData old;
    private final MeshData next;
    private final boolean smooth;
    private final int[] corners;
    private final float[] creases;

    /** By each old edge's index: how many faces it has, and the new vertex in its middle. */
    private final int[] faceCounts;

    private final MeshData.Vert[] middles;

    /** For each new vertex, the old ones that it lies between. */
    private final List<List<MeshData.Vert>> parents = new ArrayList<>();

    /** A crease counts for its share of all levels, and then ends. */
    private Subsurf(MeshData old, boolean smooth, int level, int levels) {
        this.old = old;
        this.smooth = smooth;
        next = old.block.library().draftMesh();
        corners = new int[4 * old.faces.size()];
        creases = new float[corners.length];
        faceCounts = new int[old.edges().size()];
        middles = new MeshData.Vert[faceCounts.length];
        Arrays.fill(corners, Refinement.NO_CORNER);
        for (MeshData.Face face : old.faces) {
            for (int corner = 0; corner < face.verts.length; corner++) {
                MeshData.Edge edge = old.side(face, corner);
                corners[4 * face.index + corner] = face.verts[corner].index;
                creases[4 * face.index + corner] =
                        Math.max(0, Math.min(1, (float) edge.crease * levels / FULL_CREASE - level));
                faceCounts[edge.index]++;
            }
        }
    }

    static void apply(MeshData mesh, Modifier modifier, int levels) {
        Evaluation.checkSize((long) Math.max(mesh.faces.size(), mesh.edges().size() / 4) << (2 * levels));
        boolean smooth = modifier.number("TYPES", 0) == 0;
        for (int level = 0; level < levels; level++) {
            mesh.takeOver(new Subsurf(mesh, smooth, level, levels).refine());
        }
        if (smooth && levels > 0 && modifier.number("LIMIT_SURFACE", 0) != 0) {
            move(mesh, mesh, place -> LimitSurface.of(mesh, place));
        }
    }

    /** Moves the vertices of {@code to}, and their shapes, to what a rule makes of those of {@code from}. */
    private static void move(
            MeshData from, MeshData to, Function<Function<MeshData.Vert, Vector3dc>, List<Vector3d>> rule) {
        List<Vector3d> places = rule.apply(vert -> new Vector3d(vert.co));
        for (String name : from.verts.isEmpty()
                ? Set.<String>of()
                : from.verts.get(0).shapes.keySet()) {
            List<Vector3d> shape = rule.apply(vert -> ShapeKeys.placeOf(vert, name, name));
            to.verts.forEach(vert -> vert.shapes = VertexGroups.with(vert.shapes, name, shape.get(vert.index)));
        }
        to.verts.forEach(vert -> Arrays.setAll(vert.co, places.get(vert.index)::get));
    }

    /** Whether Verse's own surface of the mesh is the one that more and more levels would give. */
    static boolean isAsInVerse(MeshData mesh, Modifier modifier) {
        int[] faces = new int[mesh.verts.size()];
        mesh.faces.forEach(face -> Stream.of(face.verts).forEach(vert -> faces[vert.index]++));
        return modifier.number("TYPES", 0) == 0
                && IntStream.of(faces).noneMatch(count -> count == 1)
                && !mesh.hasCreases();
    }

    private MeshData refine() {
        old.verts.forEach(vert -> add(List.of(vert)).origin = vert.origin);
        // In this order the vertices have the numbers that Refinement gives them.
        for (MeshData.Face face : old.faces) {
            IntStream.range(0, face.verts.length).forEach(corner -> split(old.side(face, corner)));
        }
        old.faces.forEach(face -> split(face, add(List.of(face.verts))));
        old.edges().forEach(this::split);
        for (MeshData.Edge edge : old.edges()) {
            next.addEdgeLike(edge, next.verts.get(edge.first.index), middles[edge.index]);
            next.addEdgeLike(edge, middles[edge.index], next.verts.get(edge.second.index));
        }
        if (smooth) {
            move(old, next, this::smoothed);
        }
        next.hasUvs = old.hasUvs;
        next.hasColours = old.hasColours;
        return next;
    }

    private List<Vector3d> smoothed(Function<MeshData.Vert, Vector3dc> place) {
        float[] points = new float[3 * old.verts.size()];
        for (MeshData.Vert vert : old.verts) {
            Vector3dc at = place.apply(vert);
            IntStream.range(0, 3).forEach(axis -> points[3 * vert.index + axis] = (float) at.get(axis));
        }
        float[] refined = new Refinement(points, corners, creases).points;
        List<Vector3d> places = new ArrayList<>();
        for (int at = 0; at < parents.size(); at++) {
            places.add(
                    3 * at < refined.length
                            ? new Vector3d(refined[3 * at], refined[3 * at + 1], refined[3 * at + 2])
                            : mean(parents.get(at), place));
        }
        Map<MeshData.Vert, List<MeshData.Vert>> alongRim = new HashMap<>();
        Map<MeshData.Vert, Float> pinned = new HashMap<>();
        old.edges().stream().filter(edge -> faceCounts[edge.index] < 2).forEach(edge -> {
            alongRim.computeIfAbsent(edge.first, any -> new ArrayList<>()).add(edge.second);
            alongRim.computeIfAbsent(edge.second, any -> new ArrayList<>()).add(edge.first);
        });
        for (MeshData.Face face : alongRim.isEmpty() ? List.<MeshData.Face>of() : old.faces) {
            int sides = face.verts.length;
            for (int at = 0; at < sides; at++) {
                float both = Math.min(creases[4 * face.index + at], creases[4 * face.index + (at + sides - 1) % sides]);
                pinned.merge(face.verts[at], both, Math::min);
            }
        }
        alongRim.forEach((vert, others) -> places.set(
                vert.index,
                new Vector3d(place.apply(vert)).lerp(mean(others, place), (1 - pinned.getOrDefault(vert, 0f)) / 4)));
        return places;
    }

    private void split(MeshData.Edge edge) {
        if (middles[edge.index] == null) {
            middles[edge.index] = add(List.of(edge.first, edge.second));
        }
    }

    private void split(MeshData.Face face, MeshData.Vert centre) {
        int sides = face.verts.length;
        for (int corner = 0; corner < sides; corner++) {
            int before = (corner + sides - 1) % sides;
            MeshData.Face quad = face.part(corner, corner, corner, corner);
            quad.verts = new MeshData.Vert[] {
                next.verts.get(face.verts[corner].index),
                middles[old.side(face, corner).index],
                centre,
                middles[old.side(face, before).index]
            };
            if (old.hasUvs) {
                spread(face::uv, quad::uv, corner, sides);
            }
            if (old.hasColours) {
                spread(face::colour, quad::colour, corner, sides);
            }
            quad.origin = face.origin == null ? null : face.origin.part(corner, -1, -1, -1);
            MeshData.append(next.faces, quad);
        }
    }

    private static void spread(IntFunction<double[]> face, IntFunction<double[]> quad, int corner, int sides) {
        double[] own = face.apply(corner);
        Arrays.setAll(quad.apply(0), axis -> own[axis]);
        Arrays.setAll(quad.apply(1), axis -> (own[axis] + face.apply((corner + 1) % sides)[axis]) / 2);
        Arrays.setAll(
                quad.apply(2),
                axis -> IntStream.range(0, sides)
                                .mapToDouble(at -> face.apply(at)[axis])
                                .sum()
                        / sides);
        Arrays.setAll(quad.apply(3), axis -> (own[axis] + face.apply((corner + sides - 1) % sides)[axis]) / 2);
    }

    private MeshData.Vert add(List<MeshData.Vert> between) {
        Vector3d place = mean(between, vert -> new Vector3d(vert.co));
        MeshData.Vert vert = next.addVert(place.x, place.y, place.z);
        MeshMerging.blend(vert, between);
        parents.add(between);
        return vert;
    }

    private static Vector3d mean(List<MeshData.Vert> verts, Function<MeshData.Vert, Vector3dc> place) {
        Vector3d sum = new Vector3d();
        verts.forEach(vert -> sum.add(place.apply(vert)));
        return sum.div(verts.size());
    }
}

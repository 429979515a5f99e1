package verse.script.data;

import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.TopologyException;
import verse.Internal;

/** The mesh that shows a curve: its strands as lines, or a profile swept along them, and closed flat strands filled. */
@Internal
public final class CurveSurface {
    /** The reference to the object whose curve is the profile. */
    private static final String BEVEL_OBJECT = "object0";

    private static final int MAX_VERTICES = 2_000_000;
    private static final int IN_3D = 1;
    private static final int FRONT = 2;
    private static final int BACK = 4;

    /** A cross-section. Its x points away from the strand, and its y up. */
    private record Profile(List<Vector2d> points, boolean closed) {}

    private final Block curve;
    private final MeshData mesh;
    private final int flag;

    private CurveSurface(Block curve, MeshData mesh) {
        this.curve = curve;
        this.mesh = mesh;
        flag = (int) curve.peek("flag");
    }

    /**
     * Makes a curve's mesh anew if the curve has changed, and gives it.
     *
     * @throws IllegalArgumentException if that would be too large, or cannot be filled
     */
    public static @Nullable Block refresh(Library library, Block curve) {
        List<Profile> profiles = profiles(curve);
        Block shown;
        synchronized (curve) {
            CurveData data = curve.curve();
            List<Object> state = List.of(
                    data.revision,
                    profiles,
                    curve.kind.channels().stream()
                            .map(channel -> curve.peek(channel.index()))
                            .toList());
            shown = curve.reference("mesh");
            if (curve.isRemoved() || (shown == null && data.strands.isEmpty())) {
                return shown;
            }
            if (shown == null || !state.equals(data.shown)) {
                data.shown = state;
                MeshData draft = library.draftMesh();
                new CurveSurface(curve, draft).build(profiles);
                shown = ownMesh(library, curve, shown);
                synchronized (shown.mesh()) {
                    shown.mesh().takeOver(draft);
                }
                shown.mesh().touch();
                curve.users().stream()
                        .flatMap(object -> object.users().stream())
                        .filter(user -> user.kind == Kind.CURVE)
                        .forEach(library::noteUse);
            }
        }
        for (int slot = 0; slot < 16; slot++) {
            shown.refer("material" + slot, curve.reference("material" + slot));
        }
        return shown;
    }

    /** A copy of a curve shares its mesh at first. One that was read from the world has lines that a script cannot see. */
    private static Block ownMesh(Library library, Block curve, @Nullable Block old) {
        boolean shared =
                old != null && old.users().stream().anyMatch(user -> user.kind == Kind.CURVE && !user.equals(curve));
        if (old != null && !shared && old.mesh().loads == 0) {
            return old;
        }
        if (old != null && !shared) {
            library.remove(old);
        }
        Block made = library.create(Kind.MESH, curve.name());
        curve.refer("mesh", made);
        return made;
    }

    private static int resolution(Block curve) {
        return (int) Math.max(1, Math.min(1024, curve.peek("resolu")));
    }

    private static List<List<Spline.Sample>> samples(Block curve, int each) {
        synchronized (curve) {
            List<Spline> strands = curve.curve().strands;
            if (strands.stream()
                                    .mapToLong(strand -> strand.sampleCount(resolution(curve)))
                                    .sum()
                            * each
                    > MAX_VERTICES) {
                throw new IllegalArgumentException(
                        curve + " would have more than " + MAX_VERTICES + " vertices; lower its resolu or bevresol");
            }
            return strands.stream()
                    .map(strand -> strand.samples(resolution(curve)))
                    .toList();
        }
    }

    private static List<Profile> profiles(Block curve) {
        Block object = curve.reference(BEVEL_OBJECT);
        Block other = object == null ? null : object.reference("data");
        if (object != null && other != null && other.kind == Kind.CURVE && !other.equals(curve)) {
            synchronized (other) {
                List<List<Spline.Sample>> strands = samples(other, 1);
                return IntStream.range(0, strands.size())
                        .mapToObj(at -> new Profile(
                                strands.get(at).stream()
                                        .map(sample -> new Vector2d(
                                                sample.at().x * object.peek("SizeX"),
                                                sample.at().y * object.peek("SizeY")))
                                        .toList(),
                                other.curve().strands.get(at).isCyclic()))
                        .filter(profile -> profile.points.size() > 1)
                        .toList();
            }
        }
        double extrude = curve.peek("ext1");
        double depth = curve.peek("ext2");
        int sides = (int) curve.peek("flag") & (FRONT | BACK);
        int steps = (int) Math.max(0, Math.min(32, curve.peek("bevresol"))) + 1;
        if (depth == 0) {
            return extrude == 0
                    ? List.of()
                    : List.of(new Profile(List.of(new Vector2d(0, -extrude), new Vector2d(0, extrude)), false));
        }
        if (sides == 0 && extrude == 0) {
            int count = 2 * steps + 2;
            return List.of(new Profile(
                    IntStream.range(0, count)
                            .mapToObj(at -> onArc(4.0 * at / count, depth, 0))
                            .toList(),
                    true));
        }
        // The quarters of a circle, from the bottom, drawn apart by the extrusion.
        List<Vector2d> points = new ArrayList<>();
        for (int quarter = 0; quarter < (sides == 0 ? 4 : 2); quarter++) {
            boolean rounded = sides == 0 || (sides & (quarter == 0 ? BACK : FRONT)) != 0;
            for (int step = 0; step <= steps; step++) {
                Vector2d point = onArc(
                        rounded ? quarter + (double) step / steps : 1, depth, quarter % 3 == 0 ? -extrude : extrude);
                if (points.stream().noneMatch(known -> known.equals(point, 1e-12))) {
                    points.add(point);
                }
            }
        }
        return List.of(new Profile(points, sides == 0));
    }

    private static Vector2d onArc(double quarters, double radius, double lift) {
        return new Vector2d(
                radius * Math.sin(quarters * Math.PI / 2), lift - radius * Math.cos(quarters * Math.PI / 2));
    }

    private void build(List<Profile> profiles) {
        List<Spline> strands = curve.curve().strands;
        List<Profile> sections = profiles.isEmpty() ? List.of(new Profile(List.of(new Vector2d()), false)) : profiles;
        List<List<Spline.Sample>> paths = samples(
                curve, sections.stream().mapToInt(each -> each.points.size()).sum());
        List<Path2D> outlines = IntStream.range(0, paths.size())
                .mapToObj(at -> isFlatLoop(strands.get(at)) ? outline(paths.get(at)) : new Path2D.Double())
                .toList();
        for (Profile profile : sections) {
            List<List<MeshData.Vert>> bottoms = new ArrayList<>();
            List<List<MeshData.Vert>> tops = new ArrayList<>();
            int material = 0;
            for (int at = 0; at < paths.size(); at++) {
                Spline strand = strands.get(at);
                if (paths.get(at).size() < 2) {
                    continue;
                }
                boolean filled = isFlatLoop(strand) && !profile.closed && (flag & (FRONT | BACK)) != 0;
                List<List<MeshData.Vert>> rails = sweep(
                        strand,
                        paths.get(at),
                        profile,
                        isFlatLoop(strand) && runsBackwards(paths.get(at), at, outlines));
                if (filled) {
                    material = tops.isEmpty() ? strand.mat : material;
                    bottoms.add(rails.get(0));
                    tops.add(rails.get(rails.size() - 1));
                } else if (profiles.isEmpty()) {
                    List<MeshData.Vert> rail = rails.get(0);
                    IntStream.range(strand.isCyclic() ? 0 : 1, rail.size())
                            .forEach(to -> mesh.addLine(
                                    rail.get(Math.floorMod(to - 1, rail.size())), rail.get(to), strand.mat));
                }
            }
            fill(profiles.isEmpty() || (flag & FRONT) != 0 ? tops : List.of(), 1, material);
            fill(!profiles.isEmpty() && (flag & BACK) != 0 ? bottoms : List.of(), -1, material);
        }
    }

    private boolean isFlatLoop(Spline strand) {
        return (flag & IN_3D) == 0 && strand.isCyclic() && strand.size() > 1;
    }

    private static Path2D outline(List<Spline.Sample> path) {
        Path2D outline = new Path2D.Double();
        outline.moveTo(path.get(0).at().x, path.get(0).at().y);
        path.forEach(sample -> outline.lineTo(sample.at().x, sample.at().y));
        return outline;
    }

    /** An outer loop should run anticlockwise, and a hole clockwise, so that both face away from the filling. */
    private static boolean runsBackwards(List<Spline.Sample> path, int own, List<Path2D> outlines) {
        double area = 0;
        for (int at = 0; at < path.size(); at++) {
            area += new Vector3d(path.get(at).at())
                    .cross(path.get((at + 1) % path.size()).at())
                    .z;
        }
        Vector3d first = path.get(0).at();
        long around = IntStream.range(0, outlines.size())
                .filter(other -> other != own && outlines.get(other).contains(first.x, first.y))
                .count();
        return (area < 0) == (around % 2 == 0);
    }

    /** Gives the vertices along the strand, for each point of the profile. */
    private List<List<MeshData.Vert>> sweep(
            Spline strand, List<Spline.Sample> path, Profile profile, boolean backwards) {
        int count = path.size();
        List<List<MeshData.Vert>> rails = Stream.<List<MeshData.Vert>>generate(ArrayList::new)
                .limit(profile.points.size())
                .toList();
        Vector3d side = new Vector3d(1, 0, 0);
        for (int at = 0; at < count; at++) {
            Spline.Sample sample = along(path, at, backwards);
            Vector3d back = MeshTools.unit(
                    new Vector3d(sample.at()).sub(along(path, at - 1, backwards).at()));
            Vector3d ahead =
                    MeshTools.unit(new Vector3d(along(path, at + 1, backwards).at()).sub(sample.at()));
            back.set(at == 0 && !strand.isCyclic() ? ahead : back);
            ahead.set(at == count - 1 && !strand.isCyclic() ? back : ahead);
            Vector3d tangent = new Vector3d(back).add(ahead);
            tangent = tangent.lengthSquared() < 1e-12 ? ahead : tangent.normalize();
            // Carrying the last frame along keeps a tube from twisting where it runs straight up.
            Vector3d level = new Vector3d(tangent).cross(0, 0, 1);
            Vector3d carried = new Vector3d(side).fma(-side.dot(tangent), tangent);
            boolean flat = (flag & IN_3D) == 0;
            side = (at == 0 || flat) && level.lengthSquared() > 1e-12 ? level.normalize() : MeshTools.unit(carried);
            Vector3d out = new Vector3d(side).rotateAxis(flat ? 0 : sample.tilt(), tangent.x, tangent.y, tangent.z);
            Vector3d up = new Vector3d(out).cross(tangent);
            out.div(flat ? Math.max(0.1, tangent.dot(ahead)) : 1);
            for (int rail = 0; rail < rails.size(); rail++) {
                Vector2d point = profile.points.get(rail);
                Vector3d place = new Vector3d(sample.at())
                        .fma((point.x + curve.peek("width") - 1) * sample.radius(), out)
                        .fma(point.y * sample.radius(), up);
                rails.get(rail).add(mesh.addVert(place.x, place.y, place.z));
            }
        }
        for (int rail = profile.closed ? 0 : 1; rail < rails.size(); rail++) {
            List<MeshData.Vert> lower = rails.get(Math.floorMod(rail - 1, rails.size()));
            for (int to = strand.isCyclic() ? 0 : 1; to < count; to++) {
                int from = Math.floorMod(to - 1, count);
                MeshData.Face face = mesh.addFace(
                        lower.get(from),
                        lower.get(to),
                        rails.get(rail).get(to),
                        rails.get(rail).get(from));
                face.mat = strand.mat;
                face.smooth = strand.type != Spline.POLY && !isFlatLoop(strand) ? strand.smooth : 0;
            }
        }
        return rails;
    }

    private static Spline.Sample along(List<Spline.Sample> path, int step, boolean backwards) {
        return path.get(Math.floorMod(backwards ? -step : step, path.size()));
    }

    private void fill(List<List<MeshData.Vert>> loops, int facing, int material) {
        List<MeshData.Vert> all = loops.stream().flatMap(List::stream).toList();
        double[][][] points = loops.stream()
                .map(loop -> loop.stream().map(vert -> vert.co).toArray(double[][]::new))
                .toArray(double[][][]::new);
        List<int[]> triangles;
        try {
            triangles = loops.isEmpty() ? List.of() : Outlines.fill(points);
        } catch (IllegalStateException | TopologyException tangled) {
            throw new IllegalArgumentException(curve + " cannot be filled, since its strands are tangled", tangled);
        }
        for (int[] corners : triangles) {
            MeshData.Face face = mesh.addFace(all.get(corners[0]), all.get(corners[1]), all.get(corners[2]));
            face.mat = material;
            if (face.area().z * facing < 0) {
                face.verts = new MeshData.Vert[] {face.verts[0], face.verts[2], face.verts[1]};
            }
        }
    }
}

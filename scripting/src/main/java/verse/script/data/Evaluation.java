package verse.script.data;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.Internal;

/** An object's mesh after its shape keys, its pose and its modifiers. The mesh that scripts edit, the cage, stays as it is. */
@Internal
public final class Evaluation {
    public static final int MAX_FACES = 1_000_000;

    /** It belongs to no block that is in the world. A vertex's shapes are its places with 1 more of each key that plays. */
    public final MeshData mesh;

    /** What is left to viewers: the bones that move it, whether they subdivide it, and the keys that they play. */
    public @Nullable Skinning skinning;

    public boolean smooth;
    public final List<String> morphs = new ArrayList<>();

    /** How much of each of those keys is in the mesh already. */
    public final List<Double> mixed = new ArrayList<>();

    /** The animations that viewers cannot play by themselves. */
    public final List<String> standing = new ArrayList<>();

    private Evaluation(Block object, Block cage, boolean render, boolean forViewers) {
        Stage stage = object.library().stage();
        List<Modifier> stack = Modifier.stack(object, render);
        int live = forViewers ? liveArmature(stack) : -1;
        mesh = object.library().draftMesh();
        synchronized (cage.mesh()) {
            mesh.copyFrom(cage.mesh());
        }
        // Viewers add morph targets after Verse's bones, and Blender before.
        boolean straight =
                live < 0 && stack.stream().noneMatch(modifier -> modifier.type().equals(Modifier.LATTICE));
        if (forViewers && straight && !stage.isHeld(cage) && pinned(object, cage) < 0) {
            morphs.addAll(keyed(cage));
        } else if (!straight && !keyed(cage).isEmpty()) {
            standing.add("shape keys under bones or a lattice");
        }
        mix(cage, stage.frame() - object.peek("timeOffset"), pinned(object, cage));
        for (int at = 0; at < stack.size(); at++) {
            Modifier modifier = stack.get(at);
            if (at == live) {
                skinning = new Skinning(object, mesh, modifier);
            } else if (modifier.type().equals(Modifier.ARMATURE)) {
                Skinning bones = new Skinning(object, mesh, modifier);
                bones.apply(mesh);
                if (bones.armature.reference("action") != null) {
                    standing.add("bones before any modifier but Subsurf");
                }
            } else if (modifier.type().equals(Modifier.LATTICE)) {
                Block lattice = requireNonNull(modifier.object());
                Lattices.apply(mesh, lattice, Skinning.between(lattice, object));
            } else if (modifier.type().equals(Modifier.MIRROR)) {
                Mirroring.apply(mesh, modifier);
            } else if (forViewers
                    && at == stack.size() - 1
                    && morphs.isEmpty()
                    && Subsurf.isAsInVerse(mesh, modifier)) {
                smooth = true;
            } else {
                Subsurf.apply(mesh, modifier, modifier.levels(render));
            }
        }
    }

    /** Whether an object's mesh may look other than its cage. */
    public static boolean isNeeded(Block object) {
        Block cage = object.reference("mesh");
        return cage != null
                && (!cage.word(ShapeKeys.STEM + 0).isEmpty()
                        || !Modifier.stack(object, false).isEmpty());
    }

    /** Fills a mesh with the whole result, or with the cage. It gets no shape keys. */
    public static void into(MeshData target, Block object, Block cage, boolean asCage, boolean render) {
        boolean plain = asCage
                || (ShapeKeys.of(cage.mesh()).isEmpty()
                        && Modifier.stack(object, render).isEmpty());
        target.copyFrom(plain ? cage.mesh() : new Evaluation(object, cage, render, false).mesh);
        if (!target.equals(cage.mesh())) {
            ShapeKeys.clear(target);
        }
        if (!plain) {
            MeshTools.calcNormals(target);
        }
    }

    /** Leaves to viewers what they can work out themselves. */
    public static Evaluation forViewers(Block object, Block cage) {
        return new Evaluation(object, cage, false, true);
    }

    /** A value that stays equal for as long as {@link #forViewers} gives the same. */
    public static List<Object> inputs(Block object, Block cage) {
        Stage stage = object.library().stage();
        List<Modifier> stack = Modifier.stack(object, false);
        List<Object> inputs = new ArrayList<>(List.of(
                cage,
                cage.mesh().revision(),
                cage.mesh().loads,
                cage.revision(),
                stack,
                stage.isHeld(cage),
                keyed(cage),
                pinned(object, cage)));
        ShapeKeys.of(cage.mesh())
                .forEach(shape ->
                        inputs.add(ShapeKeys.value(cage, shape.name(), stage.frame() - object.peek("timeOffset"))));
        for (int at = 0; at < stack.size(); at++) {
            Block other = stack.get(at).object();
            if (other != null) {
                Posing pose = Posing.of(other);
                inputs.add(stack.get(at).type().equals(Modifier.LATTICE) ? Lattices.inputs(other) : pose.skeleton());
                // Rounding keeps a mesh that moves with its armature from being worked out again.
                inputs.add(DoubleStream.of(Skeleton.cells(Skinning.between(other, object)))
                        .mapToObj(cell -> Math.round(cell * 1e9))
                        .toList());
                inputs.add(
                        at == liveArmature(stack)
                                ? List.of()
                                : pose.skeleton().bones().stream()
                                        .map(pose::matrix)
                                        .toList());
            }
        }
        return inputs;
    }

    /** The shape keys whose curves change them. */
    public static List<String> keyed(Block cage) {
        return ShapeKeys.of(cage.mesh()).stream()
                .skip(1)
                .map(ShapeKeys.Shape::name)
                .filter(name -> ShapeKeys.curve(cage, name)
                        .filter(curve -> curve.points().size() > 1)
                        .isPresent())
                .toList();
    }

    static void checkSize(long faces) {
        if (faces > MAX_FACES) {
            throw new IllegalArgumentException(
                    "its modifiers would make " + faces + " faces, and the limit is " + MAX_FACES);
        }
    }

    /** The index of the shape key that an object shows alone, or -1. */
    private static int pinned(Block object, Block cage) {
        return object.word("pinShape").isEmpty() ? -1 : ShapeKeys.active(object, cage) - 1;
    }

    /** The place of an Armature modifier after which there is only Subsurf, or -1. */
    private static int liveArmature(List<Modifier> stack) {
        int at = stack.size() - 1;
        while (at >= 0 && stack.get(at).type().equals(Modifier.SUBSURF)) {
            at--;
        }
        return at >= 0 && stack.get(at).type().equals(Modifier.ARMATURE) ? at : -1;
    }

    private void mix(Block cage, double frame, int pinned) {
        List<ShapeKeys.Shape> shapes = ShapeKeys.of(mesh);
        if (shapes.isEmpty()) {
            return;
        }
        String basis = shapes.get(0).name();
        Set<String> groups = Set.copyOf(VertexGroups.names(mesh));
        double[] values = IntStream.range(0, shapes.size())
                .mapToDouble(
                        at -> pinned < 0 ? ShapeKeys.value(cage, shapes.get(at).name(), frame) : at == pinned ? 1 : 0)
                .toArray();
        morphs.forEach(key -> mixed.add(ShapeKeys.value(cage, key, frame)));
        Set<String> playing = Set.copyOf(morphs);
        List<Map<String, Vector3dc>> targets = new ArrayList<>();
        for (MeshData.Vert vert : mesh.verts) {
            Vector3dc rest = ShapeKeys.placeOf(vert, basis, basis);
            Vector3d sum = new Vector3d(rest);
            Map<String, Vector3dc> offsets = new HashMap<>();
            for (int at = 1; at < shapes.size(); at++) {
                ShapeKeys.Shape shape = shapes.get(at);
                Vector3d offset = ShapeKeys.placeOf(vert, shape.name(), basis)
                        .sub(rest, new Vector3d())
                        .mul(groups.contains(shape.group()) ? vert.weight(shape.group()) : 1);
                sum.fma(values[at], offset);
                if (playing.contains(shape.name())) {
                    offsets.put(shape.name(), offset);
                }
            }
            Arrays.setAll(vert.co, sum::get);
            targets.add(MeshMerging.moved(offsets, offset -> offset.add(sum, new Vector3d())));
        }
        ShapeKeys.clear(mesh);
        mesh.verts.forEach(vert -> vert.shapes = targets.get(vert.index));
    }
}

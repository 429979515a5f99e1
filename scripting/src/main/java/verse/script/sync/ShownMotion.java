package verse.script.sync;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.scene.Bezier;
import verse.scene.Clip;
import verse.scene.Conventions;
import verse.script.data.Block;
import verse.script.data.IpoCurve;
import verse.script.data.Placing;
import verse.script.data.Posing;
import verse.script.data.ShapeKeys;
import verse.script.data.Skeleton;
import verse.script.data.Stage;
import verse.wire.Command;
import verse.wire.CurveCommand.CurveCreate;
import verse.wire.CurveCommand.Key;
import verse.wire.GeometryCommand.Bone;
import verse.wire.KeyShape;
import verse.wire.TagValue;
import verse.wire.Vec3;

/** The bones of a shown mesh, and the curves that move those and its morph targets. Blender's curves are sampled at each frame. */
final class ShownMotion {
    /** A longer animation is sampled less often. */
    private static final int MAX_STEPS = 2000;

    private static final double TINY = 1e-9;
    private static final Matrix4dc TO_VERSE =
            new Matrix4d().rotationX(-Math.PI / 2).determineProperties();

    /** They belong to no node yet. The first have the indices of Blender's bones, and carry what those carry. */
    final List<Bone> bones = new ArrayList<>();

    private final Map<String, List<List<Double>>> curves = new LinkedHashMap<>();
    private final double[] frames;
    private final double framesPerSecond;

    /** With fewer than two frames that have keys, it stands still. */
    private ShownMotion(Stream<IpoCurve> sources, double delay, Stage stage) {
        DoubleSummaryStatistics keys = sources.flatMap(curve -> curve.points().stream())
                .mapToDouble(IpoCurve.Point::x)
                .summaryStatistics();
        double span = keys.getCount() == 0 ? 0 : keys.getMax() - keys.getMin();
        int steps = (int) Math.min(MAX_STEPS, Math.ceil(span));
        frames = IntStream.range(0, steps == 0 ? 0 : steps + 1)
                .mapToDouble(step -> delay + keys.getMin() + span * step / steps)
                .toArray();
        framesPerSecond = stage.framesPerSecond();
    }

    static ShownMotion ofBones(Block armature, Matrix4dc toMesh, Stage stage) {
        ShownMotion motion = new ShownMotion(
                playing(armature, stage).values().stream().flatMap(List::stream), armature.peek("timeOffset"), stage);
        List<Posing> poses = motion.frames.length == 0
                ? List.of(Posing.of(armature))
                : DoubleStream.of(motion.frames)
                        .mapToObj(frame -> Posing.at(armature, frame))
                        .toList();
        Skeleton skeleton = poses.get(0).skeleton();
        List<Bone> helpers = new ArrayList<>();
        for (Skeleton.Bone bone : skeleton.bones()) {
            motion.add(
                    skeleton,
                    bone,
                    TO_VERSE.mul(toMesh, new Matrix4d()).mul(bone.rest()),
                    poses.stream().map(pose -> pose.afterParent(bone)).toList(),
                    helpers);
        }
        motion.bones.addAll(helpers);
        return motion;
    }

    static ShownMotion ofMorphs(Block object, Block cage, List<String> keys, int track, Stage stage) {
        double delay = object.peek("timeOffset");
        ShownMotion motion =
                new ShownMotion(keys.stream().flatMap(key -> ShapeKeys.curve(cage, key).stream()), delay, stage);
        for (int target = 0; target < keys.size(); target++) {
            String key = keys.get(target);
            motion.curves.put(
                    Clip.curveName(track, Conventions.morphLayer(target)),
                    DoubleStream.of(motion.frames)
                            .mapToObj(frame -> List.of(ShapeKeys.value(cage, key, frame - delay)))
                            .toList());
        }
        return motion;
    }

    /** The curves of an armature's action by their bones, unless it is held still. */
    static Map<String, List<IpoCurve>> playing(Block armature, Stage stage) {
        Map<String, List<IpoCurve>> playing = new HashMap<>();
        Posing.ipos(stage.isHeld(armature) ? null : armature.reference("action"))
                .forEach((bone, ipo) -> playing.put(
                        bone,
                        ipo.ipo().curves().stream().filter(IpoCurve::isKeyed).toList()));
        return playing;
    }

    static String weightLayer(int bone) {
        return "bone" + bone;
    }

    boolean plays() {
        return frames.length > 0;
    }

    /** The second, after frame 1, at which its first round begins. */
    double start() {
        return plays() ? (frames[0] - 1) / framesPerSecond : 0;
    }

    /** Fills a curve node. */
    void write(NodeDraft draft) {
        if (plays()) {
            draft.tags(
                    Conventions.ANIMATION,
                    Map.of(Conventions.CLIP_SECONDS.name(), new TagValue.Real(seconds(frames.length - 1))));
        }
        curves.forEach((name, values) -> {
            int curve = draft.create(
                    name,
                    new CurveCreate(draft.node, Command.ANY, name, values.get(0).size()));
            int last = values.size() - 1;
            int[] kept = values.stream().distinct().count() == 1
                    ? new int[] {0}
                    : IntStream.rangeClosed(0, last)
                            .filter(at -> at == 0
                                    || at == last
                                    || !values.get(at).equals(values.get(at - 1))
                                    || !values.get(at).equals(values.get(at + 1)))
                            .toArray();
            List<Long> thirds = Collections.nCopies(values.get(0).size(), Bezier.THIRD);
            for (int key = 0; key < kept.length; key++) {
                int at = kept[key];
                List<Double> before = handle(values, kept[Math.max(0, key - 1)], at);
                List<Double> after = handle(values, at, kept[Math.min(kept.length - 1, key + 1)]);
                draft.add(new Key(
                        draft.node,
                        curve,
                        key,
                        new KeyShape(before, thirds, values.get(at), seconds(at), after, thirds)));
            }
        });
    }

    private double seconds(int sample) {
        return sample == 0 ? 0 : (frames[sample] - frames[0]) / framesPerSecond;
    }

    /** The handle that makes the piece between two samples straight. */
    private List<Double> handle(List<List<Double>> values, int from, int to) {
        return IntStream.range(0, values.get(from).size())
                .mapToObj(axis -> from == to
                        ? 0
                        : (values.get(to).get(axis) - values.get(from).get(axis)) / (seconds(to) - seconds(from)) / 3)
                .toList();
    }

    /**
     * Blender's bone turns and scales in its own space, and Verse's in the mesh's. Where stretching makes those differ,
     * helpers lead into the bone's space and out again, by the singular values of its matrix.
     */
    private void add(
            Skeleton skeleton, Skeleton.Bone bone, Matrix4dc space, List<Placing.Parts> poses, List<Bone> helpers) {
        int id = skeleton.indexOf(bone.name());
        int parent = bone.parent().isEmpty() ? Command.NONE : skeleton.indexOf(bone.parent());
        Vector3d head = space.getTranslation(new Vector3d());
        Stretch axes = Stretch.of(space);
        Function<Function<Placing.Parts, Placing.Parts>, List<Placing.Parts>> each =
                change -> poses.stream().map(change).toList();
        Function<Placing.Parts, Vector3d> move = pose -> space.transformDirection(pose.location(), new Vector3d());
        if (isEven(axes.size()) && poses.stream().allMatch(pose -> isEven(pose.size()))) {
            Quaterniond turn = new Quaterniond(axes.after()).mul(axes.before());
            bones.add(bone(
                    id,
                    parent,
                    head,
                    each.apply(pose -> new Placing.Parts(
                            move.apply(pose),
                            new Quaterniond(turn).mul(pose.rotation()).mul(inverse(turn)),
                            pose.size()))));
            return;
        }
        Vector3d none = new Vector3d();
        List<List<Placing.Parts>> steps = List.of(
                each.apply(pose -> new Placing.Parts(move.apply(pose), axes.after(), axes.size())),
                each.apply(pose ->
                        new Placing.Parts(none, new Quaterniond(axes.before()).mul(pose.rotation()), pose.size())),
                List.of(new Placing.Parts(
                        none, inverse(axes.before()), new Vector3d(1).div(new Vector3d(axes.size())))));
        for (List<Placing.Parts> step : steps) {
            int helper = skeleton.bones().size() + helpers.size();
            helpers.add(bone(helper, parent, head, step));
            parent = helper;
        }
        bones.add(bone(id, parent, head, List.of(new Placing.Parts(none, inverse(axes.after()), new Vector3d(1)))));
    }

    private Bone bone(int id, int parent, Vector3dc head, List<Placing.Parts> poses) {
        List<List<Double>> turns = new ArrayList<>();
        Quaterniond last = new Quaterniond();
        for (Placing.Parts pose : poses) {
            // Of a turn's two quaternions, the nearer one makes the shorter way.
            double side = last.dot(pose.rotation()) < 0 ? -1 : 1;
            Quaterniondc turn = pose.rotation();
            last.set(side * turn.x(), side * turn.y(), side * turn.z(), side * turn.w());
            turns.add(rounded(last.x, last.y, last.z, last.w));
        }
        List<String> labels = Stream.of("move", "turn", "scale")
                .map(label -> "b" + id + "." + label)
                .toList();
        curves.put(
                labels.get(0),
                poses.stream()
                        .map(Placing.Parts::location)
                        .map(at -> rounded(at.x(), at.y(), at.z()))
                        .toList());
        curves.put(labels.get(1), turns);
        curves.put(
                labels.get(2),
                poses.stream()
                        .map(Placing.Parts::size)
                        .map(by -> rounded(by.x(), by.y(), by.z()))
                        .toList());
        List<Double> joint = rounded(head.x(), head.y(), head.z());
        return new Bone(
                Command.NONE,
                id,
                weightLayer(id),
                "",
                parent,
                new Vec3(joint.get(0), joint.get(1), joint.get(2)),
                labels.get(0),
                labels.get(1),
                labels.get(2));
    }

    /** So that the errors of arithmetic do not count as motion. */
    private static List<Double> rounded(double... values) {
        return DoubleStream.of(values)
                .mapToObj(value -> Math.rint(value * 0x1p36) / 0x1p36 + 0.0)
                .toList();
    }

    private static boolean isEven(Vector3dc size) {
        return size.equals(new Vector3d(size.x()), TINY * Math.abs(size.x()));
    }

    private static Quaterniond inverse(Quaterniondc turn) {
        return turn.conjugate(new Quaterniond());
    }

    /** A matrix as a turn, a scale and another turn. */
    private record Stretch(Quaterniondc before, Vector3dc size, Quaterniondc after) {
        private static final int MAX_TURNS = 60;

        /** Turns pairs of columns until all are at right angles (Hestenes, Inversion of matrices by biorthogonalization, 1958). */
        static Stretch of(Matrix4dc matrix) {
            Matrix4d columns = new Matrix4d().set3x3(new Matrix4d(matrix));
            Quaterniond turned = new Quaterniond();
            for (int step = 0; step < MAX_TURNS; step++) {
                Vector3d one = columns.getColumn((step + 1) % 3, new Vector3d());
                Vector3d other = columns.getColumn((step + 2) % 3, new Vector3d());
                if (Math.abs(one.dot(other)) > 1e-13 * one.length() * other.length()) {
                    double angle = Math.atan(2 * one.dot(other) / (one.lengthSquared() - other.lengthSquared())) / 2;
                    Quaterniond turn =
                            new Quaterniond().fromAxisAngleRad(new Vector3d().setComponent(step % 3, 1), angle);
                    columns.rotate(turn);
                    turned.mul(turn);
                }
            }
            Placing.Parts rest = Placing.Parts.of(columns);
            return new Stretch(inverse(turned), rest.size(), rest.rotation());
        }
    }
}

package verse.scene;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector4d;
import org.joml.Vector4dc;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.wire.GeometryCommand.Bone;
import verse.wire.ObjectCommand.AnimationRun;
import verse.wire.Playback;
import verse.wire.Quat;
import verse.wire.Timestamp;
import verse.wire.Vec3;

/** What the animations that run on an object give at one time. It reads the scene, and is not to be kept. */
@Internal
public final class Pose {
    private static final int MAX_DEPTH = 256;

    /** A run on the curves of its object's clip keeps that clip's time, and so repeats and pauses. */
    private record Run(
            CurveNode curves,
            Playback playback,
            double seconds,
            @Nullable Clip clip) {
        double position(int dimension) {
            if (clip != null) {
                return clip.seconds();
            }
            return term(playback.position(), dimension, 0)
                    + seconds
                            * (term(playback.speed(), dimension, 0)
                                    + seconds / 2 * term(playback.acceleration(), dimension, 0));
        }

        double weight(int dimension) {
            return term(playback.scale(), dimension, 1) + seconds * term(playback.scaleSpeed(), dimension, 0);
        }

        /** A run that has left its keys behind for good stands still. */
        boolean isMoving(Curve curve, int dimension) {
            if (clip != null) {
                return clip.playing();
            }
            double acceleration = term(playback.acceleration(), dimension, 0);
            double speed = term(playback.speed(), dimension, 0) + seconds * acceleration;
            double position = position(dimension);
            return term(playback.scaleSpeed(), dimension, 0) != 0
                    || curve.keys().stream()
                            .mapToDouble(key -> key.shape().position() - position)
                            .anyMatch(ahead -> ahead * speed > 0 || ahead * acceleration > 0);
        }

        private static double term(List<Double> values, int dimension, double absent) {
            return values.isEmpty() ? absent : values.get(Math.min(dimension, values.size() - 1));
        }
    }

    private final List<Run> runs = new ArrayList<>();
    private boolean stamped;

    public Pose(Scene scene, ObjectNode object, Instant time) {
        Optional<Clip> clip = object.animations().isEmpty() ? Optional.empty() : Clip.of(scene, object, time);
        for (AnimationRun run : object.animations()) {
            stamped |= !run.time().equals(Timestamp.ZERO);
            object.links().stream()
                    .filter(link -> link.id() == run.link())
                    .flatMap(link -> scene.node(link.linked(), CurveNode.class).stream())
                    .forEach(curves -> runs.add(new Run(
                            curves,
                            run.playback(),
                            Math.max(0, Kinematics.elapsed(run.time(), time)),
                            clip.filter(own -> own.curves().equals(curves)).orElse(null))));
        }
    }

    /** The bones of an object's first mesh. */
    static Map<Integer, Matrix4dc> bonesOf(Scene scene, ObjectNode object, Instant time) {
        return object.animations().isEmpty()
                ? Map.of()
                : Placement.linked(scene, object, Conventions.GEOMETRY, GeometryNode.class).stream()
                        .findFirst()
                        .map(new Pose(scene, object, time)::bones)
                        .orElse(Map.of());
    }

    boolean isMoving() {
        return stamped
                && runs.stream()
                        .anyMatch(run -> run.curves.curves().stream()
                                .anyMatch(curve -> IntStream.range(0, curve.dimensions())
                                        .anyMatch(dimension -> run.isMoving(curve, dimension))));
    }

    /** Each run moves the value from rest towards its curve of this name, by its scale. One dimension stands for x, y and z. */
    public Vector4d value(String name, Vector4dc rest) {
        Vector4d sum = new Vector4d(rest);
        for (Run run : runs) {
            Curve curve = run.curves
                    .curve(name)
                    .filter(named -> !named.keys().isEmpty())
                    .orElse(null);
            for (int axis = 0; curve != null && axis < (curve.dimensions() == 1 ? 3 : curve.dimensions()); axis++) {
                int dimension = Math.min(axis, curve.dimensions() - 1);
                double value = Bezier.value(curve, dimension, run.position(dimension));
                sum.setComponent(axis, sum.get(axis) + run.weight(dimension) * (value - rest.get(axis)));
            }
        }
        return sum.isFinite() ? sum : sum.set(rest);
    }

    /** What each bone does to the points that it carries: it scales and turns them about its own place, and moves them. */
    public Map<Integer, Matrix4dc> bones(GeometryNode mesh) {
        Map<Integer, Bone> bones = mesh.bones().stream().collect(Collectors.toMap(Bone::id, bone -> bone));
        Map<Integer, Matrix4dc> matrices = new HashMap<>();
        bones.keySet().forEach(id -> matrix(id, bones, matrices, 0));
        return matrices;
    }

    private Matrix4dc matrix(int id, Map<Integer, Bone> bones, Map<Integer, Matrix4dc> known, int depth) {
        Bone bone = bones.get(id);
        if (bone == null || depth == MAX_DEPTH || known.containsKey(id)) {
            return known.getOrDefault(id, new Matrix4d());
        }
        // A cycle of parents ends at this entry.
        known.put(id, new Matrix4d());
        Vec3 joint = bone.position();
        Vector4d move = value(bone.positionLabel(), new Vector4d(0));
        Vector4d turn = value(bone.rotationLabel(), new Vector4d(0, 0, 0, 1));
        Vector4d scale = value(bone.scaleLabel(), new Vector4d(1));
        Matrix4d own = new Matrix4d(matrix(bone.parent(), bones, known, depth + 1))
                .translate(joint.x() + move.x, joint.y() + move.y, joint.z() + move.z)
                .rotate(Kinematics.unit(new Quat(turn.x, turn.y, turn.z, turn.w)))
                .scale(scale.x, scale.y, scale.z)
                .translate(-joint.x(), -joint.y(), -joint.z());
        known.put(id, own.isFinite() ? own : own.identity());
        return own;
    }
}

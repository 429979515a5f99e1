package verse.formats.convert;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.joml.Matrix3d;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.joml.Vector3d;
import org.joml.Vector4d;
import org.joml.Vector4dc;
import verse.formats.model.Losses;
import verse.formats.model.ModelClip;
import verse.formats.model.ModelNode;
import verse.formats.model.Trs;
import verse.scene.Clip;
import verse.scene.Conventions;
import verse.scene.Draft;
import verse.scene.Skin;
import verse.scene.TagName;
import verse.wire.TagValue;

/** Gives the objects that a model's nodes have become their joints and animations. */
final class Rigging {
    /**
     * An object, and how its node's spaces in the file have changed.
     *
     * @param outer takes the parent's space in the file to that in the world
     * @param inner takes the node's own space to the object's
     * @param player the object at the top of its hierarchy
     */
    record Placed(int object, Matrix4dc outer, Matrix4dc inner, int player) {}

    private final Draft draft;
    private final Losses losses;
    private final List<ModelClip> clips;
    private final Map<ModelNode, Integer> tracks = new HashMap<>();
    private final Map<ModelNode, Placed> placed = new LinkedHashMap<>();
    private final Map<ModelNode, Integer> skinned = new LinkedHashMap<>();

    Rigging(Draft draft, List<ModelClip> clips, Losses losses) {
        this.draft = draft;
        this.clips = clips;
        this.losses = losses;
        clips.forEach(clip -> clip.channels().forEach(channel -> tracks.putIfAbsent(channel.node(), tracks.size())));
    }

    boolean animates(ModelNode node) {
        return tracks.containsKey(node);
    }

    void note(ModelNode node, Placed where) {
        if (animates(node) || node.isJoint || !node.joints.isEmpty()) {
            placed.putIfAbsent(node, where);
        }
    }

    void noteMesh(ModelNode node, int geometry) {
        if (!node.joints.isEmpty()) {
            skinned.putIfAbsent(node, geometry);
        }
    }

    /** Call this when all objects are there. */
    void finish() {
        skinned.forEach(this::addJoints);
        for (int index = 0; index < clips.size(); index++) {
            List<ModelClip.Channel> channels = clips.get(index).channels().stream()
                    .filter(channel -> placed.containsKey(channel.node()))
                    .flatMap(channel -> inWorld(channel).stream())
                    .toList();
            if (!channels.isEmpty()) {
                int curves =
                        ClipCurves.add(draft, new ModelClip(clips.get(index).name(), channels), this::track);
                for (int player : channels.stream()
                        .mapToInt(channel -> at(channel.node()).player)
                        .distinct()
                        .toArray()) {
                    draft.link(player, curves, Conventions.ANIMATION, index);
                }
            }
        }
        placed.keySet().stream()
                .filter(this::animates)
                .forEach(node -> tag(at(node).object, Conventions.TRACK, new TagValue.Unsigned(track(node))));
    }

    /** The parts of a node's transform in the world, if its spaces have only been turned and evenly scaled. */
    static Optional<Trs> inWorld(Trs parts, Matrix4dc outer, Matrix4dc inner) {
        return turnOf(outer, inner)
                .map(turn -> new Trs(
                        outer.transformPosition(parts.translation(), new Vector3d()),
                        turn.mul(parts.rotation(), new Quaterniond()).mul(turn.conjugate(new Quaterniond())),
                        parts.scale().mul(shuffle(turn), new Vector3d())));
    }

    private static Optional<Quaterniondc> turnOf(Matrix4dc outer, Matrix4dc inner) {
        return outer.get3x3(new Matrix3d()).equals(inner.get3x3(new Matrix3d()), 1e-9) && inner.determinant3x3() > 0
                ? Trs.of(inner).map(Trs::rotation)
                : Optional.empty();
    }

    /** Scales change places as the axes do, and keep their signs. */
    private static Matrix3d shuffle(Quaterniondc turn) {
        Matrix3d axes = turn.get(new Matrix3d());
        return axes.mulComponentWise(axes);
    }

    private Optional<ModelClip.Channel> inWorld(ModelClip.Channel channel) {
        Placed where = at(channel.node());
        Optional<Quaterniondc> turn = turnOf(where.outer, where.inner);
        losses.leaveOutIf(turn.isEmpty() && !channel.isMorph(), "the animation of objects under a shear");
        return channel.isMorph()
                ? Optional.of(channel)
                : turn.map(axes -> {
                    Matrix4dc change = switch (channel.property()) {
                        case Clip.POSITION -> where.outer;
                        case Clip.ROTATION -> new Matrix4d().rotation(axes);
                        default -> new Matrix4d(shuffle(axes));
                    };
                    // As a fourth number, 1 makes a point and 0 a direction. A quaternion's own is left as it is.
                    boolean isPlace = channel.property().equals(Clip.POSITION);
                    BiFunction<Vector4dc, Integer, Vector4dc> changed = (value, fourth) ->
                            change.transform(new Vector4d(value).setComponent(3, isPlace ? fourth : value.w()));
                    return new ModelClip.Channel(
                            channel.node(),
                            channel.property(),
                            channel.interpolation(),
                            channel.keys().stream()
                                    .map(key -> new ModelClip.Keyframe(
                                            key.seconds(),
                                            changed.apply(key.value(), 1),
                                            changed.apply(key.slopeIn(), 0),
                                            changed.apply(key.slopeOut(), 0)))
                                    .toList());
                });
    }

    private void addJoints(ModelNode node, int geometry) {
        List<Matrix4dc> binds = requireNonNull(requireNonNull(node.mesh).deformation).inverseBinds;
        Matrix4d toFile = at(node).inner.invertAffine(new Matrix4d());
        Map<String, TagValue> tags = new LinkedHashMap<>();
        for (int index = 0; index < node.joints.size(); index++) {
            Placed joint = placed.get(node.joints.get(index));
            losses.leaveOutIf(joint == null, "joints that are not in the scene");
            if (joint != null) {
                draft.link(at(node).object, joint.object, Conventions.JOINT, index);
                tags.put(
                        Conventions.inverseBind(index).name(),
                        Skin.toTag(joint.inner
                                .mul(binds.get(index), new Matrix4d())
                                .mul(toFile)));
            }
        }
        if (draft.scene()
                .node(geometry)
                .orElseThrow()
                .tagGroup(Conventions.SKIN)
                .isEmpty()) {
            draft.tags(geometry, Map.of(Conventions.SKIN, tags));
        }
    }

    private void tag(int node, TagName name, TagValue value) {
        Draft.setTag(draft.scene(), draft.scene().node(node).orElseThrow(), name, value);
    }

    private int track(ModelNode node) {
        return requireNonNull(tracks.get(node));
    }

    private Placed at(ModelNode node) {
        return requireNonNull(placed.get(node));
    }
}

package verse.formats.convert;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.joml.Vector4d;
import org.joml.Vector4dc;
import verse.formats.model.Limits;
import verse.formats.model.Losses;
import verse.formats.model.ModelClip;
import verse.formats.model.ModelNode;
import verse.scene.Bezier;
import verse.scene.Clip;
import verse.scene.Conventions;
import verse.scene.Curve;
import verse.scene.Draft;
import verse.wire.Command;
import verse.wire.CurveCommand.CurveCreate;
import verse.wire.CurveCommand.Key;
import verse.wire.KeyShape;
import verse.wire.NodeType;
import verse.wire.TagValue;

/** Between a model's animations and curve nodes. */
final class ClipCurves {
    /** Curves cannot jump, so a step takes this share of its time, which 32 bits can still tell apart. */
    private static final double STEP = 0x1p-20;

    private ClipCurves() {}

    /** Adds an animation's curve node. The channels are already in the spaces of their objects. */
    static int add(Draft draft, ModelClip clip, ToIntFunction<ModelNode> tracks) {
        int node = draft.node(NodeType.CURVE, clip.name());
        draft.tags(
                node,
                Map.of(
                        Conventions.ANIMATION,
                        Map.of(Conventions.CLIP_SECONDS.name(), new TagValue.Real(clip.seconds()))));
        Limits.check(clip.channels().size(), Limits.LINKS, "channels in one animation");
        Set<String> names = new HashSet<>();
        for (ModelClip.Channel channel : clip.channels()) {
            String name = Clip.curveName(tracks.applyAsInt(channel.node()), channel.property());
            if (names.add(name)) {
                int curve = draft.create(new CurveCreate(node, Command.ANY, name, channel.dimensions()));
                List<ModelClip.Keyframe> keys = channel.interpolation() == ModelClip.Interpolation.CUBICSPLINE
                        ? channel.keys()
                        : straight(channel);
                for (int id = 0; id < keys.size(); id++) {
                    draft.add(new Key(node, curve, id, shape(keys.get(id), channel.dimensions())));
                }
            }
        }
        return node;
    }

    static ModelClip.Channel read(ModelNode node, String property, Curve curve, Losses losses) {
        List<KeyShape> shapes = curve.shapes();
        boolean straight = true;
        for (int at = 1; at < shapes.size(); at++) {
            straight &= Bezier.isStraight(shapes.get(at - 1), shapes.get(at));
            losses.leaveOutIf(!Bezier.isEven(shapes.get(at - 1), shapes.get(at), 0), "the lengths of curves' handles");
        }
        return new ModelClip.Channel(
                node,
                property,
                straight ? ModelClip.Interpolation.LINEAR : ModelClip.Interpolation.CUBICSPLINE,
                shapes.stream()
                        .map(shape -> new ModelClip.Keyframe(
                                shape.position(),
                                vector(shape.value()),
                                vector(shape.preValue()).mul(3),
                                vector(shape.postValue()).mul(3)))
                        .toList());
    }

    /** The keys of straight pieces, with their slopes, and without those in the middle of a rest. */
    private static List<ModelClip.Keyframe> straight(ModelClip.Channel channel) {
        List<ModelClip.Keyframe> keys = new ArrayList<>();
        for (ModelClip.Keyframe key : channel.keys()) {
            int last = keys.size() - 1;
            if (last > 0
                    && key.value().equals(keys.get(last).value())
                    && key.value().equals(keys.get(last - 1).value())) {
                keys.remove(last);
            } else if (last >= 0
                    && channel.interpolation() == ModelClip.Interpolation.STEP
                    && key.seconds() * (1 - STEP) > keys.get(last).seconds()) {
                keys.add(new ModelClip.Keyframe(
                        key.seconds() * (1 - STEP), keys.get(last).value()));
            }
            keys.add(key);
        }
        return IntStream.range(0, keys.size())
                .mapToObj(at -> new ModelClip.Keyframe(
                        keys.get(at).seconds(), keys.get(at).value(), slope(keys, at - 1), slope(keys, at)))
                .toList();
    }

    private static Vector4d slope(List<ModelClip.Keyframe> keys, int from) {
        return from < 0 || from + 1 == keys.size()
                ? new Vector4d(0)
                : new Vector4d(keys.get(from + 1).value())
                        .sub(keys.get(from).value())
                        .div(keys.get(from + 1).seconds() - keys.get(from).seconds());
    }

    private static KeyShape shape(ModelClip.Keyframe key, int dimensions) {
        List<Long> thirds = Collections.nCopies(dimensions, Bezier.THIRD);
        return new KeyShape(
                list(key.slopeIn(), 3, dimensions),
                thirds,
                list(key.value(), 1, dimensions),
                key.seconds(),
                list(key.slopeOut(), 3, dimensions),
                thirds);
    }

    private static List<Double> list(Vector4dc vector, int divisor, int dimensions) {
        return IntStream.range(0, dimensions)
                .mapToObj(axis -> vector.get(axis) / divisor)
                .toList();
    }

    private static Vector4d vector(List<Double> values) {
        Vector4d vector = new Vector4d(0);
        IntStream.range(0, values.size()).forEach(axis -> vector.setComponent(axis, values.get(axis)));
        return vector;
    }
}

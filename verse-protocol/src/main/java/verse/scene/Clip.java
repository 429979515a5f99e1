package verse.scene;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import verse.Internal;
import verse.wire.KeyShape;
import verse.wire.ObjectCommand.Link;
import verse.wire.Quat;
import verse.wire.Vec3;

/**
 * The animation that an object plays on itself and on all under it, at one moment. It reads the scene, and is not to be
 * kept.
 *
 * @param index its place among {@link #all}
 * @param seconds how far it has got
 */
@Internal
public record Clip(ObjectNode player, CurveNode curves, int index, double seconds, boolean playing) {
    public static final String POSITION = "position";
    public static final String ROTATION = "rotation";
    public static final String SCALE = "scale";

    public static List<CurveNode> all(Scene scene, ObjectNode player) {
        return player.links(Conventions.ANIMATION).stream()
                .sorted(Comparator.comparingInt(Link::target))
                .flatMap(link -> scene.node(link.linked(), CurveNode.class).stream())
                .filter(curves -> Conventions.CLIP_SECONDS.of(curves).isPresent())
                .toList();
    }

    public static Optional<Clip> of(Scene scene, ObjectNode player, Instant time) {
        List<CurveNode> clips = all(scene, player);
        if (clips.isEmpty()) {
            return Optional.empty();
        }
        int index = Math.floorMod((int) Conventions.CLIP.number(player, 0), clips.size());
        double length = Conventions.CLIP_SECONDS.number(clips.get(index), 0);
        double paused = Conventions.CLIP_PAUSED.number(player, -1);
        boolean playing = paused < 0 && length > 0;
        double turns = (secondsOf(time) - Conventions.CLIP_START.number(player, 0)) / length;
        return Optional.of(new Clip(
                player,
                clips.get(index),
                index,
                playing ? (turns - Math.floor(turns)) * length : Math.max(0, paused),
                playing));
    }

    public static double secondsOf(Instant time) {
        return time.getEpochSecond() + time.getNano() / 1e9;
    }

    public static String curveName(int track, String property) {
        return track + "." + property;
    }

    /** Nothing for an object that has no track, and for a curve that has no keys or the wrong number of dimensions. */
    public Optional<Curve> curve(ObjectNode object, String property) {
        int track = (int) Conventions.TRACK.number(object, -1);
        int dimensions = switch (property) {
            case POSITION, SCALE -> 3;
            case ROTATION -> 4;
            default -> 1;
        };
        return track < 0
                ? Optional.empty()
                : curves.curve(curveName(track, property))
                        .filter(curve -> curve.dimensions() == dimensions
                                && !curve.keys().isEmpty());
    }

    /** Whether a curve takes the place of any part of the object's transform. */
    public boolean places(ObjectNode object) {
        return Stream.of(POSITION, ROTATION, SCALE)
                .anyMatch(property -> curve(object, property).isPresent());
    }

    Matrix4d matrix(ObjectNode object) {
        Transform rest = object.transform();
        return new Matrix4d()
                .translationRotateScale(
                        vector(object, POSITION, rest.position().value()),
                        curve(object, ROTATION)
                                .map(this::turn)
                                .orElseGet(() -> Kinematics.unit(rest.rotation().value())),
                        vector(object, SCALE, rest.scale()));
    }

    private Vector3d vector(ObjectNode object, String property, Vec3 rest) {
        return curve(object, property)
                .map(curve -> new Vector3d(
                        Bezier.value(curve, 0, seconds),
                        Bezier.value(curve, 1, seconds),
                        Bezier.value(curve, 2, seconds)))
                .orElseGet(() -> new Vector3d(rest.x(), rest.y(), rest.z()));
    }

    /** A straight piece turns at an even speed, as in glTF (Shoemake, Animating rotation with quaternion curves, 1985). */
    private Quaterniond turn(Curve curve) {
        List<KeyShape> keys = curve.shapes();
        int next = Bezier.firstAfter(keys, seconds);
        if (next > 0 && next < keys.size() && Bezier.isStraight(keys.get(next - 1), keys.get(next))) {
            KeyShape from = keys.get(next - 1);
            KeyShape to = keys.get(next);
            return quaternion(from.value()::get)
                    .slerp(quaternion(to.value()::get), (seconds - from.position()) / (to.position() - from.position()))
                    .normalize();
        }
        return quaternion(axis -> Bezier.value(curve, axis, seconds));
    }

    private static Quaterniond quaternion(IntToDoubleFunction parts) {
        return Kinematics.unit(new Quat(
                parts.applyAsDouble(0), parts.applyAsDouble(1), parts.applyAsDouble(2), parts.applyAsDouble(3)));
    }
}

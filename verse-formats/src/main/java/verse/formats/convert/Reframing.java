package verse.formats.convert;

import java.util.function.UnaryOperator;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.joml.Vector3d;
import verse.Internal;
import verse.formats.model.Trs;
import verse.scene.Lamp;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.wire.Motion;
import verse.wire.ObjectCommand.Light;
import verse.wire.ObjectCommand.Position;
import verse.wire.ObjectCommand.Rotation;
import verse.wire.ObjectCommand.Scale;
import verse.wire.Precision;
import verse.wire.Quat;

/** Moves a whole scene into another frame. */
@Internal
public final class Reframing {
    private Reframing() {}

    /** The change is a rotation, an even scale and a shift. It goes into the objects that have no parent. */
    public static void apply(Scene scene, Matrix4dc change) {
        if (change.equals(new Matrix4d(), 0)) {
            return;
        }
        Trs parts = Trs.of(change).orElseThrow();
        double scale = parts.scale().y();
        for (Placement placement : Placement.all(scene)) {
            if (placement.depth() == 0) {
                move(scene, placement.object(), change, parts);
            }
        }
        // Light falls with the square of the distance.
        scene.nodes(ObjectNode.class).stream()
                .filter(object -> Lamp.of(object).kind() != Lamp.Kind.DIRECTIONAL)
                .forEach(object -> scene.apply(new Light(
                        object.id(), Trs.vec(Trs.vector(object.light()).mul(scale * scale)))));
    }

    private static void move(Scene scene, ObjectNode object, Matrix4dc change, Trs parts) {
        Trs own = Trs.of(object.transform());
        Quaterniondc turn = parts.rotation();
        UnaryOperator<Quat> axisTurned =
                spin -> Trs.quat(turn.mul(spin.x(), spin.y(), spin.z(), spin.w(), new Quaterniond())
                        .mul(turn.conjugate(new Quaterniond())));
        scene.apply(new Position(
                object.id(),
                Precision.REAL64,
                moved(
                        object.transform().position(),
                        Trs.vec(change.transformPosition(own.translation(), new Vector3d())),
                        speed -> Trs.vec(change.transformDirection(Trs.vector(speed))))));
        scene.apply(new Rotation(
                object.id(),
                Precision.REAL64,
                moved(
                        object.transform().rotation(),
                        Trs.quat(turn.mul(own.rotation(), new Quaterniond())),
                        axisTurned)));
        scene.apply(new Scale(object.id(), Trs.vec(own.scale().mul(parts.scale(), new Vector3d()))));
    }

    private static <V> Motion<V> moved(Motion<V> was, V value, UnaryOperator<V> rate) {
        V speed = was.speed();
        V acceleration = was.acceleration();
        return new Motion<>(
                was.time(),
                value,
                speed == null ? null : rate.apply(speed),
                acceleration == null ? null : rate.apply(acceleration),
                was.dragNormal(),
                was.drag());
    }
}

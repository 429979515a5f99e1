package verse.formats.model;

import java.util.List;
import java.util.Optional;
import org.joml.Matrix3d;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;
import verse.scene.Transform;
import verse.wire.Command;
import verse.wire.ObjectCommand.Position;
import verse.wire.ObjectCommand.Rotation;
import verse.wire.ObjectCommand.Scale;
import verse.wire.Quat;
import verse.wire.Vec3;

/** A transform as translation, rotation and scale, which is all that Verse and glTF can hold. */
@Internal
public record Trs(Vector3dc translation, Quaterniondc rotation, Vector3dc scale) {
    /** Matrices of 32-bit numbers have this much shear from rounding alone. */
    private static final double ROUNDING = 1e-5;

    /** A rotation of no length counts as none. */
    public Trs {
        rotation = rotation.lengthSquared() > 0 ? rotation.normalize(new Quaterniond()) : new Quaterniond();
    }

    public static Trs of(Transform transform) {
        Quat turn = transform.rotation().value();
        return new Trs(
                vector(transform.position().value()),
                new Quaterniond(turn.x(), turn.y(), turn.z(), turn.w()),
                vector(transform.scale()));
    }

    /** Nothing if the matrix shears or flattens. */
    public static Optional<Trs> of(Matrix4dc matrix) {
        Vector3d scale = matrix.getScale(new Vector3d());
        scale.x *= matrix.determinant3x3() < 0 ? -1 : 1;
        Matrix3d turn = matrix.get3x3(new Matrix3d()).scale(1 / scale.x, 1 / scale.y, 1 / scale.z);
        return turn.isFinite() && new Matrix3d(turn).transpose().mul(turn).equals(new Matrix3d(), ROUNDING)
                ? Optional.of(new Trs(
                        matrix.getTranslation(new Vector3d()), turn.getNormalizedRotation(new Quaterniond()), scale))
                : Optional.empty();
    }

    public static Trs at(Vector3dc translation) {
        return new Trs(translation, new Quaterniond(), new Vector3d(1));
    }

    public static Vector3d vector(Vec3 vec) {
        return new Vector3d(vec.x(), vec.y(), vec.z());
    }

    public static Vec3 vec(Vector3dc vector) {
        return new Vec3(vector.x(), vector.y(), vector.z());
    }

    public static Quat quat(Quaterniondc turn) {
        return new Quat(turn.x(), turn.y(), turn.z(), turn.w());
    }

    public Trs movedTo(Vector3dc place) {
        return new Trs(place, rotation, scale);
    }

    public Matrix4d matrix() {
        return new Matrix4d().translationRotateScale(translation, rotation, scale);
    }

    public List<Command> commands(int object) {
        return List.of(
                new Position(object, vec(translation)),
                new Rotation(object, quat(rotation)),
                new Scale(object, vec(scale)));
    }
}

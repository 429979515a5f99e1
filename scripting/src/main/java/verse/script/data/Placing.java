package verse.script.data;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.joml.Matrix3d;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.Decimals;
import verse.Internal;

/** Where an object is. A matrix's sixteen numbers are in the order of Blender's rows. */
@Internal
public final class Placing {
    /** An object's first numbers are its location, rotation and size, and then the deltas of those. */
    static final int OWN_CHANNELS = 9;

    static final int CHANNELS = 2 * OWN_CHANNELS;

    /** The word that holds the inverse of the parent's matrix at the time when it became the parent. */
    private static final String PARENT_INVERSE = "parentInverse";

    /** The word that names the bone of its parent which carries it. */
    public static final String PARENT_BONE = "parentBone";

    private static final int MAX_DEPTH = 256;
    private static final List<Kind.Channel> NUMBERS = List.copyOf(Kind.OBJECT.channels());

    /** A scale, then a turn, then a move. */
    public record Parts(Vector3dc location, Quaterniondc rotation, Vector3dc size) {
        /** Shear is lost. */
        public static Parts of(Matrix4dc matrix) {
            Vector3d size = matrix.getScale(new Vector3d()).mul(matrix.determinant3x3() < 0 ? -1 : 1);
            Quaterniond turn = matrix.scale(1 / size.x, 1 / size.y, 1 / size.z, new Matrix4d())
                    .getNormalizedRotation(new Quaterniond());
            return new Parts(
                    matrix.getTranslation(new Vector3d()), turn.isFinite() ? turn.normalize() : turn.identity(), size);
        }

        Matrix4d matrix() {
            return new Matrix4d().translationRotateScale(location, rotation, size);
        }
    }

    private Placing() {}

    /** Its place in its parent's space, as its numbers stand. A bone that carries it counts as at rest. */
    public static Parts inParent(Block object) {
        Parts own = own(object::peek);
        return isPlain(object) ? own : Parts.of(mount(object, false).mul(own.matrix()));
    }

    public static void setInParent(Block object, Parts parts) {
        setOwn(
                object,
                isPlain(object)
                        ? parts
                        : Parts.of(mount(object, false).invertAffine().mul(parts.matrix())));
    }

    public static double[] localMatrix(Block object) {
        return local(object, false).get(new double[16]);
    }

    public static void setLocalMatrix(Block object, double[] cells) {
        Matrix4d matrix = new Matrix4d().set(cells);
        setOwn(
                object,
                Parts.of(
                        isPlain(object)
                                ? matrix
                                : mount(object, true).invertAffine().mul(matrix)));
    }

    public static double[] worldMatrix(Block object) {
        return world(object, false).get(new double[16]);
    }

    /** Its place in the world, as the numbers stand. Any thread may ask. */
    static Matrix4d standing(Block object) {
        return world(object, true);
    }

    private static Matrix4d world(Block object, boolean standing) {
        Matrix4d world = local(object, standing);
        Set<Block> seen = new HashSet<>(Set.of(object));
        for (Block parent = object.reference("parent");
                parent != null && seen.size() < MAX_DEPTH && seen.add(parent);
                parent = parent.reference("parent")) {
            world.mulLocal(local(parent, standing));
        }
        return world;
    }

    /** With {@code staying}, the child does not move. */
    public static void setParent(Block child, @Nullable Block parent, boolean staying) {
        setParent(child, parent, "", false, staying);
    }

    /** The same for a parent that carries it on a bone, or that deforms it. */
    public static void setParent(Block child, @Nullable Block parent, String bone, boolean deforms, boolean staying) {
        Matrix4d inverse = parent != null && staying
                ? new Matrix4d()
                        .set(worldMatrix(parent))
                        .mul(tail(parent, bone, true))
                        .invertAffine()
                : new Matrix4d();
        boolean none = !inverse.isFinite() || inverse.equals(new Matrix4d(), 0);
        child.setWord(
                PARENT_INVERSE,
                none
                        ? ""
                        : DoubleStream.of(inverse.get(new double[16]))
                                .mapToObj(Double::toString)
                                .collect(Collectors.joining(" ")));
        child.setWord(PARENT_BONE, bone);
        child.setWord(Modifier.DEFORMED, deforms ? "1" : "");
        child.refer("parent", parent);
        if (parent != null) {
            parent.touch(Block.DETAIL);
        }
    }

    public static Matrix4d parentInverse(Block object) {
        String[] cells = object.word(PARENT_INVERSE).split(" ", -1);
        return cells.length == 16 && Stream.of(cells).allMatch(Decimals::isNumber)
                ? new Matrix4d()
                        .set(Stream.of(cells)
                                .mapToDouble(cell -> Double.parseDouble(
                                        cell.replace(',', '.').replace('−', '-')))
                                .toArray())
                : new Matrix4d();
    }

    private static boolean isPlain(Block object) {
        return object.word(PARENT_INVERSE).isEmpty() && object.word(PARENT_BONE).isEmpty();
    }

    /** From the space of its own numbers to its parent's. */
    private static Matrix4d mount(Block object, boolean posed) {
        return tail(object.reference("parent"), object.word(PARENT_BONE), posed).mul(parentInverse(object));
    }

    private static Matrix4d tail(@Nullable Block armature, String name, boolean posed) {
        Skeleton.Bone bone = Skeleton.of(armature).find(name);
        return armature == null || bone == null
                ? new Matrix4d()
                : new Matrix4d(posed ? Posing.of(armature).matrix(bone) : bone.rest()).translate(0, bone.length(), 0);
    }

    private static Matrix4d local(Block object, boolean standing) {
        return mount(object, true)
                .mul(own(standing ? object::peek : object::get).matrix());
    }

    private static Parts own(IntToDoubleFunction numbers) {
        return new Parts(
                vector(numbers, 0).add(vector(numbers, OWN_CHANNELS)),
                turn(vector(numbers, OWN_CHANNELS + 3)).mul(turn(vector(numbers, 3))),
                vector(numbers, 6).add(vector(numbers, OWN_CHANNELS + 6)));
    }

    private static void setOwn(Block object, Parts parts) {
        Matrix3d turn = new Matrix3d()
                .set(turn(vector(object::peek, OWN_CHANNELS + 3)).conjugate().mul(parts.rotation));
        double level = Math.hypot(turn.m00, turn.m01);
        // Straight up or down, the first and the last turn are about one axis.
        Vector3d angles = level > 1e-9
                ? new Vector3d(
                        Math.atan2(turn.m12, turn.m22), Math.atan2(-turn.m02, level), Math.atan2(turn.m01, turn.m00))
                : new Vector3d(Math.atan2(-turn.m21, turn.m11), Math.atan2(-turn.m02, level), 0);
        for (int axis = 0; axis < 3; axis++) {
            object.set(NUMBERS.get(axis), parts.location.get(axis) - object.peek(OWN_CHANNELS + axis) + 0.0);
            object.set(NUMBERS.get(3 + axis), angles.get(axis) + 0.0);
            object.set(NUMBERS.get(6 + axis), parts.size.get(axis) - object.peek(OWN_CHANNELS + 6 + axis));
        }
    }

    /** X turns first. */
    private static Quaterniond turn(Vector3dc angles) {
        return new Quaterniond().rotationZYX(angles.z(), angles.y(), angles.x());
    }

    private static Vector3d vector(IntToDoubleFunction numbers, int first) {
        return new Vector3d(
                numbers.applyAsDouble(first), numbers.applyAsDouble(first + 1), numbers.applyAsDouble(first + 2));
    }
}

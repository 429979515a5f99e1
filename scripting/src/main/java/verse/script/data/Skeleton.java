package verse.script.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.Internal;

/** An armature's bones at rest, parents first, and the text in which a world stores them. It never changes. */
@Internal
public final class Skeleton {
    public static final Skeleton EMPTY = new Skeleton(List.of());
    public static final int MAX_BONES = 1024;

    /** Blender's bits for a bone's options. */
    static final int CONNECTED = 16;

    static final int HINGE = 512;
    static final int MULTIPLY = 2048;
    static final int NO_DEFORM = 4096;

    private static final String HEADER = "armature 1\n";
    private static final int NUMBERS = 14;

    /**
     * A bone in the armature's space.
     *
     * @param numbers its head, its tail, its roll in degrees, its options, its weight, its envelope's distance and two
     *     radii, its subdivision and its layers
     */
    public record Bone(String name, String parent, List<Double> numbers) {
        public Bone {
            numbers = List.copyOf(numbers);
        }

        public Vector3d head() {
            return new Vector3d(numbers.get(0), numbers.get(1), numbers.get(2));
        }

        public Vector3d tail() {
            return new Vector3d(numbers.get(3), numbers.get(4), numbers.get(5));
        }

        public double length() {
            return head().distance(tail());
        }

        boolean has(int option) {
            return (numbers.get(7).intValue() & option) != 0;
        }

        double weight() {
            return numbers.get(8);
        }

        /** From its own space, where it lies along Y, to the armature's. */
        public Matrix4d rest() {
            return new Matrix4d().translation(head()).rotate(turn(tail().sub(head()), numbers.get(6)));
        }

        /** 1 within its envelope's radius, and falling to 0 over the distance outside that. */
        double reach(Vector3dc point) {
            Vector3d along = tail().sub(head());
            double share =
                    Math.max(0, Math.min(1, new Vector3d(point).sub(head()).dot(along) / along.lengthSquared()));
            double outside = head().fma(share, along).distance(point)
                    - ((1 - share) * numbers.get(10) + share * numbers.get(11));
            return outside < 0 ? 1 : outside >= numbers.get(9) ? 0 : 1 - Math.pow(outside / numbers.get(9), 2);
        }
    }

    private final List<Bone> bones;
    private final Map<String, Integer> indexes = new HashMap<>();

    /** Of the bones, only those count that have a new name, a length, and their parent before them. */
    public Skeleton(List<Bone> given) {
        List<Bone> taken = new ArrayList<>();
        for (Bone bone : given) {
            if (taken.size() < MAX_BONES
                    && !bone.name.isEmpty()
                    && bone.length() > 0
                    && Double.isFinite(bone.length())
                    && (bone.parent.isEmpty() || indexes.containsKey(bone.parent))
                    && indexes.putIfAbsent(bone.name, taken.size()) == null) {
                taken.add(bone);
            }
        }
        bones = List.copyOf(taken);
    }

    /** Any object but an armature has no bones. */
    public static Skeleton of(@Nullable Block object) {
        Block data = object == null ? null : object.reference("data");
        return data == null ? EMPTY : data.skeleton();
    }

    /** A line that makes no sense is passed over. */
    public static Skeleton read(String text) {
        return new Skeleton(text.lines()
                .map(WordList::fields)
                .filter(fields -> fields.get(0).equals("bone"))
                .flatMap(fields -> WordList.numbers(fields.stream().skip(3).toList(), NUMBERS).stream()
                        .map(numbers -> new Bone(fields.get(1), fields.get(2), numbers)))
                .toList());
    }

    /** The shortest turn of Y into a direction, and then a roll about that. */
    public static Quaterniond turn(Vector3dc direction, double rollDegrees) {
        Vector3d along = MeshTools.unit(new Vector3d(direction));
        Vector3d axis = new Vector3d(along.z, 0, -along.x);
        Quaterniond turn = axis.lengthSquared() > 1e-13
                ? new Quaterniond().fromAxisAngleRad(axis, Math.atan2(axis.length(), along.y))
                : new Quaterniond().rotationZ(along.y < 0 ? Math.PI : 0);
        return turn.rotateY(Math.toRadians(rollDegrees));
    }

    /** The roll of a bone that has a matrix. */
    public static double roll(double[] cells) {
        Vector3d across = turn(new Vector3d(cells[4], cells[5], cells[6]), 0)
                .transformInverse(new Vector3d(cells[0], cells[1], cells[2]));
        return Math.toDegrees(Math.atan2(0.0 - across.z, across.x));
    }

    public static double[] cells(Matrix4dc matrix) {
        return matrix.get(new double[16]);
    }

    public String write() {
        return bones.stream()
                .map(bone ->
                        WordList.entry(Stream.concat(Stream.of("bone", bone.name, bone.parent), bone.numbers.stream()))
                                + "\n")
                .collect(Collectors.joining("", HEADER, ""));
    }

    public List<Bone> bones() {
        return bones;
    }

    /** Or -1. */
    public int indexOf(String name) {
        return indexes.getOrDefault(name, -1);
    }

    public @Nullable Bone find(String name) {
        return indexOf(name) < 0 ? null : bones.get(indexOf(name));
    }
}

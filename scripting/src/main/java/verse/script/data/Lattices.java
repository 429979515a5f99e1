package verse.script.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import verse.Decimals;
import verse.Internal;

/**
 * Free-form deformation by a lattice (Sederberg and Parry 1986), with splines of four points along each axis.
 *
 * <p>A lattice's points rest one unit apart around its origin, and are counted along x first. Its body has a line for
 * each point that has been moved: the index, and how far along x, y and z.
 */
@Internal
public final class Lattices {
    private static final List<String> SIDES = List.of("width", "height", "depth");
    private static final int LINEAR = 0;
    private static final int CARDINAL = 1;
    private static final double TENSION = 0.71;

    private Lattices() {}

    /** A value that stays equal for as long as the object's lattice does. */
    public static List<Object> inputs(Block object) {
        Block lattice = object.reference("lattice");
        return lattice == null
                ? List.of()
                : List.of(
                        lattice.body(),
                        Kind.LATTICE.channels().stream()
                                .map(channel -> lattice.peek(channel.index()))
                                .toList());
    }

    /** Moves a mesh's vertices. The matrix leads from the space of the lattice's object to the mesh's. */
    public static void apply(MeshData mesh, Block object, Matrix4dc toMesh) {
        Block lattice = object.reference("lattice");
        if (lattice == null) {
            return;
        }
        int[] counts = SIDES.stream().mapToInt(side -> (int) lattice.peek(side)).toArray();
        int[] splines = SIDES.stream()
                .mapToInt(side -> (int) lattice.peek(side + "Spline"))
                .toArray();
        Vector3d[] moves = moves(lattice.body(), counts[0] * counts[1] * counts[2]);
        Matrix4d toLattice = toMesh.invertAffine(new Matrix4d());
        for (MeshData.Vert vert : mesh.verts()) {
            Vector3d place = toLattice.transformPosition(new Vector3d(vert.co));
            int[][] indexes = new int[3][4];
            double[][] weights = new double[3][];
            for (int axis = 0; axis < 3; axis++) {
                double along = place.get(axis) + (counts[axis] - 1) / 2.0;
                weights[axis] = weights(splines[axis], along - Math.floor(along));
                for (int step = 0; step < 4; step++) {
                    indexes[axis][step] = (int) Math.max(0, Math.min(counts[axis] - 1, Math.floor(along) + step - 1));
                }
            }
            for (int corner = 0; corner < 64; corner++) {
                int x = corner & 3;
                int y = (corner >> 2) & 3;
                int z = corner >> 4;
                Vector3d move = moves[indexes[0][x] + counts[0] * (indexes[1][y] + counts[1] * indexes[2][z])];
                if (move != null) {
                    place.fma(weights[0][x] * weights[1][y] * weights[2][z], move);
                }
            }
            Arrays.setAll(vert.co, toMesh.transformPosition(place)::get);
        }
    }

    /** A point that rests has no entry. */
    private static Vector3d[] moves(String body, int count) {
        Vector3d[] moves = new Vector3d[count];
        body.lines()
                .flatMap(line -> numbers(line).stream())
                .filter(numbers -> numbers[0] >= 0 && numbers[0] < count)
                .forEach(numbers -> moves[(int) numbers[0]] = new Vector3d(numbers[1], numbers[2], numbers[3]));
        return moves;
    }

    /** The four numbers of a line, unless it is damaged. */
    public static Optional<double[]> numbers(String line) {
        String[] fields = line.split(" ", -1);
        return fields.length == 4 && Stream.of(fields).allMatch(Decimals::isNumber)
                ? Optional.of(Stream.of(fields).mapToDouble(Decimals::parse).toArray())
                : Optional.empty();
    }

    /** The shares of four points in a place between the middle two. */
    private static double[] weights(int spline, double t) {
        double s = 1 - t;
        return switch (spline) {
            case LINEAR -> new double[] {0, s, t, 0};
            case CARDINAL ->
                new double[] {
                    -TENSION * t * s * s,
                    s * s * (1 + 2 * t) + TENSION * t * t * s,
                    t * t * (1 + 2 * s) + TENSION * t * s * s,
                    -TENSION * t * t * s
                };
            default ->
                new double[] {s * s * s / 6, 2.0 / 3 - t * t * (1 - t / 2), 2.0 / 3 - s * s * (1 - s / 2), t * t * t / 6
                };
        };
    }
}

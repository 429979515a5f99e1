package verse.script.python;

import java.util.Arrays;
import java.util.Comparator;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;

/** The noises under {@code Blender.Noise}. They have Blender's ranges and character, and not its very values. */
@Internal
public final class Noise {
    static final int STANDARD = 1;
    static final int CELL = 14;

    private static final int FIRST_VORONOI = 3;
    private static final int CRACKLE = 8;

    private Noise() {}

    /** From -1 to 1, by one of Blender's numbers for a basis. */
    public static double of(int basis, double x, double y, double z) {
        if (basis == CELL) {
            return hash((int) Math.floor(x), (int) Math.floor(y), (int) Math.floor(z), 0);
        }
        if (basis < FIRST_VORONOI || basis > CRACKLE) {
            return perlin(x, y, z, basis);
        }
        double[][] nearest = voronoi(x, y, z, 0, 2);
        double gap = nearest[1][0] - nearest[0][0];
        return 2
                        * (basis == CRACKLE
                                ? Math.min(1, 10 * gap)
                                : basis == CRACKLE - 1 ? gap : nearest[basis - FIRST_VORONOI][0])
                - 1;
    }

    /** The four nearest points, each as its distance and its x, y and z. */
    public static double[][] voronoi(double x, double y, double z, int metric, double exponent) {
        double[][] points = new double[27][4];
        for (int index = 0; index < points.length; index++) {
            int[] cell = {
                (int) Math.floor(x) + index % 3 - 1,
                (int) Math.floor(y) + index / 3 % 3 - 1,
                (int) Math.floor(z) + index / 9 - 1
            };
            double[] point = points[index];
            for (int axis = 0; axis < 3; axis++) {
                point[1 + axis] = cell[axis] + 0.5 + 0.5 * hash(cell[0], cell[1], cell[2], axis + 1);
            }
            point[0] = distance(
                    new Vector3d(x, y, z).sub(point[1], point[2], point[3]).absolute(), metric, exponent);
        }
        Arrays.sort(points, Comparator.comparingDouble(point -> point[0]));
        return Arrays.copyOf(points, 4);
    }

    private static double distance(Vector3dc gap, int metric, double exponent) {
        double power = metric == 4 ? 0.5 : metric == 5 ? 4 : exponent;
        return switch (metric) {
            case 0 -> gap.length();
            case 1 -> gap.lengthSquared();
            case 2 -> gap.x() + gap.y() + gap.z();
            case 3 -> gap.get(gap.maxComponent());
            default ->
                Math.pow(Math.pow(gap.x(), power) + Math.pow(gap.y(), power) + Math.pow(gap.z(), power), 1 / power);
        };
    }

    private static double perlin(double x, double y, double z, int seed) {
        int lowX = (int) Math.floor(x);
        int lowY = (int) Math.floor(y);
        int lowZ = (int) Math.floor(z);
        double sum = 0;
        double lowerX = ease(x - lowX);
        double lowerY = ease(y - lowY);
        double lowerZ = ease(z - lowZ);
        double upperX = ease(x - (lowX + 1));
        double upperY = ease(y - (lowY + 1));
        double upperZ = ease(z - (lowZ + 1));
        for (int corner = 0; corner < 8; corner++) {
            int cellX = lowX + (corner & 1);
            int cellY = lowY + (corner >> 1 & 1);
            int cellZ = lowZ + (corner >> 2);
            double weight = (cellX == lowX ? lowerX : upperX)
                    * (cellY == lowY ? lowerY : upperY)
                    * (cellZ == lowZ ? lowerZ : upperZ);
            // Noise along one axis, as a driver has it, gets nothing from most corners.
            if (weight == 0) {
                continue;
            }
            double slope = (x - cellX) * hash(cellX, cellY, cellZ, 3 * seed + 4)
                    + (y - cellY) * hash(cellX, cellY, cellZ, 3 * seed + 5)
                    + (z - cellZ) * hash(cellX, cellY, cellZ, 3 * seed + 6);
            sum += slope * weight;
        }
        return Math.max(-1, Math.min(1, 1.4 * sum));
    }

    private static double ease(double offset) {
        double share = 1 - Math.abs(offset);
        return share * share * share * (share * (6 * share - 15) + 10);
    }

    private static double hash(int x, int y, int z, int seed) {
        long bits = x * 0x9e3779b97f4a7c15L
                + y * 0xc2b2ae3d27d4eb4fL
                + z * 0x165667b19e3779f9L
                + (seed + 1) * 0x27d4eb2f165667c5L;
        bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        return ((bits ^ (bits >>> 27)) * 0x94d049bb133111ebL) / 0x1p63;
    }
}

package verse.sound.space;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import verse.acoustics.SphericalHarmonics;
import verse.sound.dsp.Matrices;

/** Spherical harmonics at a set of directions. */
final class Harmonics {
    private Harmonics() {}

    /** By direction, then by harmonic. */
    static double[][] at(List<Vector3dc> directions, int order) {
        return directions.stream()
                .map(direction -> {
                    double[] all = new double[SphericalHarmonics.MAX_COUNT];
                    SphericalHarmonics.evaluate(direction, all);
                    return Arrays.copyOf(all, SphericalHarmonics.count(order));
                })
                .toArray(double[][]::new);
    }

    /** The pseudo-inverse of that: by harmonic, the weights that fit it to values at the directions. */
    static double[][] projection(List<Vector3dc> directions, int order) {
        double[][] harmonics = at(directions, order);
        int count = SphericalHarmonics.count(order);
        double[][] products = new double[count][count];
        for (double[] values : harmonics) {
            for (int at = 0; at < count * count; at++) {
                products[at / count][at % count] += values[at / count] * values[at % count];
            }
        }
        return Stream.of(Matrices.invert(products))
                .map(row -> Stream.of(harmonics)
                        .mapToDouble(values -> Matrices.dot(row, values))
                        .toArray())
                .toArray(double[][]::new);
    }
}

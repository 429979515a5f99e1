package verse.sound.dsp;

import java.util.Arrays;
import java.util.Comparator;
import verse.Internal;

/** Small linear systems, solved once at the start. */
@Internal
public final class Matrices {
    private Matrices() {}

    /** Gauss-Jordan elimination with partial pivoting. */
    public static double[][] invert(double[][] matrix) {
        int size = matrix.length;
        double[][] rows = new double[size][];
        for (int row = 0; row < size; row++) {
            rows[row] = Arrays.copyOf(matrix[row], 2 * size);
            rows[row][size + row] = 1;
        }
        for (int step = 0; step < size; step++) {
            int column = step;
            Arrays.sort(rows, column, size, Comparator.comparingDouble(row -> -Math.abs(row[column])));
            double[] pivot = rows[column];
            double divisor = pivot[column];
            Arrays.setAll(pivot, at -> pivot[at] / divisor);
            for (int other = 0; other < size; other++) {
                double[] row = rows[other];
                double factor = other == column ? 0 : row[column];
                Arrays.setAll(row, at -> row[at] - factor * pivot[at]);
            }
        }
        return Arrays.stream(rows)
                .map(row -> Arrays.copyOfRange(row, size, 2 * size))
                .toArray(double[][]::new);
    }

    public static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int at = 0; at < one.length; at++) {
            sum += one[at] * other[at];
        }
        return sum;
    }
}

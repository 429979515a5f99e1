package verse.sound.space;

import java.util.List;
import org.joml.Quaterniondc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;
import verse.acoustics.Sphere;
import verse.acoustics.SphericalHarmonics;
import verse.sound.dsp.Audio;

/** Turns an ambisonic field. Its matrix is what takes the harmonics of some directions to those of the turned ones. */
@Internal
public final class FieldRotation {
    private static final List<Vector3dc> POINTS = Sphere.even(24);

    /** For each harmonic, the weights of the points that give it and none of the others. */
    private static final double[][] PROJECTION = Harmonics.projection(POINTS, SphericalHarmonics.MAX_ORDER);

    private final float[][] from = new float[SphericalHarmonics.MAX_COUNT][SphericalHarmonics.MAX_COUNT];
    private final float[][] to = new float[SphericalHarmonics.MAX_COUNT][SphericalHarmonics.MAX_COUNT];
    private final double[] harmonics = new double[SphericalHarmonics.MAX_COUNT];
    private final Vector3d turned = new Vector3d();

    /** Sets where the next block ends, and for a field that starts now also where it begins. */
    public void aim(Quaterniondc turn, boolean atOnce) {
        copy(to, from);
        Audio.clear(to);
        for (int point = 0; point < POINTS.size(); point++) {
            SphericalHarmonics.evaluate(turn.transform(POINTS.get(point), turned), harmonics);
            for (int out = 0; out < to.length; out++) {
                int degree = SphericalHarmonics.degree(out);
                for (int in = degree * degree; in < SphericalHarmonics.count(degree); in++) {
                    to[out][in] += (float) (harmonics[out] * PROJECTION[in][point]);
                }
            }
        }
        if (atOnce) {
            copy(to, from);
        }
    }

    /** Adds one harmonic of the field to those of the turned one. */
    public void mix(int in, float[] block, float[][] field) {
        int degree = SphericalHarmonics.degree(in);
        for (int out = degree * degree; out < SphericalHarmonics.count(degree); out++) {
            Audio.mix(block, from[out][in], to[out][in], field[out]);
        }
    }

    private static void copy(float[][] matrix, float[][] into) {
        for (int row = 0; row < matrix.length; row++) {
            System.arraycopy(matrix[row], 0, into[row], 0, matrix.length);
        }
    }
}

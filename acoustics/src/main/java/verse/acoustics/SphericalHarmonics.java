package verse.acoustics;

import org.joml.Vector3dc;
import verse.Internal;

/** The real harmonics of AmbiX: ACN order and SN3D, up to the third order (Nachbar et al., 2011). */
@Internal
public final class SphericalHarmonics {
    public static final int MAX_ORDER = 3;
    public static final int MAX_COUNT = 16;

    private static final double ROOT_3 = Math.sqrt(3);
    private static final double ROOT_15 = Math.sqrt(15);
    private static final double ROOT_3_8 = Math.sqrt(3.0 / 8);
    private static final double ROOT_5_8 = Math.sqrt(5.0 / 8);

    private SphericalHarmonics() {}

    public static int count(int order) {
        return (order + 1) * (order + 1);
    }

    public static int degree(int harmonic) {
        return (int) Math.sqrt(harmonic);
    }

    /** Gives all of them for a unit vector with x ahead, y to the left and z up. */
    public static void evaluate(Vector3dc direction, double[] harmonics) {
        double x = direction.x();
        double y = direction.y();
        double z = direction.z();
        harmonics[0] = 1;
        harmonics[1] = y;
        harmonics[2] = z;
        harmonics[3] = x;
        harmonics[4] = ROOT_3 * x * y;
        harmonics[5] = ROOT_3 * y * z;
        harmonics[6] = (3 * z * z - 1) / 2;
        harmonics[7] = ROOT_3 * x * z;
        harmonics[8] = ROOT_3 / 2 * (x * x - y * y);
        harmonics[9] = ROOT_5_8 * y * (3 * x * x - y * y);
        harmonics[10] = ROOT_15 * x * y * z;
        harmonics[11] = ROOT_3_8 * y * (5 * z * z - 1);
        harmonics[12] = z * (5 * z * z - 3) / 2;
        harmonics[13] = ROOT_3_8 * x * (5 * z * z - 1);
        harmonics[14] = ROOT_15 / 2 * z * (x * x - y * y);
        harmonics[15] = ROOT_5_8 * x * (x * x - 3 * y * y);
    }
}

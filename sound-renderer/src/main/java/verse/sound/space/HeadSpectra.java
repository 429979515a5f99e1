package verse.sound.space;

import java.util.Arrays;
import java.util.List;
import org.joml.Vector3dc;
import org.jtransforms.fft.DoubleFFT_1D;
import verse.acoustics.Sphere;
import verse.sound.dsp.Kernels;

/** What a head's filters do to sound from directions all around, with time 0 at the middle of the head. */
final class HeadSpectra {
    static final List<Vector3dc> DIRECTIONS = Sphere.even(300);
    static final int SIZE = 512;

    /** By ear and direction: real and imaginary parts in turn. */
    private final double[][][] spectra = new double[2][DIRECTIONS.size()][SIZE];

    /** The pan delays by {@code centre}, and its responses end within two blocks. */
    HeadSpectra(Setup.Pan pan, int centre) {
        Kernels kernels = Kernels.scalar();
        DoubleFFT_1D transform = new DoubleFFT_1D(SIZE);
        for (int point = 0; point < DIRECTIONS.size(); point++) {
            float[][] ears = pan.response(DIRECTIONS.get(point), 2, kernels);
            for (int ear = 0; ear < 2; ear++) {
                float[] taps = ears[ear];
                Arrays.setAll(spectra[ear][point], at -> taps[(at + centre) % SIZE]);
                transform.realForward(spectra[ear][point]);
                // That place holds the highest frequency, at which a delay between samples lets nothing through.
                spectra[ear][point][1] = 0;
            }
        }
    }

    double real(int ear, int point, int bin) {
        return spectra[ear][point][2 * bin];
    }

    double imaginary(int ear, int point, int bin) {
        return spectra[ear][point][2 * bin + 1];
    }

    /** The power of half the sum of the ears, or with a sign of -1 of half their difference, in a diffuse field. */
    double diffusePower(int bin, int sign) {
        double power = 0;
        for (int point = 0; point < DIRECTIONS.size(); point++) {
            double real = (real(0, point, bin) + sign * real(1, point, bin)) / 2;
            double imaginary = (imaginary(0, point, bin) + sign * imaginary(1, point, bin)) / 2;
            power += real * real + imaginary * imaginary;
        }
        return power / DIRECTIONS.size();
    }
}

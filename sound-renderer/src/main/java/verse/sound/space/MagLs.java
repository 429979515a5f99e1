package verse.sound.space;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Matrices;

/**
 * Designs the filters that take an ambisonic field to two ears, by magnitude least squares (Schörkhuber, Zaunschirm and
 * Höldrich, 2018). Where the order is too low for the head's phase, only the magnitude is fitted. A field from all
 * around then gets the head's own level and coherence (Zaunschirm, Schörkhuber and Höldrich, 2018).
 */
final class MagLs {
    /** Each order follows the phase at a head of 8.75 cm radius for this much further. */
    private static final double HERTZ_PER_ORDER = 624;

    private static final double MAX_CORRECTION = 2;

    private final HeadSpectra head;
    private final double[][] harmonics;
    private final double[][] projection;

    /** By ear and harmonic, packed as the head's. */
    private final double[][][] spectra;

    /** What the last bin gave, by ear, real or imaginary part, and direction. */
    private final double[][][] fitted;

    private MagLs(HeadSpectra head, int order) {
        this.head = head;
        harmonics = Harmonics.at(HeadSpectra.DIRECTIONS, order);
        projection = Harmonics.projection(HeadSpectra.DIRECTIONS, order);
        spectra = new double[2][projection.length][HeadSpectra.SIZE];
        fitted = new double[2][2][harmonics.length];
    }

    /** Returns taps by harmonic and ear. */
    static float[][][] design(HeadSpectra head, int order, FirFit filters) {
        MagLs fit = new MagLs(head, order);
        for (int bin = 0; bin < HeadSpectra.SIZE / 2; bin++) {
            for (int ear = 0; ear < 2; ear++) {
                fit.fit(ear, bin, bin * Audio.RATE > HERTZ_PER_ORDER * order * HeadSpectra.SIZE);
            }
            fit.matchDiffuseField(bin);
        }
        return IntStream.range(0, fit.projection.length)
                .mapToObj(harmonic -> Stream.of(fit.spectra)
                        .map(ear -> filters.taps(ear[harmonic]))
                        .toArray(float[][]::new))
                .toArray(float[][][]::new);
    }

    private void fit(int ear, int bin, boolean magnitudeOnly) {
        double[][] values = fitted[ear];
        for (int point = 0; point < harmonics.length; point++) {
            double real = head.real(ear, point, bin);
            double imaginary = head.imaginary(ear, point, bin);
            double before = values[0][point] * values[0][point] + values[1][point] * values[1][point];
            if (magnitudeOnly && before > 0) {
                double scale = Math.sqrt((real * real + imaginary * imaginary) / before);
                real = values[0][point] * scale;
                imaginary = values[1][point] * scale;
            }
            values[0][point] = real;
            values[1][point] = imaginary;
        }
        double[] weights = new double[projection.length];
        for (int part = 0; part < 2; part++) {
            for (int harmonic = 0; harmonic < weights.length; harmonic++) {
                weights[harmonic] = Matrices.dot(projection[harmonic], values[part]);
                spectra[ear][harmonic][2 * bin + part] = weights[harmonic];
            }
            for (int point = 0; point < harmonics.length; point++) {
                values[part][point] = Matrices.dot(harmonics[point], weights);
            }
        }
    }

    /** Scales the sum of the ears and their difference. */
    private void matchDiffuseField(int bin) {
        double sum = correction(bin, 1);
        double difference = correction(bin, -1);
        for (int harmonic = 0; harmonic < projection.length; harmonic++) {
            for (int at = 2 * bin; at < 2 * bin + 2; at++) {
                double mid = sum * (spectra[0][harmonic][at] + spectra[1][harmonic][at]) / 2;
                double side = difference * (spectra[0][harmonic][at] - spectra[1][harmonic][at]) / 2;
                spectra[0][harmonic][at] = mid + side;
                spectra[1][harmonic][at] = mid - side;
            }
        }
    }

    private double correction(int bin, int sign) {
        double power = 0;
        for (int part = 0; part < 2; part++) {
            for (int point = 0; point < harmonics.length; point++) {
                double value = (fitted[0][part][point] + sign * fitted[1][part][point]) / 2;
                power += value * value / harmonics.length;
            }
        }
        return power > 0 ? Math.min(MAX_CORRECTION, Math.sqrt(head.diffusePower(bin, sign) / power)) : 1;
    }
}

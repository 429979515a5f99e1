package verse.formats.room;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import verse.Internal;

/**
 * How a surface is made, beside what it absorbs. Each list has the ten octaves from 31.5 Hz.
 *
 * @param scattering the scattering coefficients of ISO 17497-1
 * @param lossDb the transmission loss of a wall of it
 */
@Internal
public record Build(List<Double> scattering, List<Double> lossDb) {
    /** A plain wall, as heavy as a stud partition with two boards on each side. */
    public static final Build DEFAULT = of(0.1, 0.1, 50);

    /** Sound finds other ways around a heavier wall. */
    private static final double MAX_MASS_LAW_DB = 60;

    /**
     * Scattering rises evenly from 125 Hz to 4 kHz. The loss is by the mass law for field incidence, 20 lg(m f) - 47 dB, in a form
     * that ends at 0 for light curtains.
     */
    static Build of(double lowScattering, double highScattering, double kilogramsPerSquareMetre) {
        IntFunction<Double> scattering = octave -> lowScattering
                + (highScattering - lowScattering)
                        * Math.max(0, Math.min(1, (octave - Absorption.OCTAVE_OF_125_HZ) / 5.0));
        IntFunction<Double> loss = octave -> Math.min(
                MAX_MASS_LAW_DB,
                10 * Math.log10(1 + Math.pow(kilogramsPerSquareMetre * 31.25 * (1 << octave), 2) * Math.pow(10, -4.7)));
        return new Build(
                IntStream.range(0, Absorption.OCTAVES).mapToObj(scattering).toList(),
                IntStream.range(0, Absorption.OCTAVES).mapToObj(loss).toList());
    }
}

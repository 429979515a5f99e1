package verse.acoustics.response;

import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import verse.acoustics.Bands;

/** Makes the causal filter of least delay that has ten levels, by folding the cepstrum (Oppenheim and Schafer). */
final class MinimumPhase {
    static final int TAPS = 4096;

    private static final double RANGE = 1e-10;
    private static final double[] BAND_OF_BIN = IntStream.rangeClosed(0, TAPS / 2)
            .mapToDouble(bin -> Math.max(
                    0,
                    Math.min(
                            Bands.COUNT - 1,
                            Math.log(Math.max(0.5, bin) * Synthesis.RATE / TAPS / Bands.hertz(0)) / Math.log(2))))
            .toArray();

    private final DoubleFFT_1D transform = new DoubleFFT_1D(TAPS);

    /** Between the middles of the bands, the level in dB is a straight line. */
    double[] filter(Bands energies) {
        double[] taps = new double[TAPS];
        if (!(energies.max() > 0)) {
            return taps;
        }
        Bands logs = energies.map(energy -> Math.log(Math.max(RANGE * energies.max(), energy)) / 2);
        for (int bin = 0; bin <= TAPS / 2; bin++) {
            int below = Math.min(Bands.COUNT - 2, (int) BAND_OF_BIN[bin]);
            taps[bin == TAPS / 2 ? 1 : 2 * bin] =
                    logs.get(below) + (BAND_OF_BIN[bin] - below) * (logs.get(below + 1) - logs.get(below));
        }
        transform.realInverse(taps, true);
        for (int at = 1; at < TAPS; at++) {
            taps[at] *= at < TAPS / 2 ? 2 : at == TAPS / 2 ? 1 : 0;
        }
        transform.realForward(taps);
        taps[0] = Math.exp(taps[0]);
        taps[1] = Math.exp(taps[1]);
        for (int at = 2; at < TAPS; at += 2) {
            double size = Math.exp(taps[at]);
            taps[at] = size * Math.cos(taps[at + 1]);
            taps[at + 1] = size * Math.sin(taps[at + 1]);
        }
        transform.realInverse(taps, true);
        for (int at = TAPS / 2; at < TAPS; at++) {
            taps[at] *= 0.5 - 0.5 * Math.cos(2 * Math.PI * at / TAPS);
        }
        return taps;
    }
}

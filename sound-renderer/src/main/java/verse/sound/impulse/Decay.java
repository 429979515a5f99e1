package verse.sound.impulse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import verse.Internal;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Bands;

/**
 * One octave of an impulse response, by ISO 3382-1. A figure that the response does not have is NaN.
 *
 * @param curveDb the energy that is still to come, for each millisecond from the first sound
 */
@Internal
public record Decay(double t30, double edt, double c80, List<Double> curveDb) {
    static final int STEPS_PER_SECOND = 1000;

    private static final int STEP = Audio.RATE / STEPS_PER_SECOND;
    private static final int EARLY = 80 * STEP;

    /** Room for the lowest filter to ring, before and after. */
    private static final int PADDING = Audio.RATE / 2;

    /** Less late energy than this is the ringing of the renderer's own filters. */
    private static final double MAX_CLARITY_DB = 50;

    /** The ten octaves. Without a room there is no decay to time. */
    public static List<Decay> ofOctaves(float[] response, boolean reverberant) {
        int onset = onset(response);
        int size = 2 * Integer.highestOneBit(response.length + 2 * PADDING);
        DoubleFFT_1D transform = new DoubleFFT_1D(size);
        // The parts are cut before they are filtered, which would smear one into the other.
        double[] early = new double[size];
        double[] late = new double[size];
        for (int at = 0; at < response.length; at++) {
            (at < onset + EARLY ? early : late)[PADDING + at] = response[at];
        }
        transform.realForward(early);
        transform.realForward(late);
        List<Decay> decays = new ArrayList<>();
        for (int band = 0; band < Bands.COUNT; band++) {
            double[] whole = new double[size];
            double earlyEnergy = 0;
            double lateEnergy = 0;
            for (int at = 2; at < size; at++) {
                double gain = octaveGain((double) (at >> 1) * Audio.RATE / size / Bands.hertz(band));
                earlyEnergy += gain * gain * early[at] * early[at];
                lateEnergy += gain * gain * late[at] * late[at];
                whole[at] = gain * (early[at] + late[at]);
            }
            transform.realInverse(whole, true);
            List<Double> curve = curve(whole, PADDING + onset, PADDING + response.length);
            double clarity = 10 * Math.log10(earlyEnergy / lateEnergy);
            decays.add(new Decay(
                    reverberant ? seconds(curve, -5, -35) : Double.NaN,
                    reverberant ? seconds(curve, 0, -10) : Double.NaN,
                    clarity < MAX_CLARITY_DB ? clarity : Double.NaN,
                    curve));
        }
        return decays;
    }

    /** Where the response first comes within 20 dB of its peak. */
    private static int onset(float[] response) {
        double peak = IntStream.range(0, response.length)
                .mapToDouble(at -> Math.abs(response[at]))
                .max()
                .orElse(0);
        return IntStream.range(0, response.length)
                .filter(at -> Math.abs(response[at]) >= peak / 10)
                .findFirst()
                .orElse(0);
    }

    /** A Butterworth band pass of the eighth order. */
    private static double octaveGain(double ratio) {
        double detuning = (ratio - 1 / ratio) * Math.sqrt(2);
        double fourth = detuning * detuning * detuning * detuning;
        return 1 / Math.sqrt(1 + fourth * fourth);
    }

    /** Schroeder's backward integral. What the filter spread to before the onset counts as at it. */
    private static List<Double> curve(double[] samples, int onset, int end) {
        double[] left = new double[(end - onset + STEP - 1) / STEP];
        double sum = 0;
        for (int at = end - 1; at >= 0; at--) {
            sum += samples[at] * samples[at];
            left[Math.max(0, at - onset) / STEP] = sum;
        }
        return DoubleStream.of(left)
                .mapToObj(energy -> 10 * Math.log10(energy / left[0]))
                .toList();
    }

    /** The time for 60 dB, along the line that best fits the curve between two levels. */
    private static double seconds(List<Double> curve, double fromDb, double toDb) {
        int[] steps = IntStream.range(0, curve.size())
                .filter(step -> curve.get(step) <= fromDb && curve.get(step) >= toDb)
                .toArray();
        double middle = IntStream.of(steps).average().orElse(0);
        double spread = IntStream.of(steps)
                .mapToDouble(step -> (step - middle) * (step - middle))
                .sum();
        double fall = IntStream.of(steps)
                .mapToDouble(step -> (middle - step) * curve.get(step))
                .sum();
        return 60 * spread / fall / STEPS_PER_SECOND;
    }
}

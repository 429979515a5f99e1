package verse.acoustics.response;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import verse.Internal;
import verse.acoustics.Bands;
import verse.acoustics.EnergyResponse;
import verse.acoustics.Histogram;
import verse.acoustics.PropagationPath;

/** The figures of one response by ISO 3382-1, and its speech transmission index by IEC 60268-16. */
@Internal
public final class Figures {
    private static final int MILLISECOND = Synthesis.RATE / 1000;

    /** G compares with the direct sound at 10 m. */
    private static final double AT_TEN_METRES = 0.01;

    /** Less late energy than this is the rounding of 32-bit samples. */
    private static final double LEAST_LATE_SHARE = 1e-12;

    private static final double MAX_LEAK_DB = 1.5;
    /** A clarity above this is mostly that of the filters. */
    private static final double RINGING_DB = 30;

    private static final String SILENCE = "no sound arrives";
    private static final int FIRST_SPEECH_BAND = 2;
    private static final double[] MODULATIONS = {0.63, 0.8, 1, 1.25, 1.6, 2, 2.5, 3.15, 4, 5, 6.3, 8, 10, 12.5};

    /** The weights for male speech from 125 Hz, and the redundancies between neighbouring octaves. */
    private static final double[] WEIGHTS = {0.085, 0.127, 0.230, 0.233, 0.309, 0.224, 0.173};

    private static final double[] REDUNDANCIES = {0.085, 0.078, 0.065, 0.011, 0.047, 0.095};

    private final Map<Figure, Reading[]> readings = new EnumMap<>(Figure.class);
    private final DecayCurve[] curves = new DecayCurve[Bands.COUNT];

    private Figures() {
        for (Figure figure : Figure.values()) {
            Reading[] blanks = new Reading[Bands.COUNT];
            Arrays.fill(blanks, Reading.blank(figure == Figure.IACC ? "it needs a binaural response" : SILENCE));
            readings.put(figure, blanks);
        }
    }

    /** Measures a waveform, in which 1 is the source's click at one metre. */
    public static Figures of(float[] omni) {
        Figures figures = new Figures();
        int onset = onset(omni);
        OctaveFilter filter = new OctaveFilter(omni.length);
        List<double[]> parts = Stream.of(0, onset + 50 * MILLISECOND, onset + 80 * MILLISECOND)
                .parallel()
                .map(from -> filter.spectrum(omni, from, omni.length))
                .toList();
        OctaveFilter brief = new OctaveFilter(onset + 80 * MILLISECOND);
        List<double[]> earlyParts = Stream.of(50, 80)
                .map(millis -> brief.spectrum(omni, 0, onset + millis * MILLISECOND))
                .toList();
        IntStream.range(0, Bands.COUNT).parallel().forEach(band -> {
            double[] gains = filter.gains(band);
            double[] samples = filter.filter(parts.get(0), gains);
            double[] energies = new double[Math.max(1, (omni.length - onset + MILLISECOND - 1) / MILLISECOND)];
            for (int at = -OctaveFilter.PADDING; at < omni.length; at++) {
                // What the filter spread to before the onset counts as at it.
                energies[Math.max(0, at - onset) / MILLISECOND] +=
                        samples[OctaveFilter.PADDING + at] * samples[OctaveFilter.PADDING + at];
            }
            double[] briefGains = brief.gains(band);
            figures.fill(
                    band,
                    energies,
                    new Split(brief.energy(earlyParts.get(0), briefGains), filter.energy(parts.get(1), gains)),
                    new Split(brief.energy(earlyParts.get(1), briefGains), filter.energy(parts.get(2), gains)));
        });
        return figures;
    }

    /**
     * Works from the energies alone, which is far quicker.
     *
     * @param left the unit vector through the listener's ears
     */
    public static Figures of(EnergyResponse response, Vector3dc left) {
        Figures figures = new Figures();
        double onset = response.onsetSeconds();
        int steps = (int) ((response.endSeconds() - onset) / DecayCurve.STEP_SECONDS);
        for (int band = 0; band < Bands.COUNT; band++) {
            double[] energies = response.steps(band, onset, DecayCurve.STEP_SECONDS, Math.max(100, steps));
            IntFunction<Split> at = millis -> new Split(
                    Arrays.stream(energies, 0, millis).sum(),
                    Arrays.stream(energies, millis, energies.length).sum());
            figures.fill(band, energies, at.apply(50), at.apply(80));
        }
        return figures.withLateralFraction(response, left);
    }

    /** Measures the waveform that was made of a response. Where its filters' ringing or a far louder band hides a figure, that is taken from the energies. */
    public static Figures of(float[] omni, EnergyResponse response, Vector3dc left) {
        Figures figures = of(omni);
        Figures exact = of(response, left);
        for (int band = 0; band < Bands.COUNT; band++) {
            boolean hidden = !(Math.abs(figures.get(Figure.G, band).value()
                            - exact.get(Figure.G, band).value())
                    < MAX_LEAK_DB);
            figures.curves[band] = hidden ? exact.curves[band] : figures.curves[band];
            for (Figure figure : Figure.values()) {
                boolean ringing = (figure == Figure.C50 || figure == Figure.C80)
                        && !(exact.get(figure, band).value() < RINGING_DB);
                if (hidden || ringing || figure == Figure.LF) {
                    figures.set(figure, band, exact.get(figure, band));
                }
            }
        }
        return figures;
    }

    /** The energy that a figure of eight takes from 5 to 80 ms, over all up to 80 ms. */
    private Figures withLateralFraction(EnergyResponse response, Vector3dc left) {
        double onset = response.onsetSeconds();
        for (int band = 0; band < Bands.COUNT; band++) {
            double lateral = 0;
            for (PropagationPath path : response.paths()) {
                double after = response.seconds(path) - onset;
                lateral += after >= 0.005 && after < 0.080
                        ? response.energy(path, band)
                                * Math.pow(path.direction().dot(left), 2)
                        : 0;
            }
            for (int bin = Histogram.bin(onset + 0.005 - response.start(0));
                    response.start(bin) < onset + 0.0795;
                    bin++) {
                for (int sector = 0;
                        sector < Histogram.SECTORS.size() && response.tail().energy(bin, band) > 0;
                        sector++) {
                    lateral += response.tail().energy(bin, band)
                            * response.tail().share(bin, sector)
                            * Math.pow(Histogram.SECTORS.get(sector).dot(left), 2);
                }
            }
            double all = response.steps(band, onset, 0.080, 1)[0];
            set(Figure.LF, band, all > 0 ? Reading.of(lateral / all) : Reading.blank(SILENCE));
        }
        return this;
    }

    /** The microphone's first two channels are the ears. */
    public Figures withIacc(EnergyResponse response, Microphone ears) {
        InterauralCorrelation correlation = new InterauralCorrelation(response, ears);
        for (int band = 0; band < Bands.COUNT; band++) {
            double value = correlation.of(band);
            set(Figure.IACC, band, Double.isNaN(value) ? Reading.blank(SILENCE) : Reading.of(value));
        }
        return this;
    }

    public Reading get(Figure figure, int band) {
        return requireNonNull(readings.get(figure))[band];
    }

    /** The single number of ISO 3382-1: the mean of 500 Hz and 1 kHz; for LF of 125 Hz to 1 kHz, and for IACC of 500 Hz to 2 kHz. */
    public Reading mean(Figure figure) {
        List<Reading> some = IntStream.rangeClosed(
                        Bands.OF_1_KHZ - (figure == Figure.LF ? 3 : 1),
                        Bands.OF_1_KHZ + (figure == Figure.IACC ? 1 : 0))
                .mapToObj(band -> get(figure, band))
                .toList();
        return some.stream()
                .filter(Reading::isBlank)
                .findFirst()
                .orElseGet(() -> Reading.of(
                        some.stream().mapToDouble(Reading::value).average().orElseThrow()));
    }

    public DecayCurve curve(int band) {
        return curves[band];
    }

    /** By the indirect method, for a male voice, with no noise and no masking. */
    public Reading sti() {
        double[] indices = IntStream.range(0, WEIGHTS.length)
                .mapToDouble(band -> DoubleStream.of(MODULATIONS)
                        .map(curves[FIRST_SPEECH_BAND + band]::modulation)
                        .map(kept ->
                                Math.max(0, Math.min(1, (10 * Math.log10(kept / Math.max(1e-12, 1 - kept)) + 15) / 30)))
                        .average()
                        .orElseThrow())
                .toArray();
        double sti = IntStream.range(0, WEIGHTS.length)
                .mapToDouble(band -> WEIGHTS[band] * indices[band]
                        - (band < REDUNDANCIES.length
                                ? REDUNDANCIES[band] * Math.sqrt(indices[band] * indices[band + 1])
                                : 0))
                .sum();
        return Double.isNaN(sti) ? Reading.blank(SILENCE) : Reading.of(Math.min(1, sti));
    }

    /** The energies before and after a time. */
    private record Split(double early, double late) {
        Reading clarity(int millis) {
            return late > LEAST_LATE_SHARE * early
                    ? Reading.of(10 * Math.log10(early / late))
                    : Reading.blank("no sound arrives after " + millis + " ms");
        }
    }

    private void fill(int band, double[] energies, Split at50, Split at80) {
        DecayCurve curve = new DecayCurve(energies, band);
        curves[band] = curve;
        double all = DoubleStream.of(energies).sum();
        if (!(all > 0 && at50.early > 0)) {
            return;
        }
        set(Figure.T20, band, curve.seconds(-5, -25));
        set(Figure.T30, band, curve.seconds(-5, -35));
        set(Figure.EDT, band, curve.seconds(0, -10));
        set(Figure.C50, band, at50.clarity(50));
        set(Figure.C80, band, at80.clarity(80));
        set(Figure.D50, band, Reading.of(100 * at50.early / (at50.early + at50.late)));
        set(
                Figure.TS,
                band,
                Reading.of(IntStream.range(1, energies.length)
                                .mapToDouble(at -> (at + 0.5) * energies[at])
                                .sum()
                        / all));
        set(Figure.G, band, Reading.of(10 * Math.log10(all / AT_TEN_METRES)));
    }

    private void set(Figure figure, int band, Reading reading) {
        requireNonNull(readings.get(figure))[band] = reading;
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
}

package verse.acoustics.response;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector3dc;
import org.jtransforms.fft.DoubleFFT_1D;
import verse.Internal;
import verse.acoustics.Bands;
import verse.acoustics.EnergyResponse;
import verse.acoustics.Histogram;
import verse.acoustics.PropagationPath;

/**
 * Makes an impulse response of an energy response. Each path is a filtered click. The tail is noise, each of whose samples comes
 * from a direction of its own, shaped in each octave by the rays' histogram (Schröder, "Physically Based Real-Time Auralization of
 * Interactive Virtual Environments", 2011). The sum is then trimmed, octave by octave, until its energy over some 20 ms is that of
 * the simulation; otherwise its figures would depend on the luck of the noise, and on how the image sources happen to interfere.
 */
@Internal
public final class Synthesis {
    public static final int RATE = 48_000;

    /** Room for the lowest filter to ring, before and after. */
    private static final int PADDING = 256 * Subband.STEP;

    private static final double STEP_SECONDS = (double) Subband.STEP / RATE;
    private static final int TRIMS = 3;
    private static final double MAX_TRIM = 2;
    private static final double LEAST_WINDOW_SECONDS = 0.024;
    private static final double WINDOW_PERIODS = 10;

    /** A head's nearer ear hears a sound this much before its middle does. */
    private static final int LEAD = RATE / 1000;

    private static final int FADE_OUT = RATE / 20;

    private final EnergyResponse response;
    private final long seed;
    private final int length;
    private final int size;
    private final DoubleFFT_1D transform;
    private final List<Subband> subbands;
    private final List<double[]> filters;
    private final double[][] envelopes = new double[Bands.COUNT][];
    private final double[][][] trims = new double[TRIMS][Bands.COUNT][];
    private final float[] omni;

    /** Time 0 is when the source sounds, and 1 is its click's height at one metre. */
    public Synthesis(EnergyResponse response, double seconds, long seed) {
        this.response = response;
        this.seed = seed;
        length = (int) Math.ceil(seconds * RATE);
        size = 2 * Integer.highestOneBit(length + 2 * PADDING + MinimumPhase.TAPS);
        transform = new DoubleFFT_1D(size);
        subbands = IntStream.range(0, Bands.COUNT)
                .parallel()
                .mapToObj(band -> new Subband(band, size))
                .toList();
        MinimumPhase design = new MinimumPhase();
        filters = response.paths().stream()
                .map(path -> design.filter(Bands.from(band -> response.energy(path, band))))
                .toList();
        double from = -(double) PADDING / RATE;
        int steps = size / Subband.STEP;
        double[] click = new double[size];
        click[PADDING + Subband.STEP / 2] = 1;
        transform.realForward(click);
        double[][] wanted = new double[Bands.COUNT][];
        IntStream.range(0, Bands.COUNT).parallel().forEach(band -> {
            envelopes[band] = DoubleStream.of(response.tailSteps(band, from, STEP_SECONDS, steps))
                    .map(energy -> Math.sqrt(energy / Subband.STEP))
                    .toArray();
            int reach = Math.min(PADDING / Subband.STEP, window(band).length);
            double[] ringing = Arrays.copyOfRange(
                    subbands.get(band).energies(subbands.get(band).take(click)),
                    PADDING / Subband.STEP - reach,
                    PADDING / Subband.STEP + reach + 1);
            wanted[band] = smooth(smooth(response.steps(band, from, STEP_SECONDS, steps), ringing), window(band));
        });
        omni = channel(Microphone.OMNI, 0, (trim, band, signal) -> {
            double[] reached = smooth(subbands.get(band).energies(signal), window(band));
            Arrays.setAll(
                    reached,
                    at -> reached[at] > 0
                            ? Math.max(1 / MAX_TRIM, Math.min(MAX_TRIM, Math.sqrt(wanted[band][at] / reached[at])))
                            : 1);
            trims[trim][band] = reached;
        });
    }

    /** What an omnidirectional microphone takes. */
    public float[] omni() {
        return omni.clone();
    }

    /** The same sound field, in the channels of another microphone. */
    public float[][] through(Microphone microphone) {
        Map<Vector3dc, float[][]> known = new ConcurrentHashMap<>();
        Microphone remembering = new Microphone() {
            @Override
            public float[][] response(Vector3dc direction) {
                return known.computeIfAbsent(direction, microphone::response);
            }

            @Override
            public int latency() {
                return microphone.latency();
            }
        };
        return IntStream.range(0, microphone.response(Histogram.SECTORS.get(0)).length)
                .mapToObj(channel -> channel(remembering, channel, (trim, band, signal) -> {}))
                .toArray(float[][]::new);
    }

    /** Looks at a band before it is trimmed. */
    @FunctionalInterface
    private interface Observer {
        void see(int trim, int band, double[] signal);
    }

    private float[] channel(Microphone microphone, int channel, Observer observer) {
        double[] spectrum = clicks(microphone, channel);
        double[] noise = noise(microphone, channel);
        transform.realForward(spectrum);
        transform.realForward(noise);
        add(spectrum, band -> {
            double[] signal = subbands.get(band).take(noise);
            subbands.get(band).scale(signal, envelopes[band]);
            return signal;
        });
        for (int trim = 0; trim < TRIMS; trim++) {
            int round = trim;
            add(spectrum, band -> {
                double[] signal = subbands.get(band).take(spectrum);
                observer.see(round, band, signal);
                subbands.get(band)
                        .scale(
                                signal,
                                DoubleStream.of(trims[round][band])
                                        .map(gain -> gain - 1)
                                        .toArray());
                return signal;
            });
        }
        transform.realInverse(spectrum, true);
        float[] samples = new float[length];
        // The filters ring both ways, and nothing may come before the sound can.
        int first = (int) (response.start(0) * RATE) - 2 * LEAD;
        for (int at = Math.max(0, first); at < length; at++) {
            samples[at] = (float) (spectrum[PADDING + at] * fade(at - first, LEAD) * fade(length - at, FADE_OUT));
        }
        return samples;
    }

    private static double fade(int done, int all) {
        return done >= all ? 1 : (1 - Math.cos(Math.PI * done / all)) / 2;
    }

    private void add(double[] spectrum, IntFunction<double[]> ofBand) {
        List<double[]> signals =
                IntStream.range(0, Bands.COUNT).parallel().mapToObj(ofBand).toList();
        // Only neighbours overlap.
        for (int parity = 0; parity < 2; parity++) {
            IntStream.iterate(parity, band -> band < Bands.COUNT, band -> band + 2).boxed().toList().parallelStream()
                    .forEach(band -> subbands.get(band).addTo(spectrum, signals.get(band)));
        }
    }

    private double[] clicks(Microphone microphone, int channel) {
        double[] samples = new double[size];
        for (int index = 0; index < filters.size(); index++) {
            PropagationPath path = response.paths().get(index);
            long start = PADDING + Math.round(response.seconds(path) * RATE) - microphone.latency();
            float[] taps = microphone.response(path.direction())[channel];
            double[] filter = filters.get(index);
            for (int tap = 0; tap < taps.length && start < length + PADDING; tap++) {
                for (int at = 0; at < filter.length && taps[tap] != 0; at++) {
                    samples[(int) start + tap + at] += taps[tap] * filter[at];
                }
            }
        }
        return samples;
    }

    /** White, with a power of 1. */
    private double[] noise(Microphone microphone, int channel) {
        double[] samples = new double[size];
        float[][][] taps = IntStream.range(0, Histogram.SECTORS.size())
                .mapToObj(sector -> Histogram.directionsOf(sector).stream()
                        .map(way -> microphone.response(way)[channel])
                        .toArray(float[][]::new))
                .toArray(float[][][]::new);
        SplittableRandom random = new SplittableRandom(seed);
        double[] below = new double[Histogram.SECTORS.size()];
        int bin = -1;
        for (int at = (int) (response.start(0) * RATE); at < length + PADDING / 2; at++) {
            int now = Histogram.bin((double) at / RATE - response.start(0));
            if (now != bin) {
                bin = now;
                Arrays.setAll(
                        below, sector -> response.tail().share(now, sector) + (sector == 0 ? 0 : below[sector - 1]));
            }
            double dice = random.nextDouble();
            int sector = 0;
            while (sector < below.length - 1 && below[sector] <= dice) {
                sector++;
            }
            float[] heard = taps[sector][random.nextInt(taps[sector].length)];
            double value = random.nextGaussian();
            for (int tap = 0; tap < heard.length; tap++) {
                samples[PADDING + at - microphone.latency() + tap] += value * heard[tap];
            }
        }
        return samples;
    }

    /** Hann's, long enough to hold several periods. */
    private static double[] window(int band) {
        int half = (int) (Math.max(LEAST_WINDOW_SECONDS, WINDOW_PERIODS / Bands.hertz(band)) / STEP_SECONDS / 2);
        return IntStream.rangeClosed(-half, half)
                .mapToDouble(at -> (1 + Math.cos(Math.PI * at / (half + 1))) / (2 * half + 2))
                .toArray();
    }

    /** The kernel has an odd length, and its middle is no delay. */
    private static double[] smooth(double[] values, double[] kernel) {
        double[] sums = new double[values.length];
        int half = kernel.length / 2;
        for (int at = 0; at < values.length; at++) {
            for (int to = Math.max(0, at - half);
                    values[at] != 0 && to < Math.min(values.length, at + half + 1);
                    to++) {
                sums[to] += values[at] * kernel[to - at + half];
            }
        }
        return sums;
    }
}

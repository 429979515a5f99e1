package verse.sound.space;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import verse.FileSupport;
import verse.Internal;
import verse.acoustics.SphericalHarmonics;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Fir;
import verse.sound.dsp.Kernels;

/** Hearing through a head's measured responses. */
@Internal
public final class Headphones implements Setup {
    public static final String NAME = "hrtf";
    public static final int MIN_TAPS = 32;
    public static final int USUAL_TAPS = 64;
    public static final int MAX_TAPS = 256;

    private static final int MAX_FILE_MEGABYTES = 512;
    private static final double MAX_LOST_SHARE = 0.1;

    /** The taps of a tail's filters. The ears' coherence changes fast in the bass, which takes this many. */
    private static final int TAIL_TAPS = 192;

    private final HrtfSet set;

    private final List<String> notes;
    private volatile @Nullable HeadSpectra spectra;

    /** The decoders' taps by order, from the first. */
    private volatile @Nullable List<float[][][]> decoders;

    private Headphones(HrtfSet set, boolean builtIn) {
        notes = builtIn || set.lostShare < MAX_LOST_SHARE
                ? List.of()
                : List.of("warning: " + Math.round(100 * set.lostShare) + "% of the HRTF's energy comes after its "
                        + set.taps + " taps, as a room's would, and is left out; -taps takes up to " + MAX_TAPS);
        this.set = set;
    }

    /**
     * Reads a SOFA file, or with none the KEMAR set.
     *
     * @param equalise whether to take out the colour that all directions share
     */
    public static Headphones load(@Nullable Path file, int taps, boolean equalise) throws IOException {
        try (InputStream kemar = requireNonNull(Headphones.class.getResourceAsStream("kemar.sofa"))) {
            byte[] bytes = file == null ? kemar.readAllBytes() : FileSupport.readAtMost(file, MAX_FILE_MEGABYTES);
            return new Headphones(new HrtfSet(SofaFile.parse(bytes), taps, equalise), file == null);
        } catch (IOException unusable) {
            throw new IOException("cannot use the HRTF " + file + ": " + FileSupport.reason(unusable), unusable);
        }
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public int channels() {
        return 2;
    }

    @Override
    public int latency() {
        return Ears.CENTRE;
    }

    @Override
    public List<String> notes() {
        return notes;
    }

    @Override
    public boolean isCostly() {
        return true;
    }

    @Override
    public double diffusePower(double hertz) {
        return set.diffusePower[(int) Math.round(hertz / Audio.RATE * 2 * (EarAnalysis.BINS - 1))];
    }

    @Override
    public Pan newPan() {
        return new Ears(set);
    }

    @Override
    public Decoder newDecoder(int order) {
        return new EarFilters(decoders().get(order - 1));
    }

    /** One signal is what the ears have in common, and the other is their difference. */
    @Override
    public Finish newFinish() {
        float[] mid = tailTaps(1);
        float[] side = tailTaps(-1);
        float[] opposite = side.clone();
        IntStream.range(0, side.length).forEach(tap -> opposite[tap] = -side[tap]);
        return new EarFilters(new float[][][] {{mid, mid}, {side, opposite}})::decode;
    }

    private float[] tailTaps(int sign) {
        double[] power = new double[EarAnalysis.BINS];
        Arrays.setAll(power, bin -> {
            // Below what was measured, a head is small beside the wave, and the ears' difference falls with the
            // frequency.
            int known = Math.max(bin, EarAnalysis.LOWEST_BIN);
            double side = tailPower(known, -1);
            return sign < 0
                    ? side / Math.pow(2 * Math.sin(Math.PI / 2 * known / (power.length - 1)), 2)
                    : tailPower(known, 1) + side - side * bin * bin / (known * known);
        });
        float[] taps = new float[Ears.CENTRE + TAIL_TAPS];
        System.arraycopy(
                set.tapsFor(power, TAIL_TAPS),
                0,
                taps,
                Ears.CENTRE - Kernels.RESPONSE_START,
                Kernels.RESPONSE_START + TAIL_TAPS);
        // That fall is a difference of neighbouring taps, and has been left out of the power.
        for (int tap = taps.length - 1; sign < 0 && tap > 0; tap--) {
            taps[tap] -= taps[tap - 1];
        }
        return taps;
    }

    private double tailPower(int bin, int sign) {
        int last = HeadSpectra.SIZE / 2 - 1;
        return (spectra().diffusePower(Math.min(bin / 2, last), sign)
                        + spectra().diffusePower(Math.min((bin + 1) / 2, last), sign))
                / 2;
    }

    /** Made when it is first needed, since measuring a room does without. */
    private HeadSpectra spectra() {
        HeadSpectra known = spectra;
        if (known == null) {
            known = new HeadSpectra(new Ears(set), Ears.CENTRE);
            spectra = known;
        }
        return known;
    }

    private List<float[][][]> decoders() {
        List<float[][][]> known = decoders;
        if (known == null) {
            FirFit filters = new FirFit(spectra(), Ears.CENTRE, Ears.CENTRE + Fir.LEAD + set.taps);
            known = IntStream.rangeClosed(1, SphericalHarmonics.MAX_ORDER)
                    .mapToObj(order -> MagLs.design(spectra(), order, filters))
                    .toList();
            decoders = known;
        }
        return known;
    }
}

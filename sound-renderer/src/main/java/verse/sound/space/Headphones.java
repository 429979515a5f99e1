package verse.sound.space;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.FileSupport;
import verse.Internal;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Fir;
import verse.sound.dsp.Kernels;

/** Convolves each path with a head's responses, blended between the three measured directions around it. */
@Internal
public final class Headphones implements Setup {
    public static final String NAME = "hrtf";
    public static final int MIN_TAPS = 32;
    public static final int USUAL_TAPS = 64;
    public static final int MAX_TAPS = 256;

    /** When a sound reaches the middle of the head. The nearer ear is earlier. */
    private static final int CENTRE = 32;

    private static final int MAX_FILE_MEGABYTES = 512;

    private final HrtfSet set;
    private final int span;

    private Headphones(HrtfSet set) {
        this.set = set;
        span = set.taps + 2 * CENTRE;
    }

    /**
     * Reads a SOFA file, or with none the KEMAR set.
     *
     * @param equalise whether to take out the colour that all directions share
     */
    public static Headphones load(@Nullable Path file, int taps, boolean equalise) throws IOException {
        try (InputStream kemar = requireNonNull(Headphones.class.getResourceAsStream("kemar.sofa"))) {
            byte[] bytes = file == null ? kemar.readAllBytes() : FileSupport.readAtMost(file, MAX_FILE_MEGABYTES);
            return new Headphones(new HrtfSet(SofaFile.parse(bytes), taps, equalise));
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
        return CENTRE;
    }

    @Override
    public List<Speaker> speakers() {
        return List.of();
    }

    @Override
    public double diffusePower(double hertz) {
        return set.diffusePower[(int) Math.round(hertz / Audio.RATE * 2 * (EarAnalysis.BINS - 1))];
    }

    @Override
    public Pan newPan() {
        return new Ears();
    }

    @Override
    public Finish newFinish() {
        Kernels once = Kernels.scalar();
        System.arraycopy(set.diffuse, 0, once.response, Kernels.RESPONSE_START, set.taps);
        Fir colour = new Fir(span);
        once.place(set.taps, CENTRE, colour);
        colour.arrive();
        float[][] pasts = new float[2][span];
        return (diffuse, kernels, blocks) -> {
            for (int ear = 0; ear < 2; ear++) {
                kernels.feed(diffuse[ear], pasts[ear]);
                kernels.convolve(colour, blocks[ear]);
            }
        };
    }

    private final class Ears implements Pan {
        private final Fir[] filters = {new Fir(span), new Fir(span)};
        private final float[] past = new float[span];
        private final double[] weights = new double[3];
        private int triangle;
        private boolean fresh;

        @Override
        public void reset() {
            Arrays.fill(past, 0);
            fresh = true;
        }

        @Override
        public void aim(Vector3dc direction, double focus, Kernels kernels) {
            triangle = set.mesh.locate(direction, triangle, weights);
            double rightLag = 0;
            for (int which = 0; which < 3; which++) {
                weights[which] *= focus;
                rightLag += weights[which] * set.rightLags[set.mesh.corner(triangle, which)];
            }
            for (int ear = 0; ear < 2; ear++) {
                blend(set.responses[ear], (float) (1 - focus), kernels.response);
                kernels.place(set.taps, CENTRE + (ear - 0.5) * rightLag, filters[ear]);
                if (fresh) {
                    filters[ear].arrive();
                }
            }
            fresh = false;
        }

        @Override
        public void mix(Kernels kernels, float[][] blocks) {
            kernels.feed(kernels.block, past);
            kernels.convolve(filters[0], filters[1], blocks);
        }

        private void blend(float[][] responses, float unfocused, float[] blended) {
            float[] first = responses[set.mesh.corner(triangle, 0)];
            float[] second = responses[set.mesh.corner(triangle, 1)];
            float[] third = responses[set.mesh.corner(triangle, 2)];
            float[] diffuse = set.diffuse;
            float ofFirst = (float) weights[0];
            float ofSecond = (float) weights[1];
            float ofThird = (float) weights[2];
            for (int tap = 0; tap < diffuse.length; tap++) {
                blended[Kernels.RESPONSE_START + tap] =
                        ofFirst * first[tap] + ofSecond * second[tap] + ofThird * third[tap] + unfocused * diffuse[tap];
            }
        }
    }
}

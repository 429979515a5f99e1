package verse.sound.space;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;
import verse.acoustics.Sphere;
import verse.acoustics.SphericalHarmonics;
import verse.sound.dsp.Audio;
import verse.sound.dsp.DelayLine;
import verse.sound.dsp.Matrices;

/** Vector base amplitude panning, after Ville Pulkki. A hole in the layout is played by the loudspeakers around it. */
@Internal
public final class Loudspeakers implements Setup {
    private static final double MAX_GAP_DEGREES = 80;

    /** A level ring ignores elevation up to 60°. Above that the sound spreads, since straight up has no azimuth. */
    private static final double SPREAD_FROM = Math.sin(Math.toRadians(60));

    /** The directions through which a field is decoded. */
    private static final List<Vector3dc> VIRTUAL = Sphere.even(1000);

    private final String name;
    private final Layout layout;
    private final List<Speaker> speakers;
    private final int channels;
    private final boolean level;
    private final SphereMesh mesh;

    private final int[] used;

    Loudspeakers(String name, Layout layout) {
        this.name = name;
        this.layout = layout;
        speakers = List.copyOf(layout.speakers);
        channels = layout.channels;
        used = speakers.stream().mapToInt(Speaker::channel).toArray();
        level = speakers.stream().allMatch(speaker -> speaker.elevation() == 0);
        mesh = SphereMesh.forPanning(speakers.stream().map(Speaker::direction).toList(), MAX_GAP_DEGREES);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int channels() {
        return channels;
    }

    @Override
    public int mask() {
        return layout.mask;
    }

    @Override
    public int lfe() {
        return layout.lfe;
    }

    @Override
    public List<String> notes() {
        return List.copyOf(layout.notes);
    }

    @Override
    public List<Speaker> speakers() {
        return speakers;
    }

    /** All-round ambisonic decoding with max-rE weights (Zotter and Frank, 2012), at the power of a panned sound. */
    @Override
    public Decoder newDecoder(int order) {
        double[][] harmonics = Harmonics.at(VIRTUAL, order);
        // The Legendre polynomials are the harmonics that do not depend on the azimuth.
        double[] legendre = Harmonics.at(List.of(Directions.of(0, 90 - 137.9 / (order + 1.51))), order)[0];
        double[][] matrix = new double[channels][legendre.length];
        Gains pan = new Gains();
        float[] gains = new float[channels];
        for (int point = 0; point < VIRTUAL.size(); point++) {
            pan.findGains(VIRTUAL.get(point), 1, gains);
            for (int harmonic = 0; harmonic < legendre.length; harmonic++) {
                int degree = SphericalHarmonics.degree(harmonic);
                for (int channel : used) {
                    matrix[channel][harmonic] += gains[channel]
                            * harmonics[point][harmonic]
                            * (2 * degree + 1)
                            * legendre[degree * (degree + 1)];
                }
            }
        }
        double scale = 1
                / Math.sqrt(Stream.of(harmonics)
                        .mapToDouble(wave -> Stream.of(matrix)
                                .mapToDouble(row -> Math.pow(Matrices.dot(row, wave), 2))
                                .sum())
                        .average()
                        .orElseThrow());
        return (field, kernels, blocks) -> {
            for (int channel : used) {
                for (int harmonic = 0; harmonic < legendre.length; harmonic++) {
                    float gain = (float) (scale * matrix[channel][harmonic]);
                    Audio.mix(field[harmonic], gain, gain, blocks[channel]);
                }
            }
        };
    }

    @Override
    public Pan newPan() {
        return new Gains();
    }

    /** Nearer loudspeakers are delayed and turned down, to match the farthest. */
    @Override
    public Finish newFinish() {
        double farthest = speakers.stream().mapToDouble(Speaker::metres).max().orElse(0);
        double[] metres = speakers.stream().mapToDouble(Speaker::metres).toArray();
        int[] waits = Arrays.stream(metres)
                .mapToInt(each -> (int) Math.round((farthest - each) / Audio.METRES_PER_SECOND * Audio.RATE))
                .toArray();
        DelayLine[] lines = Arrays.stream(waits).mapToObj(DelayLine::new).toArray(DelayLine[]::new);
        float share = (float) Math.sqrt(1.0 / used.length);
        return (diffuse, kernels, blocks) -> {
            for (int speaker = 0; speaker < used.length; speaker++) {
                float[] block = blocks[used[speaker]];
                Audio.mix(diffuse[speaker], share, share, block);
                float gain = (float) (speakers.get(speaker).gain() * (farthest > 0 ? metres[speaker] / farthest : 1));
                if (waits[speaker] > 0) {
                    lines[speaker].write(block);
                    lines[speaker].read(waits[speaker], block);
                }
                if (gain != 1) {
                    Audio.scale(block, gain, gain);
                }
            }
        };
    }

    private final class Gains extends GainPan {
        private final double[] weights = new double[3];
        private final Vector3d heard = new Vector3d();
        private int triangle;

        Gains() {
            super(channels);
        }

        @Override
        void findGains(Vector3dc direction, double focus, float[] to) {
            heard.set(direction);
            if (level) {
                heard.z = Math.copySign(Math.max(0, Math.abs(heard.z) - SPREAD_FROM) / (1 - SPREAD_FROM), heard.z);
            }
            triangle = mesh.locate(heard, triangle, weights);
            Arrays.fill(to, 0);
            for (int which = 0; which < 3; which++) {
                int corner = mesh.corner(triangle, which);
                for (int speaker : mesh.standsFor(corner)) {
                    to[used[speaker]] += (float) (weights[which] * focus * mesh.share(corner));
                }
            }
            for (int speaker = 0; focus < 1 && speaker < used.length; speaker++) {
                to[used[speaker]] += (float) ((1 - focus) / Math.sqrt(used.length));
            }
            float power = 0;
            for (float gain : to) {
                power += gain * gain;
            }
            float scale = (float) (1 / Math.sqrt(power));
            for (int channel = 0; channel < channels; channel++) {
                to[channel] *= scale;
            }
        }
    }
}

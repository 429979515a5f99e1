package verse.sound.space;

import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;
import verse.sound.dsp.Audio;
import verse.sound.dsp.DelayLine;
import verse.sound.dsp.Kernels;

/** Vector base amplitude panning, after Ville Pulkki. A hole in the layout is played by the loudspeakers around it. */
@Internal
public final class Loudspeakers implements Setup {
    private static final double MAX_GAP_DEGREES = 80;

    /** A level ring ignores elevation up to 60°. Above that the sound spreads, since straight up has no azimuth. */
    private static final double SPREAD_FROM = Math.sin(Math.toRadians(60));

    private final String name;
    private final List<Speaker> speakers;
    private final int channels;
    private final boolean level;
    private final SphereMesh mesh;

    /** The channels that play each point of the mesh. */
    private final int[][] players;

    private final int[] used;

    Loudspeakers(String name, List<Speaker> speakers, int channels) {
        this.name = name;
        this.speakers = List.copyOf(speakers);
        this.channels = channels;
        used = speakers.stream().mapToInt(Speaker::channel).toArray();
        level = speakers.stream().allMatch(speaker -> speaker.elevation() == 0);
        mesh = new SphereMesh(speakers.stream().map(Speaker::direction).toList(), MAX_GAP_DEGREES);
        players = new int[mesh.size()][];
        Arrays.setAll(
                players,
                point -> Arrays.stream(mesh.standsFor(point))
                        .map(each -> used[each])
                        .toArray());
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
    public int latency() {
        return 0;
    }

    @Override
    public List<Speaker> speakers() {
        return speakers;
    }

    @Override
    public double diffusePower(double hertz) {
        return 1;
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
                if (metres[speaker] < farthest) {
                    float gain = (float) (metres[speaker] / farthest);
                    lines[speaker].write(block);
                    lines[speaker].read(waits[speaker], block);
                    Audio.scale(block, gain, gain);
                }
            }
        };
    }

    private final class Gains implements Pan {
        private final float[] from = new float[channels];
        private final float[] to = new float[channels];
        private final double[] weights = new double[3];
        private final Vector3d heard = new Vector3d();
        private int triangle;
        private boolean fresh;

        @Override
        public void reset() {
            fresh = true;
        }

        @Override
        public void aim(Vector3dc direction, double focus, Kernels kernels) {
            heard.set(direction);
            if (level) {
                heard.z = Math.copySign(Math.max(0, Math.abs(heard.z) - SPREAD_FROM) / (1 - SPREAD_FROM), heard.z);
            }
            triangle = mesh.locate(heard, triangle, weights);
            Arrays.fill(to, 0);
            for (int which = 0; which < 3; which++) {
                spread(players[mesh.corner(triangle, which)], weights[which] * focus);
            }
            if (focus < 1) {
                spread(used, 1 - focus);
            }
            float power = 0;
            for (float gain : to) {
                power += gain * gain;
            }
            float scale = (float) (1 / Math.sqrt(power));
            for (int channel = 0; channel < channels; channel++) {
                to[channel] *= scale;
            }
            if (fresh) {
                System.arraycopy(to, 0, from, 0, channels);
                fresh = false;
            }
        }

        @Override
        public void mix(Kernels kernels, float[][] blocks) {
            for (int channel = 0; channel < channels; channel++) {
                if (from[channel] != 0 || to[channel] != 0) {
                    Audio.mix(kernels.block, from[channel], to[channel], blocks[channel]);
                    from[channel] = to[channel];
                }
            }
        }

        private void spread(int[] over, double gain) {
            float each = (float) (gain / Math.sqrt(over.length));
            for (int channel : over) {
                to[channel] += each;
            }
        }
    }
}

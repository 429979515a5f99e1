package verse.sound.space;

import java.util.List;
import java.util.Optional;
import org.joml.Vector3dc;
import verse.Internal;
import verse.acoustics.SphericalHarmonics;
import verse.sound.dsp.Audio;

/** AmbiX, for a DAW or a decoder of the user's own. */
@Internal
public record Ambisonics(int order) implements Setup {
    public static final List<String> NAMES = List.of("ambix1", "ambix2", "ambix3");

    /** Plain {@code ambix} is of the first order. */
    public static Optional<Setup> named(String name) {
        return NAMES.contains(name) || name.equals("ambix")
                ? Optional.of(new Ambisonics(Math.max(1, NAMES.indexOf(name) + 1)))
                : Optional.empty();
    }

    @Override
    public String name() {
        return NAMES.get(order - 1);
    }

    @Override
    public int channels() {
        return SphericalHarmonics.count(order);
    }

    @Override
    public Pan newPan() {
        double[] harmonics = new double[SphericalHarmonics.MAX_COUNT];
        return new GainPan(channels()) {
            @Override
            void findGains(Vector3dc direction, double focus, float[] gains) {
                SphericalHarmonics.evaluate(direction, harmonics);
                for (int channel = 0; channel < gains.length; channel++) {
                    gains[channel] = (float) (channel == 0 ? 1 : focus * harmonics[channel]);
                }
            }
        };
    }

    @Override
    public Decoder newDecoder(int fieldOrder) {
        int shared = SphericalHarmonics.count(Math.min(order, fieldOrder));
        return (field, kernels, blocks) -> {
            for (int channel = 0; channel < shared; channel++) {
                Audio.mix(field[channel], 1, 1, blocks[channel]);
            }
        };
    }

    @Override
    public Finish newFinish() {
        return (diffuse, kernels, blocks) -> {
            for (int channel = 0; channel < blocks.length; channel++) {
                float share = (float) Math.sqrt(1.0 / (2 * SphericalHarmonics.degree(channel) + 1));
                Audio.mix(diffuse[channel], share, share, blocks[channel]);
            }
        };
    }
}

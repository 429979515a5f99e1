package verse.sound.file;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.acoustics.SphericalHarmonics;
import verse.cli.Terminal;
import verse.formats.sound.SoundReader;
import verse.sound.space.Bed;

/** Makes the channels that play from those that a sound has. */
@Internal
public final class ChannelMix {
    /** For each harmonic of AmbiX, its channel in the order of Furse and Malham, and the square of its gain. */
    private static final int[] FUMA_CHANNELS = {0, 2, 3, 1, 8, 6, 4, 5, 7, 15, 13, 11, 9, 10, 12, 14};

    private static final double[] FUMA_POWERS = {
        2, 1, 1, 1, 0.75, 0.75, 1, 0.75, 0.75, 5.0 / 8, 5.0 / 9, 32.0 / 45, 1, 32.0 / 45, 5.0 / 9, 5.0 / 8
    };

    /** Null for one channel, which paths carry. */
    public final @Nullable Bed bed;

    /** What was guessed or left out, or an empty text. */
    public final String note;

    /** By channel that plays, then by channel of the sound. */
    private final float[][] gains;

    private ChannelMix(@Nullable Bed bed, String note, int stored, IntUnaryOperator source, IntToDoubleFunction gain) {
        this.bed = bed;
        this.note = note;
        gains = new float[bed == null ? 1 : bed.inputs().size()][stored];
        for (int channel = 0; channel < gains.length; channel++) {
            int from = source.applyAsInt(channel);
            Arrays.fill(gains[channel], Math.max(0, from), from < 0 ? stored : from + 1, (float)
                    gain.applyAsDouble(channel));
        }
    }

    public static ChannelMix mean(int channels) {
        return new ChannelMix(null, "", channels, any -> -1, any -> 1.0 / channels);
    }

    /** Fails if the sound has no such channels. */
    public static ChannelMix of(SoundReader.Format format, ChannelChoice choice) throws IOException {
        int channels = format.channels();
        if (choice.argument() instanceof Integer number) {
            if (number > channels) {
                throw new IOException("it has " + Terminal.count(channels, "channel") + ", and no channel " + number);
            }
            return new ChannelMix(null, "", channels, any -> number - 1, any -> 1);
        }
        if (!choice.isBed()) {
            return mean(channels);
        }
        if (format.mask() == SoundReader.Format.B_FORMAT || choice.equals(ChannelChoice.AMBIX)) {
            return field(format, "");
        }
        Optional<Bed> named = Bed.ofMask(format.mask(), channels);
        Bed bed = named.or(() -> Bed.usual(channels)).orElse(null);
        String guess = "it does not say what its " + channels + " channels are, and plays as ";
        if (bed == null) {
            return field(format, guess + "AmbiX");
        }
        // Converters mark four channels as loudspeakers without being asked.
        String note = channels == 4
                ? "its header says " + bed.name() + " surround; if it is AmbiX, choose the channels 'ambix'"
                : named.isEmpty() && channels > 2 && channels != 6 ? guess + bed.name() : "";
        return new ChannelMix(bed, note, channels, channel -> channel, any -> 1);
    }

    public int channels() {
        return gains.length;
    }

    void apply(float[][] stored, int frames, int channel, float[] mixed) {
        Arrays.fill(mixed, 0);
        for (int from = 0; from < stored.length; from++) {
            float gain = gains[channel][from];
            for (int frame = 0; gain != 0 && frame < frames; frame++) {
                mixed[frame] += gain * stored[from][frame];
            }
        }
    }

    private static ChannelMix field(SoundReader.Format format, String note) throws IOException {
        int channels = format.channels();
        int order = SphericalHarmonics.degree(channels - 1);
        if (order < 1 || SphericalHarmonics.count(order) != channels) {
            throw new IOException(
                    "its " + Terminal.count(channels, "channel")
                            + " cannot be placed: an ambisonic field has 4, 9, 16 or a larger square; choose one channel, or their mean");
        }
        boolean fuma = format.mask() == SoundReader.Format.B_FORMAT;
        return new ChannelMix(
                Bed.field(Math.min(order, SphericalHarmonics.MAX_ORDER)),
                order > SphericalHarmonics.MAX_ORDER ? "it plays as AmbiX of order 3, without its higher orders" : note,
                channels,
                channel -> fuma ? FUMA_CHANNELS[channel] : channel,
                channel -> fuma ? Math.sqrt(FUMA_POWERS[channel]) : 1);
    }
}

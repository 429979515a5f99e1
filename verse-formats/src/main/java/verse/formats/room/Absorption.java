package verse.formats.room;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import verse.Decimals;
import verse.Internal;
import verse.scene.TagName;
import verse.wire.TagValue;

/**
 * What a surface does to sound: it absorbs a share and reflects the rest, or it is not there at all.
 *
 * @param octaves the absorption coefficients of the ten octaves from 31.5 Hz
 */
@Internal
public record Absorption(List<Double> octaves, boolean solid) {
    public static final int OCTAVES = 10;
    public static final int OCTAVE_OF_125_HZ = 2;
    public static final Absorption DEFAULT = from125Hertz(0.1);

    /** The subject whose numbers are decibels, and no shares. */
    public static final String LOSS = "transmission loss";

    static final double MAX_LOSS_DB = 120;
    static final String NONE = "none";

    /** Beyond the ends, the last values hold. */
    static Absorption from125Hertz(double... values) {
        return new Absorption(
                IntStream.range(0, OCTAVES)
                        .mapToObj(octave -> values[Math.max(0, Math.min(values.length - 1, octave - OCTAVE_OF_125_HZ))])
                        .toList(),
                true);
    }

    /**
     * Reads a tag that names a preset.
     *
     * @throws IllegalArgumentException with the presets that there are
     */
    public static Absorption ofPreset(TagValue value) {
        String name = value instanceof TagValue.Text text ? text.value().strip() : "";
        if (name.equalsIgnoreCase(NONE)) {
            return new Absorption(Collections.nCopies(OCTAVES, 0.0), false);
        }
        return Preset.named(name)
                .map(Preset::absorption)
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no preset '" + name + "'; there are " + Preset.names() + " and " + NONE));
    }

    /**
     * Reads a tag of coefficients.
     *
     * @throws IllegalArgumentException with what is wrong
     */
    public static Absorption ofCoefficients(TagValue value, String subject) {
        double[] shares = value instanceof TagValue.Text text
                ? Decimals.parseAll(text.value())
                : new double[] {TagName.number(value, subject)};
        if (subject.equals(LOSS) && DoubleStream.of(shares).anyMatch(loss -> !(loss >= 0 && loss <= MAX_LOSS_DB))) {
            throw new IllegalArgumentException("a transmission loss is from 0 to 120 dB");
        }
        if (!subject.equals(LOSS) && DoubleStream.of(shares).anyMatch(share -> !(share >= 0 && share <= 1))) {
            throw new IllegalArgumentException((subject.startsWith("a") ? "an " : "") + subject + " is from 0 to 1");
        }
        return switch (shares.length) {
            case 1, 6, 7 -> from125Hertz(shares);
            case OCTAVES -> new Absorption(DoubleStream.of(shares).boxed().toList(), true);
            default ->
                throw new IllegalArgumentException(subject + " has " + shares.length
                        + " numbers; give ten from 31.5 Hz, six or seven from 125 Hz, or one for all");
        };
    }

    /** The fewest numbers that give the same again. */
    List<Double> shortest() {
        return IntStream.of(1, 6, 7)
                .mapToObj(count -> octaves.subList(OCTAVE_OF_125_HZ, OCTAVE_OF_125_HZ + count))
                .filter(some -> from125Hertz(
                                some.stream().mapToDouble(Double::doubleValue).toArray())
                        .octaves
                        .equals(octaves))
                .findFirst()
                .orElse(octaves);
    }

    TagValue.Text toTag() {
        return new TagValue.Text(
                shortest().stream().map(share -> Decimals.format(share, 6)).collect(Collectors.joining(" ")));
    }
}

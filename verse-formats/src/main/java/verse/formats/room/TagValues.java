package verse.formats.room;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import verse.Decimals;
import verse.Internal;
import verse.scene.Conventions;
import verse.scene.TagName;
import verse.wire.Codec;
import verse.wire.NodeCommand.Tag;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.TagValue;
import verse.wire.Vec3;

/** Tags as users type them. */
@Internal
public final class TagValues {
    private TagValues() {}

    /** A value is true or false, a number, or else text. Double quotes around it make it text. */
    public static TagValue parse(String text) {
        if (text.equals("true") || text.equals("false")) {
            return new TagValue.Flag(text.equals("true"));
        }
        if (text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"")) {
            return new TagValue.Text(text.substring(1, text.length() - 1));
        }
        // A leading zero marks a code, such as a room's number.
        return Decimals.isNumber(text) && !text.matches("0\\d.*")
                ? new TagValue.Real(Decimals.parse(text))
                : new TagValue.Text(text);
    }

    /** Another program may depend on the type of a tag that it made. {@code vectors} reads three numbers. */
    public static TagValue likeBefore(Optional<TagValue> before, TagValue value, Function<String, Vec3> vectors) {
        if (before.orElse(null) instanceof TagValue.Unsigned
                && value instanceof TagValue.Real real
                && real.value() == (double) Integer.toUnsignedLong((int) (long) real.value())) {
            return new TagValue.Unsigned((long) real.value());
        }
        return before.orElse(null) instanceof TagValue.Vector && value instanceof TagValue.Text text
                ? new TagValue.Vector(vectors.apply(text.value()))
                : value;
    }

    /**
     * Returns the value.
     *
     * @throws IllegalArgumentException if the wire cannot carry it, or the sound renderer would pass over it
     */
    public static TagValue checked(TagName name, TagValue value) {
        Codec.check(new TagGroupCreate(0, 0, name.group()));
        Codec.check(new Tag(0, 0, 0, name.name(), value));
        if (name.equals(Conventions.PRESET)) {
            Absorption.ofPreset(value);
        } else if (name.equals(Conventions.ABSORPTION) || name.equals(Conventions.SCATTERING)) {
            Absorption.ofCoefficients(value, name.name());
        } else if (name.equals(Conventions.TRANSMISSION_LOSS)) {
            Absorption.ofCoefficients(value, Absorption.LOSS);
        } else if (name.equals(Conventions.DIRECTIVITY)
                && !(value instanceof TagValue.Text text && Conventions.DIRECTIVITIES.contains(text.value()))) {
            throw new IllegalArgumentException("a directivity is omni, cardioid or talker");
        } else if (List.of(Conventions.GAIN, Conventions.LOOP, Conventions.PLAY).contains(name)) {
            Conventions.soundSetting(value);
        }
        return value;
    }

    /** What {@link Conventions#PRESET} may be. */
    public static List<String> presets() {
        return Stream.concat(Stream.of(Preset.values()).map(Preset::toString).sorted(), Stream.of(Absorption.NONE))
                .toList();
    }
}

package verse.formats;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import verse.Internal;
import verse.formats.model.LengthUnit;
import verse.formats.model.UpAxis;

/** What a user says of a file that does not state its unit or its axes. */
@Internal
public final class UnitOptions {
    @Option(
            names = "-unit",
            paramLabel = "UNIT",
            order = 60,
            converter = UnitConverter.class,
            description = "mm, cm, m, in or ft, for a model that does not state its unit (default: m).")
    @Nullable
    LengthUnit unit;

    @Option(
            names = "-up",
            paramLabel = "AXIS",
            order = 61,
            converter = AxisConverter.class,
            description =
                    "y or z, for a model that does not state its up axis (default: z for 3DS and DXF, or else y).")
    @Nullable
    UpAxis up;

    public UnitOptions() {}

    public UnitOptions(@Nullable LengthUnit unit, @Nullable UpAxis up) {
        this.unit = unit;
        this.up = up;
    }

    public boolean areGiven() {
        return unit != null || up != null;
    }

    static final class UnitConverter implements CommandLine.ITypeConverter<LengthUnit> {
        @Override
        public LengthUnit convert(String text) {
            return choose(text, "mm, cm, m, in or ft", LengthUnit.values());
        }
    }

    static final class AxisConverter implements CommandLine.ITypeConverter<UpAxis> {
        @Override
        public UpAxis convert(String text) {
            return choose(text, "y or z", new UpAxis[] {UpAxis.Y, UpAxis.Z});
        }
    }

    private static <T extends Enum<T>> T choose(String text, String choices, T[] values) {
        return Stream.of(values)
                .filter(value -> value.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new CommandLine.TypeConversionException("'" + text + "' is not " + choices));
    }
}

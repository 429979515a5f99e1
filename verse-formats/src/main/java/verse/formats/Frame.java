package verse.formats;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.joml.Matrix3dc;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;
import verse.formats.model.LengthUnit;
import verse.formats.model.Model;
import verse.formats.model.UpAxis;

/**
 * How a file's coordinates become the world's, which are metres with Y up.
 *
 * @param description the unit and the up axis, each with where it came from
 * @param statesUnit whether {@code -unit} has no say
 */
@Internal
public record Frame(Matrix4dc toWorld, String description, boolean statesUnit) {
    public static final Frame WORLD = new Frame(new Matrix4d(), "m, Y up", true);

    /** What a file states counts before what the user says, and that before the format's custom. */
    static Frame of(Model model, FileFormat format, UnitOptions options, Consumer<String> warnings) {
        LengthUnit unit = options.unit;
        UpAxis up = options.up;
        OptionalDouble stated = model.metres.stream()
                .filter(length -> length > 0 && Double.isFinite(length))
                .findFirst();
        double given = stated.orElse(unit == null ? 1 : unit.metres);
        double metres = Stream.of(LengthUnit.values())
                .filter(known -> known.is(given))
                .mapToDouble(known -> known.metres)
                .findFirst()
                .orElse(given);
        Matrix3dc axes = model.axes.orElse((up == null ? format.up : up).toWorld());
        Vector3d upwards = axes.getRow(1, new Vector3d());
        UpAxis axis = UpAxis.values()[upwards.maxComponent()];
        if (unit != null && !unit.is(metres)) {
            warnings.accept("-unit=" + unit + " is not used, since the file states that it is in "
                    + LengthUnit.describe(metres));
        }
        if (up != null && up != axis) {
            warnings.accept("-up=" + up.name().toLowerCase(Locale.ROOT) + " is not used, since the file states that "
                    + axis + " is up");
        }
        return new Frame(
                new Matrix4d(axes).scale(metres),
                LengthUnit.describe(metres) + origin(stated.isPresent(), unit != null, "-unit", format) + ", " + axis
                        + " up" + origin(model.axes.isPresent(), up != null, "-up", format),
                stated.isPresent());
    }

    private static String origin(boolean stated, boolean given, String option, FileFormat format) {
        boolean isFixed = format == FileFormat.GLB || format == FileFormat.GLTF;
        return stated
                ? " (from the file)"
                : given ? " (from " + option + ")" : isFixed ? " (as glTF is)" : " (assumed)";
    }

    public Vector3d fromWorld(Vector3dc point) {
        return toWorld.invertAffine(new Matrix4d()).transformPosition(point, new Vector3d());
    }

    /** The length of the file's unit. */
    public double metres() {
        return toWorld.getScale(new Vector3d()).x;
    }
}

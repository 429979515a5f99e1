package verse.formats.assimp;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import verse.Decimals;
import verse.Internal;
import verse.PlainText;
import verse.formats.model.MalformedModel;
import verse.formats.model.Model;
import verse.formats.model.ModelInput;
import verse.formats.model.UpAxis;

/** Reads each format with its own unit and axes, which Assimp would apply in part and in its own way. */
@Internal
public final class AssimpReader {
    private static final Pattern COLLADA_UNIT = Pattern.compile("<unit\\b[^>]*\\bmeter\\s*=\\s*[\"']\\s*([^\"'\\s]+)");
    private static final Pattern COLLADA_UP = Pattern.compile("<up_axis>\\s*([XYZ])_UP");
    private static final Pattern IFC_SCHEMA = Pattern.compile("(?i)FILE_SCHEMA\\s*\\(\\s*\\(\\s*'(\\w*)'");
    private static final Map<String, Double> SI_PREFIXES =
            Map.of("$", 1.0, ".MILLI.", 0.001, ".CENTI.", 0.01, ".DECI.", 0.1, ".KILO.", 1000.0);

    private AssimpReader() {}

    public static Model fbx(ModelInput input, byte[] bytes) throws IOException {
        AssimpScene scene = AssimpProcess.read(bytes, "fbx");
        Map<String, Double> settings = scene.settings();
        Model model = new AssimpConversion(input, scene).model(new Matrix4d());
        // FBX counts in centimetres.
        model.metres = OptionalDouble.of(settings.getOrDefault("UnitScaleFactor", 1.0) / 100);
        Matrix3d axes = new Matrix3d().zero();
        List<String> names = List.of("CoordAxis", "UpAxis", "FrontAxis");
        for (int row = 0; row < 3; row++) {
            int column = Math.floorMod(
                    settings.getOrDefault(names.get(row), (double) row).intValue(), 3);
            axes.set(column, row, settings.getOrDefault(names.get(row) + "Sign", 1.0) < 0 ? -1 : 1);
        }
        model.axes = Optional.<Matrix3dc>of(axes).filter(stated -> stated.determinant() != 0);
        warnIfRough(input, new FarOrigin(scene, new Matrix4d()), model.metres.getAsDouble());
        return model;
    }

    public static Model studio3d(ModelInput input, byte[] bytes) throws IOException {
        AssimpScene scene = AssimpProcess.read(bytes, "3ds");
        // Assimp also divides by the file's master scale, which says nothing of metres.
        return new AssimpConversion(input, scene).model(zUpAgain(rootScale(scene)));
    }

    public static Model collada(ModelInput input, byte[] bytes) throws IOException {
        String text = PlainText.decode(bytes).stripLeading().replaceFirst("^<\\?xml[^>]*>", "");
        String asset = text.substring(0, Math.max(0, text.indexOf("</asset>")));
        OptionalDouble metres = first(COLLADA_UNIT, asset).stream()
                .filter(Decimals::isNumber)
                .mapToDouble(Decimals::parse)
                .findFirst();
        AssimpScene scene = AssimpProcess.read(text.getBytes(StandardCharsets.UTF_8), "dae");
        Model model = precise(input, scene, new Matrix4d(), metres.orElse(1), far -> far.shiftedCollada(text), "dae");
        model.metres = metres;
        model.axes = first(COLLADA_UP, asset).map(axis -> UpAxis.valueOf(axis).toWorld());
        return model;
    }

    public static Model ifc(ModelInput input, byte[] bytes) throws IOException {
        String text = PlainText.decode(bytes).stripLeading();
        Optional<String> newer = first(IFC_SCHEMA, text).filter(schema -> !schema.regionMatches(true, 0, "IFC2", 0, 4));
        if (newer.isPresent()) {
            throw new MalformedModel(
                    "it is " + newer.get() + ", and only IFC2X3 can be read; export it as that, or as glTF");
        }
        // Assimp's parser wants each statement at the start of a line, and applies metric units only.
        String tidy = text.replace("\r\n", "\n").replace('\r', '\n');
        AssimpScene scene = AssimpProcess.read(tidy.getBytes(StandardCharsets.UTF_8), "ifc");
        double applied = rootScale(scene);
        double exact = SI_PREFIXES.values().stream()
                .filter(prefix -> Math.abs(prefix / applied - 1) < 1e-4)
                .findFirst()
                .orElse(applied);
        double metres = ifcUnit(tidy).orElse(exact);
        Model model = precise(input, scene, zUpAgain(exact), metres, far -> far.shiftedIfc(tidy), "ifc");
        model.metres = OptionalDouble.of(metres);
        model.axes = Optional.of(UpAxis.Z.toWorld());
        return model;
    }

    static Matrix4d matrix(AssimpScene.Node node) {
        Matrix4d matrix = new Matrix4d().set(node.matrix()).transpose();
        return matrix.m03(0).m13(0).m23(0).m33(1).determineProperties();
    }

    private static double rootScale(AssimpScene scene) {
        return scene.nodes().stream()
                .limit(1)
                .mapToDouble(root -> matrix(root).getScale(new Vector3d()).x)
                .findFirst()
                .orElse(1);
    }

    /** Undoes the turn and the scale that Assimp gives the root. */
    private static Matrix4d zUpAgain(double scale) {
        return new Matrix4d(UpAxis.Z.toWorld().transpose(new Matrix3d())).scale(1 / scale);
    }

    /** The length of a project's unit where that is defined through another, as feet are. */
    private static Optional<Double> ifcUnit(String text) {
        String assigned = first(Pattern.compile("(?i)IFCUNITASSIGNMENT\\s*\\(\\s*\\(([^)]*)"), text)
                .orElse("");
        return Pattern.compile(
                        "(?i)(#\\d++)\\s*=\\s*IFCCONVERSIONBASEDUNIT\\s*\\([^,]*,\\s*\\.LENGTHUNIT\\.\\s*,[^,]*,\\s*(#\\d+)")
                .matcher(text)
                .results()
                .filter(unit -> List.of(assigned.strip().split("\\s*,\\s*")).contains(unit.group(1)))
                .findFirst()
                .flatMap(unit -> Pattern.compile(
                                "(?i)" + unit.group(2)
                                        + "\\s*=\\s*IFCMEASUREWITHUNIT\\s*\\(\\s*\\w+\\s*\\(\\s*([-+.\\dE]+)\\s*\\)\\s*,\\s*(#\\d+)")
                        .matcher(text)
                        .results()
                        .findFirst())
                .filter(measure -> Decimals.isNumber(measure.group(1)))
                .map(measure -> Decimals.parse(measure.group(1))
                        * first(
                                        Pattern.compile("(?i)" + measure.group(2)
                                                + "\\s*=\\s*IFCSIUNIT\\s*\\([^,]*,[^,]*,\\s*([$.A-Z]+)"),
                                        text)
                                .map(SI_PREFIXES::get)
                                .orElse(1.0));
    }

    private static Model precise(
            ModelInput input,
            AssimpScene rough,
            Matrix4dc toFile,
            double metres,
            Function<FarOrigin, String> shifter,
            String extension)
            throws IOException {
        FarOrigin far = new FarOrigin(rough, toFile);
        if (far.matters(metres)) {
            AssimpScene shifted = AssimpProcess.read(shifter.apply(far).getBytes(StandardCharsets.UTF_8), extension);
            if (far.agrees(shifted)) {
                return new AssimpConversion(input, shifted)
                        .model(new Matrix4d().translation(far.centre()).mul(toFile));
            }
        }
        warnIfRough(input, far, metres);
        return new AssimpConversion(input, rough).model(toFile);
    }

    private static void warnIfRough(ModelInput input, FarOrigin far, double metres) {
        if (far.matters(metres)) {
            input.warn("it lies so far from its origin that its points may be off by "
                    + Decimals.format(far.step() * metres, 3) + " m; move it nearer, or export it as OBJ");
        }
    }

    private static Optional<String> first(Pattern pattern, String text) {
        return pattern.matcher(text).results().findFirst().map(match -> match.group(1));
    }
}

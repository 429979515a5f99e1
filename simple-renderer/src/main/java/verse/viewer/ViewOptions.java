package verse.viewer;

import java.io.IOException;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.joml.Matrix4dc;
import org.joml.Vector2i;
import org.joml.Vector2ic;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import verse.cli.ConnectionOptions;
import verse.cli.Tool;
import verse.formats.subdivision.MeshBuilder;
import verse.viewer.gl.GlWindow;
import verse.viewer.model.Look;
import verse.viewer.ui.Camera;

/** How the viewer starts. */
final class ViewOptions {
    private static final int MAX_NAME = 60;
    private static final Pattern SIZE = Pattern.compile("([1-9]\\d{0,3})x([1-9]\\d{0,3})");

    @Option(
            names = "-size",
            paramLabel = "WIDTHxHEIGHT",
            order = 3,
            description = "The size of the window or picture (default: 640x480).")
    @Nullable
    String size;

    @Option(names = "-tiny", order = 4, description = "The same as -size=240x320.")
    boolean tiny;

    @Option(
            names = "-from",
            paramLabel = "NAME",
            order = 5,
            description = "Start where this object is, looking its way.")
    @Nullable
    String from;

    @Option(names = "-classic", order = 6, description = "Start without materials, subdivision and animation.")
    boolean classic;

    @Option(
            names = "-subdivide",
            paramLabel = "N",
            order = 7,
            description = "The level of subdivision, 0 to 4 (default: by the world's size).")
    @Nullable
    Integer level;

    @Option(
            names = "-modmouse",
            order = 8,
            description = "Let Enter switch the left button between moving and looking.")
    boolean modalMouse;

    @Option(names = "-loudkeys", order = 9, description = "Print each key that is pressed.")
    boolean loudKeys;

    @Option(names = "-glinfo", order = 10, description = "Print OpenGL's version, vendor and extensions.")
    boolean describesOpenGl;

    @Option(
            names = "-cutaway",
            order = 11,
            description = "Start with the top and the near sides of the world cut away.")
    boolean cutaway;

    @Option(
            names = "-name",
            paramLabel = "NAME",
            order = 12,
            description = "What colleagues see you as (default: the -user, or your name on this machine).")
    @Nullable
    String name;

    /** The width and the height. */
    Vector2ic pixels() {
        Matcher pixels = SIZE.matcher(size != null ? size : tiny ? "240x320" : "640x480");
        if (!pixels.matches()) {
            throw new Tool.UsageException("-size needs WIDTHxHEIGHT, each from 1 to 9999, not '" + size + "'");
        }
        return new Vector2i(Integer.parseInt(pixels.group(1)), Integer.parseInt(pixels.group(2)));
    }

    Look look() {
        if (level != null && (level < 0 || level > MeshBuilder.MAX_LEVEL)) {
            throw new Tool.UsageException("-subdivide is from 0 to " + MeshBuilder.MAX_LEVEL + ", not " + level);
        }
        return Look.USUAL
                .classic(classic)
                .atLevel(level == null ? Look.AUTOMATIC : level)
                .cutBy(cutaway ? Look.USUAL_CUT : 0);
    }

    GlWindow open(Vector2ic pixels, boolean forUser) throws IOException {
        GlWindow window = new GlWindow(pixels.x(), pixels.y(), forUser);
        if (describesOpenGl) {
            GlWindow.describeOpenGl().forEach(System.out::println);
        }
        return window;
    }

    /** The objects' names and places are asked for only with {@code -from}. */
    Camera camera(Supplier<Stream<Map.Entry<String, Matrix4dc>>> objects) {
        Camera camera = new Camera();
        if (from != null) {
            camera.enter(objects.get()
                    .filter(object ->
                            object.getKey().equals(from) && object.getValue().isFinite())
                    .findFirst()
                    .orElseThrow(() -> new Tool.UsageException("the world has no object '" + from + "'"))
                    .getValue());
        }
        return camera;
    }

    String user(ConnectionOptions connection) {
        String user = name != null ? name : connection.user().orElse(System.getProperty("user.name", "guest"));
        if (user.isBlank() || user.length() > MAX_NAME) {
            throw new Tool.UsageException("-name needs 1 to " + MAX_NAME + " characters");
        }
        return user;
    }
}

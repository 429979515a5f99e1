package verse.viewer.material;

import java.util.List;
import java.util.Map;
import verse.Internal;
import verse.wire.Fragment;

/**
 * A material as GLSL. Its numbers are kept apart from its code, so that materials of one form share a program, and no text
 * of the world's gets into it.
 *
 * @param constants four numbers for each element of the shader's {@code constants}
 * @param curves the curves that give some of those, by the element's index
 */
@Internal
public record MaterialShader(
        String code,
        Coverage coverage,
        boolean singleSided,
        List<Float> constants,
        Map<Integer, String> curves,
        List<Picture.Source> pictures,
        List<Fragment.Channels> channels) {
    /** How much of a surface hides what is behind it. */
    public enum Coverage {
        OPAQUE,
        MASKED,
        BLENDED,
        /** Blended by a picture, which may be opaque in parts. */
        MIXED
    }

    /** The polygons' random colours as they are. */
    public static final MaterialShader FLAT = builtIn("polygonColor");

    public static final MaterialShader SHADED =
            builtIn("polygonColor * (0.45 + 0.55 * headlight(normal) * (lightCount == 0 ? unshadowed(0, true) : 1.0))");
    public static final MaterialShader WIRE = builtIn("vec3(0.8)");

    /** One bluish grey under the world's lights. */
    public static final MaterialShader LIT = builtIn("vec3(0.62, 0.68, 0.8) * (direct(normal, 0.0) + ambient(normal))");

    public boolean isBlended() {
        return coverage == Coverage.BLENDED || coverage == Coverage.MIXED;
    }

    private static MaterialShader builtIn(String colour) {
        return new MaterialShader(
                "vec3 shade(vec3 normal, vec3 given) { return " + colour + "; }\n",
                Coverage.OPAQUE,
                false,
                List.of(),
                Map.of(),
                List.of(),
                List.of());
    }
}

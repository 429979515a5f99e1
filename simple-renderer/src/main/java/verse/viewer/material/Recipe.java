package verse.viewer.material;

import java.util.List;
import java.util.Map;
import verse.Internal;
import verse.wire.Fragment;

/**
 * A material as GLSL. Its numbers are kept apart from its code, so that materials of one form share a program, and no
 * text of the world's gets into it.
 *
 * @param constants four numbers for each element of the shader's {@code constants}
 * @param curves the curves that give some of those, by the element's index
 */
@Internal
public record Recipe(
        String code,
        boolean transparent,
        List<Float> constants,
        Map<Integer, String> curves,
        List<Fragment.Texture> textures,
        List<Fragment.Channels> channels) {
    /** The polygons' random colours as they are. */
    public static final Recipe FLAT = builtIn("polygonColor");

    public static final Recipe SHADED = builtIn("polygonColor * (0.45 + 0.55 * headlight(normal))");

    public static final Recipe WIRE = builtIn("vec3(0.8)");

    /** One bluish grey under the world's lights. */
    public static final Recipe LIT = builtIn("vec3(0.62, 0.68, 0.8) * (direct(normal, 0.0) + ambient(normal))");

    private static Recipe builtIn(String colour) {
        return new Recipe(
                "vec3 shade(vec3 normal, vec3 behind) { return " + colour + "; }\n",
                false,
                List.of(),
                Map.of(),
                List.of(),
                List.of());
    }
}

package verse.viewer.gl;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a program for meshes does beyond its material. Each is a definition in the shaders. */
enum Variant {
    INSTANCED,
    SHADOWED,
    SHAPED,
    CUT,
    LOOSE,
    PLAIN,
    SOLID_PART,
    DEPTH_ONLY;

    int when(boolean wanted) {
        return wanted ? 1 << ordinal() : 0;
    }

    /** The bits for a number of lights. */
    static int lights(int count) {
        return count << values().length;
    }

    static String definitions(int bits) {
        return "#define LIGHT_COUNT " + (bits >> values().length) + "\n"
                + Stream.of(values())
                        .filter(each -> (each.when(true) & bits) != 0)
                        .map(each -> "#define " + each + "\n")
                        .collect(Collectors.joining());
    }
}

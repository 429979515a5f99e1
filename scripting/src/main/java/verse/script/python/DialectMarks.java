package verse.script.python;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a file's dialect by what it names. A modern mark is something that fails, or is never true, in Blender 2.4. */
final class DialectMarks {
    private static final String TYPES = "MESH|LAMP|LIGHT|CAMERA|CURVE|FONT|EMPTY|ARMATURE";
    private static final String TYPE_IS = "(?<!self)\\.type\\s*+(?:[=!]=|(?:not\\s+)?in)[\\s(\\[{]*+";
    private static final String LATE_NAMES = "view_layer|select_set|select_get|light_add|hide_viewport|hide_set";
    private static final String IMPORTS = "\\b(?:from\\s++|import\\s[\\w., \\t]*?\\b(?<!\\.))";

    /** These decide whatever else the file has. */
    private static final String SURE = "\\bbpy\\.(?:app|path|data\\.(?:lights|collections)|context\\.collection"
            + "|ops\\.(?:(?:mesh|curve)\\.primitive_\\w+_add|transform\\.(?:translate|rotate|resize)"
            + "|object\\.(?:select_all|(?:camera|empty|lamp|text)_add)))\\b";

    private static final String SURE_NAMES = "from_pydata|keyframe_insert|driver_add|frame_set|frame_current"
            + "|rotation_euler|matrix_world|diffuse_color|animation_data|" + LATE_NAMES;

    /** These count only in a file that has no mark of 2.4. */
    private static final String LIKELY_NAMES = "location|vertices|polygons|dimensions|frame_start|frame_end|collection"
            + "|use_nodes|active_material|material_slots|use_smooth|users_collection|layout|Panel|Menu";

    private static final String LIKELY = "['\"](?:" + TYPES + ")['\"]|\\.materials\\.append\\b"
            + "|\\bbpy\\.data\\.\\w+\\.(?:remove|get|keys|values|items)\\b|\\bbpy\\.types\\.\\w+_MT_"
            + "|\\bbpy\\.ops\\.object\\.(?:delete|shade_smooth|shade_flat|modifier_add)\\b"
            + "|\\bdata\\.objects\\.new\\s*\\(\\s*(?:name\\s*=|['\"][^,()]*,\\s*(?:None|object_data)\\b)"
            + "|\\.scale(?:\\.[xyz]\\b|\\s*\\[|\\s*=\\s*[(\\[])";

    private static final String CLASSIC_NAMES = "verts|d?(?:Loc|Rot|Size)[XYZ]|loc|rot|sel|ipos?|rgbCol|fakeUser"
            + "|makeParent|matrixWorld|[gs]et(?:Data|Name|Type|Location|Matrix|Euler|Size)";

    private final String source;
    private final String code;

    DialectMarks(String source, BareCode bare) {
        this.source = source;
        code = bare.code;
    }

    /** What a line such as {@code # api: 2.79} says. */
    @Nullable
    Dialect declared() {
        if (!source.contains("api:")) {
            return null;
        }
        Matcher line = Pattern.compile(
                        "(?m)^#[ \\t]*api:[ \\t]*(?:(2\\.[0-4])|(2\\.[5-7])|2\\.[89]|[3-9])[\\d.x]*[ \\t]*$")
                .matcher(source);
        if (!line.find()) {
            return null;
        }
        return line.group(1) != null ? Dialect.CLASSIC : line.group(2) != null ? Dialect.EARLY : Dialect.LATE;
    }

    /** A module that names neither API is of its importer's dialect, if that is modern. */
    Dialect decide(Dialect importer, boolean ownMathutils) {
        Dialect declared = declared();
        if (declared != null) {
            return declared;
        }
        boolean bpy = imports("bpy");
        boolean mathutils = !ownMathutils && imports("mathutils");
        if (!bpy && !mathutils) {
            return importer.isModern() && !isClassic() && !hasPrintStatement() ? importer : Dialect.CLASSIC;
        }
        if (isSurelyModern() || (!isClassic() && (mathutils || uses(LIKELY_NAMES) || has(LIKELY)))) {
            return generation();
        }
        if (isClassic()) {
            return has("['\"](?:" + TYPES + ")['\"]") && uses("type") && !comparesClassicType()
                    ? Dialect.UNDECIDED
                    : Dialect.CLASSIC;
        }
        return hasPrintStatement() ? Dialect.CLASSIC : importer.isModern() ? importer : Dialect.UNDECIDED;
    }

    boolean isSurelyModern() {
        return has(SURE)
                || uses(SURE_NAMES)
                || (has(TYPE_IS + "['\"](?:" + TYPES + ")['\"]") && !comparesClassicType())
                || (has("\\bprint\\s*\\(.*\\b(?:end|sep|file|flush)\\s*=[^=]")
                        && !code.contains("print_function")
                        && !hasPrintStatement());
    }

    Dialect generation() {
        boolean late = uses(LATE_NAMES + "|collections?|lights") || has("['\"]LIGHT['\"]");
        boolean early =
                has("['\"]LAMP['\"]|\\.(?:lamps|lamp_add)\\b|\\b(?:scene|scn|sce?)\\.objects\\.(?:link|active)\\b"
                        + "|\\.select\\s*=[^=]");
        return late == early ? Dialect.MODERN : late ? Dialect.LATE : Dialect.EARLY;
    }

    /** One that cannot be read as a call. */
    boolean hasPrintStatement() {
        return has("(?m)(?:^|[;:])[ \\t]*+print\\b[ \\t]*+(?![(=])");
    }

    private boolean isClassic() {
        return imports("Blender") || uses(CLASSIC_NAMES) || comparesClassicType() || has("\\.scenes\\.active\\b");
    }

    private boolean comparesClassicType() {
        return has(TYPE_IS + "(?:['\"]\\w+['\"],\\s*){0,9}['\"](?:Mesh|Lamp|Camera|Curve|Text|Empty|Armature)['\"]");
    }

    private boolean imports(String module) {
        return code.contains(module) && has(IMPORTS + module + "\\b");
    }

    /** Whether it reads or sets one of some attributes, and that is not one of its own classes. */
    private boolean uses(String names) {
        return Pattern.compile("\\.(" + names + ")\\b")
                .matcher(code)
                .results()
                .map(MatchResult::group)
                .distinct()
                .map(name -> name.substring(1))
                .anyMatch(name -> !has("(?:\\bself\\.|\\bdef\\s+|\\bclass\\s+)" + name + "\\b"));
    }

    private boolean has(String pattern) {
        return Pattern.compile(pattern).matcher(code).find();
    }
}

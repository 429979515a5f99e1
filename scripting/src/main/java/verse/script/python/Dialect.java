package verse.script.python;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.python.core.Py;
import org.python.core.PyFrame;
import org.python.core.imp;
import verse.Internal;

/** Which Blender a file was written for. Where the APIs disagree, the answer goes by the file that asks. */
@Internal
public enum Dialect {
    /** Blender 2.4. */
    CLASSIC,
    /** It would run in both. It gets the answers of 2.4, and a warning where that matters. */
    UNDECIDED,
    /** Blender 2.5 to 2.79. */
    EARLY,
    /** Blender 2.8 and later. */
    LATE,
    /** Either of the last two. */
    MODERN;

    private static final Map<String, Dialect> OF_FILE = new ConcurrentHashMap<>();

    /** Until such a file has run, nobody has to ask who is calling. */
    private static volatile boolean anyButClassic;

    public boolean isModern() {
        return this != CLASSIC && this != UNDECIDED;
    }

    /** That of the nearest caller outside the API. */
    public static Dialect ofScript() {
        return of(scriptFrame());
    }

    /** Warns if the calling script could mean either API. */
    public static void doubt(String what) {
        PyFrame frame = scriptFrame();
        if (frame != null && of(frame) == UNDECIDED) {
            doubt(frame.f_code.co_filename, what);
        }
    }

    static void doubt(String file, String what) {
        warn(file + " could be for Blender 2.4 or for a later one, and they differ in " + what
                + ". It is run as for 2.4; a line \"# api: 2.4\" or \"# api: 3\" decides (docs/scripting-bpy.md)");
    }

    static void warn(String message) {
        imp.importName("_api.base", false).invoke("warn", Strings.toPython(message));
    }

    /** That of the code that runs now. The API's own is classic. */
    static Dialect ofCaller() {
        return anyButClassic ? of(Py.getFrame()) : CLASSIC;
    }

    /** That of the code that has called the function that runs now. */
    public static Dialect ofCallerOfCaller() {
        return anyButClassic ? of(Py.getFrame().f_back) : CLASSIC;
    }

    static Dialect ofFile(String name) {
        return OF_FILE.getOrDefault(name, CLASSIC);
    }

    void assignTo(String file) {
        OF_FILE.put(file, this);
        if (this != CLASSIC) {
            anyButClassic = true;
        }
    }

    private static @Nullable PyFrame scriptFrame() {
        PyFrame frame = Py.getFrame();
        while (frame != null && frame.f_code.co_filename.startsWith(Importer.API)) {
            frame = frame.f_back;
        }
        return frame;
    }

    /** Python's library, and what a script runs with exec or eval, answer as their caller. */
    private static Dialect of(@Nullable PyFrame innermost) {
        for (PyFrame frame = innermost; frame != null; frame = frame.f_back) {
            String file = frame.f_code.co_filename;
            Dialect known = OF_FILE.get(file);
            if (known != null || file.startsWith(Importer.API) || file.equals("<driver>")) {
                return known == null ? CLASSIC : known;
            }
        }
        return CLASSIC;
    }
}

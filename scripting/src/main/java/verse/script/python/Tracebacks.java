package verse.script.python;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.python.core.Py;
import org.python.core.PyException;
import org.python.core.PyInteger;
import org.python.core.PyObject;
import org.python.core.PyTraceback;

/** Writes an error as Python does, without the API's own frames. */
final class Tracebacks {
    private static final int MAX_FRAMES = 30;
    private static final int MAX_LINE = 200;

    private static final Pattern FROM_API = Pattern.compile("\\b(from|import) (Blender|bpy|mathutils)\\b");

    private Tracebacks() {}

    static String format(PyException error) {
        error.normalize();
        List<String> frames = new ArrayList<>();
        for (PyObject each = error.traceback; each instanceof PyTraceback step; each = step.tb_next) {
            String file = step.tb_frame.f_code.co_filename;
            if (!file.startsWith(Importer.API) && !file.equals("<driver>")) {
                frames.add(place(file, step.tb_lineno, ", in " + step.tb_frame.f_code.co_name));
            }
        }
        String message = error.type.__getattr__("__name__")
                + Optional.of(text(error.value))
                        .filter(text -> !text.isEmpty())
                        .map(text -> ": " + text)
                        .orElse("");
        if (error.match(Py.SyntaxError) && error.value.__findattr__("lineno") instanceof PyInteger line) {
            String file = text(error.value.__getattr__("filename"));
            frames.add(file.equals("<driver>") ? "" : place(file, line.getValue(), ""));
            message = error.type.__getattr__("__name__") + ": " + error.value.__getattr__("msg");
        }
        String advice = Python3.ofError(message);
        Matcher api = FROM_API.matcher(frames.isEmpty() ? "" : frames.get(frames.size() - 1));
        if (advice.isEmpty() && error.match(Py.ImportError) && api.find()) {
            advice = "; it is not offered here, and docs/scripting-"
                    + (api.group(2).equals("Blender") ? "api" : "bpy") + ".md lists what is";
        }
        message += advice;
        String stack = String.join("", frames.subList(Math.max(0, frames.size() - MAX_FRAMES), frames.size()));
        return (stack.isEmpty() ? "" : "Traceback (most recent call last):\n" + stack) + message + "\n";
    }

    private static String place(String file, int line, String function) {
        return "  File \"" + file + "\", line " + line + function + "\n"
                + Source.line(file, line)
                        .map(String::strip)
                        .map(text -> "    " + text.substring(0, Math.min(MAX_LINE, text.length())) + "\n")
                        .orElse("");
    }

    private static String text(PyObject value) {
        try {
            return Strings.toJava(value.__str__());
        } catch (PyException notAscii) {
            return value.__unicode__().getString();
        }
    }
}

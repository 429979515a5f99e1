package verse.script.python;

import java.nio.charset.StandardCharsets;
import org.python.core.Py;
import org.python.core.PyObject;
import org.python.core.PyString;
import org.python.core.PyUnicode;
import verse.PlainText;

/** Python 2's strings are bytes. Here they are UTF-8, or failing that Latin-1. */
final class Strings {
    private Strings() {}

    static String toJava(PyObject text) {
        if (!(text instanceof PyString string)) {
            throw Py.TypeError("expected a string, not " + text.getType().fastGetName());
        }
        String raw = string.getString();
        return text instanceof PyUnicode || isAscii(raw)
                ? raw
                : PlainText.utf8OrLatin1(raw.getBytes(StandardCharsets.ISO_8859_1));
    }

    static PyString toPython(String text) {
        return new PyString(bytes(text));
    }

    static String bytes(String text) {
        return isAscii(text) ? text : new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    }

    private static boolean isAscii(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) > 0x7f) {
                return false;
            }
        }
        return true;
    }
}

package verse.script.python;

import org.python.core.PyList;
import org.python.core.PyObject;
import verse.Internal;

/** Searches the lists of an NMesh. A script may change those at will, so they cannot have an index. */
@Internal
public final class PlainLists {
    private PlainLists() {}

    /** Removes the item itself, and returns whether it was there. */
    @SuppressWarnings("ReferenceEquality")
    public static boolean remove(PyList list, PyObject item) {
        for (int at = 0; at < list.size(); at++) {
            if (list.pyget(at) == item) {
                list.pop(at);
                return true;
            }
        }
        return false;
    }

    /** The faces that have a side between two vertices. */
    @SuppressWarnings("ReferenceEquality")
    public static PyList facesAt(PyObject faces, PyObject one, PyObject other) {
        PyList found = new PyList();
        for (PyObject face : faces.asIterable()) {
            PyObject corners = face.__getattr__("v");
            int count = corners.__len__();
            for (int at = 0; at < count; at++) {
                if (corners.__finditem__(at) == one
                        && (corners.__finditem__((at + 1) % count) == other
                                || corners.__finditem__((at + count - 1) % count) == other)) {
                    found.append(face);
                }
            }
        }
        return found;
    }
}

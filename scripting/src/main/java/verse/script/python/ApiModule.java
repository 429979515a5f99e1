package verse.script.python;

import org.jspecify.annotations.Nullable;
import org.python.core.Py;
import org.python.core.PyException;
import org.python.core.PyModule;
import org.python.core.PyNone;
import org.python.core.PyObject;
import org.python.core.PyString;
import org.python.core.imp;

/** A module of the API. It loads a submodule when that is first named, and says so when a name is not offered. */
final class ApiModule extends PyModule {
    private static final long serialVersionUID = 1;

    private final String name;

    ApiModule(String name) {
        super(PyModule.TYPE, name);
        this.name = name;
    }

    static PyException notOffered(String what, boolean modern) {
        return Py.AttributeError(
                what + " is not offered here; docs/scripting-" + (modern ? "bpy" : "api") + ".md lists what is");
    }

    @Override
    public @Nullable PyObject __findattr_ex__(String attribute) {
        PyObject found = attribute.equals("__dict__") ? __dict__ : __dict__.__finditem__(attribute);
        found = found != null ? found : super.__findattr_ex__(attribute);
        if (found == null && !attribute.startsWith("_") && Importer.isApi(name + "." + attribute)) {
            return imp.importName((name + "." + attribute).intern(), false);
        }
        // As in PEP 562, but None means that there is no such name.
        PyObject finder = found != null || attribute.startsWith("_") ? null : __dict__.__finditem__("_find");
        found = finder == null ? found : finder.__call__(new PyString(attribute));
        return finder != null && found instanceof PyNone ? null : found;
    }

    @Override
    public void noAttributeError(String attribute) {
        throw notOffered(name + "." + attribute, !name.startsWith("Blender"));
    }
}

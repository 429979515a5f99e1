package verse.script.python;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.python.core.Py;
import org.python.core.PyException;
import org.python.core.PyFloat;
import org.python.core.PyObject;
import org.python.core.PyObjectDerived;
import org.python.core.PyString;
import org.python.core.PyType;
import org.python.core.imp;
import verse.script.data.Block;
import verse.script.data.Kind;

/**
 * A block in Python. Its class is written in Python, but its numbers are read here, which is what makes drivers fast.
 *
 * <p>The names of Blender 2.5 are in a second class, which is loaded when one is first needed. A modern file looks there
 * first, and any other file last.
 */
final class PyBlock extends PyObjectDerived {
    private static final long serialVersionUID = 1;

    /** What both APIs have, with different meanings. */
    private static final Set<String> DISPUTED =
            Set.of("type", "data", "copy", "materials", "energy", "angle", "select");

    private static final int CLASSIC_NAME_BYTES = 21;

    final transient Block block;

    private @Nullable PyObject forApi;
    private @Nullable PyType modernType;

    PyBlock(PyType type, Block block) {
        super(type);
        this.block = block;
    }

    @Override
    public @Nullable PyObject __findattr_ex__(String name) {
        PyObject modern = preferred(name);
        if (modern != null) {
            return modern.__get__(this, getType());
        }
        Kind.Channel channel = block.kind.find(name);
        if (channel != null) {
            double value = block.get(channel.index());
            return channel.whole() ? Py.newInteger((long) value) : new PyFloat(value);
        }
        if (name.equals("_block")) {
            forApi = forApi == null ? Py.java2py(block) : forApi;
            return forApi;
        }
        modern = name.startsWith("_") || getType().lookup(name) != null ? null : modern(name);
        return modern != null ? modern.__get__(this, getType()) : super.__findattr_ex__(name);
    }

    @Override
    public void __setattr__(String name, PyObject value) {
        PyObject modern = preferred(name);
        Kind.Channel channel = block.kind.find(name);
        if (modern == null && channel != null) {
            double number = value.asDouble();
            if (!Double.isFinite(number)) {
                throw Py.ValueError(name + " has to be a finite number");
            }
            block.set(channel, number);
        } else if (modern == null && (name.startsWith("_") || getType().lookup(name) != null)) {
            if (name.equals("name") && value instanceof PyString text && text.__len__() > CLASSIC_NAME_BYTES) {
                Dialect.doubt("the length of names");
            }
            super.__setattr__(name, value);
        } else {
            modern = modern == null ? modern(name) : modern;
            if (modern == null) {
                noAttributeError(name);
            } else if (modern.isDataDescr()) {
                modern.__set__(this, value);
            } else {
                throw Py.AttributeError(block.kind.title + "." + name + " cannot be set");
            }
        }
    }

    @Override
    public PyString __repr__() {
        PyObject describe = Dialect.ofScript().isModern() ? modern("_describe") : null;
        return describe == null ? super.__repr__() : describe.__call__(this).__str__();
    }

    @Override
    public PyString __str__() {
        return Dialect.ofScript().isModern() ? __repr__() : super.__str__();
    }

    @Override
    public void noAttributeError(String name) {
        throw ApiModule.notOffered(
                block.kind.title + "." + name, Dialect.ofScript().isModern());
    }

    private @Nullable PyObject preferred(String name) {
        Dialect dialect = name.startsWith("_") ? Dialect.CLASSIC : Dialect.ofCaller();
        if (dialect == Dialect.UNDECIDED && DISPUTED.contains(name) && modern(name) != null) {
            Dialect.doubt(block.kind.title + "." + name);
        }
        if (dialect.isModern() && block.isRemoved() && !name.equals("name")) {
            throw new PyException(Py.ReferenceError, Strings.toPython(block + " has been removed"));
        }
        return dialect.isModern() ? modern(name) : null;
    }

    private @Nullable PyObject modern(String name) {
        if (modernType == null) {
            modernType = (PyType)
                    imp.importName("_api.modern.blocks", false).invoke("modern_class", new PyString(block.kind.title));
        }
        return modernType.lookup(name);
    }
}

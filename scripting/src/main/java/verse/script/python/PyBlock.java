package verse.script.python;

import org.jspecify.annotations.Nullable;
import org.python.core.Py;
import org.python.core.PyFloat;
import org.python.core.PyObject;
import org.python.core.PyObjectDerived;
import org.python.core.PyType;
import verse.script.data.Block;
import verse.script.data.Kind;

/** A block in Python. Its class is written in Python, but its numbers are read here, which is what makes drivers fast. */
final class PyBlock extends PyObjectDerived {
    private static final long serialVersionUID = 1;

    final transient Block block;

    private @Nullable PyObject forApi;

    PyBlock(PyType type, Block block) {
        super(type);
        this.block = block;
    }

    @Override
    public @Nullable PyObject __findattr_ex__(String name) {
        Kind.Channel channel = block.kind.find(name);
        if (channel != null) {
            double value = block.get(channel.index());
            return channel.whole() ? Py.newInteger((long) value) : new PyFloat(value);
        }
        if (name.equals("_block")) {
            forApi = forApi == null ? Py.java2py(block) : forApi;
            return forApi;
        }
        return super.__findattr_ex__(name);
    }

    @Override
    public void __setattr__(String name, PyObject value) {
        Kind.Channel channel = block.kind.find(name);
        if (channel != null) {
            double number = value.asDouble();
            if (!Double.isFinite(number)) {
                throw Py.ValueError(name + " has to be a finite number");
            }
            block.set(channel, number);
        } else if (name.startsWith("_") || getType().lookup(name) != null) {
            super.__setattr__(name, value);
        } else {
            noAttributeError(name);
        }
    }

    @Override
    public void noAttributeError(String name) {
        throw ApiModule.notOffered(block.kind.title + "." + name);
    }
}

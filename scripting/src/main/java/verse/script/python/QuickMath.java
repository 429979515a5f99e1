package verse.script.python;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.python.core.PyFloat;
import org.python.core.PyInteger;
import org.python.core.PyModule;
import org.python.core.PyObject;
import org.python.core.ThreadState;
import org.python.core.imp;

/** Python's {@code math} as a true module. Jython's is a Java class, and each call of it goes through reflection. */
final class QuickMath extends PyObject {
    private static final long serialVersionUID = 1;
    static final Map<String, DoubleUnaryOperator> FUNCTIONS = Map.of(
            "sin",
            Math::sin,
            "cos",
            Math::cos,
            "tan",
            Math::tan,
            "atan",
            Math::atan,
            "sqrt",
            Math::sqrt,
            "exp",
            Math::exp,
            "log",
            Math::log,
            "fabs",
            Math::abs,
            "floor",
            Math::floor,
            "ceil",
            Math::ceil);

    private final transient DoubleUnaryOperator quick;
    private final PyObject thorough;

    private QuickMath(DoubleUnaryOperator quick, PyObject thorough) {
        this.quick = quick;
        this.thorough = thorough;
    }

    static PyModule module() {
        PyObject jythons = imp.importName("math", true);
        PyModule module = new PyModule("math", null);
        for (PyObject key : jythons.fastGetDict().asIterable()) {
            String name = key.asString().intern();
            PyObject value = jythons.__findattr__(name);
            if (value != null && !name.startsWith("_") && !name.equals("classDictInit")) {
                DoubleUnaryOperator quick = FUNCTIONS.get(name);
                module.__setattr__(name, quick == null ? value : new QuickMath(quick, value));
            }
        }
        return module;
    }

    /** Whatever is not a plain number with a finite result is left to Jython, with its errors. */
    @Override
    public PyObject __call__(ThreadState state, PyObject argument) {
        double result = argument instanceof PyFloat || argument instanceof PyInteger
                ? quick.applyAsDouble(argument.asDouble())
                : Double.NaN;
        return Double.isFinite(result) ? new PyFloat(result) : thorough.__call__(state, argument);
    }

    @Override
    public PyObject __call__(PyObject[] arguments, String[] keywords) {
        return thorough.__call__(arguments, keywords);
    }
}

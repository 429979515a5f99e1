package verse.script.python;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.python.core.CompileMode;
import org.python.core.Py;
import org.python.core.PyException;
import org.python.core.PyObject;
import org.python.core.PyStringMap;
import org.python.core.imp;

/** Drivers' expressions, each compiled once into a function of {@code self}, and the dictionary that they share. */
final class Expressions {
    /** Compiling has a cost for each module, and a limit. */
    private static final int PER_MODULE = 100;

    private static final String NAME = "<driver>";

    private final PyStringMap globals = new PyStringMap();
    private final Map<String, PyObject> functions = new HashMap<>();
    private final Map<String, Optional<Formula>> formulas = new HashMap<>();
    private final Bridge bridge;
    private boolean stale = true;

    Expressions(Bridge bridge) {
        this.bridge = bridge;
    }

    Optional<Formula> formula(String expression) {
        return formulas.computeIfAbsent(expression, text -> Optional.ofNullable(Formula.of(text, bridge)));
    }

    /** The dictionary is made anew before its next use, and with it pydrivers.py. */
    void forgetDictionary() {
        stale = true;
    }

    void prepareDictionary() {
        if (stale) {
            stale = false;
            globals.clear();
            globals.__setitem__("__builtins__", Py.getSystemState().getBuiltins());
            imp.importName("_api.drivers", false).invoke("fill", globals);
        }
    }

    /** Compiles many at once. One that is wrong is left for {@link #function} to report. */
    void compileAll(List<String> expressions) {
        List<String> fresh = expressions.stream()
                .distinct()
                .filter(text -> !functions.containsKey(text) && formula(text).isEmpty())
                .toList();
        for (int first = 0; first < fresh.size(); first += PER_MODULE) {
            List<String> some = fresh.subList(first, Math.min(fresh.size(), first + PER_MODULE));
            try {
                compile(some);
            } catch (PyException wrong) {
                some.forEach(functions::remove);
            }
        }
    }

    PyObject function(String expression) {
        if (!functions.containsKey(expression)) {
            Source.compile(expression.strip(), CompileMode.eval, NAME);
            compile(List.of(expression));
        }
        return requireNonNull(functions.get(expression));
    }

    private void compile(List<String> expressions) {
        String text = expressions.stream()
                .map(expression -> "lambda self: (" + expression + "\n),")
                .collect(Collectors.joining("\n", "[", "]"));
        PyObject made = Py.runCode(Source.compile(text, CompileMode.eval, NAME), globals, globals);
        if (made.__len__() != expressions.size()) {
            throw Py.SyntaxError("the brackets of an expression do not match");
        }
        IntStream.range(0, expressions.size())
                .forEach(index -> functions.put(expressions.get(index), made.__getitem__(index)));
    }
}

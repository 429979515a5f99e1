package verse.script.python;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.python.antlr.Visitor;
import org.python.antlr.ast.Expression;
import org.python.antlr.ast.Name;
import org.python.antlr.ast.expr_contextType;
import org.python.antlr.base.expr;
import org.python.core.CompileMode;
import org.python.core.CompilerFlags;
import org.python.core.Py;
import org.python.core.PyException;
import org.python.core.PyFloat;
import org.python.core.PyModule;
import org.python.core.PyObject;
import org.python.core.PyStringMap;
import org.python.core.imp;

/** Drivers' expressions, each compiled once into a function of {@code self}, and the dictionary that they share. */
final class Expressions {
    /** Compiling has a cost for each module, and a limit. */
    private static final int PER_MODULE = 100;

    /** So many drivers with one expression repay the class of an {@link InlinedFormula}. */
    private static final int MANY_USES = 32;

    private static final String NAME = "<driver>";

    private final PyStringMap globals = new PyStringMap();
    private final Map<String, PyObject> functions = new HashMap<>();
    private final Map<String, Optional<Formula>> formulas = new HashMap<>();
    private final Bridge bridge;
    private @Nullable PyObject pydrivers;
    private int frame;
    private boolean stale = true;

    Expressions(Bridge bridge) {
        this.bridge = bridge;
    }

    Optional<Formula> formula(String expression) {
        return formulas.computeIfAbsent(
                expression,
                text -> parse(text)
                        .map(tree -> new FormulaCompiler(bridge, this::pydrivers, namesFrame(tree)).compile(tree)));
    }

    /** The dictionary is made anew before its next use, and with it pydrivers.py. */
    void forgetDictionary() {
        stale = true;
    }

    private void prepareDictionary() {
        if (stale) {
            stale = false;
            globals.clear();
            globals.__setitem__("__builtins__", Py.getSystemState().getBuiltins());
            imp.importName("_api.drivers", false).invoke("fill", globals);
            pydrivers = globals.__finditem__("p") instanceof PyModule module ? module.__dict__ : null;
            frame = Integer.MIN_VALUE;
        }
    }

    /** Makes the dictionary ready for a call of a {@link #function}. */
    void prepareCall() {
        prepareDictionary();
        if (frame != bridge.timeline.frame()) {
            frame = bridge.timeline.frame();
            globals.__setitem__("frame", new PyFloat((double) frame));
        }
    }

    /** Compiles the expressions of all drivers. One that is wrong is left for {@link #function} to report. */
    void compileAll(List<String> expressions) {
        expressions.stream()
                .collect(Collectors.groupingBy(text -> text, Collectors.counting()))
                .forEach((text, uses) -> formula(text)
                        .filter(plain -> uses >= MANY_USES && !(plain instanceof InlinedFormula))
                        .ifPresent(plain -> formulas.put(text, Optional.of(new InlinedFormula(plain)))));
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

    private @Nullable PyObject pydrivers() {
        prepareDictionary();
        return pydrivers;
    }

    private static Optional<expr> parse(String expression) {
        try {
            return Optional.of(
                    ((Expression) Source.parse(expression.strip(), CompileMode.eval, NAME, new CompilerFlags()))
                            .getInternalBody());
        } catch (PyException wrong) {
            return Optional.empty();
        }
    }

    /** The name {@code frame} came with Blender 2.5 and Python 3, so such an expression expects 1 / 2 to be a half. */
    private static boolean namesFrame(expr tree) {
        Set<expr_contextType> uses = EnumSet.noneOf(expr_contextType.class);
        try {
            new Visitor() {
                @Override
                public @Nullable Object visitName(Name name) {
                    if (name.getInternalId().equals("frame")) {
                        uses.add(name.getInternalCtx());
                    }
                    return null;
                }
            }.visit(tree);
        } catch (Exception impossible) {
            throw new IllegalStateException(impossible);
        }
        return uses.equals(Set.of(expr_contextType.Load));
    }

    private void compile(List<String> expressions) {
        expressions.stream()
                .collect(Collectors.groupingBy(text -> text.contains("frame")
                        && parse(text).filter(Expressions::namesFrame).isPresent()))
                .forEach((modern, some) -> compile(some, modern ? "from __future__ import division\n" : ""));
    }

    private void compile(List<String> expressions, String prelude) {
        String text = expressions.stream()
                .map(expression -> "lambda self: (" + expression + "\n),")
                .collect(Collectors.joining("\n", prelude + "made = [", "]\n"));
        PyStringMap locals = new PyStringMap();
        Py.runCode(Source.compile(text, CompileMode.exec, NAME), locals, globals);
        PyObject made = locals.__finditem__("made");
        if (made.__len__() != expressions.size()) {
            throw Py.SyntaxError("the brackets of an expression do not match");
        }
        IntStream.range(0, expressions.size())
                .forEach(index -> functions.put(expressions.get(index), made.__getitem__(index)));
    }
}

package verse.script.python;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.python.antlr.ast.Attribute;
import org.python.antlr.ast.BinOp;
import org.python.antlr.ast.Call;
import org.python.antlr.ast.Expression;
import org.python.antlr.ast.Name;
import org.python.antlr.ast.Num;
import org.python.antlr.ast.Str;
import org.python.antlr.ast.UnaryOp;
import org.python.antlr.ast.operatorType;
import org.python.antlr.ast.unaryopType;
import org.python.antlr.base.expr;
import org.python.core.CompileMode;
import org.python.core.CompilerFlags;
import org.python.core.PyException;
import org.python.core.PyFloat;
import org.python.core.PyInteger;
import org.python.core.PyObject;
import org.python.core.PyString;
import org.python.core.PyUnicode;
import verse.PlainText;
import verse.script.data.Block;
import verse.script.data.Kind;
import verse.script.data.Library;

/**
 * A driver that is plain arithmetic, worked out without Python's objects and frames. Where Python would raise an error,
 * it gives NaN, and the caller asks Python.
 *
 * @param whole whether Python would have an integer here
 */
record Formula(ToDoubleFunction<Block> value, boolean whole) {
    /** Gives null for an expression that needs Python. */
    static @Nullable Formula of(String expression, Bridge bridge) {
        try {
            return of(
                    ((Expression) Source.parse(expression.strip(), CompileMode.eval, "<driver>", new CompilerFlags()))
                            .getInternalBody(),
                    bridge);
        } catch (PyException wrong) {
            return null;
        }
    }

    private static @Nullable Formula of(expr node, Bridge bridge) {
        if (node instanceof Num number
                && number.getInternalN() instanceof PyObject constant
                && (constant instanceof PyFloat || constant instanceof PyInteger)) {
            double value = constant.asDouble();
            return new Formula(self -> value, constant instanceof PyInteger);
        }
        if (isNamed(node, "pi", "m", "math", "")) {
            return new Formula(self -> Math.PI, false);
        }
        if (node instanceof UnaryOp sign && sign.getInternalOp() == unaryopType.USub) {
            Formula operand = of(sign.getInternalOperand(), bridge);
            return operand == null ? null : new Formula(self -> -operand.value.applyAsDouble(self), operand.whole);
        }
        if (node instanceof BinOp operation) {
            Formula left = of(operation.getInternalLeft(), bridge);
            Formula right = of(operation.getInternalRight(), bridge);
            return left == null || right == null
                    ? null
                    : combine(left.value, operation.getInternalOp(), right.value, left.whole && right.whole);
        }
        if (node instanceof Attribute channel) {
            return channel(channel.getInternalValue(), channel.getInternalAttr(), bridge.library);
        }
        return node instanceof Call call ? call(call, bridge) : null;
    }

    private static @Nullable Formula combine(
            ToDoubleFunction<Block> left, operatorType operator, ToDoubleFunction<Block> right, boolean whole) {
        return switch (operator) {
            case Add -> new Formula(self -> left.applyAsDouble(self) + right.applyAsDouble(self), whole);
            case Sub -> new Formula(self -> left.applyAsDouble(self) - right.applyAsDouble(self), whole);
            case Mult ->
                whole ? null : new Formula(self -> left.applyAsDouble(self) * right.applyAsDouble(self), false);
            case Div ->
                whole ? null : new Formula(self -> finite(left.applyAsDouble(self) / right.applyAsDouble(self)), false);
            default -> null;
        };
    }

    private static @Nullable Formula call(Call call, Bridge bridge) {
        expr argument = onlyArgument(call);
        if (isNamed(call.getInternalFunc(), "Get", "b", "blender", "Blender")
                && text(argument).equals("curframe")) {
            return new Formula(self -> bridge.timeline.frame(), true);
        }
        Formula input = argument == null ? null : of(argument, bridge);
        return input == null
                ? null
                : QuickMath.FUNCTIONS.entrySet().stream()
                        .filter(function -> isNamed(call.getInternalFunc(), function.getKey(), "m", "math", ""))
                        .map(Map.Entry::getValue)
                        .map(function -> new Formula(
                                self -> finite(function.applyAsDouble(input.value.applyAsDouble(self))), false))
                        .findFirst()
                        .orElse(null);
    }

    private static @Nullable Formula channel(expr holder, String name, Library library) {
        if (isNamed(holder, "self", "")) {
            return new Formula(self -> read(self, self.kind.find(name)), false);
        }
        if (holder instanceof Call call
                && (isNamed(call.getInternalFunc(), "ob", "") || isNamed(call.getInternalFunc(), "ma", ""))) {
            Kind kind = isNamed(call.getInternalFunc(), "ob", "") ? Kind.OBJECT : Kind.MATERIAL;
            Kind.Channel channel = kind.find(name);
            String other = PlainText.utf8OrLatin1(text(onlyArgument(call)).getBytes(StandardCharsets.ISO_8859_1));
            return new Formula(self -> read(library.find(kind, other), channel), false);
        }
        return null;
    }

    private static double read(@Nullable Block block, Kind.@Nullable Channel channel) {
        return block == null || channel == null || channel.whole() ? Double.NaN : block.get(channel.index());
    }

    /** An empty module stands for the bare name. */
    private static boolean isNamed(expr node, String name, String... modules) {
        return node instanceof Attribute member
                ? member.getInternalAttr().equals(name)
                        && member.getInternalValue() instanceof Name module
                        && List.of(modules).contains(module.getInternalId())
                : node instanceof Name bare
                        && bare.getInternalId().equals(name)
                        && List.of(modules).contains("");
    }

    private static @Nullable expr onlyArgument(Call call) {
        boolean plain = call.getInternalKeywords().isEmpty()
                && call.getInternalStarargs() == null
                && call.getInternalKwargs() == null;
        return plain && call.getInternalArgs().size() == 1
                ? call.getInternalArgs().get(0)
                : null;
    }

    private static String text(@Nullable expr node) {
        return node instanceof Str string
                        && string.getInternalS() instanceof PyString bytes
                        && !(bytes instanceof PyUnicode)
                ? bytes.getString()
                : "";
    }

    private static double finite(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }
}

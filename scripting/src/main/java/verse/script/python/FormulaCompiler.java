package verse.script.python;

import static verse.script.python.Arithmetic.finite;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.python.antlr.ast.Attribute;
import org.python.antlr.ast.BinOp;
import org.python.antlr.ast.BoolOp;
import org.python.antlr.ast.Call;
import org.python.antlr.ast.Compare;
import org.python.antlr.ast.IfExp;
import org.python.antlr.ast.Name;
import org.python.antlr.ast.Num;
import org.python.antlr.ast.Str;
import org.python.antlr.ast.Tuple;
import org.python.antlr.ast.UnaryOp;
import org.python.antlr.ast.boolopType;
import org.python.antlr.base.expr;
import org.python.core.PyFloat;
import org.python.core.PyInteger;
import org.python.core.PyObject;
import org.python.core.PyString;
import org.python.core.PyUnicode;
import org.python.modules.math;
import verse.PlainText;
import verse.script.data.Block;
import verse.script.data.Kind;
import verse.script.data.Library;

/** Turns the syntax tree of a driver into a formula. */
final class FormulaCompiler {
    private static final Map<String, Double> CONSTANTS = Map.of("pi", Math.PI, "e", Math.E);
    private static final Map<String, DoubleUnaryOperator> FUNCTIONS = Map.of(
            "asin", Math::asin,
            "acos", Math::acos,
            "radians", math::radians,
            "degrees", math::degrees);

    /** Ends the compiling of an expression that needs Python. */
    private static final class NeedsPython extends RuntimeException {
        private static final long serialVersionUID = 1;

        NeedsPython() {
            super(null, null, false, false);
        }
    }

    /** Finds a block by its name again only when a name may have changed. */
    private static final class Reference {
        private final Library library;
        private final Kind kind;
        private final String name;
        private @Nullable Block block;
        private int wiring = -1;

        Reference(Library library, Kind kind, String name) {
            this.library = library;
            this.kind = kind;
            this.name = name;
        }

        @Nullable
        Block get() {
            if (wiring != library.wiring()) {
                wiring = library.wiring();
                block = library.find(kind, name);
            }
            return block;
        }
    }

    private final Bridge bridge;
    private final Supplier<@Nullable PyObject> pydrivers;
    private final boolean trueDivision;

    /** The supplier gives the dictionary of pydrivers.py, if that is there. */
    FormulaCompiler(Bridge bridge, Supplier<@Nullable PyObject> pydrivers, boolean trueDivision) {
        this.bridge = bridge;
        this.pydrivers = pydrivers;
        this.trueDivision = trueDivision;
    }

    /** Gives null for an expression that needs Python. */
    @Nullable
    Formula compile(expr tree) {
        try {
            return of(tree);
        } catch (NeedsPython other) {
            return null;
        }
    }

    private Formula of(expr node) {
        if (node instanceof Num number && number.getInternalN() instanceof PyFloat real) {
            return new Formula.Constant(real.getValue(), false);
        }
        if (node instanceof Num number && number.getInternalN() instanceof PyInteger whole) {
            return new Formula.Constant(whole.getValue(), true);
        }
        if (node instanceof BinOp operation) {
            return required(Arithmetic.binary(
                    of(operation.getInternalLeft()),
                    operation.getInternalOp(),
                    of(operation.getInternalRight()),
                    trueDivision));
        }
        if (node instanceof Compare chain) {
            List<Formula> operands = new ArrayList<>(List.of(of(chain.getInternalLeft())));
            operands.addAll(all(chain.getInternalComparators()));
            return required(Arithmetic.compare(operands, chain.getInternalOps()));
        }
        if (node instanceof IfExp choice) {
            return Arithmetic.conditional(
                    of(choice.getInternalTest()), of(choice.getInternalBody()), of(choice.getInternalOrelse()));
        }
        if (node instanceof BoolOp logic) {
            return all(logic.getInternalValues()).stream()
                    .reduce((left, right) -> Arithmetic.logical(left, logic.getInternalOp() == boolopType.Or, right))
                    .orElseThrow();
        }
        if (node instanceof UnaryOp sign) {
            return unary(sign);
        }
        return node instanceof Call call ? call(call) : named(node);
    }

    private Formula unary(UnaryOp sign) {
        Formula operand = of(sign.getInternalOperand());
        return switch (sign.getInternalOp()) {
            case UAdd -> operand;
            case USub -> at -> -operand.value(at);
            case Not -> Arithmetic.conditional(operand, at -> at.truth(false), at -> at.truth(true));
            default -> throw new NeedsPython();
        };
    }

    private Formula named(expr node) {
        Timeline timeline = bridge.timeline;
        if (member(node, "").equals("frame")) {
            return at -> at.real(timeline.frame());
        }
        Double constant = CONSTANTS.get(member(node, "", "m", "math"));
        if (constant != null) {
            return new Formula.Constant(constant, false);
        }
        String variable = member(node, "p", "pydrivers").intern();
        if (!variable.isEmpty()) {
            // It is looked up each time, since a function of that module may change it.
            return at -> {
                PyObject names = pydrivers.get();
                PyObject value = names == null ? null : names.__finditem__(variable);
                return value instanceof PyFloat real && value.getClass() == PyFloat.class
                        ? at.real(real.getValue())
                        : value instanceof PyInteger whole && value.getClass() == PyInteger.class
                                ? at.integer(whole.getValue())
                                : Double.NaN;
            };
        }
        if (node instanceof Attribute channel) {
            return channel(channel.getInternalValue(), channel.getInternalAttr());
        }
        throw new NeedsPython();
    }

    private Formula channel(expr holder, String name) {
        if (member(holder, "").equals("self")) {
            Kind.Channel ofObject = Kind.OBJECT.find(name);
            return at -> read(at.self, at.self.kind == Kind.OBJECT ? ofObject : at.self.kind.find(name), at);
        }
        if (holder instanceof Call call && List.of("ob", "ma").contains(member(call.getInternalFunc(), ""))) {
            Kind kind = member(call.getInternalFunc(), "").equals("ob") ? Kind.OBJECT : Kind.MATERIAL;
            Kind.Channel channel = required(kind.find(name));
            Reference other = new Reference(
                    bridge.library,
                    kind,
                    PlainText.utf8OrLatin1(text(arguments(call)).getBytes(StandardCharsets.ISO_8859_1)));
            return at -> read(other.get(), channel, at);
        }
        throw new NeedsPython();
    }

    private static double read(@Nullable Block block, Kind.@Nullable Channel channel, Formula.Context at) {
        if (block == null || channel == null) {
            return Double.NaN;
        }
        double value = block.get(channel.index());
        return channel.whole() ? at.integer(value) : at.real(value);
    }

    private Formula call(Call call) {
        expr function = call.getInternalFunc();
        List<expr> arguments = arguments(call);
        if (member(function, "b", "blender", "Blender").equals("Get")) {
            Timeline timeline = bridge.timeline;
            return switch (text(arguments)) {
                case "curframe" -> at -> at.integer(timeline.frame());
                case "curtime" -> at -> at.real(timeline.frame());
                default -> throw new NeedsPython();
            };
        }
        if (!member(function, "n", "noise").isEmpty()) {
            return noise(member(function, "n", "noise"), arguments);
        }
        String builtin = member(function, "");
        List<Formula> inputs = all(arguments);
        if (inputs.size() >= 2 && (builtin.equals("min") || builtin.equals("max"))) {
            return inputs.stream()
                    .reduce((left, right) -> Arithmetic.extreme(left, builtin.equals("max"), right))
                    .orElseThrow();
        }
        String name = member(function, "", "m", "math");
        if (inputs.size() == 2 && name.equals("pow")) {
            Formula base = inputs.get(0);
            Formula exponent = inputs.get(1);
            return at -> at.real(Arithmetic.power(base.value(at), exponent.value(at)));
        }
        if (inputs.size() != 1) {
            throw new NeedsPython();
        }
        Formula input = inputs.get(0);
        return switch (builtin) {
            case "abs" -> at -> Math.abs(input.value(at));
            case "float" -> at -> at.real(input.value(at));
            case "int" ->
                at -> {
                    double value = input.value(at);
                    return at.integer(value < 0 ? Math.ceil(value) : Math.floor(value));
                };
            default -> {
                DoubleUnaryOperator plain = required(QuickMath.FUNCTIONS.getOrDefault(name, FUNCTIONS.get(name)));
                yield at -> at.real(finite(plain.applyAsDouble(finite(input.value(at)))));
            }
        };
    }

    private Formula noise(String name, List<expr> arguments) {
        expr point = arguments.isEmpty() ? null : arguments.get(0);
        List<Formula> axes = all(
                point instanceof Tuple tuple
                        ? tuple.getInternalElts()
                        : point instanceof org.python.antlr.ast.List list ? list.getInternalElts() : List.of());
        int basis;
        if (arguments.size() == 1 && (name.equals("noise") || name.equals("cellNoise"))) {
            basis = name.equals("noise") ? Noise.STANDARD : Noise.CELL;
        } else if (arguments.size() == 2
                && name.equals("noise")
                && arguments.get(1) instanceof Num number
                && number.getInternalN() instanceof PyInteger whole) {
            basis = whole.getValue();
        } else {
            throw new NeedsPython();
        }
        if (axes.size() != 3) {
            throw new NeedsPython();
        }
        Formula alongX = axes.get(0);
        Formula alongY = axes.get(1);
        Formula alongZ = axes.get(2);
        return at -> {
            double x = alongX.value(at);
            double y = alongY.value(at);
            double z = alongZ.value(at);
            return Double.isFinite(x + y + z) ? at.real(Noise.of(basis, x, y, z)) : Double.NaN;
        };
    }

    private List<Formula> all(List<expr> nodes) {
        return nodes.stream().map(this::of).toList();
    }

    /** The name that a node takes from one of some modules, or else the empty one. The empty module has the bare names. */
    private static String member(expr node, String... modules) {
        if (node instanceof Attribute member && member.getInternalValue() instanceof Name module) {
            return List.of(modules).contains(module.getInternalId()) ? member.getInternalAttr() : "";
        }
        return node instanceof Name bare && List.of(modules).contains("") ? bare.getInternalId() : "";
    }

    private static List<expr> arguments(Call call) {
        if (!call.getInternalKeywords().isEmpty()
                || call.getInternalStarargs() != null
                || call.getInternalKwargs() != null) {
            throw new NeedsPython();
        }
        return call.getInternalArgs();
    }

    private static String text(List<expr> arguments) {
        if (arguments.size() == 1
                && arguments.get(0) instanceof Str string
                && string.getInternalS() instanceof PyString bytes
                && !(bytes instanceof PyUnicode)) {
            return bytes.getString();
        }
        throw new NeedsPython();
    }

    private static <T> T required(@Nullable T part) {
        if (part == null) {
            throw new NeedsPython();
        }
        return part;
    }
}

package verse.script.python;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.python.antlr.ast.cmpopType;
import org.python.antlr.ast.operatorType;

/** Python 2.7's operators, as formulas. Each has a lambda of its own, so that Java can compile each apart. */
final class Arithmetic {
    private static final double ASK_PYTHON = Double.NaN;

    private Arithmetic() {}

    static @Nullable Formula binary(Formula left, operatorType operator, Formula right, boolean trueDivision) {
        Formula quick = null;
        if (right instanceof Formula.Constant real && !real.whole()) {
            quick = byReal(left, operator, real.number());
        } else if (left instanceof Formula.Constant real && !real.whole() && operator == operatorType.Mult) {
            quick = byReal(right, operator, real.number());
        }
        return quick != null ? quick : general(left, operator, right, trueDivision);
    }

    /** Most operators of a driver have a real constant on one side, which needs no call. */
    private static @Nullable Formula byReal(Formula left, operatorType operator, double right) {
        return switch (operator) {
            case Add -> at -> at.real(left.value(at) + right);
            case Sub -> at -> at.real(left.value(at) - right);
            case Mult -> at -> at.real(left.value(at) * right);
            case Div -> right == 0 ? null : at -> at.real(left.value(at) / right);
            default -> null;
        };
    }

    private static @Nullable Formula general(Formula left, operatorType operator, Formula right, boolean trueDivision) {
        return switch (operator) {
            case Add ->
                at -> {
                    double a = left.value(at);
                    boolean whole = at.whole;
                    return typed(a + right.value(at), whole, at);
                };
            case Sub ->
                at -> {
                    double a = left.value(at);
                    boolean whole = at.whole;
                    return typed(a - right.value(at), whole, at);
                };
            case Mult ->
                at -> {
                    double a = left.value(at);
                    boolean whole = at.whole;
                    return typed(a * right.value(at), whole, at);
                };
            case Div ->
                at -> {
                    double a = left.value(at);
                    boolean whole = at.whole && !trueDivision;
                    double b = right.value(at);
                    return whole && at.whole ? floorDivide(a, b, true, at) : at.real(finite(a / b));
                };
            case FloorDiv ->
                at -> {
                    double a = left.value(at);
                    boolean whole = at.whole;
                    return floorDivide(a, right.value(at), whole, at);
                };
            case Mod ->
                at -> {
                    double a = left.value(at);
                    boolean whole = at.whole;
                    return typed(modulo(a, right.value(at)), whole, at);
                };
            case Pow ->
                at -> {
                    double a = left.value(at);
                    boolean whole = at.whole;
                    double b = right.value(at);
                    return typed(power(a, b), whole && b >= 0, at);
                };
            default -> null;
        };
    }

    /** A chain such as {@code a < b <= c}. */
    static @Nullable Formula compare(List<Formula> operands, List<cmpopType> operators) {
        Formula[] all = operands.toArray(Formula[]::new);
        // For each operator, bits for whether it holds when the left side is less, equal or greater.
        int[] accepted = operators.stream()
                .mapToInt(operator -> switch (operator) {
                    case Lt -> 0b001;
                    case LtE -> 0b011;
                    case Eq -> 0b010;
                    case NotEq -> 0b101;
                    case Gt -> 0b100;
                    case GtE -> 0b110;
                    default -> 0;
                })
                .filter(bits -> bits != 0)
                .toArray();
        return accepted.length < operators.size()
                ? null
                : at -> {
                    double left = all[0].value(at);
                    for (int index = 0; index < accepted.length; index++) {
                        double right = all[index + 1].value(at);
                        if (!Double.isFinite(left + right)) {
                            return ASK_PYTHON;
                        }
                        if ((accepted[index] & (left < right ? 0b001 : left == right ? 0b010 : 0b100)) == 0) {
                            return at.truth(false);
                        }
                        left = right;
                    }
                    return at.truth(true);
                };
    }

    static Formula conditional(Formula test, Formula then, Formula otherwise) {
        return at -> {
            double truth = test.value(at);
            return Double.isNaN(truth) ? ASK_PYTHON : (truth != 0 ? then : otherwise).value(at);
        };
    }

    /** {@code and} and {@code or} give one of their operands. */
    static Formula logical(Formula left, boolean isOr, Formula right) {
        return at -> {
            double first = left.value(at);
            return Double.isNaN(first) || (first != 0) == isOr ? first : right.value(at);
        };
    }

    /** Of two that are equal, {@code min} and {@code max} give the first. */
    static Formula extreme(Formula left, boolean isMax, Formula right) {
        return at -> {
            double a = left.value(at);
            boolean whole = at.whole;
            double b = right.value(at);
            if (isMax ? b > a : b < a) {
                return b;
            }
            at.whole = whole;
            return Double.isNaN(b) ? ASK_PYTHON : a;
        };
    }

    static double finite(double value) {
        return Double.isFinite(value) ? value : ASK_PYTHON;
    }

    static double power(double base, double exponent) {
        return Double.isFinite(base + exponent) ? finite(Math.pow(base, exponent)) : ASK_PYTHON;
    }

    /** The result is an integer if the left operand was one, and the right one, which came last, is. */
    private static double typed(double result, boolean leftWhole, Formula.Context at) {
        return leftWhole && at.whole ? at.integer(result) : at.real(result);
    }

    private static double floorDivide(double a, double b, boolean leftWhole, Formula.Context at) {
        if (b == 0 || !Double.isFinite(a + b)) {
            return ASK_PYTHON;
        }
        return leftWhole && at.whole
                ? at.integer((double) Math.floorDiv((long) a, (long) b))
                : at.real(finite(Math.floor(a / b)));
    }

    /** It has the sign of the divisor. Java's own remainder of doubles is slow, so whole numbers go without it. */
    private static double modulo(double a, double b) {
        if (b == 0 || !Double.isFinite(a + b)) {
            return ASK_PYTHON;
        }
        if (a == (int) a && b == (int) b) {
            return Math.floorMod((int) a, (int) b);
        }
        double rest = a % b;
        return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
    }
}

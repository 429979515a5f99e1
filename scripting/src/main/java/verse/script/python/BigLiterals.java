package verse.script.python;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.python.core.Py;
import org.python.core.PyFloat;
import org.python.core.PyList;
import org.python.core.PyNone;
import org.python.core.PyObject;
import org.python.core.PyTuple;

/**
 * Takes long lists, tuples and dictionaries out of a script, where they would not fit a Java method. Each becomes a call
 * that builds it: directly if it has only numbers, and otherwise from pieces that are compiled one by one.
 */
final class BigLiterals extends PyObject {
    static final String FUNCTION = "__big_literal__";
    static final String NAME = "<a long literal>";

    private static final long serialVersionUID = 1;
    private static final int LONG = 6000;
    private static final List<Literal> TAKEN = new CopyOnWriteArrayList<>();
    private static final Pattern CALLEE =
            Pattern.compile("(?s).*(?:[)\\]}'\"]|\\w(?<!\\b(?:return|in|yield|print|else|and|or|not)))[ \\t]*");
    private static final Pattern NUMBER = Pattern.compile(
            "[-+]?+(?:(0|[1-9]\\d{0,8}+)(?![\\d.eE])|(?:\\d++\\.\\d*+|\\.\\d++|\\d++(?=[eE]))(?:[eE][-+]?+\\d++)?+)");

    private record Literal(char bracket, List<String> pieces) {}

    /** An open bracket: where it is in the output, and the commas at which it may be cut. */
    private static final class Open {
        final int start;
        final List<Integer> cuts = new ArrayList<>();
        boolean plain = true;

        Open(int start) {
            this.start = start;
            cuts.add(start);
        }
    }

    static String takeOut(String source) {
        StringBuilder out = new StringBuilder(source.length());
        Deque<Open> open = new ArrayDeque<>();
        for (int at = 0; at < source.length(); ) {
            char next = source.charAt(at);
            int end = next == '#' ? lineEnd(source, at) : next == '"' || next == '\'' ? stringEnd(source, at) : at + 1;
            Open inner = open.peek();
            if ("([{".indexOf(next) >= 0) {
                open.push(new Open(out.length()));
            } else if (inner != null
                    && next == ','
                    && out.length() - inner.cuts.get(inner.cuts.size() - 1) > LONG / 2) {
                inner.cuts.add(out.length());
            } else if (inner != null && (isWord(source, at, "for") || isWord(source, at, "lambda"))) {
                inner.plain = false;
            }
            out.append(source, at, end);
            if (inner != null && ")]}".indexOf(next) >= 0) {
                close(open.pop(), out);
            }
            at = end;
        }
        return out.toString();
    }

    /** It is given the literal's number, and the globals and locals of the place where it stood. */
    @Override
    public PyObject __call__(PyObject number, PyObject globals, PyObject locals) {
        Literal literal = TAKEN.get(number.asInt());
        PyObject whole = literal.bracket == '{' ? Py.None : new PyList();
        for (String piece : literal.pieces) {
            PyObject part = literal.bracket == '{' ? null : numbers(piece);
            if (part == null) {
                String brackets = literal.bracket == '{' ? "{%s\n}" : "[%s\n]";
                part = Py.runCode(Source.compileForCaller(brackets.replace("%s", piece), NAME), locals, globals);
            }
            if (whole instanceof PyList list) {
                list.extend(part);
            } else if (whole instanceof PyNone) {
                whole = part;
            } else {
                whole.invoke("update", part);
            }
        }
        return literal.bracket == '(' ? PyTuple.fromIterable(whole) : whole;
    }

    @Override
    public PyObject __call__(PyObject[] arguments, String[] keywords) {
        return __call__(arguments[0], arguments[1], arguments[2]);
    }

    private static void close(Open literal, StringBuilder out) {
        if (out.length() - literal.start < LONG
                || !literal.plain
                || literal.cuts.size() < 2
                || CALLEE.matcher(out.substring(Math.max(0, literal.start - 40), literal.start))
                        .matches()) {
            return;
        }
        List<Integer> cuts = new ArrayList<>(literal.cuts);
        cuts.add(out.length() - 1);
        List<String> pieces = IntStream.range(1, cuts.size())
                .mapToObj(cut -> out.substring(cuts.get(cut - 1) + 1, cuts.get(cut)))
                .toList();
        int lines = (int) out.substring(literal.start)
                .chars()
                .filter(character -> character == '\n')
                .count();
        TAKEN.add(new Literal(out.charAt(literal.start), pieces));
        // The lines after it keep their numbers.
        out.replace(
                literal.start,
                out.length(),
                " " + FUNCTION + "(" + (TAKEN.size() - 1) + ", globals(), locals()" + "\n".repeat(lines) + ")");
        if (literal.start == 0 || out.charAt(literal.start - 1) == '\n') {
            out.deleteCharAt(literal.start);
        }
    }

    /** Reads numbers in lists and tuples, or gives null if there is anything else. */
    private static @Nullable PyObject numbers(String piece) {
        Deque<PyList> outer = new ArrayDeque<>();
        PyList list = new PyList();
        Matcher number = NUMBER.matcher(piece);
        boolean wantsItem = true;
        for (int at = 0; at < piece.length(); at++) {
            char next = piece.charAt(at);
            if (next == ',' && !wantsItem) {
                wantsItem = true;
            } else if ((next == '(' || next == '[') && wantsItem) {
                outer.push(list);
                list = new PyList();
            } else if ((next == ')' || next == ']') && !outer.isEmpty()) {
                PyObject item = next == ']'
                        ? list
                        : list.size() == 1 && !wantsItem ? list.pyget(0) : new PyTuple(list.getArray());
                list = outer.pop();
                list.append(item);
                wantsItem = false;
            } else if (!Character.isWhitespace(next) && next != '\\') {
                if (!wantsItem || !number.region(at, piece.length()).lookingAt()) {
                    return null;
                }
                list.append(
                        number.group(1) != null
                                ? Py.newInteger(Integer.parseInt(number.group()))
                                : new PyFloat(Double.parseDouble(number.group())));
                at = number.end() - 1;
                wantsItem = false;
            }
        }
        return list;
    }

    private static boolean isWord(String source, int at, String word) {
        int end = at + word.length();
        return source.startsWith(word, at)
                && !Character.isJavaIdentifierPart(source.charAt(at - 1))
                && (end == source.length() || !Character.isJavaIdentifierPart(source.charAt(end)));
    }

    static int lineEnd(String source, int at) {
        int end = source.indexOf('\n', at);
        return end < 0 ? source.length() : end;
    }

    static int stringEnd(String source, int start) {
        String single = source.substring(start, start + 1);
        String quote = source.startsWith(single.repeat(3), start) ? single.repeat(3) : single;
        int at = start + quote.length();
        while (at < source.length() && !source.startsWith(quote, at)) {
            at += source.charAt(at) == '\\' ? 2 : 1;
        }
        return Math.min(source.length(), at + quote.length());
    }
}

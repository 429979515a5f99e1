package verse.script.window;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Works out how far a line of Python is indented, from the text before it. */
final class Indentation {
    private static final String USUAL_STEP = "    ";
    private static final int TAB_WIDTH = 8;
    private static final Pattern ENDS_BLOCK = Pattern.compile("(?s)(return|pass|break|continue|raise)\\b.*");
    private static final Pattern CLAUSE = Pattern.compile("(?s)(else|elif|except|finally)\\b.*:");
    private static final Pattern WORD = Pattern.compile("\\w*");

    /** A logical line, with neither its comments nor the insides of its strings. */
    private record Statement(String indent, String code) {}

    private final Deque<Statement> statements = new ArrayDeque<>();
    private final Deque<Integer> brackets = new ArrayDeque<>();
    private final String text;
    private final boolean endsInStatement;
    private boolean inString;
    private int lastStart;

    Indentation(String text) {
        this.text = text;
        StringBuilder code = new StringBuilder();
        int start = 0;
        for (int at = 0; at < text.length(); at++) {
            char each = text.charAt(at);
            if (each == '#') {
                int end = text.indexOf('\n', at);
                at = (end < 0 ? text.length() : end) - 1;
            } else if (each == '"' || each == '\'') {
                at = endOfString(at);
                code.append("''");
            } else if (each == '\n' && brackets.isEmpty() && !text.startsWith("\\", at - 1)) {
                addStatement(start, code);
                start = at + 1;
            } else {
                code.append(each);
                if ("([{".indexOf(each) >= 0) {
                    brackets.push(at);
                } else if (")]}".indexOf(each) >= 0) {
                    brackets.poll();
                }
            }
        }
        addStatement(start, code);
        endsInStatement = !statements.isEmpty() && lastStart == start;
    }

    static String leading(String line) {
        int end = 0;
        while (end < line.length() && (line.charAt(end) == ' ' || line.charAt(end) == '\t')) {
            end++;
        }
        return line.substring(0, end);
    }

    /** A line's indentation, one step less. */
    static String less(String indent, String step) {
        return indent.substring(
                0,
                indent.isEmpty() || indent.endsWith("\t")
                        ? Math.max(0, indent.length() - 1)
                        : (indent.length() - 1) / width(step) * width(step));
    }

    /** What the text's first block is indented by. Blender's own scripts use tabs. */
    String step() {
        return statements.stream()
                .map(Statement::indent)
                .filter(indent -> !indent.isEmpty())
                .findFirst()
                .orElse(USUAL_STEP);
    }

    /** Whether the text is not yet a whole statement, or opens a block. */
    boolean isOpen() {
        return inString
                || !brackets.isEmpty()
                || last().code.endsWith(":")
                || last().code.endsWith("\\");
    }

    /** The indentation of a line that would follow the text. */
    String next(String step) {
        String own = leading(lineAt(text.length()));
        if (!inString && !brackets.isEmpty()) {
            int bracket = brackets.element();
            String line = lineAt(bracket + 1);
            boolean hangs = text.substring(bracket + 1).matches("(?s)[ \\t]*(#[^\\n]*)?(\\n.*)?");
            return leading(line)
                    + (hangs ? step : " ".repeat(line.length() - leading(line).length()));
        }
        if (inString || !endsInStatement) {
            return own;
        }
        Statement last = last();
        if (last.code.endsWith(":") || last.code.endsWith("\\")) {
            return last.indent + step;
        }
        return ENDS_BLOCK.matcher(last.code).matches() ? outer(last.indent) : last.indent;
    }

    /** The last line's indentation. If it is a clause such as {@code else:}, that of the statement which it goes on with. */
    String own() {
        String own = leading(lineAt(text.length()));
        Matcher clause = CLAUSE.matcher(last().code);
        if (inString || !brackets.isEmpty() || !endsInStatement || last().code.contains("\n") || !clause.matches()) {
            return own;
        }
        Set<String> openers = switch (clause.group(1)) {
            case "elif" -> Set.of("if", "elif");
            case "except" -> Set.of("try", "except");
            case "finally" -> Set.of("try", "except", "else");
            default -> Set.of("if", "elif", "for", "while", "except");
        };
        List<Statement> all = List.copyOf(statements);
        int widest = width(own);
        for (int at = all.size() - 2; at >= 0; at--) {
            Statement each = all.get(at);
            Matcher word = WORD.matcher(each.code);
            if (width(each.indent) <= widest && word.lookingAt()) {
                if (openers.contains(word.group())) {
                    return each.indent;
                }
                widest = width(each.indent) - 1;
            }
        }
        return own;
    }

    private static int width(String indent) {
        return indent.replace("\t", " ".repeat(TAB_WIDTH)).length();
    }

    private Statement last() {
        return statements.isEmpty() ? new Statement("", "") : statements.getLast();
    }

    /** The indentation of the block around a line. */
    private String outer(String indent) {
        return statements.stream()
                .map(Statement::indent)
                .filter(each -> width(each) < width(indent))
                .reduce("", (earlier, later) -> later);
    }

    /** The line that a place is in, up to that place. */
    private String lineAt(int end) {
        return text.substring(text.lastIndexOf('\n', end - 1) + 1, end);
    }

    private void addStatement(int start, StringBuilder code) {
        String all = code.toString();
        if (!all.isBlank()) {
            statements.add(new Statement(leading(all), all.strip()));
            lastStart = start;
        }
        code.setLength(0);
    }

    /** The place of a string's last character. One in single quotes ends with its line. */
    private int endOfString(int start) {
        String single = text.substring(start, start + 1);
        String quote = text.startsWith(single.repeat(3), start) ? single.repeat(3) : single;
        for (int at = start + quote.length(); at < text.length(); at++) {
            if (text.startsWith(quote, at)) {
                return at + quote.length() - 1;
            }
            if (text.charAt(at) == '\n' && quote.equals(single)) {
                return at - 1;
            }
            at += text.charAt(at) == '\\' ? 1 : 0;
        }
        inString = !quote.equals(single);
        return text.length() - 1;
    }
}

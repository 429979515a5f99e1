package verse.script.python;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;

/**
 * A script with blanks for its comments and for its strings of more than a word, so that a pattern finds only code. It
 * needs no parser, and so also serves for what does not parse. Every character keeps its place.
 */
final class BareCode {
    private static final Pattern WORD = Pattern.compile("\\w{1,20}");
    private static final Pattern NOTHING_MORE = Pattern.compile("[ \\t\\f]*+(?:\\n|\\z)");

    final String code;

    private final String source;

    /** The same, but a statement is one line however it is broken. */
    private final StringBuilder statements;

    private int unclosed = -1;
    private int endless = -1;

    BareCode(String source) {
        this.source = source;
        StringBuilder bare = new StringBuilder(source);
        statements = new StringBuilder(source);
        Deque<Integer> brackets = new ArrayDeque<>();
        for (int at = 0, end; at < source.length(); at = end) {
            char next = source.charAt(at);
            end = at + 1;
            if (next == '#') {
                end = BigLiterals.lineEnd(source, at);
                blank(bare, at, end);
            } else if (next == '"' || next == '\'') {
                end = BigLiterals.stringEnd(source, at);
                if (endless < 0 && isEndless(at, end)) {
                    endless = at;
                }
                if (end - at > 2
                        && !WORD.matcher(source).region(at + 1, end - 1).matches()) {
                    blank(bare, at + 1, end - 1);
                }
            } else if ("([{".indexOf(next) >= 0) {
                brackets.push(at);
            } else if (")]}".indexOf(next) >= 0) {
                brackets.poll();
            } else if (next == '\n' && (!brackets.isEmpty() || (at > 0 && bare.charAt(at - 1) == '\\'))) {
                statements.setCharAt(at, ' ');
            }
        }
        code = bare.toString();
        if (!brackets.isEmpty()) {
            unclosed = brackets.peek();
        }
    }

    /** The script without the backslashes before lines that have no code. CPython takes those, and Jython does not. */
    String withoutIdleBackslashes() {
        StringBuilder fixed = new StringBuilder(source);
        StringBuilder bare = new StringBuilder(code);
        for (int at = code.lastIndexOf("\\\n"); at >= 0; at = code.lastIndexOf("\\\n", at - 1)) {
            if (NOTHING_MORE.matcher(bare).region(at + 2, bare.length()).lookingAt()) {
                fixed.setCharAt(at, ' ');
                bare.setCharAt(at, ' ');
            }
        }
        return fixed.toString();
    }

    /** The whole statement that a line belongs to. */
    String statementAt(int line) {
        int at = 0;
        for (int left = line; left > 1 && source.indexOf('\n', at) >= 0; left--) {
            at = source.indexOf('\n', at) + 1;
        }
        int end = statements.indexOf("\n", at);
        return statements.substring(statements.lastIndexOf("\n", at - 1) + 1, end < 0 ? statements.length() : end);
    }

    /** The line of the last bracket that is never closed, or 0. */
    int unclosedLine() {
        return unclosed < 0 ? 0 : lineOf(unclosed);
    }

    /** The line of the first string that has no end, or 0. Jython drops the rest of such a script without a word. */
    int endlessStringLine() {
        return endless < 0 ? 0 : lineOf(endless);
    }

    int lineOf(int at) {
        return 1 + (int) source.chars().limit(at).filter(each -> each == '\n').count();
    }

    private boolean isEndless(int start, int end) {
        String single = source.substring(start, start + 1);
        String quote = source.startsWith(single.repeat(3), start) ? single.repeat(3) : single;
        int at = start + quote.length();
        while (at < end - quote.length() && (quote.length() > 1 || source.charAt(at) != '\n')) {
            at += source.charAt(at) == '\\' ? 2 : 1;
        }
        return !source.startsWith(quote, at);
    }

    private void blank(StringBuilder bare, int from, int to) {
        for (int at = from; at < to; at++) {
            bare.setCharAt(at, ' ');
            statements.setCharAt(at, ' ');
        }
    }
}

package verse.script.python;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.python.antlr.ast.ClassDef;
import org.python.antlr.ast.ExceptHandler;
import org.python.antlr.ast.For;
import org.python.antlr.ast.FunctionDef;
import org.python.antlr.ast.If;
import org.python.antlr.ast.TryExcept;
import org.python.antlr.ast.TryFinally;
import org.python.antlr.ast.While;
import org.python.antlr.ast.With;
import org.python.antlr.base.stmt;
import org.python.core.PyFrame;

/** Knows the lines of users' code where a loop begins a round. There a script that never waits can take in news. */
final class LoopHeads {
    private record Lines(Set<Integer> whiles, Set<Integer> outerFors) {}

    private static final Map<String, Lines> BY_NAME = new ConcurrentHashMap<>();

    private LoopHeads() {}

    static void note(String name, List<stmt> module) {
        Lines lines = new Lines(new HashSet<>(), new HashSet<>());
        collect(module, true, lines);
        BY_NAME.put(name, lines);
    }

    /** A comprehension on such a line runs in a frame of its own, in the middle of the statement. */
    static boolean isAt(PyFrame frame, int line) {
        Lines lines = BY_NAME.get(frame.f_code.co_filename);
        if (lines == null) {
            return false;
        }
        String function = frame.f_code.co_name;
        return function.equals("<module>")
                ? lines.whiles.contains(line) || lines.outerFors.contains(line)
                : lines.whiles.contains(line) && function.matches("\\w+");
    }

    private static void collect(List<stmt> body, boolean outer, Lines lines) {
        for (stmt statement : body) {
            if (statement instanceof While loop) {
                lines.whiles.add(loop.getLineno());
                collect(loop.getInternalBody(), false, lines);
            } else if (statement instanceof For loop) {
                if (outer) {
                    lines.outerFors.add(loop.getLineno());
                }
                collect(loop.getInternalBody(), false, lines);
            } else if (statement instanceof FunctionDef function) {
                collect(function.getInternalBody(), false, lines);
            } else {
                blocks(statement).forEach(block -> collect(block, outer, lines));
            }
        }
    }

    private static List<List<stmt>> blocks(stmt statement) {
        if (statement instanceof If choice) {
            return List.of(choice.getInternalBody(), choice.getInternalOrelse());
        }
        if (statement instanceof TryExcept attempt) {
            return Stream.concat(
                            Stream.of(attempt.getInternalBody(), attempt.getInternalOrelse()),
                            attempt.getInternalHandlers().stream()
                                    .map(handler -> ((ExceptHandler) handler).getInternalBody()))
                    .toList();
        }
        if (statement instanceof TryFinally attempt) {
            return List.of(attempt.getInternalBody(), attempt.getInternalFinalbody());
        }
        if (statement instanceof With context) {
            return List.of(context.getInternalBody());
        }
        return statement instanceof ClassDef type ? List.of(type.getInternalBody()) : List.of();
    }
}

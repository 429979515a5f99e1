package verse.script.python;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.python.antlr.base.mod;
import org.python.antlr.base.stmt;
import org.python.core.CodeFlag;
import org.python.core.CompileMode;
import org.python.core.CompilerFlags;
import org.python.core.ParserFacade;
import org.python.core.Py;
import org.python.core.PyCode;
import org.python.core.PyException;
import org.python.core.PyInteger;
import org.python.core.PyObject;
import org.python.core.PySyntaxError;
import verse.FileSupport;
import verse.Internal;
import verse.PlainText;

/** Compiles Python as people save it and as programs generate it, which Jython alone does not. */
@Internal
public final class Source {
    private static final int MAX_MEGABYTES = 64;
    private static final Pattern CODING = Pattern.compile("(?m)\\A((?:.*\\n)?[ \\t]*#.*?)coding[:=][ \\t]*([-\\w.]+)");
    private static final String BAD_ESCAPE =
            "(?m)^[^#\\n]*?(?:(?<![rR])['\"][^'\"\\n]*?(?<!\\\\)\\\\x(?!\\p{XDigit}{2})"
                    + "|[uU]['\"][^'\"\\n]*?(?<!\\\\)\\\\(?:u(?!\\p{XDigit}{4})|U(?!\\p{XDigit}{8})|N))";
    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};

    /** A Java method holds 64 kB, so a module is compiled in pieces of about this many characters. */
    private static final int PIECE_CHARACTERS = 12_000;

    private static final Map<String, String> TEXTS = new ConcurrentHashMap<>();

    private Source() {}

    /** Goes by a byte-order mark, then by a coding line, then by whether it is UTF-8. */
    public static String read(Path file) throws IOException {
        try {
            byte[] bytes = FileSupport.readAtMost(file, MAX_MEGABYTES);
            String text = PlainText.decode(bytes);
            Matcher coding = CODING.matcher(text.substring(0, Math.min(1000, text.length()))
                    .replace('\r', '\n')
                    .replace("\n\n", "\n"));
            boolean wasLatin1 = text.length() == bytes.length;
            Charset declared = wasLatin1 && coding.find() ? charset(coding.group(2)) : null;
            return (declared == null ? text : new String(bytes, declared))
                    .replace("\r\n", "\n")
                    .replace('\r', '\n');
        } catch (IOException unusable) {
            throw new IOException("cannot read " + file + ": " + FileSupport.reason(unusable), unusable);
        }
    }

    /** Runs a module's text. Tracebacks show it under the name. */
    static void run(String text, String name, PyObject globals) {
        TEXTS.put(name, text);
        String plain = CODING.matcher(text).replaceFirst("$1");
        String code = BigLiterals.takeOut(plain) + "\n";
        DialectMarks marks = new DialectMarks(text, new BareCode(code));
        Dialect dialect = marks.decide(Dialect.ofScript(), code.contains("mathutils") && hasOwnMathutils(name));
        dialect.assignTo(name);
        CompilerFlags flags = flags(dialect, marks);
        mod tree = parse(code, CompileMode.exec, name, flags);
        DialectEdits.apply(dialect, tree, name, globals);
        List<PyCode> pieces = new ArrayList<>();
        List<stmt> all = ((org.python.antlr.ast.Module) tree).getInternalBody();
        LoopHeads.note(name, all);
        for (int first = 0, next = 0; first < all.size(); first = next) {
            do {
                next++;
            } while (next < all.size()
                    && all.get(next).getCharStopIndex() - all.get(first).getCharStartIndex() < PIECE_CHARACTERS);
            pieces.add(compile(
                    new org.python.antlr.ast.Module(tree, new ArrayList<>(all.subList(first, next))),
                    name,
                    flags,
                    all.get(first).getLineno()));
        }
        pieces.forEach(piece -> Py.runCode(piece, globals, globals));
    }

    static PyCode compile(String text, CompileMode mode, String name) {
        CompilerFlags flags = mode == CompileMode.single ? consoleFlags(text, name) : new CompilerFlags();
        mod tree = parse(text, mode, name, flags);
        if (tree instanceof org.python.antlr.ast.Interactive typed) {
            LoopHeads.note(name, typed.getInternalBody());
        }
        return compile(tree, name, flags, 1);
    }

    /** Compiles an expression as if it stood in the code that runs now. */
    static PyCode compileForCaller(String expression, String name) {
        CompilerFlags flags = CompilerFlags.getCompilerFlags(0, Py.getFrame());
        return compile(parse(expression, CompileMode.eval, name, flags), name, flags, 1);
    }

    /** A console is classic until something modern is typed. */
    private static CompilerFlags consoleFlags(String text, String name) {
        DialectMarks marks = new DialectMarks(text, new BareCode(text));
        Dialect declared = marks.declared();
        if (declared != null) {
            declared.assignTo(name);
        } else if (!Dialect.ofFile(name).isModern() && marks.isSurelyModern()) {
            marks.generation().assignTo(name);
            Dialect.warn("the console now answers as Blender 2.5 and later do; \"# api: 2.4\" goes back");
        }
        return flags(Dialect.ofFile(name), marks);
    }

    private static CompilerFlags flags(Dialect dialect, DialectMarks marks) {
        CompilerFlags flags = new CompilerFlags();
        if (dialect.isModern()) {
            flags.setFlag(CodeFlag.CO_FUTURE_DIVISION);
            if (!marks.hasPrintStatement()) {
                flags.setFlag(CodeFlag.CO_FUTURE_PRINT_FUNCTION);
            }
        }
        return flags;
    }

    private static boolean hasOwnMathutils(String file) {
        return new File(new File(file).getAbsoluteFile().getParentFile(), "mathutils.py").isFile();
    }

    /** Whether code has been run under this name, and so is what a traceback rightly names. */
    public static boolean hasRun(String name) {
        return TEXTS.containsKey(name);
    }

    static Optional<String> line(String name, int number) {
        return line(TEXTS.getOrDefault(name, "").lines(), number);
    }

    private static Optional<String> line(Stream<String> lines, int number) {
        return lines.skip(Math.max(0, number - 1)).findFirst();
    }

    static mod parse(String text, CompileMode mode, String name, CompilerFlags flags) {
        BareCode bare = new BareCode(text);
        if (bare.endlessStringLine() > 0) {
            throw new PySyntaxError("a string of this line has no end", bare.endlessStringLine(), 0, "", name);
        }
        try {
            return parseAnyAlphabet(bare.withoutIdleBackslashes(), mode, name, flags);
        } catch (PyException failed) {
            throw explained(failed, bare, text, name);
        }
    }

    /** Names what of Python 3 the statement has, and finds a line where Jython gives none. */
    private static PyException explained(PyException error, BareCode bare, String text, String name) {
        error.normalize();
        if (error.match(Py.UnicodeDecodeError)) {
            Matcher escape = Pattern.compile(BAD_ESCAPE).matcher(text);
            if (escape.find()) {
                return new PySyntaxError(
                        "a backslash in a string begins no valid escape; write \\\\ or r'...'",
                        bare.lineOf(escape.end()),
                        0,
                        "",
                        name);
            }
        }
        if (!error.match(Py.SyntaxError) || !(error.value.__findattr__("lineno") instanceof PyInteger given)) {
            return error;
        }
        int last = bare.lineOf(text.stripTrailing().length());
        int line = given.getValue();
        Optional<String> problem = Python3.ofSyntax(bare.statementAt(line));
        if (bare.unclosedLine() > 0 && (line < 1 || line >= bare.unclosedLine()) && problem.isEmpty()) {
            return new PySyntaxError("a bracket of this line is never closed", bare.unclosedLine(), 0, "", name);
        }
        if (line < 1 || line > last) {
            return new PySyntaxError(String.valueOf(error.value.__findattr__("msg")), last, 0, "", name);
        }
        return problem.isEmpty() ? error : new PySyntaxError(problem.get(), line, 0, "", name);
    }

    private static mod parseAnyAlphabet(String text, CompileMode mode, String name, CompilerFlags flags) {
        try {
            return parseAsUtf8(text, mode, name, flags);
        } catch (IllegalArgumentException | PyException failed) {
            // Jython breaks on a syntax error whose message is not ASCII, so find the place in a copy that is.
            try {
                parseAsUtf8(text.replaceAll("\\P{ASCII}", "?"), mode, name, flags);
            } catch (PyException located) {
                throw namingTheCharacter(located, text, name);
            }
            throw failed;
        }
    }

    private static PyException namingTheCharacter(PyException error, String text, String name) {
        error.normalize();
        if (!(error.value.__findattr__("lineno") instanceof PyInteger line)
                || !(error.value.__findattr__("offset") instanceof PyInteger column)
                || !String.valueOf(error.value.__findattr__("msg")).endsWith("character '?'")) {
            return error;
        }
        int letter = line(text.lines(), line.getValue())
                .orElse("")
                .codePoints()
                .skip(Math.max(0, column.getValue()))
                .findFirst()
                .orElse('?');
        String problem =
                "U+%04X %s is allowed only in strings and comments".formatted(letter, Character.getName(letter));
        return new PySyntaxError(problem, line.getValue(), column.getValue(), "", name);
    }

    private static mod parseAsUtf8(String text, CompileMode mode, String name, CompilerFlags flags) {
        InputStream bytes = new SequenceInputStream(
                new ByteArrayInputStream(BYTE_ORDER_MARK),
                new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
        return ParserFacade.parse(bytes, mode, name, flags);
    }

    private static PyCode compile(mod tree, String name, CompilerFlags flags, int line) {
        try {
            return Py.compile_flags(
                    tree, Py.getName(), name, true, tree instanceof org.python.antlr.ast.Interactive, flags);
        } catch (PyException failed) {
            if (String.valueOf(failed.value).contains("too large")) {
                throw new PySyntaxError(
                        "a function or statement from here on is too large for Java; split it", line, 0, "", name);
            }
            throw failed;
        }
    }

    private static @Nullable Charset charset(String name) {
        try {
            Charset charset = Charset.forName(name);
            return charset.equals(StandardCharsets.UTF_8) ? null : charset;
        } catch (IllegalArgumentException unknown) {
            return null;
        }
    }
}

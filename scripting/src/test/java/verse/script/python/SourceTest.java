package verse.script.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.python.core.PyException;
import org.python.core.PyStringMap;

class SourceTest {
    static {
        Interpreter.startJython();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x = \"😀é\", “hi”|U+201C LEFT DOUBLE QUOTATION MARK",
                "x =\u00a01|U+00A0 NO-BREAK SPACE",
                "größe = 1|U+00F6",
                "x = 1 \"日本\" 2|no viable alternative"
            })
    void aSyntaxErrorInAnyAlphabetNamesItsFileLineAndCause(String line, String cause) {
        PyException error =
                assertThrows(PyException.class, () -> Source.run("pass\n" + line, "日本.py", new PyStringMap()));
        assertThat(Tracebacks.format(error)).contains("File \"日本.py\", line 2", line, "SyntaxError: " + cause);
    }

    /** A semicolon stands for the end of a line. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "x = [1,\\;;][0]",
                "x = 1 \\;;y = 2",
                "x = 1 \\;  # note;y = 2",
                "x = (1\\; ;\\;;)",
                "if 1:;  y = 2 \\;;  x = 1",
                "x = len('''\\;;''')",
                "x = 1 # note \\;;"
            })
    void aBackslashMayStandBeforeALineWithoutCode(String lines) {
        PyStringMap globals = new PyStringMap();
        Source.run(lines.replace(';', '\n'), "a.py", globals);
        assertThat(String.valueOf(globals.__finditem__("x"))).isEqualTo("1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "x = (1,;2;y = 3|never closed",
                "x = 'a;y = 2|has no end",
                "x = '''a;b|has no end",
                "x = 'C:\\xyz'|no valid escape",
                "if 1:;;|INDENT"
            })
    void whatIsLeftOpenIsReportedAtItsLine(String lines, String cause) {
        assertThat(failure(lines)).contains("line 2\n", cause).doesNotContain("Python 3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "x = f'a {x}'|f-string",
                "a = b @ c|operator @",
                "def f(a: int): pass|annotation",
                "def f(a) -> int: pass|annotation",
                "size: Property(;  default=1)|annotation",
                "nonlocal x|nonlocal",
                "def f(a, *, b): pass|keyword-only",
                "print('a', end='')|print as a function",
                "if (n := 1): pass|operator :=",
                "a, *b = c|unpacking",
                "x = 1_000|underscores",
                "import pathlib|pathlib",
                "import bmesh|bmesh",
                "super()|super"
            })
    void python3IsNamedAsSuch(String lines, String feature) {
        assertThat(failure(lines)).contains("line 2", feature, "Python 2.7", "docs/blender.md");
    }

    private static String failure(String lines) {
        return Tracebacks.format(assertThrows(
                PyException.class, () -> Source.run("pass\n" + lines.replace(';', '\n'), "a.py", new PyStringMap())));
    }
}

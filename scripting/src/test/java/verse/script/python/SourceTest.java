package verse.script.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
}

package verse.script.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A slash stands for a line break. The columns are those of PEP 8. */
class IndentationTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "if x:|4",
                "if x:  # why|4",
                "x = 1  # note:|0",
                "x = 'a:#'|0",
                "if x == '#(':|4",
                "x = '''text:|0",
                "def f():/    if x:/        return 1|4",
                "def f():/    passes = 1|4",
                "def f():/    # note|4",
                "x = f(1,|6",
                "x = {'a':|5",
                "x = [|4",
                "x = f(1,/      2)|0",
                "if (a and/        b):|4",
            })
    void theNextLine(String text, int column) {
        assertThat(new Indentation(text.replace('/', '\n')).next("    ")).isEqualTo(" ".repeat(column));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "if a:/  if b:/    c/    else:|2",
                "if a:/  if b:/    c/  else:|2",
                "if a:/  if b:/    c/  else:/    d/    else:|0",
                "try:/  if b:/    c/    except E:|0",
                "def f():/  x/  else:|2"
            })
    void aClauseFindsItsStatement(String text, int column) {
        assertThat(new Indentation(text.replace('/', '\n')).own()).isEqualTo(" ".repeat(column));
    }

    @Test
    void aTextKeepsItsOwnStep() {
        assertThat(new Indentation("'''\n doc\n'''\nif x:\n\ty").step()).isEqualTo("\t");
        assertThat(Indentation.less("      ", "    ")).isEqualTo("    ");
        assertThat(Indentation.less("\t\t", "\t")).isEqualTo("\t");
    }

    @Test
    void anyTextGivesBlanks() {
        List<String> pieces =
                List.of("if x", "else", "pass", ":", "\n", "\n", " ", "\t", "(", ")", "'", "'''", "\"", "\\", "#");
        Random random = new Random(1);
        for (int round = 0; round < 3000; round++) {
            String text = random.ints(random.nextInt(14), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining());
            Indentation lines = new Indentation(text);
            assertThat(lines.next(lines.step()) + lines.own()).as(text).matches("[ \t]*");
        }
    }
}

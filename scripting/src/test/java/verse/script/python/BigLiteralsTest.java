package verse.script.python;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.python.core.CompileMode;
import org.python.core.Py;
import org.python.core.PyList;
import org.python.core.PyObject;
import org.python.core.PyStringMap;

class BigLiteralsTest {
    private static final List<String> ITEMS = List.of(
            "0",
            "-12",
            "010",
            "1.5",
            "-.5e-3",
            "4294967296",
            "(1, 2)",
            "(3)",
            "(4,)",
            "[[], ()]",
            "x",
            "'a,]#'",
            "x + 1",
            "7 # (\n");

    static {
        Interpreter.startJython();
        Py.getSystemState().getBuiltins().__setitem__(BigLiterals.FUNCTION, new BigLiterals());
    }

    @Property(tries = 12, seed = "7")
    void aLongLiteralHasTheValueThatPythonGivesItsItems(@ForAll long seed) {
        Random random = new Random(seed);
        int kinds = 1 + random.nextInt(ITEMS.size());
        List<String> items = random.ints(4000, 0, kinds).mapToObj(ITEMS::get).toList();
        String source = "all = [" + String.join(", ", items) + "]\n";
        assertThat(BigLiterals.takeOut(source)).contains(BigLiterals.FUNCTION).hasLineCount((int)
                source.lines().count());
        PyStringMap names = new PyStringMap();
        Source.run("x = 9\n" + source, "long.py", names);
        Map<String, PyObject> values = ITEMS.stream()
                .collect(Collectors.toMap(
                        item -> item,
                        item -> Py.runCode(Source.compile("(" + item + ")", CompileMode.eval, "item"), names, names)));
        assertThat(names.__finditem__("all").toString())
                .isEqualTo(new PyList(items.stream().map(values::get).toArray(PyObject[]::new)).toString());
    }

    @Test
    void theArgumentsOfACallAreNoLiteral() {
        String call = "f(" + "1, ".repeat(4000) + ")";
        assertThat(BigLiterals.takeOut(call)).isEqualTo(call);
    }
}

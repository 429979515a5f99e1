package verse.script.python;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each test function of {@code src/test/python} on a new host. */
class ApiTest {
    static List<List<String>> tests() throws IOException {
        return ScriptHarness.tests();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("tests")
    void passes(List<String> test) throws IOException {
        try (ScriptHarness harness = new ScriptHarness()) {
            harness.test(test.get(0), test.get(1));
        }
    }
}

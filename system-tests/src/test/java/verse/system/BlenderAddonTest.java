package verse.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the add-on's own tests, which are Python, and start Blenders, hosts and tools. */
class BlenderAddonTest {
    @ParameterizedTest
    @Timeout(value = 5, unit = TimeUnit.MINUTES)
    @ValueSource(strings = {"test_codec test_parsers", "test_sharing", "test_merging", "test_window"})
    void theAddOnsTestsPass(String modules, @TempDir Path folder) throws Exception {
        Path source = Program.ROOT.resolve("blender-addon/src");
        try (VirtualScreen screen = new VirtualScreen(folder)) {
            Map<String, String> environment = new HashMap<>(screen.environment());
            environment.put(
                    "PYTHONPATH", source.resolve("main/python") + File.pathSeparator + source.resolve("test/python"));
            environment.put("VERSE_JAVA", Program.java());
            try (Program tests =
                    new Program(folder, environment, List.of(("python3 -B -m unittest " + modules).split(" ")))) {
                tests.result();
                assumeFalse(tests.err().contains("skipped"), "Blender is not installed");
                assertThat(tests.err()).containsPattern("Ran [1-9]");
            }
        }
    }
}

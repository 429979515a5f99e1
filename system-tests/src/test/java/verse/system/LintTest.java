package verse.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs(OS.LINUX)
class LintTest {
    @ParameterizedTest
    @CsvSource({"new.sh, echo $1, SC2086", "new.py, import os, F401", "new.py, 'x: int = str()', Incompatible types"})
    void aFaultInANewScriptFailsTheChecks(String name, String line, String finding, @TempDir Path folder)
            throws Exception {
        Path tree = Files.createDirectory(folder.resolve("tree"));
        Files.writeString(tree.resolve(name), line + "\n");
        Program lint = new Program(
                folder,
                Map.of(),
                List.of(Program.ROOT.resolve("scripts/lint.sh").toString(), tree.toString()));
        assertThat(lint.status()).isEqualTo(1);
        assertThat(lint.out()).contains(finding);
    }
}

package verse.script.python;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What becomes of callbacks when their script has ended. */
@Timeout(60)
class CallbacksTest {
    private static final String START = "import sys, verse_world as world\n";

    @Test
    void aScriptsCallbacksLastUntilItRunsAgainOrIsStopped(@TempDir Path folder) throws Exception {
        Path script = Files.writeString(folder.resolve("a.py"), START + "world.every(1000, int)");
        try (ScriptHarness tool = new ScriptHarness()) {
            Callbacks callbacks = tool.python.bridge().callbacks();
            tool.python.runFile(script, false).await();
            tool.python.runFile(script, false).await();
            assertThat(callbacks.count()).isEqualTo(1);
            assertThat(tool.status(START + "world.on_change(repr); 1 / 0")).isEqualTo(1);
            assertThat(callbacks.count()).as("a run that fails leaves none").isEqualTo(1);
            tool.python.stop();
            assertThat(callbacks.count()).isZero();

            tool.run(START + "world.on_frame(hex); world.after(1000, int); world.wait(0)");
            assertThat(callbacks.needsWaiting()).isFalse();
            assertThat(callbacks.finish()).containsExactly("hex", "int");

            tool.run(START + "world.after(0.01, lambda: world.after(0.01, lambda: sys.exit(3))); sys.exit(0)");
            callbacks.awaitExit(true);
            assertThat(callbacks.status()).isEqualTo(3);
        }
    }
}

package verse.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A plain {@code java -jar} hands over to a second Java, and has to seem like one process all the same. */
@DisabledOnOs(OS.WINDOWS)
class QuickStartTest {
    @TempDir
    Path folder;

    @Test
    void theSecondJavaHasTheArchiveAndGivesTheStatus() throws Exception {
        try (LiveWorld world = new LiveWorld()) {
            Program script = plain(world, """
                import sys
                from java.lang import System
                print System.getProperty('verse.parent') is not None, System.getProperty('java.vm.info')
                sys.exit(7)
                """);
            assertThat(script.status()).isEqualTo(7);
            assertThat(script.out()).contains("True", "sharing");
        }
    }

    @Test
    void stoppingOrKillingTheFirstEndsTheSecond() throws Exception {
        try (LiveWorld world = new LiveWorld()) {
            Program stopped = plain(world, "", "-stay");
            Program killed = plain(world, "", "-stay");
            stopped.await("waiting for calls");
            stopped.stop();
            assertThat(stopped.status()).isZero();
            killed.await("waiting for calls");
            assertThat(killed.descendants()).hasSize(1);
            ProcessHandle second = killed.descendants().get(0);
            killed.kill();
            // An orphan that nobody has reaped yet counts as alive, but has no command.
            Program.until(() -> !second.isAlive() || second.info().command().isEmpty());
        }
    }

    private Program plain(LiveWorld world, String source, String... options) throws Exception {
        Path file = Files.writeString(Files.createTempFile(folder, "script", ".py"), source);
        List<String> command =
                new ArrayList<>(List.of(Program.java(), "-jar", Program.jar("scripting"), world.ip, file.toString()));
        command.addAll(List.of(options));
        return new Program(folder, Map.of(), command);
    }
}

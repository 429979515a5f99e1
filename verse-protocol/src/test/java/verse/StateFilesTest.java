package verse;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateFilesTest {
    @Test
    void windowsHasItsOwnFolderButKeepsAnOldKey(@TempDir Path home) throws IOException {
        Map<String, String> environment = Map.of("LOCALAPPDATA", "Local");
        Path old = home.resolve(".local/state/verse/host.key");
        assertThat(StateFiles.locate("host.key", "Linux", environment, home)).isEqualTo(old);
        assertThat(StateFiles.locate("host.key", "Windows 11", environment, home))
                .isEqualTo(Path.of("Local/verse/host.key"));

        Files.createDirectories(home.resolve(".local/state/verse"));
        Files.createFile(old);
        assertThat(StateFiles.locate("host.key", "Windows 11", environment, home))
                .isEqualTo(old);
    }
}

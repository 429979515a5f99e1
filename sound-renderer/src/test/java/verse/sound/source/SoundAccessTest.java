package verse.sound.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import verse.net.HostAddress;

class SoundAccessTest {
    private Path root;
    private SoundAccess access;

    @BeforeEach
    void makeFolders(@TempDir Path folder) throws IOException {
        root = folder.toRealPath();
        for (String name : List.of("sounds/a b.wav", "more/c.wav", "sounds-private/secret.wav")) {
            Files.createDirectories(root.resolve(name).getParent());
            Files.createFile(root.resolve(name));
        }
        Files.createSymbolicLink(root.resolve("sounds/out"), root.resolve("sounds-private"));
        access = new SoundAccess(
                List.of(root.resolve("sounds"), root.resolve("more")), new HostAddress("localhost", 5000));
    }

    @ParameterizedTest
    @CsvSource({
        "a b.wav,sounds/a b.wav",
        "c.wav,more/c.wav",
        "ROOT/more/c.wav,more/c.wav",
        "file://ROOT/sounds/a%20b.wav,sounds/a b.wav",
        "file:ROOT/more/c.wav,more/c.wav",
        "file:c.wav,more/c.wav",
        "file://localhostROOT/more/c.wav,more/c.wav",
        "missing.wav,sounds/missing.wav"
    })
    void filesUnderTheFoldersAreAllowed(String url, String file) {
        assertThat(access.locate(url.replace("ROOT", root.toString()), null))
                .isEqualTo(new SoundLocation.InFile(root.resolve(file)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../sounds-private/secret.wav",
                "ROOT/sounds-private/secret.wav",
                "out/secret.wav",
                "out/missing.wav",
                "file:%2e%2e/sounds-private/secret.wav",
                "../missing.wav"
            })
    void othersAreRefusedAlikeWhetherTheyExistOrNot(String url) {
        assertThatThrownBy(() -> access.locate(url.replace("ROOT", root.toString()), null))
                .hasMessageContaining("-sounds=");
    }

    @Test
    void theUserMayNameAnyFileButOnlyOneHost() {
        assertThat(access.locate("secret.wav", root.resolve("sounds-private")).url())
                .isEqualTo(root.resolve("sounds-private/secret.wav").toString());
        assertThat(access.locate("verse_as://127.0.0.1:5000/a%20b", null))
                .isEqualTo(new SoundLocation.InWorld("verse_as://127.0.0.1:5000/a%20b", "a b", true));
        assertThat(access.locate("verse_ab:///7", null))
                .isEqualTo(new SoundLocation.InWorld("verse_ab:///7", "7", false));
        for (String url : List.of("verse_ab://localhost:5001/a", "verse_as://other.invalid:5000/a")) {
            assertThatThrownBy(() -> access.locate(url, root))
                    .hasMessageContaining("only the Verse host localhost:5000");
        }
        for (String url : List.of("http://other.invalid/a.wav", "file://other.invalid/a.wav")) {
            assertThatThrownBy(() -> access.locate(url, root)).hasMessageContaining("a path on this machine");
        }
    }
}

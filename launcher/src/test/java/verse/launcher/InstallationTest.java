package verse.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.cli.ClassArchive;
import verse.cli.Tool;

class InstallationTest {
    @TempDir
    Path root;

    @Test
    void aBuildIsStaleWhileAJarIsMissingOrASourceIsNewer() throws IOException {
        Installation build = new Installation(root.resolve("launcher/target"));
        touch("launcher/pom.xml", 1);
        for (String tool : List.of("vclock", "simple-renderer", "sound-renderer", "scripting", "vcall", "launcher")) {
            touch(tool + "/target/" + tool + ".jar", 2);
        }
        touch("packaging/target/packaging.jar", 2);
        assertThat(BuildCheck.isStale(build)).isTrue();
        touch("verse-protocol/target/verse.jar", 2);
        assertThat(BuildCheck.isStale(build)).isFalse();
        touch("acoustics/src/main", 3);
        assertThat(BuildCheck.isStale(build)).isTrue();
        touch("target/built", 4);
        assertThat(BuildCheck.isStale(build)).isFalse();
    }

    @Test
    void anUnpackedSuiteHasItsToolsSideBySideAndItsClassArchivesElsewhere() throws IOException {
        Installation unpacked = new Installation(root.resolve("lib"));
        File jar = touch("lib/verse.jar", 1).getCanonicalFile();
        assertThat(unpacked.command("verse", List.of("ls"))).endsWith("-jar", jar.getPath(), "ls");
        assertThat(unpacked.examples()).isEqualTo(root.resolve("examples"));
        assertThatIOException()
                .isThrownBy(() -> unpacked.command("vcall", List.of()))
                .withMessageContaining("vcall.jar");

        assertThat(ClassArchive.of(jar)).hasParent(jar.getParentFile());
        touch("lib/" + ClassArchive.LISTS + "/verse.classlist", 1);
        assertThat(ClassArchive.of(jar).getParentFile()).hasName("class-archives");
    }

    @Test
    void theDemoRefusesASecondFile() {
        assertThatThrownBy(() -> Tool.commandLine(new Launcher()).parseArgs("a.obj", "b.obj"))
                .hasMessageContaining("b.obj");
    }

    private File touch(String name, int day) throws IOException {
        Path file = root.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, "").toFile().setLastModified(day * 86_400_000L);
        return file.toFile();
    }
}

package verse.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.scene.ObjectNode;

/** What other systems' shells and a debugger do to the built jars. {@code ./run test-windows} has the rest. */
class PlatformsTest {
    @TempDir
    Path folder;

    @Test
    void anAddressThatPowerShellHasCutStandsBesideAHiddenFile() throws Exception {
        Files.copy(Program.ROOT.resolve("examples/hall.obj"), folder.resolve(".hidden.obj"));
        try (LiveWorld world = new LiveWorld()) {
            String rest = ".0.0.1" + world.ip.substring(world.ip.lastIndexOf(':'));
            Program.tool(folder, "verse", "load", "-ip=127", rest, "-unit=mm", ".hidden.obj")
                    .result();
            assertThat(world.await("Curtain", ObjectNode.class).links()).isNotEmpty();
        }
    }

    @Test
    void theSoundRendererRunsWithADebuggersFixedPort() throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        List<String> command = List.of(
                Program.java(),
                "-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:" + port,
                "-jar",
                Program.jar("sound-renderer"),
                "-setup=stereo",
                "-seconds=0",
                ".25",
                "-out=chime",
                ".wav",
                Program.ROOT.resolve("examples/chime.flac").toString());
        try (Program renderer = new Program(folder, Map.of(), command)) {
            assertThat(renderer.result()).contains("wrote chime.wav: 0.25 s");
        }
    }
}

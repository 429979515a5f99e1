package verse.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.net.DatagramSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.net.HostAddress;

class DemoTest {
    @Test
    void withNoDisplayItWritesAPictureOfTheSceneAndTheClock(@TempDir Path folder) throws Exception {
        VirtualScreen.assumeLinux();
        Files.copy(Program.ROOT.resolve("examples/gallery.vml"), folder.resolve("my scene.vml"));
        try (Program demo = new Program(
                folder, Map.of(), List.of(Program.ROOT.resolve("run").toString(), "demo", "my scene.vml"))) {
            assertThat(demo.result()).contains("14 polygons");
            BufferedImage image =
                    ImageIO.read(Path.of(demo.await("the picture is in (.*)")).toFile());
            assertThat(Patch.of(image, 0xffff00).pixels())
                    .as("the clock's digits")
                    .isGreaterThan(200);
            assertThat(Patch.of(image, 0xff0000).pixels())
                    .as("the gallery's picture")
                    .isGreaterThan(200);
            // Binding the port again shows that the demo has ended its host.
            new DatagramSocket(HostAddress.parse(demo.await("-ip=(\\S+)")).resolve()).close();
        }
    }

    @Test
    void withNoFileAndNoDeviceItWritesTheSoundOfItsRoom(@TempDir Path folder) throws Exception {
        VirtualScreen.assumeLinux();
        try (Program demo = new Program(
                folder, Map.of(), List.of(Program.ROOT.resolve("run").toString(), "demo"))) {
            assertThat(demo.result()).contains("demo.png");
            Wave heard = Wave.read(Path.of(demo.await("are in (.*wav)")));
            assertThat(heard.seconds()).isEqualTo(5);
            assertThat(heard.rms(0)).as("the chime is to the left").isGreaterThan(Math.max(0.01, heard.rms(1)));
        }
    }
}

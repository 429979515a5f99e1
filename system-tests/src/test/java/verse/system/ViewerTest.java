package verse.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.client.Session;
import verse.host.Host;
import verse.scene.ObjectNode;
import verse.vml.Vml;
import verse.wire.ObjectCommand.Hide;

/** The gallery's picture has a red, a green, a white and a magenta quarter, which nothing else in the window has. */
class ViewerTest {
    private static final int RED = 0xff0000;
    private static final int GREEN = 0x00ff00;
    private static final int MAGENTA = 0xff00ff;
    private static final int YELLOW = 0xffff00;
    private static final int PLAINLY_VISIBLE = 500;

    @TempDir
    Path folder;

    private Host host;
    private Session session;

    @BeforeEach
    void start() throws IOException {
        VirtualScreen.assumeLinux();
        host = Host.start();
        session = Session.to(host.address()).connect();
    }

    @AfterEach
    void stop() {
        if (host != null) {
            session.close();
            host.close();
        }
    }

    @Test
    void aScreenshotNeedsNoDisplayAndShowsThePictureUpright() throws Exception {
        loadGallery();
        Program viewer = Program.tool(folder, "simple-renderer", "-ip=" + host.address(), "-screenshot=world.png");
        assertThat(viewer.result()).isEqualTo("13 polygons\n");
        BufferedImage image = ImageIO.read(folder.resolve("world.png").toFile());
        assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(640, 480);
        Patch red = Patch.of(image, RED);
        assertThat(red.pixels()).isGreaterThan(PLAINLY_VISIBLE);
        assertThat(Patch.of(image, GREEN).x()).isGreaterThan(red.x() + 20);
        assertThat(Patch.of(image, MAGENTA).y()).isGreaterThan(red.y() + 20);
    }

    @Test
    void withNoDisplayTheWindowSaysSo() throws Exception {
        Program viewer = Program.tool(folder, "simple-renderer", "-ip=" + host.address());
        assertThat(viewer.status()).isEqualTo(1);
        assertThat(viewer.err()).contains("there is no display", "-screenshot").hasLineCount(1);
    }

    @Test
    void theWindowFollowsTheWorldAndTheMouse() throws Exception {
        try (VirtualScreen screen = new VirtualScreen(folder);
                Program viewer =
                        Program.tool(folder, screen.environment(), "simple-renderer", "-ip=" + host.address())) {
            String window = screen.xdotool("search --sync --name 0.polygons").strip();
            loadGallery();
            screen.xdotool("search --sync --name 13.polygons");
            Callable<Patch> red = () -> Patch.of(screen.capture(), RED);
            Program.until(() -> red.call().pixels() > PLAINLY_VISIBLE);
            Patch framed = red.call();

            screen.xdotool("mousemove --window " + window + " 300 240 mousedown 2 mousemove_relative 40 0 mouseup 2");
            Program.until(() -> red.call().x() < framed.x() - 40);
            screen.xdotool("mousedown 1 mousemove_relative 0 20");
            Program.until(() -> red.call().pixels() < framed.pixels() * 0.7);
            screen.xdotool("mouseup 1");

            int picture = session.read(scene -> scene.named("picture", ObjectNode.class))
                    .orElseThrow()
                    .id();
            session.send(new Hide(picture, true));
            Program.until(() -> red.call().pixels() == 0);
            screen.xdotool("key Escape");
            assertThat(viewer.result() + viewer.err()).isEmpty();
        }
    }

    @Test
    void theClockTicksInTheWindow() throws Exception {
        try (VirtualScreen screen = new VirtualScreen(folder);
                Program clock = Program.tool(folder, "vclock", "-ip=" + host.address(), "-object", "-layers=rg");
                Program viewer =
                        Program.tool(folder, screen.environment(), "simple-renderer", "-ip=" + host.address())) {
            Set<Patch> faces = new HashSet<>();
            Program.until(() -> {
                Optional.of(Patch.of(screen.capture(), YELLOW))
                        .filter(lit -> lit.pixels() > PLAINLY_VISIBLE)
                        .ifPresent(faces::add);
                return faces.size() >= 4;
            });
            assertThat(viewer.err()).isEmpty();
            assertThat(clock.err()).hasLineCount(1);
        }
    }

    private void loadGallery() throws IOException {
        session.upload(Vml.read(Program.ROOT.resolve("examples/gallery.vml")));
    }

    @Test
    void anyWordWithHelpInItShowsTheUsageButAHostsNameDoesNot() throws Exception {
        assertThat(Program.tool(folder, "simple-renderer", "-tiny", "please-help-me")
                        .result())
                .startsWith("Usage:")
                .contains("wireframe");
        assertThat(Program.tool(
                                folder,
                                "simple-renderer",
                                "-user=helper",
                                "-ip=" + host.address(),
                                "-tiny",
                                "-screenshot=help.png")
                        .result())
                .isEqualTo("0 polygons\n");
        assertThat(ImageIO.read(folder.resolve("help.png").toFile()).getHeight())
                .isEqualTo(320);
    }
}

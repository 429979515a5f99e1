package verse.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.net.DatagramSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import verse.client.Session;
import verse.net.HostAddress;
import verse.scene.BitmapNode;
import verse.scene.MaterialNode;
import verse.scene.ObjectNode;
import verse.wire.ObjectCommand.Method;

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

    @Test
    @Timeout(value = 4, unit = TimeUnit.MINUTES)
    void everyToolOutlivesTwoKilledHostsAndEndsWithTheViewer(@TempDir Path folder) throws Exception {
        try (VirtualScreen screen = new VirtualScreen(folder);
                Program demo = new Program(
                        folder,
                        screen.environment(),
                        List.of(Program.ROOT.resolve("run").toString(), "demo"))) {
            HostAddress address = HostAddress.parse(demo.await("-ip=(\\S+)"));
            screen.focus("simple-renderer");
            List<String> first = List.of();
            for (int kills = 0; kills <= 2; kills++) {
                try (Session session =
                        Session.to(address).avatarName("test").reconnect(false).connect()) {
                    Program.until(() -> names(session)
                            .containsAll(List.of(
                                    "OBJECT vclock",
                                    "OBJECT scripting",
                                    "OBJECT vcall",
                                    "OBJECT sound-simulator",
                                    "OBJECT simple-renderer")));
                    Method paint = operator(session, "paint");
                    session.settled().get();
                    List<CompletableFuture<?>> changes = List.of(
                            nextChange(session, "crystal", MaterialNode.class),
                            nextChange(session, "crystal", ObjectNode.class),
                            nextChange(session, "clock", BitmapNode.class));
                    session.send(paint.call(List.of(0, kills / 2.0, 1)));
                    for (CompletableFuture<?> change : changes) {
                        change.get();
                    }
                    first = kills == 0 ? names(session) : first;
                    assertThat(names(session)).isEqualTo(first);
                    // Not before a kill, since a host may lose its last second.
                    if (kills == 2) {
                        assertRing(session, 2, "OBJECT ring", "OBJECT ring.001", "TEXT ring", "TEXT ring.001");
                        assertRing(session, 1, "OBJECT ring", "TEXT ring");
                    }
                }
                if (kills < 2) {
                    ProcessHandle host = demo.descendants().stream()
                            .filter(each -> each.info().commandLine().orElse("").contains("verse.jar serve"))
                            .findFirst()
                            .orElseThrow();
                    host.destroyForcibly();
                    demo.await("(?s)(is running again.*){%d}".formatted(kills + 1));
                }
            }
            List<ProcessHandle> all = demo.descendants();
            screen.focus("simple-renderer");
            screen.xdotool("key Escape");
            demo.result();
            assertThat(all).noneMatch(ProcessHandle::isAlive);
        }
    }

    private static Method operator(Session session, String name) throws Exception {
        return session.await(scene ->
                        scene.named("scripting", ObjectNode.class).flatMap(node -> node.method("crystal", name)))
                .get();
    }

    private static void assertRing(Session session, int count, String... nodes) throws Exception {
        Method ring = operator(session, "ring");
        session.send(ring.call(count));
        Program.until(() -> names(session).stream()
                .filter(name -> name.contains(" ring"))
                .toList()
                .equals(List.of(nodes)));
        session.settled().get();
    }

    private static List<String> names(Session session) {
        return session.read(scene -> scene.nodes().stream()
                .map(node -> node.type() + " " + node.name())
                .sorted()
                .toList());
    }

    private static CompletableFuture<?> nextChange(Session session, String name, Class<? extends verse.scene.Node> type)
            throws Exception {
        long before = session.await(scene -> scene.named(name, type).map(verse.scene.Node::revision))
                .get();
        return session.await(scene -> scene.named(name, type).filter(node -> node.revision() != before));
    }
}

package verse.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.client.Session;
import verse.host.Host;
import verse.link.Credentials;
import verse.scene.BitmapNode;
import verse.scene.GeometryNode;
import verse.scene.ObjectNode;
import verse.store.UserFile;
import verse.wire.BitmapCommand.BitmapLayerCreate;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Method;
import verse.wire.ObjectCommand.MethodGroupCreate;
import verse.wire.PixelType;

/** Wrong clicks, damaged files and worlds at the limits, with the built jars. */
class RecoveryTest {
    private static final String GALLERY =
            Program.ROOT.resolve("examples/gallery.vml").toString();

    @TempDir
    Path folder;

    @Test
    void aRemovalAndAWholeWorldComeBackAndNoSaveDestroysAFile() throws Exception {
        try (LiveWorld world = new LiveWorld(
                Host.builder().port(0).world(folder.resolve("my.world")).start())) {
            verse("load", Program.ROOT.resolve("examples/hall.obj").toString(), "-unit=mm", "-up=z", world.ip)
                    .result();
            verse("save", "before.glb", world.ip).result();
            verse("rm", "Curtain", "-user=ada", world.ip).result();
            assertThat(verse("history", world.ip).result())
                    .containsPattern(
                            "\\d+  \\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d  ada +removed object \\d+ 'Curtain', geometry");
            assertThat(verse("restore", "Curtain", world.ip).result()).startsWith("restored object");
            assertThat(world.await("Curtain", ObjectNode.class).links())
                    .allSatisfy(link -> assertThat(world.<Boolean>read(
                                    scene -> scene.node(link.linked()).isPresent()))
                            .isTrue());

            Program emptied = verse("restore", "-to=1", world.ip);
            String undo = emptied.await("`verse restore (-to=\\d+)` undoes this");
            emptied.result();
            assertThat(world.names(GeometryNode.class)).isEmpty();
            byte[] backup = Files.readAllBytes(folder.resolve("before.glb"));
            assertRefused(verse("save", "before.glb", world.ip), "the world is empty");
            assertRefused(verse("save", "my.world", "-force", world.ip), "a host's world file");
            assertThat(folder.resolve("before.glb")).hasBinaryContent(backup);
            verse("restore", undo, world.ip).result();
            assertThat(world.names(ObjectNode.class)).contains("Curtain", "Speaker");
        }
        byte[] whole = Files.readAllBytes(folder.resolve("my.world"));
        Files.write(folder.resolve("my.world"), Arrays.copyOf(whole, whole.length - 1));
        assertRefused(verse("serve", "-port=0", "-world=my.world"), "verse salvage");
        Program salvage = verse("salvage", "my.world", "new.world");
        salvage.result();
        assertThat(salvage.err()).contains("the last 1 of its " + whole.length + " bytes");
        try (LiveWorld world = new LiveWorld(
                Host.builder().port(0).world(folder.resolve("new.world")).start())) {
            assertThat(world.names(ObjectNode.class)).contains("Curtain", "Speaker");
        }
    }

    @Test
    void aHistoryOfFormatOneOpens() throws Exception {
        Path kept = Program.ROOT.resolve("system-tests/src/test/resources/released/format1.history");
        Files.createDirectory(folder.resolve("w.history"));
        try (Stream<Path> files = Files.list(kept)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve("w.history").resolve(file.getFileName()));
            }
        }
        try (LiveWorld world =
                new LiveWorld(Host.builder().port(0).world(folder.resolve("w")).start())) {
            world.session.host().restoreNode("Curtain").join();
            assertThat(world.names(ObjectNode.class)).contains("Curtain").doesNotContain("Speaker");
            world.session.host().restoreWorld(2).join();
            assertThat(world.names(ObjectNode.class)).contains("Curtain", "Speaker");
        }
    }

    @Test
    void aLoadWaitsForAHostThatIsSlowToStart() throws Exception {
        VirtualScreen.assumeLinux();
        int port;
        try (Host free = Host.start()) {
            port = free.address().port();
        }
        // The shell stands for a Java that takes longer to start than a client's three seconds.
        try (Program host = new Program(
                folder,
                Map.of(),
                List.of(
                        "bash",
                        "-c",
                        "sleep 6; exec \"$0\" -jar \"$@\"",
                        Program.java(),
                        Program.jar("verse"),
                        "serve",
                        "-port=" + port))) {
            assertThat(verse("load", GALLERY, "-ip=127.0.0.1:" + port).result())
                    .as(host.err())
                    .startsWith("loaded");
        }
    }

    @Test
    void aLargeBlankBitmapIsSavedInLittleMemoryAndAWorldThatDoesNotFitIsSaidTo() throws Exception {
        try (LiveWorld world = new LiveWorld()) {
            int bitmap = world.session.createNode(NodeType.BITMAP, "blank").join();
            world.session.send(
                    new BitmapSize(bitmap, 16_384, 16_384, 1),
                    new BitmapLayerCreate(bitmap, 0, "color_r", PixelType.UINT8));
            world.session.flush().join();
            Map<String, String> small = Map.of("JAVA_TOOL_OPTIONS", "-Xmx32m");
            Program.tool(folder, small, "verse", "save", "blank.vml", world.ip).result();

            world.session.send(Elements.vertices(
                    world.session.createNode(NodeType.GEOMETRY, "large").join(),
                    0,
                    new Random(1).doubles(3 * 1_600_000).toArray()));
            world.session.flush().join();
            Program save = Program.tool(folder, small, "verse", "save", "blank.vml", world.ip);
            assertThat(save.status()).isEqualTo(1);
            assertThat(save.err()).contains("memory", "-Xmx");
            assertThat(folder.resolve("blank.vml"))
                    .content()
                    .contains("16384 16384 1")
                    .doesNotContain("large");
        }
    }

    @Test
    void aSecondClockTakesOverFromOneThatHasStopped() throws Exception {
        try (LiveWorld world = new LiveWorld()) {
            for (String border : List.of("-border=0", "-border=2")) {
                try (Program clock = Program.tool(folder, "vclock", "-object", border, world.ip)) {
                    clock.await("the clock is in bitmap node");
                }
                world.session
                        .await(scene -> Optional.of(scene)
                                .filter(now ->
                                        now.named("vclock", ObjectNode.class).isEmpty()))
                        .join();
            }
            assertThat(world.names(BitmapNode.class)).containsExactly("clock");
            assertThat(world.await("clock-mesh", GeometryNode.class).vertices().value(0, 1))
                    .isEqualTo((48.0 + 32) / (224 + 32));
            assertThat(world.names(GeometryNode.class)).hasSize(1);
        }
    }

    @Test
    void aReadOnlyUsersToolsFail() throws Exception {
        Path users = folder.resolve("users");
        UserFile.add(users, new Credentials("writer", "w"), true);
        UserFile.add(users, new Credentials("guest", "r"), false);
        try (Host host = Host.builder().port(0).users(users).start();
                Session writer = Session.to(host.address()).login("writer", "w").connect()) {
            int group = writer.create(new MethodGroupCreate(writer.avatar(), Command.ANY, "bell"))
                    .join()
                    .id();
            writer.create(new Method(writer.avatar(), group, Command.ANY, "ring", List.of()))
                    .join();
            Map<String, String> password = Map.of("VERSE_PASSWORD", "r");

            assertRefused(
                    Program.tool(folder, password, "vcall", "-call=writer.bell.ring", "-ip=" + host.address()),
                    "read-only");
            assertRefused(Program.tool(folder, password, "vclock", "-ip=" + host.address()), "read-only");
        }
    }

    @Test
    void aToolWhoseBackgroundThreadDiesEndsAndFails() throws Exception {
        Files.writeString(folder.resolve("Frozen.java"), """
                public class Frozen {
                    @picocli.CommandLine.Command(name = "frozen")
                    static class Job implements verse.cli.Tool.Job {
                        public void run() throws InterruptedException {
                            new Thread(() -> { throw new IllegalStateException("broken"); }).start();
                            new java.util.concurrent.CountDownLatch(1).await();
                        }
                    }
                    public static void main(String[] args) { verse.cli.Tool.main(new Job(), args); }
                }
                """);
        try (Program tool =
                new Program(folder, Map.of(), List.of(Program.java(), "-cp", Program.jar("verse"), "Frozen.java"))) {
            assertThat(tool.status()).isEqualTo(1);
            assertThat(tool.err()).contains("frozen: internal error", "broken");
        }
    }

    @Test
    void aToolThatIsStoppedWhileALibraryLoadsReportsNoInternalError() throws Exception {
        Files.writeString(folder.resolve("Loading.java"), """
                public class Loading {
                    static class Library {
                        static {
                            System.out.println("loading");
                            try { new java.util.concurrent.CountDownLatch(1).await(); }
                            catch (InterruptedException stopped) { throw new IllegalStateException(stopped); }
                        }
                    }
                    @picocli.CommandLine.Command(name = "loading")
                    static class Job implements verse.cli.Tool.Job {
                        public void run() { new Library(); }
                    }
                    public static void main(String[] args) {
                        verse.cli.Tool.finishBeforeExit();
                        verse.cli.Tool.main(new Job(), args);
                    }
                }
                """);
        try (Program tool =
                new Program(folder, Map.of(), List.of(Program.java(), "-cp", Program.jar("verse"), "Loading.java"))) {
            tool.await("loading");
            tool.stop();
            assertRefused(tool, "loading: stopped before it was done");
        }
    }

    private static void assertRefused(Program program, String reason) throws Exception {
        assertThat(program.status()).as(program.err()).isEqualTo(1);
        assertThat(program.err()).contains(reason).hasLineCount(1);
    }

    private Program verse(String... arguments) throws IOException {
        return Program.tool(folder, "verse", arguments);
    }
}

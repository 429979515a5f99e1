package verse.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.client.Interest;
import verse.client.Session;
import verse.net.HostAddress;
import verse.scene.GeometryNode;
import verse.scene.Scene;
import verse.scene.TextBuffer;
import verse.scene.TextNode;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.LayerType;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeType;
import verse.wire.PartKind;
import verse.wire.TextCommand.TextBufferCreate;
import verse.wire.TextCommand.TextEdit;

/** What {@code verse serve} keeps, and whom it lets in. */
class ServeTest {
    @TempDir
    Path folder;

    private Program host;

    @AfterEach
    void stop() {
        if (host != null) {
            host.close();
        }
    }

    @Test
    void afterAKillTheWorldOpensWithAnUnbrokenRunOfItsChanges() throws Exception {
        Random random = new Random(1);
        int saved = 0;
        for (int round = 0; round < 4; round++) {
            try (Session session = serve("-world=world")) {
                int text = round == 0 ? createLog(session) : log(session).node();
                String kept = log(session).text();
                assertThat(kept).isEqualTo(counting(0, kept.length() / 8));
                assertThat(kept.length() / 8).isGreaterThanOrEqualTo(saved);
                int mesh = session.createNode(NodeType.GEOMETRY, "churn").join();
                saved = kept.length() / 8 + 1000;
                session.send(new TextEdit(text, 0, kept.length(), 0, counting(saved - 1000, saved)));
                session.flush().join();
                // The promise is one second; a loaded test machine gets three.
                long killNs = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(3000 + random.nextInt(500));
                for (int next = saved; System.nanoTime() < killNs; next++) {
                    session.send(
                            new TextEdit(text, 0, 8L * next, 0, counting(next, next + 1)),
                            Elements.vertices(mesh, 0, new double[30_000]));
                    session.flush().join();
                }
                host.kill();
            }
        }
    }

    @Test
    void afterCtrlCItHasEveryChangeAndTheSameKey() throws Exception {
        try (Session session = serve("-world=world")) {
            session.send(new TextEdit(createLog(session), 0, 0, 0, "last words"));
            session.flush().join();
            host.stop();
            assertThat(host.status()).isZero();
        }
        String key = Files.readString(folder.resolve("verse/host.key"));
        try (Session session = serve("-world=world")) {
            assertThat(log(session).text()).isEqualTo("last words");
            assertThat(folder.resolve("verse/host.key")).hasContent(key);
            Program second = Program.tool(folder, "verse", "serve", "-port=0", "-world=world");
            assertThat(second.status()).isEqualTo(1);
            assertThat(second.err()).contains("another host is using it").hasLineCount(1);
        }
    }

    @Test
    void aFullDiskIsReportedAndTheLastGoodStateStays() throws Exception {
        VirtualScreen.assumeLinux();
        String limited = "ulimit -f 200; exec \"$0\" -jar \"$1\" serve -port=0 -world=world";
        host = new Program(folder, Map.of(), List.of("bash", "-c", limited, Program.java(), Program.jar("verse")));
        try (Session session = connect()) {
            int text = createLog(session);
            session.send(new TextEdit(text, 0, 0, 0, "good"));
            Program.until(() -> new String(Files.readAllBytes(folder.resolve("world")), StandardCharsets.ISO_8859_1)
                    .contains("good"));
            session.send(new TextEdit(text, 0, 4, 0, "x".repeat(1_000_000)));
            host.await("cannot save .*world: .*last good state");
            assertThat(log(session).size()).as("clients go on").isEqualTo(1_000_004);
        }
        host.stop();
        assertThat(host.status()).isEqualTo(1);
        assertThat(host.err()).contains("the latest changes are not saved");
        try (Session session = serve("-world=world")) {
            assertThat(log(session).text()).startsWith("good").hasSizeLessThan(1_000_000);
        }
    }

    @Test
    void hugeIdsFillTheWorldAndDoNotEndTheHost() throws Exception {
        host = Program.tool(folder, Map.of("JAVA_TOOL_OPTIONS", "-Xmx96m"), "verse", "serve", "-port=0");
        try (Session greedy = connect()) {
            int mesh = greedy.createNode(NodeType.GEOMETRY, "sparse").join();
            int[] ids = IntStream.range(1, 16_384).map(page -> page * 1024 - 1).toArray();
            greedy.send(Elements.of(
                    mesh,
                    0,
                    LayerType.VERTEX_XYZ,
                    ids,
                    new Random(1).doubles(3L * ids.length).toArray()));
            host.await("memory is full");
            assertThatThrownBy(greedy.flush()::join).hasMessageContaining("the host's memory is full");
            try (Session other = connect()) {
                other.send(new NodeDestroy(mesh));
                Program.until(() -> other.createNode(NodeType.TEXT, "room again")
                        .handle((id, refusal) -> refusal == null)
                        .join());
            }
        }
        assertThat(host.err()).contains("takes changes again").doesNotContain("out of memory");
    }

    @Test
    void anUploadThatFillsTheHostFailsAndLeavesNothing() throws Exception {
        host = Program.tool(folder, Map.of("JAVA_TOOL_OPTIONS", "-Xmx96m"), "verse", "serve", "-port=0");
        Scene scene = new Scene();
        scene.apply(new NodeCreate(0, NodeType.GEOMETRY, false));
        scene.apply(new NodeName(0, "large"));
        scene.apply(Elements.vertices(0, 0, new Random(1).doubles(3 * 4_000_000).toArray()));
        try (Session session = connect()) {
            assertThatThrownBy(() -> session.upload(scene)).hasMessageContaining("memory is full");
            session.settled().join();
            assertThat(session.read(world -> world).nodes(GeometryNode.class)).isEmpty();
        }
    }

    @Test
    void aRefusedUserIsToldAndAnAddedOneGetsIn() throws Exception {
        Map<String, String> password = Map.of("VERSE_PASSWORD", "secret");
        assertThat(Program.tool(folder, password, "verse", "adduser", "ada", "-users=users", "-read-only")
                        .result())
                .startsWith("added ada");
        host = Program.tool(folder, "verse", "serve", "-port=0", "-users=users");
        String ip = "-ip=" + host.await("listening on (\\S+)\\R");
        Program refused = Program.tool(folder, "verse", "ls", ip, "-user=ada");
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.err())
                .contains("refused the login: wrong user name or password", "VERSE_PASSWORD")
                .hasLineCount(1);
        // A login that a slow password check made it repeat leaves an avatar for a while.
        assertThat(Program.tool(folder, password, "verse", "ls", "-json", ip, "-user=ada")
                        .result())
                .startsWith("[")
                .endsWith("]\n")
                .doesNotContain("\"avatar\": false");
        Program load = Program.tool(
                folder,
                password,
                "verse",
                "load",
                Program.ROOT.resolve("examples/gallery.vml").toString(),
                ip,
                "-user=ada");
        assertThat(load.status()).isEqualTo(1);
        assertThat(load.err()).contains("read-only");
    }

    private Session serve(String option) throws Exception {
        host = Program.tool(folder, "verse", "serve", "-port=0", option);
        return connect();
    }

    private Session connect() throws Exception {
        return Session.to(HostAddress.parse(host.await("listening on (\\S+)\\R")))
                .interest(Interest.in(PartKind.TEXT_BUFFER))
                .reconnect(false)
                .connect();
    }

    private static int createLog(Session session) {
        int node = session.createNode(NodeType.TEXT, "log").join();
        return session.create(new TextBufferCreate(node, Command.ANY, "log"))
                .join()
                .node();
    }

    private static TextBuffer log(Session session) {
        session.settled().join();
        return session.read(scene -> scene.named("log", TextNode.class))
                .orElseThrow()
                .buffers()
                .get(0);
    }

    private static String counting(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(number -> (10_000_000 + number + ""))
                .collect(Collectors.joining());
    }
}

package verse.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.client.Session;
import verse.net.HostAddress;
import verse.scene.BitmapLayer;
import verse.scene.BitmapNode;
import verse.scene.Node;
import verse.vml.Vml;
import verse.wire.BitmapCommand.TileSet;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Position;
import verse.wire.Vec3;

class VerseJarTest {
    private static final String GALLERY =
            Program.ROOT.resolve("examples/gallery.vml").toString();

    @TempDir
    Path folder;

    private Program host;
    private String address;

    @BeforeEach
    void serve() throws Exception {
        host = Program.tool(folder, "verse", "serve", "-port=0");
        address = host.await("listening on (127\\.0\\.0\\.1:\\d+)\\R");
    }

    @AfterEach
    void stop() {
        host.close();
    }

    @Test
    void aSceneIsLoadedListedAndSaved() throws Exception {
        assertThat(verse("ping", "-count=1").result()).startsWith(address + " answered in ");
        assertThat(verse("load", GALLERY).result()).endsWith(": 8 nodes, 12 vertices, 7 polygons\n");
        assertThat(verse("ls").result()).containsPattern("geometry +block +vertices=8 polygons=6");
        assertThat(verse("save", "saved.vml").result())
                .isEqualTo("saved saved.vml: 8 nodes, 12 vertices, 7 polygons\n");
        assertThat(Vml.read(folder.resolve("saved.vml")).nodes())
                .extracting(Node::name)
                .isEqualTo(Vml.read(Path.of(GALLERY)).nodes().stream()
                        .map(Node::name)
                        .toList());
    }

    @Test
    void aMalformedFileLeavesNoHalfScene() throws Exception {
        List<String> lines = new ArrayList<>(Files.readAllLines(Path.of(GALLERY)));
        lines.add(lines.size() - 1, "<node-object id='n99'><light>1 oops 1</light></node-object>");
        Files.write(folder.resolve("bad.vml"), lines);
        Program load = verse("load", "bad.vml");
        assertThat(load.status()).isEqualTo(1);
        assertThat(load.err())
                .endsWith("verse load: bad.vml:" + (lines.size() - 1)
                        + ": <light> holds 'oops', which is not a number\n");
        assertThat(new ObjectMapper().readTree(verse("ls", "-json").result()).findValuesAsText("avatar"))
                .doesNotContain("false");
    }

    @Test
    void aNameStaysTextInJsonAndOnTheTerminal() throws Exception {
        String name = "\"\u001b[2J\n\u97f3";
        try (Program watch = verse("watch");
                Session session = Session.connect(address)) {
            watch.await("watching");
            int node = session.createNode(NodeType.OBJECT, name).join();
            session.send(new Position(node, new Vec3(1, 2, 3.5)));
            watch.await("object " + node + " \"\\\\u001b.*: position 1.0 2.0 3.5");
            assertThat(new ObjectMapper()
                            .readTree(verse("ls", "-json").result())
                            .findValuesAsText("name"))
                    .contains(name);
            assertThat(verse("ls").result() + watch.out()).doesNotContain("\u001b");
        }
    }

    @Test
    void theManualsExampleRuns() throws Exception {
        Path example = Program.ROOT.resolve("examples/Hello.java");
        assertThat(Files.readString(Program.ROOT.resolve("docs/library.md"))).contains(Files.readString(example));
        List<String> command = List.of(Program.java(), "-cp", Program.jar("verse"), example.toString(), address);
        assertThat(new Program(folder, Map.of(), command).result())
                .contains("heard Position", "y=2.0", "object 1 ball");
    }

    @Test
    void aClosedSessionLeavesNoThreadBehind() throws Exception {
        Path source = Files.writeString(folder.resolve("Leftovers.java"), """
                public class Leftovers {
                    public static void main(String[] args) throws Exception {
                        var before = Thread.getAllStackTraces().keySet();
                        try (var session = verse.client.Session.connect(args[0])) {
                            session.createNode(verse.wire.NodeType.OBJECT, "unsent");
                        }
                        var left = new java.util.HashSet<>(Thread.getAllStackTraces().keySet());
                        left.removeAll(before);
                        for (Thread thread : left) {
                            thread.join(10_000);
                        }
                        System.out.println("left: " + left.stream().filter(Thread::isAlive).toList());
                    }
                }
                """);
        List<String> command = List.of(Program.java(), "-cp", Program.jar("verse"), source.toString(), address);
        assertThat(new Program(folder, Map.of(), command).result()).contains("left: []");
    }

    @Test
    void theClockCarriesOnAfterTheHostIsKilled() throws Exception {
        try (Program clock =
                Program.tool(folder, "vclock", "-ip=" + address, "-name=wall", "-wait=0", "-layers=b", "-C")) {
            clock.await("the clock is in");
            host.kill();
            host = Program.tool(
                    folder,
                    "verse",
                    "serve",
                    "-port=" + HostAddress.parse(address).port());
            host.await("listening");
            try (Session session = Session.connect(address)) {
                BitmapLayer blue = session.await(
                                scene -> scene.named("wall", BitmapNode.class).flatMap(wall -> wall.layer("color_b")))
                        .join();
                Set<List<TileSet>> faces = new HashSet<>();
                session.await(scene -> Optional.of(faces)
                                .filter(seen -> seen.add(blue.content().toList()) && seen.size() > 3))
                        .join();
                assertThat(session.read(scene -> scene.named("wall", BitmapNode.class))
                                .orElseThrow()
                                .layers())
                        .hasSize(3);
            }
        }
    }

    private Program verse(String... arguments) throws IOException {
        return Program.tool(
                folder,
                "verse",
                Stream.concat(Stream.of("-ip=" + address), Stream.of(arguments)).toArray(String[]::new));
    }
}

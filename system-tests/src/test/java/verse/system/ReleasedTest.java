package verse.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.client.LoginRefusedException;
import verse.client.Session;
import verse.host.Host;
import verse.scene.Node;
import verse.scene.Scene;
import verse.vml.Vml;
import verse.wire.Command;
import verse.wire.NodeType;

/** Holds the jars to the release 687fdd3. Its programs wrote the files in {@code released}, or read the layout. */
class ReleasedTest {
    private static final Path RELEASED = Path.of("src/test/resources/released").toAbsolutePath();

    @TempDir
    Path folder;

    @Test
    void everyPublicSignatureIsStillThere() throws IOException {
        assertThat(missing("signatures.txt", PublicApi.signatures(Program.ROOT)))
                .isEmpty();
    }

    @Test
    void everyFlagIsStillThere() throws Exception {
        assertThat(missing("flags.txt", PublicApi.flags(Program.ROOT, folder))).isEmpty();
    }

    @Test
    void itsWorldHoldsWhatItsVmlDoes() throws Exception {
        Scene expected = Vml.read(RELEASED.resolve("format1.vml"));
        assertThat(expected.nodes()).extracting(Node::type).contains(NodeType.values());
        try (LiveWorld world = new LiveWorld(
                Host.builder().port(0).world(copy("format1.world")).start())) {
            Path saved = folder.resolve("saved.vml");
            Program.tool(folder, "verse", "save", world.ip, saved.toString()).result();
            assertThat(saved).hasSameTextualContentAs(RELEASED.resolve("format1.vml"));
        }
        Vml.write(expected.nodes(), folder.resolve("again.vml"));
        List<Command> again = Vml.read(folder.resolve("again.vml")).describe().toList();
        assertThat(again).isEqualTo(expected.describe().toList());
    }

    @Test
    void itsUsersAndKeyStillServe() throws IOException {
        Path key = copy("format1.key");
        try (Host host = Host.builder()
                        .port(0)
                        .users(copy("format1.users"))
                        .key(key)
                        .start();
                Session ada =
                        Session.to(host.address()).login("ada", "s\u00e9same").connect()) {
            assertThat(ada.createNode(NodeType.OBJECT, "hers").join()).isPositive();
            assertThatThrownBy(() ->
                            Session.to(host.address()).login("ada", "guest").connect())
                    .isInstanceOf(LoginRefusedException.class);
        }
        assertThat(key).hasSameBinaryContentAs(RELEASED.resolve("format1.key"));
    }

    @Test
    void itsIpoStillPlays() throws Exception {
        Files.writeString(folder.resolve("look.py"), """
                from Blender import Object
                ipo = Object.Get('keyed').ipo
                print ipo['LocX'][6], ipo['LocZ'].driverExpression
                """);
        try (LiveWorld world = new LiveWorld(
                Host.builder().port(0).world(copy("format1.world")).start())) {
            assertThat(Program.tool(folder, "scripting", world.ip, "look.py").result())
                    .contains("2.5 1 + 2");
        }
    }

    @Test
    void itsRecordingKeepsItsLevelOnItsLayout() throws Exception {
        Files.copy(Program.ROOT.resolve("examples/chime.flac"), folder.resolve("chime.flac"));
        Program.tool(
                        folder,
                        "sound-renderer",
                        "-replay=" + copy("format1.recording"),
                        "-setup=" + copy("format1.layout"),
                        "-seconds=1",
                        "-out=out.wav")
                .result();
        Wave heard = Wave.read(folder.resolve("out.wav"));
        // That release had the same power, but wrongly gave the right loudspeaker a part of a sound from the left.
        assertThat(heard.rms(0)).isCloseTo(Math.hypot(0.04251, 0.01614), withinPercentage(2));
        assertThat(heard.rms(1)).isZero();
    }

    private Path copy(String name) throws IOException {
        return Files.copy(RELEASED.resolve(name), folder.resolve(name));
    }

    private static List<String> missing(String list, Set<String> present) throws IOException {
        List<String> promised = Files.readAllLines(RELEASED.resolve(list));
        assertThat(promised).hasSizeGreaterThan(100);
        return promised.stream().filter(line -> !present.contains(line)).toList();
    }
}

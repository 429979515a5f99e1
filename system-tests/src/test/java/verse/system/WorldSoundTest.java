package verse.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.client.Session;
import verse.host.Host;
import verse.scene.AudioNode;
import verse.scene.ObjectNode;
import verse.vml.Vml;
import verse.wire.ObjectCommand.Position;
import verse.wire.TagValue;
import verse.wire.Vec3;

/** The renderer's jar on a live world: the example room, changed by another client. */
class WorldSoundTest {
    private static final Path EXAMPLES = Program.ROOT.resolve("examples");

    @TempDir
    Path folder;

    private Host host;
    private Session session;
    private String ip;

    @BeforeEach
    void loadTheRoom() throws IOException {
        host = Host.start();
        ip = "-ip=" + host.address();
        session = Session.to(host.address()).connect();
        session.upload(Vml.read(
                EXAMPLES.resolve("room.vml"), warning -> assertThat(warning).isNull()));
    }

    @AfterEach
    void endTheHost() {
        session.close();
        host.close();
    }

    @Test
    void theSoundFollowsTheWorldAndOpensNoFileThatWasNotAllowed() throws Exception {
        Wave.writeTone(folder, "chime.flac", 3000, 1);
        move("seat", 0.2, 1.35, -1.8);
        try (Program renderer = Program.tool(
                folder,
                "sound-renderer",
                ip,
                "-listener=seat",
                "-port=0",
                "-setup=vbap8",
                "-order=0",
                "-out=out.wav",
                "-record=heard.txt")) {
            awaitMessage("heard.txt", "/path/set \\d+ 1000 0 90 0 2(\\.0)?\\s");
            renderer.await("playing");
            long size = Files.size(folder.resolve("out.wav"));
            Program.until(() -> Files.size(folder.resolve("out.wav")) > size + 1_500_000);
            move("screen", -0.8, 0, -1.8);
            awaitMessage("heard.txt", "/path/set \\d+ 1000 0( \\S+){12} 0\\.99");
            int audio = session.read(
                    scene -> scene.named("chime", AudioNode.class).orElseThrow().id());
            session.setTag(
                            audio,
                            "uvas",
                            "url",
                            new TagValue.Text(EXAMPLES.resolve("chime.flac").toString()))
                    .get();
            renderer.await("outside the folders");
        }
        assertThat(Wave.read(folder.resolve("out.wav")).part(0.3, 0.8).hertz(2)).isCloseTo(3000, within(3.0));
    }

    @Test
    void aSimulatorFeedsARendererElsewhereAndAgainWhenThatComesBack() throws Exception {
        String sounds = "-sounds=" + EXAMPLES;
        try (Program first = Program.tool(folder, "sound-renderer", "-port=0", sounds, "-record=first.txt")) {
            String port = first.await("listening on .*:(\\d+)");
            try (Program simulator =
                    Program.tool(folder, "sound-renderer", ip, "-listener=seat", "-simulate-only=127.0.0.1:" + port)) {
                awaitMessage("first.txt", "(?s)/room/traced.*/path/set \\d+ 1000 3 .*/source/play 1000");
                awaitMessage("first.txt", "/tail/set 1000 0");
                first.stop();
                simulator.await("lost the renderer");
                try (Program second =
                        Program.tool(folder, "sound-renderer", "-port=" + port, sounds, "-record=second.txt")) {
                    second.await("playing");
                    awaitMessage("second.txt", "/source/play 1000");
                    simulator.stop();
                    awaitMessage("second.txt", "/source/close 1000");
                }
            }
        }
    }

    @Test
    void anImpulseComesWithItsTableCsvAndPlot() throws Exception {
        Program run = Program.tool(folder, "sound-renderer", ip, "-impulse=my hall.wav", "-listener=seat");
        assertThat(run.result()).contains("from 'chime' to 'seat', 5.93 m", "T30, s");
        assertThat(Wave.read(folder.resolve("my hall.wav")).channels().length).isEqualTo(1);
        String[] row = Files.readAllLines(folder.resolve("my hall.csv")).get(6).split(",");
        assertThat(row[0]).isEqualTo("1000");
        assertThat(Double.parseDouble(row[1])).isCloseTo(Double.parseDouble(row[4]), withinPercentage(10));
        assertThat(javax.xml.parsers.DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("my hall.svg").toFile())
                        .getDocumentElement()
                        .getTextContent())
                .contains("T30", "EDT", "C80");
        Program lost = Program.tool(folder, "sound-renderer", ip, "-impulse=x.wav", "-listener=nobody");
        assertThat(lost.status()).isEqualTo(1);
        assertThat(lost.err()).contains("no object 'nobody'");
    }

    @Test
    void theViewersCameraIsTheListener() throws Exception {
        try (VirtualScreen screen = new VirtualScreen(folder);
                Program renderer = Program.tool(folder, "sound-renderer", ip, "-port=0", "-record=heard.txt")) {
            renderer.await("no listener");
            try (Program viewer = Program.tool(folder, screen.environment(), "simple-renderer", ip, "-from=seat")) {
                awaitMessage("heard.txt", "/path/set \\d+ 1000 0 11\\.6\\d+ -2\\.4\\d+ 5\\.92");
                screen.xdotool(
                        "search --sync --onlyvisible --name simple-renderer windowmove --sync 0 0 mousemove 300 200 sleep 0.2 mousedown 2 sleep 0.2 mousemove 400 200 sleep 0.2 mouseup 2");
                awaitMessage("heard.txt", "/listener/orientation -2\\d\\.");
                assertThat(viewer.err()).isEmpty();
            }
        }
    }

    private void move(String name, double x, double y, double z) throws Exception {
        int id = session.await(scene -> scene.named(name, ObjectNode.class))
                .get()
                .id();
        session.send(new Position(id, new Vec3(x, y, z)));
        session.flush().get();
    }

    private void awaitMessage(String file, String regex) throws Exception {
        Path recording = folder.resolve(file);
        Program.until(() -> Files.exists(recording)
                && Pattern.compile(regex).matcher(Files.readString(recording)).find());
    }
}

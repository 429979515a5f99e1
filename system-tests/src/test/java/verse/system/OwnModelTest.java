package verse.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.client.Session;
import verse.host.Host;
import verse.wire.NodeType;
import verse.wire.TagValue;

/** A user's model, from the shell. */
class OwnModelTest {
    private static final String HALL = Program.ROOT.resolve("examples/hall.obj").toString();
    private static final String TABLE =
            Program.ROOT.resolve("examples/materials.csv").toString();
    private static final String CHIME =
            Program.ROOT.resolve("examples/chime.flac").toString();

    @TempDir
    Path folder;

    @Test
    void aRoomInMillimetresBecomesAnImpulseResponseWithNoHost() throws Exception {
        Program run = Program.tool(
                folder,
                "sound-renderer",
                "-room=" + HALL,
                "-unit=mm",
                "-up=z",
                "-materials=" + TABLE,
                "-source=2000,3000,1500",
                "-listener=8000,5500,1200",
                "-impulse=hall.wav");
        assertThat(run.result()).contains("6.51 m");
        // The gables have 9 by 4.5 m and a triangle 2 m high.
        assertThat(run.err().replaceAll(" +", " "))
                .contains("14 x 9 m, and 6.5 m high", "Brick.001 99.00", "table line 2")
                .doesNotContain("warning");
        Wave response = Wave.read(folder.resolve("hall.wav"));
        double flight = Math.sqrt(36 + 6.25 + 0.09) / 343;
        assertThat(response.part(0, flight - 0.002).rms(0)).isLessThan(1e-4);
        assertThat(response.part(flight - 0.0005, flight + 0.0005).rms(0) * Math.sqrt(0.001 * response.rate()))
                .isCloseTo(1 / 6.51, withinPercentage(20));
    }

    @Test
    void onlyARowThatNamesNothingIsWarnedOf() throws Exception {
        // Only the source and the listener are of this material.
        Files.writeString(folder.resolve("rows.csv"), "material,preset\nEquipment,none\nEquipmnet,none\n");
        Program run = Program.tool(
                folder,
                "sound-renderer",
                "-room=" + HALL,
                "-unit=mm",
                "-up=z",
                "-materials=rows.csv",
                "-source=Speaker",
                "-listener=Mic",
                "-impulse=hall.wav");
        assertThat(run.await("the rows (.*) match no")).isEqualTo("'Equipmnet'");
        run.stop();
    }

    @Test
    void theResultsNeverOverwriteTheTable() throws Exception {
        Files.copy(Path.of(TABLE), folder.resolve("hall.csv"));
        assertThat(Program.tool(folder, "sound-renderer", "-room=" + HALL, "-materials=hall.csv", "-impulse=hall.wav")
                        .status())
                .isEqualTo(2);
        assertThat(folder.resolve("hall.csv")).hasSameTextualContentAs(Path.of(TABLE));
    }

    @Test
    void aModelIsEditedSavedAndHeardAgainFromTheFile() throws Exception {
        try (LiveWorld world = new LiveWorld()) {
            verse(world, "load", HALL, "-unit=mm", "-up=z", "-materials=" + TABLE);
            verse(world, "source", "Speaker", CHIME);
            verse(world, "listener", "Mic");
            verse(world, "set", "hall", "-at=10,0,0");
            verse(world, "set", "Mic", "-at=18,1.2,-6", "-turn=90", "-name=Ear \u001b");
            verse(world, "tag", "Plaster", "acoustics.preset=rockwool", "note.room=007");
            verse(world, "load", HALL, "-unit=mm", "-up=z", "-replace");
            assertThat(verse(world, "rm", "Curtain")).contains("1 geometry node, 1 material node");
            JsonNode ear = new ObjectMapper().readTree(verse(world, "show", "Ear \u001b", "-json"));
            assertThat(List.of(
                            ear.get("at").toString(),
                            ear.get("position").toString(),
                            ear.get("turn").toString()))
                    .containsExactly("[18.0,1.2,-6.0]", "[8.0,1.2,-6.0]", "[0.0,90.0,0.0]");
            assertThat(verse(world, "show", "Plaster")).contains("note.room=007", "object");
            verse(world, "materials", "-out=all.csv");
            assertThat(Files.readString(folder.resolve("all.csv")))
                    .contains("Plaster,84,rockwool", "Roof_lining,137.88,,0.3,0.25")
                    .doesNotContain("Curtain");
            verse(world, "save", "hall.glb");
            String live = Program.tool(folder, "sound-renderer", world.ip, "-impulse=live.wav")
                    .result();
            assertThat(Program.tool(folder, "sound-renderer", "-room=hall.glb", "-impulse=file.wav")
                            .result()
                            .lines()
                            .findFirst())
                    .isEqualTo(live.lines().findFirst());
        }
        assertThat(Wave.read(folder.resolve("file.wav")).rms(0))
                .isCloseTo(Wave.read(folder.resolve("live.wav")).rms(0), withinPercentage(2));
        Program.tool(folder, "sound-renderer", "-room=hall.glb", "-port=0", "-seconds=2", "-out=heard.wav")
                .result();
        assertThat(Wave.read(folder.resolve("heard.wav")).rms(0))
                .as("the chime went with the file")
                .isGreaterThan(0.003);
    }

    @Test
    void aWrongNameListsTheCandidates() throws Exception {
        try (LiveWorld world = new LiveWorld()) {
            for (NodeType type : List.of(NodeType.OBJECT, NodeType.GEOMETRY, NodeType.MATERIAL)) {
                world.session.createNode(type, "floor").join();
            }
            Program ambiguous = Program.tool(folder, "verse", "rm", world.ip, "floor");
            Program unknown = Program.tool(folder, "verse", "show", world.ip, "flor");
            assertThat(List.of(ambiguous.status(), unknown.status())).containsOnly(1);
            assertThat(ambiguous.err())
                    .contains("object", "material")
                    .doesNotContain("geometry")
                    .hasLineCount(1);
            assertThat(unknown.err()).contains("no node 'flor'", "'floor'");
        }
    }

    @Test
    void aReadOnlyUsersEditsFail() throws Exception {
        Path users = Files.copy(Path.of("src/test/resources/released/format1.users"), folder.resolve("users"));
        try (Host host = Host.builder().port(0).users(users).start();
                Session ada =
                        Session.to(host.address()).login("ada", "s\u00e9same").connect()) {
            ada.setTag(ada.createNode(NodeType.OBJECT, "box").join(), "a", "b", new TagValue.Real(1))
                    .join();
            for (String line : List.of("set box -at=1,2,3", "tag box a.b=2", "rm box")) {
                Program edit = Program.tool(
                        folder,
                        Map.of("VERSE_PASSWORD", "guest"),
                        "verse",
                        (line + " -user=visitor -ip=" + host.address()).split(" "));
                assertThat(edit.status()).as(line).isEqualTo(1);
                assertThat(edit.err()).contains("read-only");
            }
        }
    }

    @Test
    void theDemoShowsAModelFromInsideWithASound() throws Exception {
        VirtualScreen.assumeLinux();
        Program demo = new Program(
                folder, Map.of(), List.of(Program.ROOT.resolve("run").toString(), "demo", HALL, "-unit=mm", "-up=z"));
        assertThat(demo.result()).contains("inside the model", "41 polygons");
        assertThat(Wave.read(Path.of(demo.await("are in (.*wav)"))).rms(0)).isGreaterThan(0.01);
    }

    private String verse(LiveWorld world, String... arguments) throws Exception {
        return Program.tool(
                        folder,
                        "verse",
                        Stream.concat(Stream.of(arguments), Stream.of(world.ip)).toArray(String[]::new))
                .result();
    }
}

package verse.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import verse.scene.ObjectNode;

/** What an acoustician takes away from the built jar. */
class MeasuringTest {
    private static final Path HALL = Program.ROOT.resolve("examples/hall.obj");
    private static final String ROOM =
            "-room=" + Program.ROOT.resolve("sound-renderer/src/test/resources/rooms/control.vml");
    private static final String QUICK = "-effort=0.03";

    @TempDir
    Path folder;

    @Test
    void aReportHasEveryPairAndMapAndKeepsNamesAsText() throws Exception {
        Files.writeString(
                folder.resolve("odd.obj"),
                Files.readString(HALL)
                        .replace("Brick.001", "<script>&")
                        .replace("Speaker", "=1+1")
                        .replace("mtllib hall.mtl", ""));
        String table = Program.tool(
                        folder,
                        "sound-renderer",
                        "-room=odd.obj",
                        "-unit=mm",
                        "-up=z",
                        "-source==1+1",
                        "-source=2000,3000,1500",
                        "-listener=Mic",
                        "-listener=8000,5500,1200",
                        "-grid=3",
                        "-impulse=out.wav",
                        "-report=out.html",
                        QUICK)
                .result();
        assertThat(table.lines().filter(line -> line.contains("Mic"))).hasSizeGreaterThanOrEqualTo(2);
        String page = Files.readString(folder.resolve("out.html"));
        assertThat(page)
                .contains("&lt;script&gt;&amp;", "took the default", "Maps for '=1+1'", "Echogram")
                .doesNotContain("<script", "src=", "href=", "NaN");
        List<String> rows = Files.readAllLines(folder.resolve("out.csv"));
        assertThat(rows.get(0))
                .startsWith("band_hz,t30_s,edt_s,c80_db,sabine_s,")
                .contains("iacc", "sti");
        assertThat(rows).hasSize(1 + 4 * 10).element(1).asString().contains("'=1+1");
        // The floor is 14 by 9 m.
        assertThat(Files.readAllLines(folder.resolve("out-grid.csv"))).hasSize(1 + 2 * 5 * 3);
        assertThat(Wave.read(folder.resolve("out-2000_3000_1500-Mic.wav")).rms(0))
                .isPositive();
    }

    /** The listener looks along -Z, so the source is 4 m to its left. */
    @ParameterizedTest
    @CsvSource({"hrtf, 2", "ambix1, 4"})
    void aResponseHasTheSetupsChannelsAndTheSourcesSide(String setup, int channels) throws Exception {
        Program.tool(
                        folder,
                        "sound-renderer",
                        ROOM,
                        "-source=3,2,4",
                        "-listener=7,2,4",
                        "-setup=" + setup,
                        "-impulse=out.wav",
                        QUICK)
                .result();
        Wave direct = Wave.read(folder.resolve("out.wav")).part(0.010, 0.014);
        assertThat(direct.channels().length).isEqualTo(channels);
        if (channels == 2) {
            assertThat(direct.rms(0)).isGreaterThan(3 * direct.rms(1));
        } else {
            assertThat(direct.rms(1)).isCloseTo(direct.rms(0), withinPercentage(5));
            assertThat(direct.rms(3)).isLessThan(direct.rms(0) / 10);
        }
    }

    @Test
    void aDryRecordingRingsOnInTheRoom() throws Exception {
        Wave.writeTone(folder, "dry.wav", 1000, 0.5);
        Program.tool(
                        folder,
                        "sound-renderer",
                        ROOM,
                        "-source=S",
                        "-listener=R",
                        "-auralize=dry.wav",
                        "-out=wet.wav",
                        QUICK)
                .result();
        Wave wet = Wave.read(folder.resolve("wet.wav"));
        assertThat(wet.part(0.2, 0.5).hertz(0)).isCloseTo(1000, within(10.0));
        // The room loses 60 dB in 1.25 s. A single tone's decay is uneven.
        assertThat(20
                        * Math.log10(
                                wet.part(0.6, 0.9).rms(0) / wet.part(1.2, 1.5).rms(0)))
                .isCloseTo(29, within(9.0));
    }

    @Test
    void aMapInTheWorldIsReplacedByTheNextAndChangesNoFigure() throws Exception {
        try (LiveWorld world = new LiveWorld()) {
            Program.tool(folder, "verse", "load", world.ip, HALL.toString(), "-unit=mm", "-up=z")
                    .result();
            List<String> grids = new ArrayList<>();
            for (int round = 0; round < 2; round++) {
                assertThat(Program.tool(
                                        folder,
                                        "sound-renderer",
                                        world.ip,
                                        "-source=Speaker",
                                        "-grid=3",
                                        "-map=sti",
                                        "-report=out.html",
                                        QUICK)
                                .result())
                        .contains("added 'STI from Speaker'");
                grids.add(Files.readString(folder.resolve("out-grid.csv")));
            }
            assertThat(grids.get(1)).isEqualTo(grids.get(0));
            Program.until(() -> Collections.frequency(world.names(ObjectNode.class), "STI from Speaker") == 1);
        }
    }
}

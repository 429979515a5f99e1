package verse.sound.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import verse.formats.SceneFiles;
import verse.formats.UnitOptions;
import verse.formats.room.MaterialTable;

class RoomCheckTest {
    @TempDir
    Path folder;

    private SceneSnapshot stage;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "control.vml|S|R|",
                "coupled.vml|S|Rdry|",
                "control_mm.vml|S|R|wrong unit; try -unit=mm",
                // The gap is 0.2 m high and 42 m long, which is 1.9% of the surface.
                "leak.vml|S|R|leaks: 1\\.[6-9]% .* y 4\\.9\\d to 5\\.2",
                "doorway.vml|Sin|R|leaks: .* x -?0\\S* to 0\\S*, y 0\\S* to 2",
                "doorway.vml|S50|-20,1,3|source 'S50'.* outside",
                "walls.vml|S|Rwall|listener 'Rwall'.* in a wall",
                "walls.vml|S|R1|separate rooms",
                "user.obj|-2,1.5,-1|Mic|source '-2,1.5,-1' is inside a wall or another solid, 0.2 m thick"
            })
    void aMistakeIsNamed(String room, String source, String listener, String warning) throws IOException {
        List<String> warnings = check(Path.of("src/test/resources/rooms", room), source, listener).stream()
                .filter(line -> line.startsWith("warning"))
                .toList();
        if (warning == null) {
            assertThat(warnings).isEmpty();
        } else {
            assertThat(String.join("\n", warnings)).containsPattern(warning);
        }
    }

    @Test
    void aModellersRoomIsUnderstood() throws IOException {
        List<String> lines = check(Path.of("src/test/resources/rooms/user.obj"), "Speaker", "Mic");
        assertThat(stage.emitters().get(0).place().distance(stage.listener().place()))
                .isCloseTo(4.48, within(0.005));
        assertThat(String.join("\n", lines).replaceAll(" +", " "))
                .contains(
                        "8 x 6 m, and 3 m high",
                        "Concrete.001 84.00 0.02 0.03",
                        "preset concrete",
                        "Carpet_grey 48.00 0.08",
                        "warning: 'Acoustic_Ceiling' took the default")
                .doesNotContain("leaks");
    }

    @Test
    void aSourceWhoseBoxIsInGroupsIsNotShutIn() throws IOException {
        String room = Files.readString(Path.of("src/test/resources/rooms/user.obj"))
                .replace("f 9 10", "g front\nf 9 10")
                .replace("f 9 11", "g rest\nf 9 11");
        assertThat(String.join("\n", check(Files.writeString(folder.resolve("a.obj"), room), "Speaker", "Mic")))
                .contains("84.00")
                .doesNotContain("solid");
    }

    private List<String> check(Path file, String source, String listener) throws IOException {
        SceneFiles.Imported model =
                SceneFiles.read(file, new UnitOptions(), SceneFiles.Purpose.ACOUSTICS, warning -> {}, share -> {});
        SceneReader.Settings settings =
                new SceneReader.Settings(List.of(listener), List.of(source), model.frame(), MaterialTable.EMPTY);
        SceneReader reader = new SceneReader(settings);
        stage = reader.read(model.scene(), Instant.EPOCH);
        List<String> lines = new ArrayList<>();
        RoomCheck.run(stage, stage.toScene(), reader.survey(), settings, lines::add);
        return lines;
    }
}

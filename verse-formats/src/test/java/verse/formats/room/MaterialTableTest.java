package verse.formats.room;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import verse.scene.Bounds;
import verse.scene.Draft;
import verse.scene.Node;
import verse.wire.NodeType;

class MaterialTableTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            quoteCharacter = '`',
            value = {
                "UTF-8~material,125,250,500,1000,2000,4000$B\u00e9ton,0.1,0.2,0.3,0.4,0.5,0.6",
                "UTF-8~\ufeffHall, 2024$$Material;125 Hz;250 Hz;500 Hz;1 kHz;2 kHz;4 kHz;;$B\u00e9ton;0,1;0,2;0,3;0,4;0,5;0,6;;$;;;$Total;9;9;9;9;9;9",
                "windows-1252~sep=;$Nr;Werkstoff;125;250;500;1.000;2.000;4.000$1;B\u00e9ton;10 %;20%;30%;40%;50%;60%",
                "UTF-16~name\t4k\t2k\t1k\t500\t250\t125\tnote$ be\u0301ton \t0.6\t0.5\t0.4\t0.3\t0.2\t1E-1\t",
                "UTF-8~\"Material\",\"\u03b1 125 (Hz)\",\"250\",\"500\",\"1,000\",\"2,000\",\"4,000\"$\"B\u00e9ton\",\"0,1\",\"0,2\",\"0,3\",\"0,4\",\"0,5\",\"0,6\"",
                "UTF-8~,100,125,160,250,500,1000,2000,4000$B\u00e9ton,0.05,0.1,0.15,0.2,0.3,0.4,0.5,0.6"
            })
    void aTableReadsTheSameHoweverItWasSaved(String charset, String text) throws IOException {
        MaterialTable table = read(text.replace("$", "\r\n").getBytes(charset));
        assertThat(table.rows()).hasSize(1);
        assertThat(table.rowFor("B\u00e9ton.001")
                        .orElseThrow()
                        .absorption()
                        .toTag()
                        .value())
                .isEqualTo("0.1 0.2 0.3 0.4 0.5 0.6");
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            value = {
                "m,125,250$a,0,1,0,2~line 2: it has more cells",
                "m,125$$a,30~line 3: absorption is from 0 to 1",
                "m,125$a,ca. 0.3~'ca. 0.3' under '125'",
                "m,preset$a,felt~there is no preset 'felt'",
                "m,125$a,0.1$a,0.2~other values in line 2",
                "m,125$,0.1~no name",
                "a,0.1,0.2~no header"
            })
    void whatCannotBeKnownIsRefusedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('$', '\n').getBytes(StandardCharsets.UTF_8)))
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            value = {
                "m,125,250,500$a,0.1,,0.3~0.1 0.2 0.3 0.3 0.3 0.3~neighbours",
                "m,125$a,1.05~1~taken as 1",
                "m,125,260$a,0.1,0.2~0.1~'260'"
            })
    void aGuessIsSaid(String text, String values, String warning) throws IOException {
        assertThat(read(text.replace('$', '\n').getBytes(StandardCharsets.UTF_8))
                        .rows()
                        .get(0)
                        .absorption()
                        .toTag()
                        .value())
                .isEqualTo(values);
        assertThat(warnings).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @CsvSource({
        "Concrete.001,concrete",
        "Carpet_grey,carpet",
        "redBricks,brick",
        "Plaster board 12mm,plasterboard",
        "ceiling-tiles,ceiling_tile",
        "Glass wool,rockwool",
        "Hollywood,",
        "Acoustic_Ceiling,",
        "perforated wood,"
    })
    void aPresetIsFoundAmongTheWordsOfAName(String name, String preset) {
        assertThat(Preset.within(name).map(Preset::toString)).isEqualTo(Optional.ofNullable(preset));
    }

    @Test
    void aWrittenTableReadsBackInAnyLocaleAndHoldsNoFormula() throws IOException {
        Random random = new Random(6);
        List<String> pieces = List.of("=", "+", "@", "'", "\"", ",", ";", "\n", "\u00e4", "x", "#", "\t");
        for (int round = 0; round < 200; round++) {
            String name = pieces.get(random.nextInt(7))
                    + random.ints(3, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining()) + "z";
            Draft draft = new Draft();
            Node material =
                    draft.scene().node(draft.node(NodeType.MATERIAL, name)).orElseThrow();
            Absorption absorption = new Absorption(
                    random.ints(10, 0, 101).mapToObj(percent -> percent / 100.0).toList(), true);
            RoomSurvey survey = new RoomSurvey(
                    new Bounds(),
                    List.of(new RoomSurvey.Entry(
                            name,
                            1234.5,
                            new Absorptions.Found(material, absorption, Absorptions.Kind.TAG, "", null))));
            byte[] csv = TableWriter.csv(survey, round % 2 == 0 ? Locale.US : Locale.GERMANY);
            assertThat(new String(csv, StandardCharsets.UTF_8))
                    .contains(round % 2 == 0 ? "1234.5" : "1234,5")
                    .doesNotContainPattern("\r\n\"?[=+@]");
            assertThat(read(csv).rowFor(name).orElseThrow().absorption()).isEqualTo(absorption);
        }
        assertThat(warnings).isEmpty();
    }

    private MaterialTable read(byte[] bytes) throws IOException {
        return MaterialTable.read(Files.write(folder.resolve("m.csv"), bytes), warnings::add);
    }
}

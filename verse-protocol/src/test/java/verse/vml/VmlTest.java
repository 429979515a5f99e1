package verse.vml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.scene.TextNode;
import verse.testing.RandomScenes;
import verse.wire.Codec;
import verse.wire.Vec3;

class VmlTest {
    private static final String CAFE = """
            <vml>
            <node-object id="n1" name="caf\u00e9"><transform><position>1.5 -2 3e2</position></transform></node-object>
            </vml>
            """;

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @Test
    void everythingSurvivesSavingAndLoading() throws IOException {
        for (int seed = 0; seed < 25; seed++) {
            Scene scene = RandomScenes.make(seed);
            Vml.write(scene.nodes(), file());
            assertThat(RandomScenes.commands(Vml.read(file(), warnings::add)))
                    .as("seed " + seed)
                    .isEqualTo(RandomScenes.commands(scene));
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void aDamagedFileIsReadOrRefusedWithItsLine() throws IOException {
        Vml.write(
                RandomScenes.make(1).nodes().stream()
                        .filter(node -> node.id() <= 7)
                        .toList(),
                file());
        List<String> lines = Files.readAllLines(file()).stream()
                .filter(line -> !line.matches(" *<[vp]>.*"))
                .toList();
        Random random = new Random(6);
        for (int i = 0; i < 300; i++) {
            List<String> damaged = new ArrayList<>(lines);
            int at = random.nextInt(lines.size());
            String junk = List.of("", "-1", "x", "1e99", "99999999999", "<", "0.5", "nan")
                    .get(random.nextInt(8));
            damaged.set(
                    at,
                    random.nextInt(4) == 0
                            ? ""
                            : lines.get(at).replaceFirst(random.nextBoolean() ? "\\b\\d+" : "(?<=[\">])[^\"<]+", junk));
            Files.write(file(), damaged);
            Throwable refusal = catchThrowable(() -> Vml.read(file()).describe().forEach(Codec::check));
            if (refusal != null) {
                assertThat(refusal).isInstanceOf(IOException.class).hasMessageMatching("(?s).*scene\\.vml:\\d+: .+");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false,UTF-8", "UTF-8,true,UTF-8", "UTF-8,false,latin1", "ISO-8859-1,false,latin1",
                "ISO-8859-1,false,UTF-8",
        "UTF-16LE,true,UTF-8", "UTF-16BE,true,UTF-16", "UTF-16LE,false,UTF-16", "UTF-32LE,true,UTF-32",
                "x-MacRoman,false,MacRoman"
    })
    void readsTheSameInAnyEncoding(String charset, boolean mark, String declared) throws IOException {
        String text = (mark ? "\ufeff" : "") + "<?xml version=\"1.0\" encoding=\"" + declared + "\"?>\n" + CAFE;
        Files.write(file(), text.replace("\n", "\r\n").getBytes(charset));
        assertIsCafe(Vml.read(file()));
    }

    @Test
    void aGuessedEncodingIsNamed() throws IOException {
        assertIsCafe(Vml.read(Files.write(file(), CAFE.getBytes(StandardCharsets.ISO_8859_1)), warnings::add));
        assertThat(warnings).singleElement().asString().endsWith("read as Windows-1252");
    }

    @Test
    void readsADecimalComma() throws IOException {
        assertIsCafe(read(CAFE.replace("1.5", "1,5")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            object|<light>1 -0.5.000000 1</light>|<light> holds '-0.5.000000', which is not a number
            object|<light>1f 1 1</light>|<light> holds '1f', which is not a number
            object|<light>1, 2, 3</light>|<light> holds '1,', which is not a number
            object|<light>1 1</light>|<light> needs 3 numbers, and has 2
            object|<hidden>maybe</hidden>|<hidden> needs true or false, not 'maybe'
            object|<links><link label='a'/></links>|<link> needs the attribute node
            text|<buffers><buffer name='sixteen letters.'/></buffers>|<buffer>: name has 16 bytes; Verse allows 15
            text|<tags><taggroup name='a'/><taggroup name='a'/></tags>|<taggroup> has a name that is already in use here
            bitmap|<dimensions>65535 65535 1</dimensions>|<dimensions> does not fit in its node, or is beyond the limits
            geometry|<layers><layer-vertex-xyz name='vertex'><v>-1 0 0 0</v>|<v> needs a whole number from 0 to 16777215, not -1
            object|</node-object><node-text id='n1'>|<node-text> has the id 'n1', which is in use
            """)
    void aMalformedValueGivesFileAndLine(String type, String content, String message) {
        String text = "<vml>\n<node-%s id='n1'>\n%s\n</node-%s></vml>".formatted(type, content, type);
        assertThatThrownBy(() -> read(text)).hasMessage(file() + ":3: " + message);
    }

    @Test
    void aBadNumberInALongValueHasItsOwnLine() {
        assertThatThrownBy(() -> read("<vml><node-object id='n1'><light>\n1\n2\nx</light></node-object></vml>"))
                .hasMessageContaining("scene.vml:4: ");
    }

    @Test
    void noEntityIsResolved() throws IOException {
        Path secret = Files.writeString(folder.resolve("secret.txt"), "secret");
        String text =
                "<!DOCTYPE vml [<!ENTITY x SYSTEM '%s'>]><vml><node-text id='n1'><language>&x;</language></node-text></vml>";
        assertThatThrownBy(() -> read(text.formatted(secret.toUri())))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("entity");
    }

    @Test
    void deepNestingIsRefused() {
        assertThatThrownBy(() -> read("<vml>" + "<a>".repeat(100_000)))
                .hasMessageEndingWith("nested more than 64 deep");
    }

    @Test
    void whatIsPassedOverIsNamed() throws IOException {
        read("<vml>\n<node-object id='n1'><colour/>\n<links><link node='n2' label='a'/></links></node-object></vml>");
        assertThat(warnings)
                .containsExactly(
                        file() + ":2: <colour> is not known here, and is passed over",
                        file() + ":3: <link node> refers to 'n2', which the file does not define");
    }

    @Test
    void theOriginalSaversPaddingIsNotText() throws IOException {
        Scene scene = read(
                "<vml><node-text id='n1'><buffers><buffer name='a'>\n<![CDATA[ x<y\n]]>\t</buffer></buffers></node-text></vml>");
        assertThat(scene.node(1, TextNode.class)
                        .orElseThrow()
                        .buffer("a")
                        .orElseThrow()
                        .text())
                .isEqualTo(" x<y\n");
    }

    @Test
    void aFailedSaveKeepsTheOldFile() throws IOException {
        Files.writeString(file(), "old");
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> Vml.write(RandomScenes.make(1).nodes(), file()))
                .hasMessageStartingWith("cannot write");
        Thread.interrupted();
        assertThat(file()).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("scene.vml");
    }

    private static void assertIsCafe(Scene scene) {
        assertThat(scene.named("caf\u00e9", ObjectNode.class)
                        .orElseThrow()
                        .transform()
                        .position()
                        .value())
                .isEqualTo(new Vec3(1.5, -2, 300));
    }

    private Scene read(String text) throws IOException {
        return Vml.read(Files.writeString(file(), text), warnings::add);
    }

    private Path file() {
        return folder.resolve("scene.vml");
    }
}

package verse.call.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import verse.Decimals;
import verse.formats.call.Call;
import verse.formats.call.Numbers;
import verse.formats.call.Shape;
import verse.formats.call.Target;
import verse.scene.Scene;
import verse.wire.Codec;
import verse.wire.ObjectCommand.Method;
import verse.wire.Parameter;

class ValuesTest {
    @ParameterizedTest
    @CsvSource({
        "INT8,-128,127",
        "INT16,-32768,32767",
        "INT32,-2147483648,2147483647",
        "UINT8,0,255",
        "UINT16,0,65535",
        "UINT32,0,4294967295"
    })
    void wholeNumbersHaveTheirTrueRange(Parameter.Type type, long least, long most) {
        assertThat(Numbers.parse(type, "" + least)).isEqualTo(least);
        assertThat(Numbers.parse(type, " " + most)).isEqualTo(most);
        assertThat(Numbers.step(type, "" + most, 1)).isEqualTo("" + most);
        for (String wrong : List.of("" + (least - 1), "" + (most + 1), "1,000", "1.5", "", "9".repeat(30))) {
            assertThatThrownBy(() -> Numbers.parse(type, wrong)).hasMessageContaining(least + " to " + most);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"1,5|1.5", "1.5|1.5", "0.001|0.001", "1e-5|0.00001", "−2|-2", "1e30|1.0E30"})
    void realsReadAlikeInEveryLocale(String typed, String shown) {
        for (Parameter.Type type : List.of(Parameter.Type.REAL32, Parameter.Type.REAL64)) {
            assertThat(Numbers.format(type, Numbers.parse(type, typed))).isEqualTo(shown);
        }
    }

    @ParameterizedTest
    @CsvSource({"1e39,too large", "1e-50,so small", "NaN,not a number", "1.2.3,not a number"})
    void aRealThatWouldChangeIsRefused(String typed, String reason) {
        assertThatThrownBy(() -> Numbers.parse(Parameter.Type.REAL32, typed)).hasMessageContaining(reason);
    }

    @Property(tries = 2000, seed = "8")
    void everyFiniteRealSurvivesItsText(@ForAll long seed) {
        long bits = new SplittableRandom(seed).nextLong() & ~(1L << 52 | 1L << 23);
        double wide = Double.longBitsToDouble(bits);
        double narrow = Float.intBitsToFloat((int) bits);
        assertThat(Numbers.parse(Parameter.Type.REAL64, Numbers.format(Parameter.Type.REAL64, wide)))
                .isEqualTo(wide);
        assertThat(Numbers.parse(Parameter.Type.REAL32, Numbers.format(Parameter.Type.REAL32, narrow)))
                .isEqualTo(narrow);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.5,0,0,2", "[[1.5, 0], [0, 2]]", "1,5\t0\r\n0\t2\r\n", "1.5,0\n0,2", "(1,5; 0; 0; 2)"})
    void aMatrixIsPastedAsOtherProgramsWriteIt(String text) {
        assertThat(Shape.of(Parameter.Type.REAL32_MAT4).split(text))
                .map(Decimals::parse)
                .containsExactly(1.5, 0.0, 0.0, 2.0);
    }

    @Test
    void namesMayHaveDotsAndTwins() throws IOException {
        List<Target> all = List.of(target(1, "Cube.001"), target(2, "twin"), target(3, "twin"));
        for (String text : List.of("Cube.001.g.m", "1.g.0", "1.0.0", "[1.0.0]")) {
            assertThat(Target.find(all, text)).isEqualTo(all.get(0));
        }
        assertThatThrownBy(() -> Target.find(all, "twin.g.m"))
                .hasMessageContainingAll("ambiguous", "[2.0.0]", "[3.0.0]");
        assertThatThrownBy(() -> Target.find(all, "cube.001.g.x"))
                .hasMessageEndingWith("there are Cube.001.g.m [1.0.0]");
    }

    @Test
    void aNewSignatureKeepsTheValuesThatFit() {
        Memory memory = new Memory();
        memory.keep(Call.of(
                target(
                        1,
                        "n",
                        new Parameter(Parameter.Type.INT32, "a"),
                        new Parameter(Parameter.Type.INT32, "b"),
                        new Parameter(Parameter.Type.STRING, "c")),
                List.of("300", "7", "text")));
        Target changed = target(
                1,
                "n",
                new Parameter(Parameter.Type.REAL32, "b"),
                new Parameter(Parameter.Type.UINT8, "a"),
                new Parameter(Parameter.Type.STRING, "renamed"));
        assertThat(memory.recall(changed, new Scene()).texts()).containsExactly("7", "0", "text");
    }

    @Test
    void aCallMayFillAPacketAndNoMore() {
        Target say = target(1, "n", new Parameter(Parameter.Type.STRING, "s"));
        assertThat(Codec.encode(Call.of(say, List.of("é".repeat(740))).pack(new Scene())))
                .hasSize(1496);
        assertThatThrownBy(() -> Call.of(say, List.of("é".repeat(740) + "x")).pack(new Scene()))
                .hasMessageContaining("too large for a packet");
    }

    @Property(tries = 60, seed = "9")
    void bashReadsAQuotedWordAsItWas(
            @ForAll
                    @net.jqwik.api.constraints.Chars({
                        'a', '\'', '"', '$', '`', '\\', ' ', '\n', '\033', '*', '~', '=', '!', ';'
                    })
                    String word)
            throws IOException {
        org.junit.jupiter.api.Assumptions.assumeTrue(Files.isExecutable(Path.of("/bin/bash")));
        Process bash = new ProcessBuilder("/bin/bash", "-c", "printf %s " + ShellLine.quote(word)).start();
        assertThat(bash.getInputStream()).hasBinaryContent(word.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void aLineForWindowsSuitsCmdAndPowerShell() {
        assertThat(ShellLine.forWindows(List.of("java", "C:\\a b\\v.jar", "-ip=127.0.0.1", "2.5", "1,2", "a&b")))
                .isEqualTo("java \"C:\\a b\\v.jar\" \"-ip=127.0.0.1\" 2.5 \"1,2\" \"a&b\"");
    }

    @Test
    void noShellOnWindowsActsOnAValue() {
        assertThat(ShellLine.forWindows(List.of("java", "%A%$b\n")))
                .isEqualTo("& java \"$([char]37)A$([char]37)$([char]36)b$([char]10)\"");
        assertThat(ShellLine.forWindows(List.of("java", "a\"b")))
                .startsWith("if (-not $PSNativeCommandArgumentPassing) { throw")
                .endsWith("{ & java \"a$([char]34)b\" }");
    }

    private static Target target(int node, String name, Parameter... parameters) {
        return new Target(name, "g", new Method(node, 0, 0, "m", List.of(parameters)));
    }
}

package verse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The cuts are those that PowerShell 7.6 makes. */
class CutOptionsTest {
    private final List<String> guesses = new ArrayList<>();
    private final CommandLine line = new CommandLine(CommandSpec.create()
            .addSubcommand("serve", command())
            .addSubcommand("load", command().addPositional(parameter("1", Path.class)))
            .addSubcommand("play", command().addPositional(parameter("0..*", Path[].class)))
            .addSubcommand("call", command().addPositional(parameter("0..*", String[].class))));

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "serve -ip=127 .0.0.1:4950 -out=my .world | serve -ip=127.0.0.1:4950 -out=my.world",
                "serve -out= ./x.world                    | serve -out=./x.world",
                "serve -out= ..\\x.world                  | serve -out=..\\x.world",
                "serve -out=a/ ../b.world                 | serve -out=a/../b.world",
                "serve -ip= [::1]:4950                    | serve -ip=[::1]:4950",
                "load -ip=127 .0.0.1                      | load -ip=127.0.0.1",
                "load -ip=127 .0.0.1 .hidden.obj          | load -ip=127.0.0.1 .hidden.obj",
                "load -ip=my .example.org ./room.obj      | load -ip=my.example.org ./room.obj",
                "load room.obj -name=Cube .001            | load room.obj -name=Cube.001",
                "play -out=my .wav -seconds=1 .5 a.wav    | play -out=my.wav -seconds=1.5 a.wav",
                "play -name=-1 .5,2,3                     | play -name=-1.5,2,3",
                "play -out= ./pom.xml                     | play -out=./pom.xml",
                "call -call=a .b.c .5 2.5                 | call -call=a.b.c .5 2.5",
                "call -call=1 .0.2 -ip=10 .0.0.1 .5       | call -call=1.0.2 -ip=10.0.0.1 .5"
            })
    void aCutOptionIsJoined(String given, String meant) {
        assertThat(join(given)).isEqualTo(meant);
        assertThat(guesses).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "load -name=x .hidden.obj",
                "load -name= ./room.obj",
                "load -name=x ..\\room.obj",
                "play -name=x ./room.obj",
                "play -name=x ..\\room.obj",
                "play -out=a.wav .hidden.wav",
                "play -out=C:\\a .hidden.wav",
                "play -ip=localhost .hidden.wav",
                "play -seconds=1 .hidden.wav",
                "play -name -out=x .hidden.wav",
                "play -- -name=x .hidden.wav",
                "play -name=x -- .hidden.wav",
                "play -arg= ./pom.xml",
                "call -call=a.b.c .5",
                "call -call=a.b.c -name=x .text",
                "call -name=x .5,1,2",
                "serve -unknown=x .y"
            })
    void aRealArgumentStays(String given) {
        assertThat(join(given)).isEqualTo(given);
        assertThat(guesses).isEmpty();
    }

    @Test
    void aFileThatExistsStays() throws IOException {
        Path hidden = Files.createTempFile(Path.of(""), ".hidden", ".obj");
        try {
            assertThat(join("play -name=x " + hidden)).isEqualTo("play -name=x " + hidden);
        } finally {
            Files.delete(hidden);
        }
    }

    @Test
    void aGuessIsTold() {
        assertThat(join("play -out=take .two.wav")).isEqualTo("play -out=take.two.wav");
        assertThat(guesses).singleElement().asString().contains("as '-out=take.two.wav'");
    }

    @Test
    void anyValueSurvivesBesideAFile() {
        Random random = new Random(1);
        for (int round = 0; round < 500; round++) {
            String value = String.join(
                    "",
                    random.ints(1 + random.nextInt(5), 0, 6)
                            .mapToObj(List.of("a", "7", ".b", ".5", "/", ":")::get)
                            .toList());
            String whole = "load -name=" + value + " .hidden.obj";
            assertThat(join(whole.replaceFirst("(-name=[^.: ]*)\\.", "$1 ."))).isEqualTo(whole);
        }
    }

    private String join(String given) {
        return String.join(" ", CutOptions.join(line, given.split(" "), guesses::add));
    }

    private static CommandSpec command() {
        return CommandSpec.create()
                .addOption(option("-ip", "HOST", String.class))
                .addOption(option("-name", "NAME", String.class))
                .addOption(option("-arg", "TEXT", String.class))
                .addOption(option("-call", "NODE.GROUP.METHOD", String.class))
                .addOption(option("-seconds", "N", double.class))
                .addOption(option("-out", "FILE", Path.class));
    }

    private static OptionSpec option(String name, String label, Class<?> type) {
        return OptionSpec.builder(name).paramLabel(label).type(type).build();
    }

    private static PositionalParamSpec parameter(String arity, Class<?> type) {
        return PositionalParamSpec.builder().arity(arity).type(type).build();
    }
}

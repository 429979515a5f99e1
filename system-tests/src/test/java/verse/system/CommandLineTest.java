package verse.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"verse", "vclock", "simple-renderer", "sound-renderer", "scripting", "vcall"})
    void everyJarExplainsItself(String tool) throws Exception {
        assertThat(Program.tool(folder, tool, "--help").result()).startsWith("Usage: " + tool);
        assertThat(Program.tool(folder, tool, "-version").result()).matches(tool + " \\d+\\.\\d+\\.\\d+\\R");
    }

    @ParameterizedTest
    @CsvSource({
        "verse,frobnicate,frobnicate",
        "verse,ls -ip=,HOST or HOST:PORT",
        "verse,serve -port=70000,70000",
        "verse,load a.obj -unit=yd,yd",
        "verse,set a -at=1,-at",
        "verse,tag a acoustics.preset=felt,felt",
        "sound-renderer,-unit=mm,-room",
        "vclock,-FC,-FC",
        "vclock,-f,-f",
        "vclock,-layers=rx,-layers",
        "vclock,-offset=NaN,-offset",
        "vclock,-node=a -wait=NaN,-wait",
        "vclock,-zone=Mars/Olympus,-zone",
        "simple-renderer,-size=0x0,-size",
        "sound-renderer,-seconds=NaN,-seconds",
        "sound-renderer,-taps=7,-taps",
        "scripting,-frames=9:1,-frames",
        "vcall,-list -call=a.b.c,-list",
        "sound-renderer,-sounds=nowhere,nowhere",
        "sound-renderer,-replay=a.txt -record=a.txt,a.txt"
    })
    void badUsageIsOneLineAndStatusTwo(String tool, String arguments, String named) throws Exception {
        Program program = Program.tool(folder, tool, arguments.split(" "));
        assertThat(program.status()).isEqualTo(2);
        assertThat(program.err()).contains(named).hasLineCount(1);
        assertThat(program.out()).isEmpty();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void anAsciiLocaleIsNamedAsTheReasonThatAFileCannotBeOpened() throws Exception {
        Files.writeString(folder.resolve("take.txt"), "0 /source/open 1 \"glöck.flac\"\n");
        Map<String, String> ascii = Map.of("LC_ALL", "C");
        Program replay = Program.tool(folder, ascii, "sound-renderer", "-replay=take.txt", "-out=take.wav");
        replay.status();
        assertThat(replay.err()).contains("needs a UTF-8 locale");
    }

    @Test
    void anEmptyRecordingIsReported() throws Exception {
        Files.createFile(folder.resolve("take.txt"));
        Program replay = Program.tool(folder, "sound-renderer", "-replay=take.txt", "-out=take.wav");
        replay.result();
        assertThat(replay.err()).contains("take.txt holds no message");
    }

    @Test
    void withNoHostEveryToolNamesTheCommandThatStartsOne() throws Exception {
        Files.copy(Program.ROOT.resolve("examples/gallery.vml"), folder.resolve("in.vml"));
        try (DatagramSocket silent = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            List<Program> programs = new ArrayList<>();
            for (String line : List.of(
                    "verse ls",
                    "verse load in.vml",
                    "verse save out.vml",
                    "verse watch",
                    "verse ping",
                    "vclock",
                    "scripting -frames=1",
                    "vcall -list",
                    "simple-renderer")) {
                String[] words = (line + " -ip=127.0.0.1:" + silent.getLocalPort()).split(" ");
                programs.add(Program.tool(folder, words[0], Arrays.copyOfRange(words, 1, words.length)));
            }
            for (Program program : programs) {
                assertThat(program.status()).isEqualTo(1);
                assertThat(program.err())
                        .contains("no Verse host answers", "verse.jar serve -port=" + silent.getLocalPort())
                        .hasLineCount(1);
            }
        }
    }
}

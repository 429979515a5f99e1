package verse.sound.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import verse.sound.Signals;
import verse.sound.Studio;
import verse.sound.file.ChannelChoice;
import verse.sound.run.Notices;
import verse.sound.run.RendererContext;
import verse.sound.uvsrp.Message;

class ControllerTest {
    private static final String GOOD = Studio.TONE + "0 /path/set 1 1 0 30 0 2\n";

    private Studio studio;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        studio = new Studio(folder);
    }

    @ParameterizedTest
    @CsvSource({
        "/source/open 2 \"gone.wav\",gone.wav: no such file",
        "/source/open 2 \"recording.txt\",not WAV",
        "/path/set 1 1 0 NaN 0 2,azimuth is \"NaN\"",
        "/path/set 1 1 0 0 0 -1,length is -1",
        "/path/set 1 1 0 0 0 5000,from 0 to 1800",
        "/path/set 1 1 0 0 0 2 0.5,has 7 arguments",
        "/path/set 1.5 1 0 0 0 2,path id is 1.5",
        "/path/set 1 1 0 0 0 9 0 0 0 0 0 0 0 0 0 2,absorption is 2",
        "/source/gain 1 1e39,gain",
        "/master/gain -1,/master/gain -1",
        "/source/play 9,source 9 is not open",
        "/path/remove 9,no path 9",
        "/room/rt60 1 2,ten times",
        "/room/set 0 1 0 0 0 0 0 0 0 0 0 0,volume is 0",
        "/frobnicate,/frobnicate: there is no such address",
        "/adm/obj/1/aed 90 NaN 1,NaN",
        "/adm/obj/1/gain,queries",
        "/source/open 1 \"open,no closing quote",
        "/source/open 1 \"ftp://a.invalid/b\",a URL is"
    })
    void aBadMessageIsNamedAndTheRestPlaysOn(String bad, String named) throws IOException {
        float[][] undisturbed = studio.render("vbap8", 0.2, GOOD);
        assertThat(studio.render("vbap8", 0.2, GOOD + "0.1 " + bad)).isDeepEqualTo(undisturbed);
        assertThat(studio.notices).singleElement().asString().contains(named);
    }

    @ParameterizedTest
    @CsvSource({
        "/adm/obj/1/aed 90 0 1,90 0 1,1",
        "/adm/obj/1/azim -45;/adm/obj/1/dmax 10;/adm/obj/1/dist 0.5,-45 0 5,1",
        "/adm/obj/1/xyz -1 0 0,90 0 1,1",
        "/adm/obj/1/x 7;/adm/obj/1/y 0;/adm/obj/*/gain 0.25,-90 0 1,0.25",
        "/adm/obj/1/xy 0 -1;/adm/lis/ypr 90 0 0,90 0 1,1",
        "/adm/obj/1/dmax 4;/adm/obj/1/xyz 0 1 0;/adm/lis/xyz 0 0.5 0,0 0 2,1",
        "/path/set 7 1 0 0 0 9;/adm/obj/1/aed 45 0 1;/adm/obj/1/name \"a\",45 0 1,1",
        "/adm/obj/1/azim 0;/adm/obj/1/gain 0.5;/adm/obj/1/mute 1;/adm/obj/1/mute 0,0 0 1,0.5",
        "/adm/obj/1/azim 0;/adm/obj/1/mute 1,0 0 1,0"
    })
    void admObjectsAreSources(String messages, String place, double gain) throws IOException {
        float[][] expected =
                studio.render("hrtf", 0.1, Studio.CLICK + "0 /path/set 1 1 0 " + place + "\n0 /source/gain 1 " + gain);
        float[][] heard = studio.render("hrtf", 0.1, Studio.CLICK + "0 " + messages.replace(";", "\n0 "));
        for (int ear = 0; ear < 2; ear++) {
            assertThat(Signals.peak(Signals.difference(heard[ear], expected[ear])))
                    .isLessThan(1e-4);
        }
        assertThat(studio.notices).isEmpty();
    }

    @Test
    void aRecordingReplaysToTheSameSamplesFromAnotherFolder(@TempDir Path elsewhere) throws IOException {
        Path recording = Files.writeString(
                studio.folder.resolve("first.txt"),
                GOOD + "0.1 /room/rt60 " + "0.7 ".repeat(10)
                        + "\n0.1234 /path/set 1 1 0 33.3333333333 1e-3 2.2\n0.2 /adm/obj/1/gain 0.3");
        RendererContext rig = studio.newRig();
        rig.controller().startRecording(studio.folder.resolve("second.txt"), 0);
        float[][] first = studio.render(rig, Studio.setup("hrtf"), 0.4, recording);
        Files.move(studio.folder.resolve("tone.wav"), elsewhere.resolve("tone.wav"));
        assertThat(Signals.peak(first[0])).isPositive();
        assertThat(studio.render(
                        studio.newRig(),
                        Studio.setup("hrtf"),
                        0.4,
                        Files.move(studio.folder.resolve("second.txt"), elsewhere.resolve("second.txt"))))
                .isDeepEqualTo(first);
    }

    @Test
    void aRecordingStartsWithThePresentStateAndHoldsNoRefusedUrl() throws IOException {
        Path file = studio.folder.resolve("late.txt");
        try (RendererContext rig = studio.newRig()) {
            rig.play(List.of(studio.folder.resolve("tone.wav")), ChannelChoice.ALL, true, 0);
            rig.controller().startRecording(file, 5);
            assertThat(rig.controller()
                            .accept(
                                    Message.of(
                                            "/source/open",
                                            2,
                                            studio.folder.resolve("noise.wav").toString()),
                                    6,
                                    null))
                    .isPresent();
            rig.send(Message.of("/source/stop", 1), 7.5);
        }
        assertThat(Files.readAllLines(file))
                .containsSubsequence(
                        "0 /source/open 1 \"tone.wav\"",
                        "0 /source/loop 1 1",
                        "0 /path/set 1 1 0 0 0 1",
                        "0 /source/play 1",
                        "2.5 /source/stop 1")
                .noneMatch(line -> line.contains("noise"));
    }

    @Test
    void aFloodOfFaultsIsCutShortAndCounted() {
        Notices notices = new Notices(studio.notices::add);
        IntStream.range(0, 1000).forEach(fault -> notices.accept("fault " + fault / 2));
        notices.announce("done");
        assertThat(studio.notices)
                .startsWith("fault 0", "fault 1")
                .hasSizeLessThan(100)
                .anyMatch(notice -> notice.contains("more problems"));
    }
}

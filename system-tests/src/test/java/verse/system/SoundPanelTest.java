package verse.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real clicks and keys on the panel. What they did is read from the recording. */
class SoundPanelTest {
    /** The listener's place in the window. */
    private static final int MIDDLE_X = 290;

    private static final int MIDDLE_Y = 312;

    @TempDir
    Path folder;

    private VirtualScreen screen;

    @Test
    void aDroppedFilePlaysAndTheControlsSendMessages() throws Exception {
        Wave.writeTone(folder, "tone.wav", 440, 1);
        try (VirtualScreen opened = new VirtualScreen(folder);
                Program renderer = startOn(opened)) {
            focus(renderer);

            try (Program source = FileDrag.drop(folder, screen, folder.resolve("tone.wav"), MIDDLE_X - 100, MIDDLE_Y)) {
                awaitMessage("/source/play 1");
                awaitMessage("/path/set 1 1 0 (89|90)");
                assertThat(source.err()).isEmpty();
            }
            Program.until(() -> Patch.of(screen.capture(), 0x3fb950).pixels() > 500);

            screen.xdotool("mousemove %d %d mousedown 1 sleep 0.2 mousemove %d %d sleep 0.2 mouseup 1"
                    .formatted(MIDDLE_X - 100, MIDDLE_Y, MIDDLE_X + 100, MIDDLE_Y));
            awaitMessage("/path/set 1 1 0 -(89|90)");

            screen.xdotool("mousemove 795 368 click 1");
            awaitMessage("/room/set 200 220 0.2");
            screen.xdotool("sleep 0.5 mousemove 700 407 click 1 key ctrl+a type 12,5");
            screen.xdotool("key Return");
            awaitMessage("/room/set 12.5 220");

            screen.xdotool("mousemove 730 82 click 1");
            awaitMessage("/master/gain 0\\.0");
            screen.xdotool("mousemove 112 19 click 1");
            awaitMessage("/reset");
            assertThat(renderer.err()).hasLineCount(1);
        }
        assertThat(Wave.read(folder.resolve("out.wav")).rms(2)).isGreaterThan(0.001);
    }

    @Test
    void aDroppedModelIsHeardAndItsSourceCanBeDragged() throws Exception {
        Wave.writeTone(folder, "tone.wav", 440, 1);
        try (VirtualScreen opened = new VirtualScreen(folder);
                Program renderer = startOn(opened)) {
            focus(renderer);
            Path room = Program.ROOT.resolve("sound-renderer/src/test/resources/rooms/control.vml");
            String ip;
            try (Program source = FileDrag.drop(folder, screen, room, MIDDLE_X, MIDDLE_Y)) {
                ip = renderer.await("loaded .*(-ip=[\\d.:]+\\d)");
                assertThat(source.err()).isEmpty();
            }
            try (Program source = FileDrag.drop(folder, screen, folder.resolve("tone.wav"), MIDDLE_X - 100, MIDDLE_Y)) {
                // The room's time is 1.25 s.
                awaitMessage("/tail/set 1000 0( \\S+){19} 1\\.[23]");
                awaitMessage("/path/set \\d+ 1000 0 (89|90)");
                assertThat(source.err()).isEmpty();
            }
            Program.until(() -> Patch.of(screen.capture(), 0x3fb950).pixels() > 500);

            String before = Program.tool(folder, "verse", "show", ip, "tone").result();
            screen.xdotool("mousemove %d %d click 1 key Up Up Up".formatted(MIDDLE_X, MIDDLE_Y + 100));
            awaitMessage("/path/set \\d+ 1000 0 8[0-8]");
            assertThat(Program.tool(folder, "verse", "show", ip, "tone").result())
                    .isNotEqualTo(before);
        }
    }

    private void awaitMessage(String regex) throws Exception {
        Program.until(() -> Pattern.compile(regex)
                .matcher(Files.readString(folder.resolve("heard.txt")))
                .find());
    }

    private Program startOn(VirtualScreen opened) throws IOException {
        screen = opened;
        return Program.tool(
                folder,
                opened.environment(),
                "sound-renderer",
                "-port=0",
                "-setup=vbap8",
                "-out=out.wav",
                "-record=heard.txt");
    }

    private void focus(Program renderer) throws Exception {
        renderer.await("playing vbap8");
        screen.xdotool("search --sync --onlyvisible --name Sound.renderer windowmove --sync 0 0 windowfocus --sync");
    }
}

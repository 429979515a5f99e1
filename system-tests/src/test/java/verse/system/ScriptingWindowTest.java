package verse.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.scene.GeometryNode;
import verse.scene.ObjectNode;
import verse.scene.TextNode;
import verse.wire.TextCommand.TextEdit;

/** Real keys and clicks in the text window. What they did is read from the host. */
class ScriptingWindowTest {
    @TempDir
    Path folder;

    @Test
    void anInterfaceIsRealControlsAndALoopCanBeStopped() throws Exception {
        try (LiveWorld world = new LiveWorld();
                VirtualScreen screen = new VirtualScreen(folder);
                Program window = Program.tool(
                        folder,
                        screen.environment(),
                        "scripting",
                        world.ip,
                        "-window",
                        Program.ROOT.resolve("examples/stairs.py").toString())) {
            screen.focus("Scripting");
            Program.until(() -> (screen.capture().getRGB(900, 100) & 0xff) > 0x80);
            screen.xdotool("sleep 0.5 mousemove 770 338 click 1 key ctrl+a type 5");
            screen.xdotool("mousemove 700 398 click 1");
            world.await("Stairs", GeometryNode.class, mesh -> mesh.polygons().count() == 5);

            // The file menu's first item is New.
            int[] covered = column(screen.capture());
            screen.xdotool("mousemove 200 150 click 3");
            Program.until(() -> !Arrays.equals(column(screen.capture()), covered));
            screen.xdotool("mousemove 240 172 click 1");
            world.await("Text", TextNode.class);
            screen.enter("import Blender; Blender.Object.New('Empty', 'before')");
            screen.enter("while 1:");
            screen.enter("if 0:");
            screen.enter("x = 1");
            screen.enter("else:");
            screen.enter("pass");
            screen.xdotool("key shift+Tab");
            screen.enter("y = 2");
            screen.xdotool("key shift+Up Tab alt+p");
            world.await("before", ObjectNode.class);
            world.await(
                    "Text",
                    TextNode.class,
                    text -> text.buffers().stream()
                            .anyMatch(
                                    buffer -> buffer.text()
                                            .endsWith(
                                                    "while 1:\n    if 0:\n        x = 1\n    else:\n        pass\n    y = 2\n")));
            screen.xdotool("sleep 0.5 mousemove 295 18 click 1 mousemove 500 656 click 1");
            screen.enter("for name in ['after']:");
            screen.xdotool("key Tab type Blender.Obj");
            screen.xdotool("key Tab");
            Program.until(() -> showsText(screen.capture(), 162, 183));
            screen.enter(".New('Empty', name)");
            screen.xdotool("key Return");
            world.await("after", ObjectNode.class);

            screen.xdotool("key alt+m");
            world.await("Text", GeometryNode.class, mesh -> mesh.polygons().count() > 100);

            screen.xdotool("key ctrl+q");
            screen.focus("Question");
            assertThat(world.names(ObjectNode.class))
                    .as("unsaved text holds the window")
                    .contains("scripting");
            assertThat(window.err()).doesNotContain("Exception");
        }
    }

    @Test
    void aTextThatAnotherProgramChangedAsksBeforeItRuns() throws Exception {
        Files.writeString(folder.resolve("mine.py"), "import Blender\nBlender.Object.New('Empty', 'mine')\n");
        try (LiveWorld world = new LiveWorld();
                VirtualScreen screen = new VirtualScreen(folder);
                Program window =
                        Program.tool(folder, screen.environment(), "scripting", world.ip, "-window", "mine.py")) {
            world.await("mine", ObjectNode.class);
            TextNode text = world.await(
                    "mine.py",
                    TextNode.class,
                    node -> node.buffers().stream()
                            .anyMatch(buffer -> !buffer.text().isEmpty()));
            world.session.send(new TextEdit(
                    text.id(),
                    text.buffers().get(0).id(),
                    0,
                    0,
                    "import Blender; Blender.Object.New('Empty', 'theirs')\n"));
            world.session.settled().join();
            screen.focus("Scripting");
            screen.xdotool("sleep 1 key alt+p");
            screen.focus("Question");
            screen.xdotool("key space sleep 0.5");
            screen.focus("Scripting");
            screen.xdotool("key alt+p");
            screen.focus("Question");
            assertThat(world.names(ObjectNode.class)).as("a stray key says no").doesNotContain("theirs");
            screen.xdotool("key Tab space");
            world.await("theirs", ObjectNode.class);
            assertThat(window.err()).doesNotContain("Exception");
        }
    }

    @Test
    void typingGoesOnWhereItWasWhileAColleagueEditsTheSameText() throws Exception {
        Files.writeString(folder.resolve("notes.py"), "first = 1\n");
        try (LiveWorld world = new LiveWorld();
                VirtualScreen screen = new VirtualScreen(folder);
                Program window =
                        Program.tool(folder, screen.environment(), "scripting", world.ip, "-window", "notes.py")) {
            TextNode text = world.await(
                    "notes.py", TextNode.class, node -> node.buffers().stream().anyMatch(buffer -> buffer.size() > 0));
            screen.focus("Scripting");
            Program.until(() -> {
                screen.xdotool("mousemove 300 300 click 1 key ctrl+End type #");
                return world.read(scene -> text.buffers().get(0).text().contains("#"));
            });
            FutureTask<Boolean> typing = new FutureTask<>(() -> {
                screen.xdotool("type --delay 40 abcdefghijklmnopqrstuvwxyz");
                return true;
            });
            new Thread(typing).start();
            int lines = 0;
            while (!typing.isDone()) {
                world.session.send(
                        new TextEdit(text.id(), text.buffers().get(0).id(), 0, 0, "above = " + lines++ + "\n"));
                int typed = world.read(scene -> text.buffers().get(0).size());
                Program.until(() -> typing.isDone()
                        || world.read(scene -> text.buffers().get(0).size()) > typed);
            }
            world.await(
                    "notes.py",
                    TextNode.class,
                    node -> node.buffers().get(0).text().contains("z"));

            assertThat(world.<String>read(scene -> text.buffers().get(0).text()))
                    .matches("(above = \\d+\n){" + lines + "}first = 1\n#+abcdefghijklmnopqrstuvwxyz");
            assertThat(world.names(TextNode.class)).containsExactly("notes.py");
            assertThat(window.err()).doesNotContain("Exception");
        }
    }

    /** The editor's pixels where the file menu's last items will be. */
    private static int[] column(BufferedImage screen) {
        return screen.getRGB(240, 250, 1, 60, null, 0, 1);
    }

    /** Whether a stretch of the console's line has more than a caret in it. */
    private static boolean showsText(BufferedImage screen, int left, int right) {
        return IntStream.range(left, right)
                        .filter(x -> IntStream.range(650, 662).anyMatch(y -> (screen.getRGB(x, y) & 0xff) > 0x80))
                        .count()
                > 4;
    }
}

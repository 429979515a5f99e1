package verse.call.window;

import static org.assertj.core.api.Assertions.assertThat;

import atlantafx.base.theme.PrimerDark;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;
import verse.cli.ConnectionOptions;
import verse.cli.HostLink;
import verse.client.Session;
import verse.host.Host;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Method;
import verse.wire.ObjectCommand.MethodCall;
import verse.wire.ObjectCommand.MethodGroupCreate;
import verse.wire.Parameter;

/** Clicks and types in the real window, on a real host. A second client takes the calls. */
@EnabledIfEnvironmentVariable(
        named = "VERSE_TEST_SCREEN",
        matches = "virtual",
        disabledReason = "it takes over the mouse; ./run test gives it a screen")
class CallWindowTest {
    private final FxRobot robot = new FxRobot();
    private final BlockingQueue<MethodCall> heard = new LinkedBlockingQueue<>();
    private Host host;
    private Session other;
    private HostLink link;
    private int box;

    @BeforeEach
    void open() throws Exception {
        host = Host.start();
        other = join(host);
        box = other.createNode(NodeType.OBJECT, "box").join();
        link = new HostLink(new ConnectionOptions(), "vcall", builder -> builder);
        link.open(host.address());
        FxToolkit.registerPrimaryStage();
        FxToolkit.setupStage(stage -> {
            Application.setUserAgentStylesheet(new PrimerDark().getUserAgentStylesheet());
            stage.setScene(new Scene(new CallWindow(link, List.of("vcall"), null)));
            stage.show();
        });
        until(() -> robot.listWindows().get(0) instanceof Stage stage
                && String.valueOf(stage.getTitle()).contains("3 objects"));
        new ProcessBuilder("xdotool search --sync --onlyvisible --name vcall windowfocus --sync".split(" "))
                .start()
                .waitFor();
        until(() -> tree().isFocused());
    }

    @AfterEach
    void close() {
        link.close();
        other.close();
        host.close();
    }

    @Test
    void whatIsTypedArrivesAsItsBytes() throws Exception {
        add(other, box, "set", "UINT32 count", "REAL32 gain", "STRING note", "REAL32_MAT4 turn");
        robot.clickOn("set");
        assertThat(label("heading")).isEqualTo("box.tools.set() [" + box + ".0.0]");
        fill("0-0", "4294967296");
        assertThat(label("problem-0")).contains("0 to 4294967295");
        robot.clickOn("#send");
        fill("0-0", "4294967295");
        fill("1-0", "1,5");
        fill("2-0", "hi");
        robot.interact(
                () -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, "[[2, 0], [0, -2]]")));
        robot.clickOn("#paste-3").clickOn("#send");
        String start = "ffffffff" + "3fc00000" + "686900";
        assertThat(nextBytes()).isEqualTo(start + "40000000" + "00000000" + "00000000" + "c0000000");

        until(() -> robot.lookup("box.tools.set(count=4294967295, gain=1.5, note=\"hi\", turn=(2, 0, 0, -2))")
                .tryQuery()
                .isPresent());
        robot.clickOn("#identity-3").clickOn("#repeat").clickOn("#copy").clickOn("#send");
        assertThat(nextBytes()).endsWith("c0000000");
        assertThat(nextBytes()).isEqualTo(start + "3f800000" + "00000000" + "00000000" + "3f800000");
        assertThat(onFx(() -> Clipboard.getSystemClipboard().getString()))
                .isEqualTo("vcall -ip=" + host.address() + " -call=box.tools.set 4294967295 1.5 hi 2,0,0,-2");
    }

    @Test
    void theKeyboardFindsAMethodANodeAndItsLayer() throws Exception {
        int mesh = other.createNode(NodeType.GEOMETRY, "teapot").join();
        add(other, box, "paint", "NODE mesh", "LAYER layer", "INT8 step");
        robot.write("pai").type(KeyCode.ESCAPE);
        assertThat(label("search")).isEqualTo("Type to search");
        robot.type(KeyCode.ENTER)
                .write("pot")
                .type(KeyCode.DOWN, KeyCode.TAB)
                .write("poly")
                .type(KeyCode.DOWN, KeyCode.TAB, KeyCode.DOWN, KeyCode.DOWN, KeyCode.ENTER);
        assertThat(nextBytes()).isEqualTo("%08x".formatted(mesh) + "0001" + "fe");
    }

    @Test
    void valuesAreRememberedAndWhatIsDestroyedGoes() throws Exception {
        Method first = add(other, box, "first", "REAL64 small");
        add(other, box, "second");
        robot.write("first").type(KeyCode.ENTER).write("0.001");
        robot.clickOn("second").clickOn("first");
        assertThat(field("0-0")).isEqualTo("0.001");

        other.send(new Method(
                box,
                first.part(),
                first.id(),
                "first",
                List.of(
                        new Parameter(Parameter.Type.STRING, "word"),
                        first.parameters().get(0))));
        until(() -> robot.lookup("#value-1-0").tryQuery().isPresent());
        assertThat(field("1-0")).isEqualTo("0.001");

        other.send(new NodeDestroy(box));
        until(() -> label("heading").startsWith("Choose"));
        assertThat(onFx(() -> tree().getSelectionModel().getSelectedItem())).isNull();
        assertThat(names()).doesNotContain("box", "first");
    }

    @Test
    void idsSortAsNumbersAndNamesAsWords() throws Exception {
        List<String> letters = List.of("z", "y", "x", "w", "v", "u", "t", "s", "r", "q");
        letters.forEach(name -> other.createNode(NodeType.OBJECT, name).join());
        until(() -> names().containsAll(letters));
        robot.clickOn("Name");
        assertThat(names()).isSorted();
        robot.clickOn("ID");
        assertThat(names()).endsWith(letters.toArray(String[]::new));
        robot.sleep(600).clickOn("ID");
        assertThat(names()).startsWith("q", "r", "s");
    }

    @Test
    void onAnotherHostTheMethodAndItsValuesAreFoundByName() throws Exception {
        add(other, box, "ring", "UINT8 times");
        robot.clickOn("ring");
        fill("0-0", "7");
        try (Host next = Host.start();
                Session there = join(next)) {
            there.createNode(NodeType.OBJECT, "filler").join();
            there.createNode(NodeType.OBJECT, "filler").join();
            int moved = there.createNode(NodeType.OBJECT, "box").join();
            add(there, moved, "ring", "UINT8 times");
            robot.clickOn("#host")
                    .push(KeyCode.CONTROL, KeyCode.A)
                    .write(next.address().toString())
                    .type(KeyCode.ENTER);
            until(() -> label("heading").contains("[" + moved + "."));
            robot.clickOn("#send");
            assertThat(nextBytes()).isEqualTo("07");
        }
    }

    private Session join(Host where) throws IOException {
        return Session.to(where.address())
                .listener(command -> {
                    if (command instanceof MethodCall call) {
                        heard.add(call);
                    }
                })
                .connect();
    }

    private Method add(Session session, int node, String name, String... parameters) throws Exception {
        int group = session.create(new MethodGroupCreate(node, Command.ANY, "tools"))
                .join()
                .id();
        Method method = session.create(new Method(
                        node,
                        group,
                        Command.ANY,
                        name,
                        Stream.of(parameters)
                                .map(each -> each.split(" "))
                                .map(each -> new Parameter(Parameter.Type.valueOf(each[0]), each[1]))
                                .toList()))
                .join();
        until(() -> robot.lookup(name).tryQuery().isPresent());
        return method;
    }

    private String nextBytes() throws InterruptedException {
        return HexFormat.of().formatHex(heard.take().packed().toArray());
    }

    private void fill(String cell, String text) {
        robot.clickOn("#value-" + cell).push(KeyCode.CONTROL, KeyCode.A).write(text);
    }

    private String field(String cell) {
        return robot.lookup("#value-" + cell).queryAs(TextField.class).getText();
    }

    private String label(String id) {
        return robot.lookup("#" + id).queryAs(Label.class).getText();
    }

    private MethodTree tree() {
        return robot.lookup("#tree").queryAs(MethodTree.class);
    }

    private List<String> names() throws Exception {
        return onFx(() -> tree().items().map(item -> item.getValue().name()).toList());
    }

    private static <T> T onFx(Callable<T> question) throws Exception {
        return Platform.isFxApplicationThread()
                ? question.call()
                : WaitForAsyncUtils.asyncFx(question).get();
    }

    private static void until(Callable<Boolean> condition) throws Exception {
        WaitForAsyncUtils.waitFor(30, TimeUnit.SECONDS, () -> onFx(condition));
        WaitForAsyncUtils.waitForFxEvents();
    }
}

package verse.call.window;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Insets;
import javafx.geometry.Orientation;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.call.model.ShellLine;
import verse.cli.HostLink;
import verse.cli.Terminal;
import verse.client.Session;
import verse.formats.call.Call;
import verse.formats.call.Target;
import verse.fx.ConnectionBar;
import verse.fx.Controls;
import verse.scene.ObjectNode;
import verse.wire.ObjectCommand.MethodCall;

/** The tree, the form and the log, kept up to date with whichever host the link has. */
@Internal
public final class CallWindow extends BorderPane {
    private static final int REFRESH_MS = 40;
    private static final int NODES_AT_ONCE = 2000;

    private final HostLink link;
    private final List<String> program;
    private final CallForm form = new CallForm(this::session);
    private final MethodTree tree = new MethodTree(this::choose);
    private final CallLog log = new CallLog(this::repeat, this::copy);
    private final Label notice = new Label();
    private @Nullable Changes changes;
    private boolean connected;

    /** The names of a method that is to be current once it appears. */
    private @Nullable String awaited;

    /** The program is the start of a command line that runs this tool. */
    public CallWindow(HostLink link, List<String> program, @Nullable String first) {
        awaited = first;
        this.link = link;
        this.program = program;
        VBox left = new VBox(tree, new TreeSearch(tree));
        VBox.setVgrow(tree, Priority.ALWAYS);
        SplitPane upper = new SplitPane(left, form);
        upper.setDividerPositions(0.33);
        notice.setId("notice");
        notice.setPadding(new Insets(2, 10, 2, 10));
        notice.managedProperty().bind(notice.textProperty().isNotEmpty());
        VBox lower = new VBox(log, notice);
        VBox.setVgrow(log, Priority.ALWAYS);
        SplitPane whole = new SplitPane(upper, lower);
        whole.setOrientation(Orientation.VERTICAL);
        whole.setDividerPositions(0.74);
        setCenter(whole);
        setBottom(new ConnectionBar(link, true));
        setPrefSize(1010, 700);
        addEventFilter(KeyEvent.KEY_PRESSED, this::press);
        Platform.runLater(tree::requestFocus);
        Controls.every(REFRESH_MS, this::refresh);
    }

    private Optional<Session> session() {
        return Optional.ofNullable(changes).map(current -> current.session);
    }

    private void choose(Target target) {
        awaited = null;
        form.show(target);
    }

    private void press(KeyEvent event) {
        if (event.getCode() == KeyCode.ENTER && tree.isFocused()) {
            form.focus();
        } else if (event.isShortcutDown() && event.getCode() == KeyCode.F) {
            tree.requestFocus();
        } else if (event.isShortcutDown() && event.getCode() == KeyCode.L) {
            log.requestFocus();
        } else if (event.getCode() == KeyCode.F2) {
            tree.sortNext();
        } else {
            return;
        }
        event.consume();
    }

    private void refresh() {
        link.session().filter(latest -> !session().equals(Optional.of(latest))).ifPresent(latest -> {
            awaited = form.target().map(Target::path).orElse(awaited);
            form.show(null);
            tree.clear();
            changes = new Changes(latest);
        });
        if (changes == null) {
            return;
        }
        Session session = changes.session;
        log.add(changes.takeCalls());
        List<Integer> nodes = changes.takeNodes(NODES_AT_ONCE);
        if (nodes.isEmpty() && connected == session.isConnected()) {
            return;
        }
        connected = session.isConnected();
        tree.update(session.read(scene -> nodes.stream()
                .collect(Collectors.toMap(
                        Integer::toUnsignedLong,
                        id -> scene.node(id, ObjectNode.class).map(Row::of)))));
        form.show(form.target().flatMap(target -> session.read(target::now)).orElse(null));
        Optional.ofNullable(awaited)
                .flatMap(old -> tree.items()
                        .filter(item -> Optional.ofNullable(item.getValue().target())
                                .map(Target::path)
                                .equals(Optional.of(old)))
                        .findFirst())
                .ifPresent(tree::reveal);
        // The timer outlives a scene that has been taken off its stage.
        if (getScene().getWindow() instanceof Stage stage) {
            stage.setTitle("vcall: " + tree.summary());
        }
    }

    /** The very bytes are sent again while they mean the same, and otherwise the values by their names. */
    private void repeat(Changes.Heard heard) {
        Target old = heard.call().target();
        try {
            Session session = session()
                    .filter(Session::isConnected)
                    .orElseThrow(() -> new IOException("there is no host to send to"));
            if (session.host().isReadOnly()) {
                throw new IOException("this user is read-only");
            }
            if (session.equals(heard.session()) && session.read(old::now).equals(Optional.of(old))) {
                session.send(heard.command());
            } else {
                Target namesake =
                        Target.find(session.read(scene -> Target.all(scene).toList()), old.path());
                session.send(
                        session.<MethodCall>read(Call.of(namesake, heard.call().texts())::pack));
            }
            notice.setText("");
        } catch (IOException | IllegalArgumentException failed) {
            notice.setText(Terminal.safe("not repeated: " + failed.getMessage()));
        }
    }

    private void copy(Changes.Heard heard) {
        List<String> start = Stream.concat(program.stream(), Stream.of("-ip=" + link.address()))
                .toList();
        String line = session().orElseThrow().read(scene -> ShellLine.of(start, heard.call(), scene));
        Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, line));
        notice.setText("copied: " + line);
    }
}

package verse.call.window;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.jspecify.annotations.Nullable;
import verse.call.model.Memory;
import verse.cli.Terminal;
import verse.client.Session;
import verse.formats.call.Call;
import verse.formats.call.Shape;
import verse.formats.call.Target;
import verse.fx.Controls;
import verse.scene.Scene;
import verse.wire.ObjectCommand.MethodCall;
import verse.wire.Parameter;

/** The current method's heading, its parameters and Send Call; or, with no method, a hint. */
final class CallForm extends BorderPane {
    private final Supplier<Optional<Session>> sessions;
    private final Memory memory = new Memory();
    private final Label heading = new Label();
    private final Label verdict = new Label();
    private final Button send = Controls.button("send", "Send Call", this::send);
    private final ScrollPane middle = new ScrollPane();
    private List<ValueEditor> editors = List.of();
    private @Nullable Target target;

    CallForm(Supplier<Optional<Session>> sessions) {
        this.sessions = sessions;
        heading.setId("heading");
        heading.getStyleClass().add(Styles.TITLE_4);
        verdict.setId("verdict");
        verdict.getStyleClass().add(Styles.DANGER);
        verdict.setMaxWidth(Double.MAX_VALUE);
        HBox.setHgrow(verdict, Priority.ALWAYS);
        send.setDefaultButton(true);
        middle.setFitToWidth(true);
        setTop(heading);
        setCenter(middle);
        setBottom(Controls.row(verdict, send));
        setPadding(new Insets(10));
        setMinWidth(0);
        sceneProperty()
                .addListener((property, before, scene) ->
                        scene.focusOwnerProperty().addListener((owner, was, now) -> scrollTo(now)));
        show(null);
    }

    Optional<Target> target() {
        return Optional.ofNullable(target);
    }

    void show(@Nullable Target next) {
        boolean sameForm = next != null && target != null && next.method().equals(target.method());
        target = next;
        heading.setText(next == null ? "Choose a method in the tree" : Terminal.safe(next.heading()));
        if (!sameForm) {
            build(
                    next == null
                            ? null
                            : read(scene -> memory.recall(next, scene)).orElse(null));
        }
        check();
    }

    void focus() {
        // A form that was just made has no skins yet.
        applyCss();
        editors.stream().findFirst().ifPresentOrElse(ValueEditor::focus, send::requestFocus);
    }

    /** Marks what is bad, and gives the command if nothing is. */
    Optional<MethodCall> check() {
        verdict.setText("");
        Optional<MethodCall> command =
                call().flatMap(call -> read(scene -> check(call, scene))).flatMap(found -> found);
        send.setDisable(command.isEmpty());
        return command;
    }

    private Optional<MethodCall> check(Call call, Scene scene) {
        IntStream.range(0, editors.size()).forEach(index -> {
            editors.get(index).offer(() -> call.choices(index, scene));
            editors.get(index).mark(cell -> call.problem(index, cell, scene));
        });
        try {
            if (sessions.get().filter(session -> session.host().isReadOnly()).isPresent()) {
                verdict.setText("this user is read-only, so the host takes no calls");
                return Optional.empty();
            }
            if (sessions.get().filter(Session::isConnected).isPresent()) {
                return Optional.of(call.pack(scene));
            }
            verdict.setText("there is no host to send to");
        } catch (IllegalArgumentException wrong) {
            verdict.setText(Terminal.safe(String.valueOf(wrong.getMessage())));
        }
        return Optional.empty();
    }

    private void build(@Nullable Call call) {
        GridPane grid = new GridPane(12, 10);
        grid.setPadding(new Insets(10, 4, 10, 2));
        List<Parameter> parameters =
                call == null ? List.of() : call.target().method().parameters();
        List<ValueEditor> made = new ArrayList<>();
        for (Parameter parameter : parameters) {
            int index = made.size();
            made.add(new ValueEditor(
                    parameter, index, requireNonNull(call).values().get(index), this::edited));
            GridPane.setHgrow(made.get(index), Priority.ALWAYS);
            grid.addRow(index, title(parameter), made.get(index));
        }
        editors = made;
        middle.setContent(grid);
    }

    private void edited() {
        call().ifPresent(memory::keep);
        check();
    }

    private void send() {
        check().ifPresent(command -> sessions.get().orElseThrow().send(command));
    }

    private Optional<Call> call() {
        return target().map(current ->
                new Call(current, editors.stream().map(ValueEditor::values).toList()));
    }

    private <T> Optional<T> read(Function<Scene, T> reader) {
        return sessions.get().map(session -> session.read(reader));
    }

    /** A scroll pane does not follow the keyboard by itself. */
    private void scrollTo(javafx.scene.@Nullable Node focused) {
        javafx.scene.Node content = middle.getContent();
        double hidden = content.getLayoutBounds().getHeight()
                - middle.getViewportBounds().getHeight();
        if (hidden > 0
                && Stream.iterate(focused, Objects::nonNull, javafx.scene.Node::getParent)
                        .anyMatch(content::equals)) {
            Bounds place = content.sceneToLocal(requireNonNull(focused).localToScene(focused.getLayoutBounds()));
            double least = place.getMaxY() + 10 - middle.getViewportBounds().getHeight();
            middle.setVvalue(Math.max(least, Math.min(place.getMinY() - 10, middle.getVvalue() * hidden)) / hidden);
        }
    }

    private static HBox title(Parameter parameter) {
        Label type = new Label(Shape.title(parameter.type()));
        type.getStyleClass().addAll(Styles.TEXT_SMALL, Styles.TEXT_MUTED);
        Label name = new Label(Terminal.safe(parameter.name()));
        name.getStyleClass().add(Styles.TEXT_BOLD);
        name.setMaxWidth(200);
        HBox title = new HBox(6, type, name);
        title.setAlignment(Pos.BASELINE_LEFT);
        title.setPadding(new Insets(8, 0, 0, 0));
        title.setMinWidth(USE_PREF_SIZE);
        return title;
    }
}

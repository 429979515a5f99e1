package verse.script.window;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import verse.Decimals;
import verse.cli.Terminal;
import verse.fx.Controls;
import verse.fx.NumberField;
import verse.script.data.Block;
import verse.script.data.Kind;
import verse.script.python.Animator;
import verse.script.python.Interpreter;
import verse.script.python.Timeline;

/** The timeline, the drivers with their values, and a row for setting one. */
final class DriversPane extends VBox {
    private static final List<Kind> OWNERS = List.of(Kind.OBJECT, Kind.MATERIAL, Kind.LAMP, Kind.CAMERA);

    private final Interpreter python;
    private final Timeline timeline;
    private final TableView<Animator.Status> table = new TableView<>();
    private final ToggleButton play = new ToggleButton("Play");
    private final Slider scrubber = new Slider();
    private final List<NumberField> numbers = new ArrayList<>();
    private final ComboBox<Block> owner = new ComboBox<>();
    private final ComboBox<String> channel = new ComboBox<>();
    private final TextField expression = new TextField();
    private final Button allow = Controls.button("allow", "Allow…", this::allow);

    DriversPane(Interpreter python) {
        super(6);
        this.python = python;
        timeline = python.bridge().timeline;
        play.setId("play");
        play.setMinWidth(USE_PREF_SIZE);
        play.setOnAction(event -> timeline.playing = play.isSelected());
        scrubber.valueProperty().addListener((property, before, now) -> {
            if (scrubber.isPressed() || (scrubber.isFocused() && !timeline.playing)) {
                python.goTo(now.intValue());
            }
        });
        table.getColumns()
                .addAll(List.of(
                        Controls.column("Of", 110, driver -> driver.owner().name()),
                        Controls.column("Channel", 80, Animator.Status::channel),
                        Controls.column("Expression", 340, Animator.Status::expression),
                        Controls.column(
                                "Value",
                                260,
                                driver -> driver.problem().isEmpty()
                                        ? Decimals.format(driver.value(), 4)
                                        : driver.problem())));
        table.getColumns().forEach(column -> column.setSortable(false));
        table.getStyleClass().add(Styles.DENSE);
        table.setPlaceholder(new Label("No drivers yet. Choose a channel below, and type an expression."));
        table.setOnMouseClicked(event ->
                Optional.ofNullable(table.getSelectionModel().getSelectedItem()).ifPresent(this::edit));
        owner.setPrefWidth(190);
        owner.setPromptText("Object or material");
        owner.setOnShowing(event -> owner.getItems()
                .setAll(OWNERS.stream()
                        .flatMap(kind -> python.bridge().library.all(kind).stream())
                        .toList()));
        owner.valueProperty()
                .addListener((property, before, now) ->
                        channel.getItems().setAll(now == null ? List.of() : Animator.curvesOf(now.kind)));
        channel.setPromptText("Channel");
        expression.setId("expression");
        expression.setPromptText("sin(b.Get('curframe') / 10.0)");
        expression.setOnAction(event -> set());
        Stream.of(scrubber, expression).forEach(control -> HBox.setHgrow(control, Priority.ALWAYS));
        setVgrow(table, Priority.ALWAYS);
        setPadding(new Insets(6, 8, 6, 8));
        getChildren()
                .addAll(
                        Controls.row(
                                play,
                                number("Frame", -Timeline.MAX_FRAME, frame -> python.goTo((int) frame)),
                                scrubber,
                                number("From", -Timeline.MAX_FRAME, frame -> timeline.first = (int) frame),
                                number("to", -Timeline.MAX_FRAME, frame -> timeline.last = (int) frame),
                                number("a second", 0.01, rate -> timeline.framesPerSecond = rate)),
                        table,
                        Controls.row(
                                owner,
                                channel,
                                expression,
                                Controls.button("set", "Set", this::set),
                                allow,
                                Controls.button(
                                        "reload",
                                        "Reload",
                                        () -> python.submit(python.bridge().animator()::reload))));
    }

    void refresh() {
        play.setSelected(timeline.playing);
        double[] values = {timeline.frame(), timeline.first, timeline.last, timeline.framesPerSecond};
        IntStream.range(0, values.length).forEach(index -> numbers.get(index).show(values[index]));
        scrubber.setMin(timeline.first);
        scrubber.setMax(timeline.last);
        if (!scrubber.isPressed() && (timeline.playing || !scrubber.isFocused())) {
            scrubber.setValue(timeline.frame());
        }
        List<Animator.Status> drivers = python.bridge().animator().drivers();
        if (!drivers.equals(table.getItems())) {
            int selected = table.getSelectionModel().getSelectedIndex();
            table.getItems().setAll(drivers);
            table.getSelectionModel().select(selected);
        }
        allow.setDisable(waiting().isEmpty());
    }

    private HBox number(String label, double least, DoubleConsumer setter) {
        int index = numbers.size();
        NumberField field = new NumberField(
                least,
                Timeline.MAX_FRAME,
                2,
                () -> setter.accept(numbers.get(index).value()));
        field.setPrefWidth(64);
        numbers.add(field);
        return Controls.row(new Label(label), field);
    }

    private void edit(Animator.Status driver) {
        owner.setValue(driver.owner());
        channel.setValue(driver.channel());
        expression.setText(Terminal.safe(driver.expression()));
    }

    private void set() {
        if (owner.getValue() != null && channel.getValue() != null) {
            python.call(
                    "set_driver",
                    owner.getValue().kind.title,
                    owner.getValue().name(),
                    channel.getValue(),
                    expression.getText());
        }
    }

    private List<String> waiting() {
        return table.getItems().stream()
                .map(Animator.Status::expression)
                .distinct()
                .filter(text -> !text.isBlank() && !python.bridge().trust.allowsExpression(text))
                .toList();
    }

    private void allow() {
        List<String> expressions = waiting();
        if (Dialogs.confirm(
                this,
                "These drivers came from the world, and could do all that you can. Let them run?",
                String.join("\n", expressions))) {
            expressions.forEach(python.bridge().trust::allowExpression);
            python.submit(() -> {});
        }
    }
}

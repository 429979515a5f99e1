package verse.call.window;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Spinner;
import javafx.scene.control.SpinnerValueFactory;
import javafx.scene.control.TextField;
import javafx.scene.input.Clipboard;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.util.converter.DefaultStringConverter;
import org.jspecify.annotations.Nullable;
import verse.cli.Terminal;
import verse.formats.call.Names;
import verse.formats.call.Numbers;
import verse.formats.call.Shape;
import verse.fx.Controls;
import verse.wire.Parameter;

/** The controls of one parameter, and under them the reason why its value is bad. */
final class ValueEditor extends VBox {
    private final Shape shape;
    private final List<TextField> cells = new ArrayList<>();
    private final Label problem = new Label();
    private @Nullable Picker picker;

    ValueEditor(Parameter parameter, int index, List<String> values, Runnable edited) {
        super(4);
        shape = Shape.of(parameter.type());
        getChildren().add(shape.cells() > 1 ? grid(index) : single());
        for (int cell = 0; cell < cells.size(); cell++) {
            TextField field = cells.get(cell);
            field.setId("value-" + index + "-" + cell);
            field.setAccessibleText(parameter.name());
            field.setText(values.get(cell));
            field.textProperty().addListener((property, before, now) -> edited.run());
        }
        if (shape.cell() == Parameter.Type.NODE || shape.cell() == Parameter.Type.LAYER) {
            picker = new Picker(cells.get(0));
            getChildren().add(picker);
        }
        problem.setId("problem-" + index);
        problem.getStyleClass().addAll(Styles.DANGER, Styles.TEXT_SMALL);
        problem.managedProperty().bind(problem.textProperty().isNotEmpty());
        getChildren().add(problem);
    }

    List<String> values() {
        return cells.stream().map(TextField::getText).toList();
    }

    void focus() {
        cells.get(0).requestFocus();
    }

    void offer(Supplier<Names> choices) {
        if (picker != null) {
            picker.offer(choices.get());
        }
    }

    void mark(IntFunction<Optional<String>> problems) {
        List<Optional<String>> all =
                IntStream.range(0, cells.size()).mapToObj(problems).toList();
        for (int cell = 0; cell < cells.size(); cell++) {
            cells.get(cell)
                    .pseudoClassStateChanged(Styles.STATE_DANGER, all.get(cell).isPresent());
        }
        problem.setText(
                Terminal.safe(all.stream().flatMap(Optional::stream).findFirst().orElse("")));
    }

    private Node single() {
        if (List.of(Parameter.Type.STRING, Parameter.Type.NODE, Parameter.Type.LAYER)
                .contains(shape.cell())) {
            cells.add(new TextField());
            return cells.get(0);
        }
        // The text is the value, since a spinner of numbers would round it, and read it by the locale.
        Spinner<String> spinner = new Spinner<>();
        TextField field = spinner.getEditor();
        SpinnerValueFactory<String> steps = new SpinnerValueFactory<>() {
            @Override
            public void increment(int count) {
                field.setText(Numbers.step(shape.cell(), field.getText(), count));
            }

            @Override
            public void decrement(int count) {
                increment(-count);
            }
        };
        steps.setConverter(new DefaultStringConverter());
        spinner.setValueFactory(steps);
        spinner.setEditable(true);
        // Typing replaces the number. The field drops its selection while the focus moves, so this has to come after.
        spinner.focusedProperty().addListener((property, before, focused) -> {
            if (focused) {
                Platform.runLater(field::selectAll);
            }
        });
        spinner.setPrefWidth(260);
        cells.add(field);
        return spinner;
    }

    private Node grid(int index) {
        GridPane grid = new GridPane(4, 4);
        for (int cell = 0; cell < shape.cells(); cell++) {
            TextField field = new TextField();
            field.setPrefColumnCount(6);
            GridPane.setHgrow(field, Priority.ALWAYS);
            grid.add(field, cell % shape.columns(), cell / shape.columns());
            cells.add(field);
        }
        Button paste = Controls.button("paste-" + index, "Paste", this::paste);
        if (shape.rows() > 1) {
            grid.add(Controls.button("identity-" + index, "Identity", () -> fill(shape.usual())), shape.columns(), 1);
        }
        grid.add(paste, shape.columns(), 0);
        return grid;
    }

    private void paste() {
        try {
            fill(shape.split(Objects.toString(Clipboard.getSystemClipboard().getString(), "")));
        } catch (IllegalArgumentException wrong) {
            problem.setText("not pasted: " + wrong.getMessage());
        }
    }

    private void fill(List<String> values) {
        IntStream.range(0, cells.size()).forEach(cell -> cells.get(cell).setText(values.get(cell)));
    }
}

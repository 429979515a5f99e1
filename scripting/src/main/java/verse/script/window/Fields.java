package verse.script.window;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.collections.FXCollections;
import javafx.scene.control.ColorPicker;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.Slider;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import org.jspecify.annotations.Nullable;
import verse.Decimals;
import verse.fx.Controls;
import verse.script.gui.Widget;

/** Makes a real control of a script's widget. */
final class Fields {
    private Fields() {}

    static Region of(Widget widget, Consumer<Object> changed) {
        Region control = switch (widget.type) {
            case BUTTON -> Controls.button("", widget.label, () -> changed.accept(widget.value));
            case TOGGLE -> toggle(widget, changed);
            case MENU -> menu(widget, changed);
            case COLOUR -> colour(widget, changed);
            case LABEL -> new Label(widget.label);
            case NUMBER, SLIDER, TEXT, VECTOR -> typed(widget, changed);
        };
        if (control instanceof Labeled labelled) {
            labelled.setMnemonicParsing(false);
        }
        if (!widget.tip.isEmpty()) {
            Tooltip.install(control, new Tooltip(widget.tip));
        }
        return control;
    }

    private static Region toggle(Widget widget, Consumer<Object> changed) {
        ToggleButton toggle = new ToggleButton(widget.label);
        toggle.setSelected(!widget.value.equals(0.0));
        toggle.setOnAction(event -> changed.accept(toggle.isSelected() ? 1.0 : 0.0));
        return toggle;
    }

    private static Region menu(Widget widget, Consumer<Object> changed) {
        List<Integer> numbers = List.copyOf(widget.choices.keySet());
        ComboBox<String> menu = new ComboBox<>(FXCollections.observableArrayList(widget.choices.values()));
        menu.setPromptText(widget.label);
        menu.getSelectionModel().select(numbers.indexOf(((Double) widget.value).intValue()));
        menu.setOnAction(event ->
                changed.accept((double) numbers.get(menu.getSelectionModel().getSelectedIndex())));
        return menu;
    }

    private static Region colour(Widget widget, Consumer<Object> changed) {
        double[] levels = ((List<?>) widget.value)
                .stream()
                        .mapToDouble(level -> Math.max(0, Math.min(1, (Double) level)))
                        .toArray();
        ColorPicker picker = new ColorPicker(Color.color(levels[0], levels[1], levels[2]));
        picker.setOnAction(event -> changed.accept(List.of(
                picker.getValue().getRed(),
                picker.getValue().getGreen(),
                picker.getValue().getBlue())));
        return picker;
    }

    private static Region typed(Widget widget, Consumer<Object> changed) {
        TextField field = new TextField(show(widget.value));
        String[] taken = {field.getText()};
        Runnable commit = () -> {
            try {
                boolean differs = !field.getText().equals(taken[0]);
                Object value = differs ? widget.parse(field.getText()) : widget.value;
                mark(field, null);
                taken[0] = field.getText();
                if (differs) {
                    changed.accept(value);
                }
            } catch (IllegalArgumentException wrong) {
                mark(field, wrong.getMessage());
            }
        };
        field.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ENTER) {
                commit.run();
            }
        });
        field.focusedProperty().addListener((property, before, focused) -> commit.run());
        field.setMinSize(28, 0);
        field.setPrefWidth(50);
        HBox.setHgrow(field, Priority.ALWAYS);
        HBox row = Controls.row(new Label(widget.label), field);
        row.setSpacing(4);
        row.getStyleClass().add("field");
        if (widget.type == Widget.Type.SLIDER) {
            Slider slider = new Slider(widget.least, widget.most, (Double) widget.value);
            slider.valueProperty()
                    .addListener((property, before, now) ->
                            field.setText(Decimals.format(now.doubleValue(), widget.whole ? 0 : 3)));
            slider.setOnMouseReleased(event -> commit.run());
            slider.setOnKeyReleased(event -> commit.run());
            slider.setMinSize(20, 0);
            slider.setPrefWidth(70);
            HBox.setHgrow(slider, Priority.ALWAYS);
            row.getChildren().add(slider);
        }
        return row;
    }

    private static void mark(TextField field, @Nullable String problem) {
        field.pseudoClassStateChanged(Styles.STATE_DANGER, problem != null);
        field.setTooltip(problem == null ? null : new Tooltip(problem));
    }

    private static String show(Object value) {
        if (value instanceof List<?> numbers) {
            return numbers.stream().map(Fields::show).collect(Collectors.joining(" "));
        }
        return value instanceof Double number ? Decimals.format(number, 6) : value.toString();
    }
}

package verse.script.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.geometry.Insets;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import verse.fx.Controls;
import verse.script.python.Interpreter;

/** The output, and under it a line for typing Python. */
final class ConsolePane extends VBox {
    private static final Pattern PLACE = Pattern.compile("\\s*File \"(.+)\", line (\\d{1,9}).*");
    private static final String STEP = "    ";
    private static final int LIST_WIDTH = 110;

    private final Output output;
    private final Interpreter python;
    private final ListView<Output.Line> lines = new ListView<>();
    private final TextField input = new TextField();
    private final Label prompt = new Label(">>>");
    private final List<String> history = new ArrayList<>();
    private final List<String> block = new ArrayList<>();
    private int recalled;

    ConsolePane(Output output, Interpreter python, ObjIntConsumer<String> goTo) {
        super(4);
        this.output = output;
        this.python = python;
        lines.setId("output");
        lines.setFixedCellSize(20);
        lines.setCellFactory(list -> new ListCell<>() {
            @Override
            protected void updateItem(Output.@Nullable Line line, boolean empty) {
                super.updateItem(line, empty);
                Matcher place = PLACE.matcher(line == null ? "" : line.text());
                boolean linked = place.matches();
                setText(line == null ? "" : line.text());
                getStyleClass()
                        .setAll(
                                "list-cell",
                                line != null && line.error() ? "error" : "plain",
                                linked ? "place" : "plain");
                setOnMouseClicked(
                        linked ? event -> goTo.accept(place.group(1), Integer.parseInt(place.group(2))) : null);
            }
        });
        lines.setContextMenu(new ContextMenu(
                Controls.item("Copy all", this::copy),
                Controls.item("Clear", () -> lines.getItems().clear())));
        input.setId("console");
        input.setOnAction(event -> enter());
        input.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.UP || event.getCode() == KeyCode.DOWN) {
                recalled = Math.max(0, Math.min(history.size(), recalled + (event.getCode() == KeyCode.UP ? -1 : 1)));
                input.setText(recalled < history.size() ? history.get(recalled) : "");
                input.end();
            }
        });
        input.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.TAB && !event.isControlDown() && !event.isAltDown()) {
                event.consume();
                tab(event.isShiftDown());
            }
        });
        HBox.setHgrow(input, Priority.ALWAYS);
        setVgrow(lines, Priority.ALWAYS);
        setPadding(new Insets(4, 8, 4, 8));
        getChildren().addAll(lines, Controls.row(prompt, input));
    }

    void refresh() {
        if (lines.getItems().addAll(output.take())) {
            lines.getItems().remove(0, Math.max(0, lines.getItems().size() - Output.MAX_LINES));
            lines.scrollTo(lines.getItems().size() - 1);
        }
    }

    /** A line that ends in a colon, or leaves a bracket open, goes on until an empty one. */
    private void enter() {
        String typed = input.getText();
        input.clear();
        output.add(prompt.getText() + " " + typed, false);
        history.add(typed);
        recalled = history.size();
        block.add(typed);
        String all = String.join("\n", block);
        boolean open = block.size() > 1 || new Indentation(all).isOpen();
        if (typed.isBlank() || !open) {
            block.clear();
            if (!all.isBlank()) {
                python.enter(all);
            }
        }
        prompt.setText(block.isEmpty() ? ">>>" : "...");
    }

    /** After a name or a dot it completes, and elsewhere it indents. */
    private void tab(boolean back) {
        int caret = input.getCaretPosition();
        String before = input.getText(0, caret);
        if (back) {
            String indent = Indentation.leading(input.getText());
            int kept = Indentation.less(indent, STEP).length();
            input.deleteText(kept, indent.length());
            input.positionCaret(Math.max(0, caret - indent.length() + kept));
        } else if (before.isBlank()) {
            input.insertText(caret, STEP.substring(caret % STEP.length()));
        } else {
            python.complete(
                    before,
                    names -> Platform.runLater(() -> {
                        // A script may have been running, and the user typing meanwhile.
                        if (input.getText(0, input.getCaretPosition()).equals(before)) {
                            offer(before, names);
                        }
                    }));
        }
    }

    /** Types what all the names share, and lists them if there are several. */
    private void offer(String before, List<String> names) {
        int typed = 0;
        while (typed < before.length() && Character.isJavaIdentifierPart(before.charAt(before.length() - 1 - typed))) {
            typed++;
        }
        String shared = names.stream().reduce(ConsolePane::sharedStart).orElse("");
        if (shared.length() > typed) {
            input.insertText(before.length(), shared.substring(typed));
        }
        if (names.size() > 1) {
            int width = names.stream().mapToInt(String::length).max().orElseThrow() + 2;
            int columns = Math.max(1, LIST_WIDTH / width);
            for (int at = 0; at < names.size(); at += columns) {
                output.add(
                        names.subList(at, Math.min(names.size(), at + columns)).stream()
                                .map(name -> name + " ".repeat(width - name.length()))
                                .collect(Collectors.joining()),
                        false);
            }
        }
    }

    private static String sharedStart(String one, String other) {
        int differs = Arrays.mismatch(one.toCharArray(), other.toCharArray());
        return differs < 0 ? one : one.substring(0, differs);
    }

    private void copy() {
        Clipboard.getSystemClipboard()
                .setContent(Map.of(
                        DataFormat.PLAIN_TEXT,
                        lines.getItems().stream().map(Output.Line::text).collect(Collectors.joining("\n"))));
    }
}

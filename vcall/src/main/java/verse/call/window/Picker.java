package verse.call.window;

import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.jspecify.annotations.Nullable;
import verse.formats.call.Names;

/** A list of nodes or layers under its field. Typing narrows it, and a click or Up and Down choose from it. */
final class Picker extends ListView<Names.Entry> {
    private static final int ROW_HEIGHT = 24;

    private final TextField field;
    private @Nullable Names names;
    private String sought = "";
    private boolean choosing;

    Picker(TextField field) {
        this.field = field;
        setFocusTraversable(false);
        setFixedCellSize(ROW_HEIGHT);
        setMinHeight(4 * ROW_HEIGHT + 4);
        setPrefHeight(getMinHeight());
        setPlaceholder(new Label("Nothing to choose from"));
        setCellFactory(list -> new ListCell<>() {
            @Override
            protected void updateItem(Names.@Nullable Entry entry, boolean empty) {
                super.updateItem(entry, empty);
                setText(entry == null ? "" : entry.text() + "  ·  " + entry.kind());
            }
        });
        setOnMouseClicked(event -> choose(getSelectionModel().getSelectedIndex()));
        field.textProperty().addListener((property, before, text) -> {
            if (!choosing) {
                sought = text;
                narrow();
            }
        });
        field.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.DOWN || event.getCode() == KeyCode.UP) {
                choose(getSelectionModel().getSelectedIndex() + (event.getCode() == KeyCode.DOWN ? 1 : -1));
                scrollTo(Math.max(0, getSelectionModel().getSelectedIndex() - 2));
                event.consume();
            }
        });
    }

    void offer(Names now) {
        if (!now.equals(names)) {
            names = now;
            narrow();
        }
    }

    private void narrow() {
        getSelectionModel().clearSelection();
        getItems().setAll(names == null ? List.of() : names.search(sought));
    }

    private void choose(int index) {
        if (index >= 0 && index < getItems().size()) {
            getSelectionModel().select(index);
            choosing = true;
            field.setText(getItems().get(index).text());
            choosing = false;
            field.requestFocus();
            field.selectAll();
        }
    }
}

package verse.call.window;

import atlantafx.base.theme.Styles;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import verse.fx.Controls;

/** The calls of all clients, the newest first, each with buttons to repeat and to copy it. */
final class CallLog extends TableView<Changes.Heard> {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT);

    CallLog(Consumer<Changes.Heard> repeat, Consumer<Changes.Heard> copy) {
        setId("log");
        getStyleClass().add(Styles.DENSE);
        setFixedCellSize(30);
        setPlaceholder(new Label("Calls appear here, yours and those of other programs"));
        TableColumn<Changes.Heard, String> time = Controls.column("Time", 120, heard -> TIME.format(heard.time()));
        TableColumn<Changes.Heard, String> sender = Controls.column("Sender", 130, Changes.Heard::sender);
        TableColumn<Changes.Heard, String> actions = Controls.column("", 150, heard -> "");
        actions.setCellFactory(column -> new TableCell<>() {
            private final HBox buttons = Controls.row(button("repeat", "Repeat", repeat), button("copy", "Copy", copy));

            @Override
            protected void updateItem(@Nullable String nothing, boolean empty) {
                super.updateItem(nothing, empty);
                setGraphic(empty ? null : buttons);
            }

            private Button button(String id, String text, Consumer<Changes.Heard> action) {
                Button button = Controls.button(
                        id, text, () -> action.accept(getTableRow().getItem()));
                button.getStyleClass().addAll(Styles.SMALL, Styles.FLAT);
                button.setFocusTraversable(false);
                return button;
            }
        });
        getColumns()
                .addAll(List.of(
                        actions,
                        time,
                        sender,
                        Controls.column("Call", 600, heard -> heard.call().toString())));
        getColumns().forEach(column -> column.setSortable(false));
        addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            boolean copying = event.isShortcutDown() && event.getCode() == KeyCode.C;
            if (copying || event.getCode() == KeyCode.ENTER) {
                Optional.ofNullable(getSelectionModel().getSelectedItem())
                        .or(() -> getItems().stream().findFirst())
                        .ifPresent(copying ? copy : repeat);
                event.consume();
            }
        });
    }

    void add(List<Changes.Heard> calls) {
        if (!calls.isEmpty()) {
            List<Changes.Heard> newestFirst = new ArrayList<>(calls);
            Collections.reverse(newestFirst);
            getItems().addAll(0, newestFirst);
            getItems()
                    .remove(
                            Math.min(Changes.MAX_CALLS, getItems().size()),
                            getItems().size());
        }
    }
}

package verse.call.window;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import javafx.geometry.Insets;
import javafx.scene.control.Label;
import javafx.scene.control.TreeItem;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;

/** Typing in the tree moves the selection to the best match. This label shows what has been typed. */
final class TreeSearch extends Label {
    private static final String HINT = "Type to search";

    private final MethodTree tree;
    private String sought = "";

    TreeSearch(MethodTree tree) {
        this.tree = tree;
        setId("search");
        setPadding(new Insets(4, 10, 4, 10));
        search("", false);
        tree.addEventFilter(KeyEvent.KEY_TYPED, event -> {
            // With Alt, some layouts type signs and letters of their own.
            boolean command = event.isAltDown() ? event.getCharacter().matches("\\w") : event.isShortcutDown();
            if (!command && event.getCharacter().matches("\\P{Cc}+") && !(sought + event.getCharacter()).isBlank()) {
                search(sought + event.getCharacter(), false);
            }
        });
        tree.addEventFilter(KeyEvent.KEY_PRESSED, this::press);
        tree.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> search("", false));
        tree.focusedProperty().addListener((property, before, now) -> search("", false));
    }

    private void press(KeyEvent event) {
        if (sought.isEmpty()) {
            return;
        }
        switch (event.getCode()) {
            case ESCAPE -> search("", false);
            case BACK_SPACE -> search(sought.substring(0, sought.offsetByCodePoints(sought.length(), -1)), false);
            case F3 -> search(sought, true);
            case SPACE -> {}
            default -> {
                return;
            }
        }
        event.consume();
    }

    private void search(String text, boolean next) {
        sought = text;
        String lower = text.toLowerCase(Locale.ROOT);
        List<TreeItem<Row>> matches = text.isEmpty()
                ? List.of()
                : tree.items()
                        .filter(item -> item.getValue().rank(lower).isPresent())
                        .toList();
        if (!matches.isEmpty()) {
            tree.reveal(
                    next
                            ? matches.get((new ArrayList<>(matches)
                                                    .indexOf(tree.getSelectionModel()
                                                            .getSelectedItem())
                                            + 1)
                                    % matches.size())
                            : Collections.min(
                                    matches,
                                    Comparator.comparingInt(
                                            item -> item.getValue().rank(lower).orElseThrow())));
        }
        setText(text.isEmpty() ? HINT : text + (matches.isEmpty() ? "  (no match)" : "  (F3: next, Esc: stop)"));
        getStyleClass()
                .setAll(
                        "label",
                        text.isEmpty() ? Styles.TEXT_MUTED : matches.isEmpty() ? Styles.DANGER : Styles.ACCENT);
    }
}

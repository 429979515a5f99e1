package verse.script.window;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputDialog;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import verse.cli.Terminal;
import verse.fx.Controls;
import verse.script.gui.Screen;
import verse.script.gui.Widget;

/** Questions that wait for their answer. */
final class Dialogs {
    private Dialogs() {}

    /** Code to be allowed is shown whole, with its invisible characters spelled out, and a stray Enter or space says no. */
    static boolean confirm(Node owner, String question, @Nullable String code) {
        Dialog<ButtonType> dialog = dialog(owner, question, ButtonType.YES, ButtonType.NO);
        ((Button) dialog.getDialogPane().lookupButton(ButtonType.YES)).setDefaultButton(false);
        Button no = (Button) dialog.getDialogPane().lookupButton(ButtonType.NO);
        no.setDefaultButton(true);
        dialog.setOnShown(event -> no.requestFocus());
        if (code != null) {
            TextArea shown = new TextArea(
                    code.replace("\t", "    ").lines().map(Terminal::safe).collect(Collectors.joining("\n")));
            shown.setEditable(false);
            shown.setFocusTraversable(false);
            shown.setWrapText(true);
            dialog.getDialogPane().setContent(shown);
        }
        return dialog.showAndWait().equals(Optional.of(ButtonType.YES));
    }

    static int choose(Node owner, String title, List<String> items) {
        Dialog<ButtonType> dialog = dialog(owner, title, ButtonType.CANCEL);
        int[] chosen = {-1};
        VBox column = new VBox(4);
        for (String item : items) {
            int index = column.getChildren().size();
            Button button = Controls.button("choice-" + index, item, () -> {
                chosen[0] = index;
                dialog.close();
            });
            button.setMnemonicParsing(false);
            button.setMaxWidth(Double.MAX_VALUE);
            column.getChildren().add(button);
        }
        dialog.getDialogPane().setContent(scrolling(column));
        dialog.showAndWait();
        return chosen[0];
    }

    static boolean form(Node owner, String title, List<Widget> widgets) {
        Dialog<ButtonType> dialog = dialog(owner, title, ButtonType.OK, ButtonType.CANCEL);
        VBox column = new VBox(6);
        widgets.forEach(widget -> column.getChildren().add(Fields.of(widget, value -> widget.value = value)));
        dialog.getDialogPane().setContent(scrolling(column));
        Button ok = (Button) dialog.getDialogPane().lookupButton(ButtonType.OK);
        column.addEventHandler(ActionEvent.ACTION, event -> {
            if (event.getTarget() instanceof TextField) {
                ok.fire();
            }
        });
        // A field takes its text before OK does, and may refuse it.
        ok.addEventFilter(ActionEvent.ACTION, event -> {
            if (!column.lookupAll(".text-field:danger").isEmpty()) {
                event.consume();
            }
        });
        return dialog.showAndWait().equals(Optional.of(ButtonType.OK));
    }

    static Optional<String> text(Node owner, String question, String start) {
        TextInputDialog dialog = new TextInputDialog(start);
        dress(dialog, owner, question);
        return dialog.showAndWait().filter(typed -> !typed.isEmpty());
    }

    /** Scripts do not say whether they read or write, so a name may be typed, or picked either way. */
    static Optional<String> file(Node owner, String title, String suggestion) {
        Dialog<ButtonType> dialog = dialog(owner, title, ButtonType.OK, ButtonType.CANCEL);
        TextField path = new TextField(suggestion.contains("*") ? "" : suggestion);
        path.setPrefColumnCount(30);
        Consumer<@Nullable String> browse =
                name -> Controls.chooseFile(path, title, name).ifPresent(file -> path.setText(file.toString()));
        dialog.getDialogPane()
                .setContent(Controls.row(
                        path,
                        Controls.button("existing", "Existing…", () -> browse.accept(null)),
                        Controls.button("new", "New…", () -> browse.accept(new File(suggestion).getName()))));
        Platform.runLater(path::requestFocus);
        return dialog.showAndWait()
                .filter(button ->
                        button.equals(ButtonType.OK) && !path.getText().isBlank())
                .map(button -> new File(path.getText()).getAbsolutePath());
    }

    static @Nullable Widget popup(Node owner, Screen screen) {
        Dialog<ButtonType> dialog = dialog(owner, "", ButtonType.CANCEL);
        List<Widget> used = new ArrayList<>();
        ScreenView view = new ScreenView((widget, value) -> {
            widget.value = value;
            used.add(widget);
            dialog.close();
        });
        view.show(screen, true);
        dialog.getDialogPane().setContent(view);
        dialog.showAndWait();
        return used.isEmpty() ? null : used.get(0);
    }

    private static ScrollPane scrolling(VBox column) {
        ScrollPane pane = new ScrollPane(column);
        pane.setFitToWidth(true);
        pane.setPrefViewportWidth(380);
        pane.setPrefViewportHeight(Math.min(480, 40 * column.getChildren().size()));
        return pane;
    }

    private static Dialog<ButtonType> dialog(Node owner, String title, ButtonType... buttons) {
        Dialog<ButtonType> dialog = new Dialog<>();
        dialog.getDialogPane().getButtonTypes().addAll(buttons);
        dress(dialog, owner, title);
        return dialog;
    }

    private static void dress(Dialog<?> dialog, Node owner, String title) {
        dialog.initOwner(owner.getScene().getWindow());
        dialog.setTitle("Question");
        dialog.setHeaderText(title.isEmpty() ? null : Terminal.safe(title));
        dialog.setGraphic(null);
        dialog.setResizable(true);
        dialog.getDialogPane().getStylesheets().add(Workbench.STYLES);
    }
}

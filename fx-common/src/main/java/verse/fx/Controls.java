package verse.fx;

import java.io.File;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.beans.property.SimpleStringProperty;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TableColumn;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.stage.FileChooser;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.cli.Terminal;

/** Small parts that every window has. */
@Internal
public final class Controls {
    private Controls() {}

    public static Button button(String id, String text, Runnable action) {
        Button button = new Button(text);
        button.setId(id);
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.setOnAction(event -> action.run());
        return button;
    }

    public static HBox row(javafx.scene.Node... parts) {
        HBox row = new HBox(8, parts);
        row.setAlignment(Pos.CENTER_LEFT);
        return row;
    }

    public static MenuItem item(String text, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setMnemonicParsing(false);
        item.setOnAction(event -> action.run());
        return item;
    }

    public static <T> TableColumn<T, String> column(String title, double width, Function<T, String> text) {
        TableColumn<T, String> column = new TableColumn<>(title);
        column.setPrefWidth(width);
        column.setCellValueFactory(cell -> new SimpleStringProperty(Terminal.safe(text.apply(cell.getValue()))));
        return column;
    }

    /** Runs something on JavaFX's thread again and again. */
    public static void every(int millis, Runnable work) {
        javafx.animation.Timeline timer =
                new javafx.animation.Timeline(new KeyFrame(javafx.util.Duration.millis(millis), event -> work.run()));
        timer.setCycleCount(Animation.INDEFINITE);
        timer.play();
    }

    /** Asks for a file to read, or with a name to suggest for one to write. */
    public static Optional<Path> chooseFile(javafx.scene.Node owner, String title, @Nullable String newName) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        chooser.setInitialDirectory(new File("").getAbsoluteFile());
        chooser.setInitialFileName(newName);
        File file = newName == null
                ? chooser.showOpenDialog(owner.getScene().getWindow())
                : chooser.showSaveDialog(owner.getScene().getWindow());
        return Optional.ofNullable(file).map(File::toPath);
    }
}

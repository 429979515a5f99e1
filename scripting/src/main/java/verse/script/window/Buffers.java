package verse.script.window;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.scene.control.TabPane;
import verse.FileSupport;
import verse.fx.Controls;
import verse.script.data.Block;
import verse.script.data.Kind;
import verse.script.data.Library;
import verse.script.data.Trust;
import verse.script.python.Source;

/** A tab for each text of the world, and their files. */
final class Buffers extends TabPane {
    private final Library library;
    private final Trust trust;
    private final Consumer<String> notices;
    private boolean numbered = true;

    Buffers(Library library, Trust trust, Consumer<String> notices) {
        this.library = library;
        this.trust = trust;
        this.notices = notices;
        getSelectionModel()
                .selectedItemProperty()
                .addListener((property, before, now) ->
                        Platform.runLater(() -> current().ifPresent(buffer -> buffer.area.requestFocus())));
    }

    Optional<Buffer> current() {
        return Optional.ofNullable((Buffer) getSelectionModel().getSelectedItem());
    }

    /** Follows the library. What the user typed is kept as a text of its own if another replaces or removes it. */
    void refresh() {
        Set<Block> shown = new HashSet<>();
        for (Buffer buffer : all()) {
            boolean removed = buffer.text.isRemoved();
            if (buffer.isUnsaved() && (removed || (buffer.isBehind() && buffer.isReplaced()))) {
                buffer.markSaved();
                Block copy = library.create(Kind.TEXT, buffer.text.name());
                copy.setBody(buffer.area.getText());
                notices.accept(buffer.text.name() + " was " + (removed ? "removed" : "changed")
                        + " from outside; your version is now " + copy.name());
            }
            if (removed) {
                getTabs().remove(buffer);
            } else if (buffer.isBehind()) {
                buffer.catchUp();
            }
            shown.add(buffer.text);
        }
        library.all(Kind.TEXT).stream().filter(text -> !shown.contains(text)).forEach(this::add);
        all().forEach(Buffer::showTitle);
    }

    Buffer create(String name, String body) {
        Block text = library.create(Kind.TEXT, name);
        trust.edit(text, any -> body);
        Buffer buffer = add(text);
        getSelectionModel().select(buffer);
        return buffer;
    }

    /** A file that the world has already, from an earlier time, is not added twice. */
    Optional<Buffer> open(Path file) {
        return read(file).map(body -> {
            String name = String.valueOf(file.getFileName());
            Buffer buffer = all().stream()
                    .filter(each ->
                            each.text.name().equals(name) && each.text.body().equals(body))
                    .findFirst()
                    .orElseGet(() -> create(name, body));
            trust.allowText(buffer.text, body);
            buffer.file = file;
            getSelectionModel().select(buffer);
            return buffer;
        });
    }

    void reopen(Buffer buffer) {
        if (buffer.file == null) {
            notices.accept(buffer.text.name() + " did not come from a file");
        } else if (mayDrop(buffer)) {
            read(requireNonNull(buffer.file)).ifPresent(body -> {
                trust.allowText(buffer.text, body);
                buffer.text.setBody(body);
                buffer.catchUp();
                buffer.markSaved();
            });
        }
    }

    /** Returns whether it was saved. */
    boolean save(Buffer buffer, boolean askForName) {
        Path file = buffer.file != null && !askForName
                ? buffer.file
                : Controls.chooseFile(this, "Save the text", buffer.text.name()).orElse(null);
        try {
            if (file != null) {
                FileSupport.write(file, buffer.area.getText().getBytes(StandardCharsets.UTF_8));
                buffer.file = file;
                buffer.markSaved();
            }
            return file != null;
        } catch (IOException refused) {
            notices.accept(String.valueOf(refused.getMessage()));
            return false;
        }
    }

    boolean mayClose() {
        return all().stream().allMatch(this::mayDrop);
    }

    void toggleLineNumbers() {
        numbered = !numbered;
        all().forEach(buffer -> buffer.showLineNumbers(numbered));
    }

    /** The place is a text's name or a file's, as a traceback has it. */
    void goTo(String place, int line) {
        all().stream()
                .filter(buffer -> buffer.text.name().equals(place)
                        || String.valueOf(buffer.file).equals(place))
                .findFirst()
                .or(() -> new File(place).isFile() && Source.hasRun(place) ? open(Path.of(place)) : Optional.empty())
                .ifPresent(buffer -> {
                    getSelectionModel().select(buffer);
                    buffer.goToLine(line);
                });
    }

    private List<Buffer> all() {
        return getTabs().stream().map(Buffer.class::cast).toList();
    }

    private Buffer add(Block text) {
        Buffer buffer = new Buffer(text, trust);
        buffer.showLineNumbers(numbered);
        buffer.showTitle();
        buffer.setOnCloseRequest(event -> {
            event.consume();
            if (text.body().isEmpty()
                    || ((buffer.file != null || buffer.isUnsaved())
                            ? mayDrop(buffer)
                            : Dialogs.confirm(this, "Delete " + text.name() + " from the world?", null))) {
                buffer.markSaved();
                library.remove(text);
            }
        });
        getTabs().add(buffer);
        return buffer;
    }

    private boolean mayDrop(Buffer buffer) {
        int answer = !buffer.isUnsaved()
                ? 1
                : Dialogs.choose(
                        this, buffer.text.name() + " has changes that are in no file", List.of("Save", "Don't save"));
        return answer == 1 || (answer == 0 && save(buffer, false));
    }

    private Optional<String> read(Path file) {
        try {
            return Optional.of(Source.read(file));
        } catch (IOException unusable) {
            notices.accept(String.valueOf(unusable.getMessage()));
            return Optional.empty();
        }
    }
}

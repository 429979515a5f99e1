package verse.script.window;

import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javafx.scene.control.Tab;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.fxmisc.flowless.VirtualizedScrollPane;
import org.fxmisc.richtext.CodeArea;
import org.fxmisc.richtext.LineNumberFactory;
import org.jspecify.annotations.Nullable;
import verse.cli.Terminal;
import verse.script.data.Block;
import verse.script.data.Trust;

/** One text in a tab. Typing changes the text in the world; saving writes a file. */
final class Buffer extends Tab {
    final Block text;
    final CodeArea area = new CodeArea();

    @Nullable
    Path file;

    private String agreed;
    private boolean edited;

    Buffer(Block text, Trust trust) {
        this.text = text;
        agreed = text.body();
        area.replaceText(agreed);
        area.getUndoManager().forgetHistory();
        area.moveTo(0);
        area.showParagraphAtTop(0);
        showLineNumbers(true);
        area.textProperty().addListener((property, before, now) -> {
            if (!now.equals(agreed)) {
                agreed = now;
                edited = true;
                trust.edit(text, any -> now);
            }
        });
        area.multiPlainChanges().successionEnds(Duration.ofMillis(120)).subscribe(changes -> colour());
        area.addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ENTER && area.getCurrentParagraph() > 0) {
                String above = area.getText(area.getCurrentParagraph() - 1);
                area.insertText(
                        area.getCaretPosition(),
                        above.substring(0, above.length() - above.stripLeading().length()));
            }
        });
        colour();
        setContent(new VirtualizedScrollPane<>(area));
    }

    /** Whether the user has typed something that no file has. */
    boolean isUnsaved() {
        return edited && !area.getText().isEmpty();
    }

    void markSaved() {
        edited = false;
    }

    /** Whether a script or another program has changed the text. */
    boolean isBehind() {
        return !text.body().replace("\r\n", "\n").equals(agreed);
    }

    void catchUp() {
        int caret = area.getCaretPosition();
        agreed = text.body().replace("\r\n", "\n");
        area.replaceText(agreed);
        area.moveTo(Math.min(caret, area.getLength()));
        edited = false;
    }

    void showTitle() {
        setText(Terminal.safe(text.name()) + (isUnsaved() ? " *" : ""));
    }

    void showLineNumbers(boolean shown) {
        area.setParagraphGraphicFactory(shown ? LineNumberFactory.get(area) : null);
    }

    void goToLine(int line) {
        int paragraph = Math.max(0, Math.min(area.getParagraphs().size(), line) - 1);
        area.selectRange(paragraph, area.getParagraphLength(paragraph), paragraph, 0);
        area.requestFollowCaret();
        area.requestFocus();
    }

    /** Selects the next match, round the end. Returns whether there is one. */
    boolean find(String wanted) {
        Matcher match = Pattern.compile(wanted, Pattern.LITERAL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
                .matcher(area.getText());
        boolean found = match.find(area.getSelection().getEnd()) || match.find(0);
        if (found) {
            area.selectRange(match.start(), match.end());
            area.requestFollowCaret();
        }
        return found;
    }

    private void colour() {
        area.setStyleSpans(0, Highlighting.of(area.getText()));
    }
}

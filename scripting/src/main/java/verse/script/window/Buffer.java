package verse.script.window;

import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javafx.scene.control.Tab;
import org.fxmisc.flowless.VirtualizedScrollPane;
import org.fxmisc.richtext.CodeArea;
import org.fxmisc.richtext.LineNumberFactory;
import org.jspecify.annotations.Nullable;
import verse.cli.Terminal;
import verse.script.data.Block;
import verse.script.data.TextMerge;
import verse.script.data.Trust;

/** One text in a tab. Typing changes the text in the world; saving writes a file. */
final class Buffer extends Tab {
    final Block text;
    final CodeArea area = new CodeArea();

    @Nullable
    Path file;

    private String agreed;
    private boolean edited;
    private boolean catchingUp;

    Buffer(Block text, Trust trust) {
        this.text = text;
        agreed = shown(text.body());
        area.replaceText(agreed);
        area.getUndoManager().forgetHistory();
        area.moveTo(0);
        area.showParagraphAtTop(0);
        showLineNumbers(true);
        area.textProperty().addListener((property, before, now) -> {
            if (!catchingUp && !now.equals(agreed)) {
                String base = agreed;
                agreed = now;
                edited = true;
                trust.edit(text, body -> TextMerge.apply(shown(body), TextMerge.rebase(base, now, shown(body))));
            }
        });
        area.multiPlainChanges().successionEnds(Duration.ofMillis(120)).subscribe(changes -> colour());
        IndentKeys.connect(area);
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
        return !shown(text.body()).equals(agreed);
    }

    /** Whether catching up would take away most of what the user sees. */
    boolean isReplaced() {
        return 2L
                        * TextMerge.diff(agreed, shown(text.body())).stream()
                                .mapToInt(TextMerge.Edit::removed)
                                .sum()
                > agreed.length();
    }

    /** The caret and the selection stay with the text that they are in. */
    void catchUp() {
        String now = shown(text.body());
        int anchor = area.getAnchor();
        int caret = area.getCaretPosition();
        catchingUp = true;
        for (TextMerge.Edit edit : TextMerge.diff(agreed, now)) {
            area.replaceText(edit.start(), edit.start() + edit.removed(), edit.text());
            anchor = moved(anchor, edit);
            caret = moved(caret, edit);
        }
        catchingUp = false;
        agreed = now;
        area.selectRange(anchor, caret);
    }

    private static int moved(int position, TextMerge.Edit edit) {
        return position <= edit.start()
                ? position
                : Math.max(edit.start(), position - edit.removed())
                        + edit.text().length();
    }

    private static String shown(String body) {
        return body.replace("\r\n", "\n").replace('\r', '\n');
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

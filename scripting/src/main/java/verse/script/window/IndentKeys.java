package verse.script.window;

import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.fxmisc.richtext.CodeArea;
import org.fxmisc.richtext.model.TwoDimensional.Bias;

/** What Enter, Tab, Backspace and a colon do to the indentation in an editor. */
final class IndentKeys {
    private final CodeArea area;

    private IndentKeys(CodeArea area) {
        this.area = area;
    }

    static void connect(CodeArea area) {
        IndentKeys keys = new IndentKeys(area);
        area.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (!event.isControlDown() && !event.isAltDown() && !event.isMetaDown() && keys.press(event)) {
                area.requestFollowCaret();
                event.consume();
            }
        });
        area.addEventFilter(KeyEvent.KEY_TYPED, event -> {
            if (event.getCharacter().equals(":") && keys.typeColon()) {
                event.consume();
            }
        });
    }

    /** Returns whether it has dealt with the key. */
    private boolean press(KeyEvent event) {
        boolean selects = area.getSelection().getLength() > 0;
        if (event.getCode() == KeyCode.ENTER) {
            breakLine();
        } else if (event.getCode() == KeyCode.TAB) {
            String step = step();
            if (event.isShiftDown()) {
                shiftLines(indent -> Indentation.less(indent, step));
            } else if (selects) {
                shiftLines(indent -> indent + step);
            } else {
                area.replaceSelection(step.substring(area.getCaretColumn() % step.length()));
            }
        } else if (event.getCode() == KeyCode.BACK_SPACE
                && !selects
                && beforeCaret().matches(" +")) {
            int caret = area.getCaretPosition();
            String indent = beforeCaret();
            area.deleteText(
                    caret - indent.length() + Indentation.less(indent, step()).length(), caret);
        } else {
            return false;
        }
        return true;
    }

    private void breakLine() {
        int start = area.getSelection().getStart();
        int end = area.getSelection().getEnd();
        String before = area.getText(0, start);
        // What is carried to the new line gives up its blanks, unless they are its own indentation.
        boolean inIndent = before.substring(before.lastIndexOf('\n') + 1).isBlank();
        int blanks = inIndent
                ? 0
                : Indentation.leading(area.getText(end, area.getLength())).length();
        area.replaceText(start, end + blanks, "\n" + new Indentation(before).next(step()));
    }

    private boolean typeColon() {
        String line = beforeCaret();
        if (area.getSelection().getLength() > 0 || !line.matches("\\s+(else|elif|except|finally)\\b.*")) {
            return false;
        }
        int caret = area.getCaretPosition();
        String indent = new Indentation(area.getText(0, caret) + ":").own();
        area.replaceText(caret - line.length(), caret, indent + line.stripLeading() + ":");
        return true;
    }

    /** A selection that ends where a line begins does not take that line in. */
    private void shiftLines(UnaryOperator<String> change) {
        int start = area.getSelection().getStart();
        int end = area.getSelection().getEnd();
        int first = lineOf(start);
        int last = lineOf(Math.max(start, end - 1));
        int from = area.getAbsolutePosition(first, 0);
        int to = area.getAbsolutePosition(last, area.getParagraphLength(last));
        String lines = IntStream.rangeClosed(first, last)
                .mapToObj(area::getText)
                .map(line -> {
                    String indent = Indentation.leading(line);
                    return line.isEmpty() ? line : change.apply(indent) + line.substring(indent.length());
                })
                .collect(Collectors.joining("\n"));
        int growth = lines.length() - (to - from);
        area.replaceText(from, to, lines);
        area.selectRange(start == end ? Math.max(from, start + growth) : from, Math.max(from, end + growth));
    }

    private int lineOf(int position) {
        return area.offsetToPosition(position, Bias.Forward).getMajor();
    }

    private String beforeCaret() {
        return area.getText(area.getCurrentParagraph()).substring(0, area.getCaretColumn());
    }

    private String step() {
        return new Indentation(area.getText()).step();
    }
}

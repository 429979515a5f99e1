package verse.fx;

import atlantafx.base.theme.Styles;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import org.jspecify.annotations.Nullable;
import verse.Decimals;
import verse.Internal;

/** A field for a number in a range, with a decimal point or comma in any locale. A bad value is marked with its reason. */
@Internal
public final class NumberField extends TextField {
    private final int decimals;
    private double least;
    private double most;
    private double value;
    private boolean edited;

    /** Calls back when the user has entered a good value, by Enter or by leaving the field. */
    public NumberField(double least, double most, int decimals, Runnable entered) {
        this.least = least;
        this.most = most;
        this.decimals = decimals;
        value = least;
        textProperty().addListener((text, before, after) -> edited = true);
        setOnAction(event -> commit(entered));
        focusedProperty().addListener((focus, before, focused) -> {
            if (!focused) {
                commit(entered);
            }
        });
    }

    public void setRange(double newLeast, double newMost) {
        least = newLeast;
        most = newMost;
        edited = false;
        mark(null);
    }

    /** The last good value. */
    public double value() {
        return value;
    }

    /** Shows a value, unless the user is typing another. */
    public void show(double shown) {
        if (!edited) {
            value = shown;
            String text = Decimals.format(shown, decimals);
            if (!text.equals(getText())) {
                setText(text);
            }
            edited = false;
        }
    }

    private void commit(Runnable entered) {
        if (!edited) {
            return;
        }
        try {
            double typed = Decimals.parse(getText().strip());
            if (typed < least || typed > most) {
                throw new IllegalArgumentException(
                        "it has to be from " + Decimals.format(least, 9) + " to " + Decimals.format(most, 9));
            }
            value = typed;
        } catch (IllegalArgumentException wrong) {
            mark(wrong.getMessage());
            return;
        }
        edited = false;
        mark(null);
        entered.run();
    }

    private void mark(@Nullable String problem) {
        pseudoClassStateChanged(Styles.STATE_DANGER, problem != null);
        setTooltip(problem == null ? null : new Tooltip(problem));
    }
}

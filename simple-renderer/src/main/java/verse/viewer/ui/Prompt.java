package verse.viewer.ui;

import java.util.function.Consumer;
import verse.viewer.widget.Palette;
import verse.viewer.widget.Widgets;

/** A question that is answered with a line of text. */
final class Prompt implements Modal {
    private static final String FIELD = "prompt";

    private final String question;
    private final Consumer<String> taker;
    private String typed = "";
    private String problem = "";

    /** The taker throws {@link IllegalArgumentException} to have the user try again. */
    Prompt(String question, Consumer<String> taker) {
        this.question = question;
        this.taker = taker;
    }

    @Override
    public void layOut(Widgets widgets, Runnable close) {
        widgets.focus(FIELD);
        widgets.panel("prompt", Modal.middle(widgets, 22, 4), false, true, () -> {
            widgets.row(0);
            widgets.label(question, Palette.DIM);
            widgets.liveField(FIELD, typed, text -> typed = text);
            widgets.label(problem, Palette.WARNING);
            widgets.row(0, 0);
            widgets.button("OK", () -> key("Enter", close));
            widgets.button("Cancel", close);
        });
    }

    @Override
    public boolean key(String name, Runnable close) {
        if (name.equals("Enter")) {
            try {
                taker.accept(typed.strip());
                close.run();
            } catch (IllegalArgumentException wrong) {
                problem = String.valueOf(wrong.getMessage());
            }
        }
        return name.equals("Enter");
    }
}

package verse.viewer.ui;

import java.util.List;
import verse.viewer.widget.Palette;
import verse.viewer.widget.Widgets;

/** A question with buttons. Enter chooses the first, a letter the one that starts with it, and Escape none. */
record Question(List<String> lines, List<Menu.Entry> answers) implements Modal {
    @Override
    public void layOut(Widgets widgets, Runnable close) {
        widgets.panel("question", Modal.middle(widgets, 22, lines.size() + 1), false, true, () -> {
            widgets.row(0);
            lines.forEach(line -> widgets.label(line, Palette.TEXT));
            widgets.row(new int[answers.size() + 1]);
            answers.forEach(answer ->
                    widgets.button(answer.title(), () -> key(answer.title().substring(0, 1), close)));
            widgets.button("Cancel", close);
        });
    }

    @Override
    public boolean key(String name, Runnable close) {
        answers.stream()
                .filter(answer -> name.equals("Enter")
                        || name.equalsIgnoreCase(answer.title().substring(0, 1)))
                .findFirst()
                .ifPresent(answer -> {
                    close.run();
                    answer.action().run();
                });
        return !name.equals("Escape");
    }
}

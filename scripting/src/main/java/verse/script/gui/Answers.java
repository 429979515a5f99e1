package verse.script.gui;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.FileSupport;
import verse.Internal;
import verse.cli.Tool;

/** Answers a script from the command line. Each answer is used once, in the order given. */
@Internal
public final class Answers implements Frontend {
    /** What the command line lacks or gets wrong. It is an error, so that no script takes it for its own. */
    public static final class Unanswered extends Error {
        private static final long serialVersionUID = 1;

        Unanswered(String message) {
            super(message);
        }
    }

    /** A value for a label, or with none a press of it. */
    public record Answer(String label, @Nullable String value) {}

    private static final Pattern AGREEMENT = Pattern.compile("(?i)ok|apply|import|export");

    private final List<Answer> left;
    private final Deque<String> files;
    private final Set<String> seen = new LinkedHashSet<>();
    private @Nullable Screen screen;

    public Answers(List<Answer> answers, List<String> files) {
        left = new ArrayList<>(answers);
        this.files = new ArrayDeque<>(files);
    }

    /** Whether an answer is left for the script's own interface. */
    public boolean hasStep() {
        List<Widget> widgets = screen == null ? List.of() : screen.widgets();
        note(widgets);
        return left.stream().anyMatch(answer -> widgets.stream().anyMatch(widget -> fits(widget, answer, true)));
    }

    public void takeStep() {
        take(requireNonNull(screen).widgets(), true).ifPresent(widget -> widget.action.take(widget.value));
    }

    /** What to tell a user who gave no answer to an interface. */
    public Optional<String> hint() {
        return Optional.ofNullable(screen)
                .map(shown -> "the script has controls: " + names(shown.widgets())
                        + "; answer them with -set and -press, or see them with -window");
    }

    /** Refuses answers that nothing asked for. */
    public void requireAllUsed() {
        if (!left.isEmpty()) {
            throw new Unanswered("the script has no control '" + left.get(0).label + "'"
                    + (seen.isEmpty() ? "" : "; it has " + String.join(", ", seen)));
        }
        if (!files.isEmpty()) {
            throw new Unanswered("the script did not ask for the file " + files.element());
        }
    }

    @Override
    public void show(@Nullable Screen shown) {
        screen = shown;
    }

    @Override
    public boolean ask(String title, List<Widget> widgets) {
        Stream.generate(() -> take(widgets, false))
                .takeWhile(Optional::isPresent)
                .forEach(used -> {});
        return true;
    }

    @Override
    public int choose(String title, List<String> items) {
        Widget menu = new Widget("MENU", title);
        IntStream.range(0, items.size()).forEach(index -> menu.choices.put(index + 1, items.get(index)));
        menu.value = 1.0;
        left.stream()
                .filter(answer -> answer.value == null && items.contains(answer.label))
                .findFirst()
                .ifPresentOrElse(
                        press -> {
                            left.remove(press);
                            menu.value = items.indexOf(press.label) + 1.0;
                        },
                        () -> take(List.of(menu), false));
        int index = items.isEmpty() ? -1 : (int) (double) (Double) menu.value - 1;
        Tool.say(Stream.of(menu.name(), index < 0 ? "" : items.get(index))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(": ")));
        return index;
    }

    @Override
    public Widget use(Screen popup) {
        return take(popup.widgets(), true)
                .or(() -> popup.widgets().stream()
                        .filter(widget -> widget.type == Widget.Type.BUTTON
                                && AGREEMENT.matcher(widget.name()).matches())
                        .findFirst())
                .orElseThrow(() -> new Unanswered("a pop-up waits for -press; it has " + names(popup.widgets())));
    }

    @Override
    public String chooseFile(String title, String suggestion) {
        if (files.isEmpty()) {
            throw new Unanswered("the script asks for a file (" + title + "); give it with -file=PATH");
        }
        return FileSupport.path(files.remove()).toAbsolutePath().toString();
    }

    @Override
    public boolean allows(String what, String code) {
        return false;
    }

    @Override
    public void progress(double share, String text) {
        // A terminal has the script's own output.
    }

    @Override
    public List<Integer> size() {
        return List.of(640, 480);
    }

    /** Uses the first answer that fits a widget. Values come before a press, unless a later press is between. */
    private Optional<Widget> take(List<Widget> widgets, boolean pressing) {
        note(widgets);
        boolean morePresses =
                left.stream().filter(answer -> answer.value == null).count() > 1;
        List<Answer> order = morePresses
                ? left
                : left.stream()
                        .sorted(Comparator.comparing(answer -> answer.value == null))
                        .toList();
        for (Answer answer : order) {
            Widget widget = widgets.stream()
                    .filter(each -> fits(each, answer, pressing))
                    .min(Comparator.comparing(each -> !each.name().equals(answer.label)))
                    .orElse(null);
            if (widget != null) {
                left.remove(answer);
                try {
                    widget.value = answer.value != null
                            ? widget.parse(answer.value)
                            : widget.type == Widget.Type.TOGGLE ? 1 - (Double) widget.value : widget.value;
                } catch (IllegalArgumentException wrong) {
                    throw new Unanswered("-set=" + answer.label + "=" + answer.value + ": " + wrong.getMessage());
                }
                return Optional.of(widget);
            }
        }
        return Optional.empty();
    }

    private void note(List<Widget> widgets) {
        widgets.stream()
                .filter(widget -> widget.type != Widget.Type.LABEL)
                .map(Widget::name)
                .filter(name -> !name.isEmpty())
                .forEach(seen::add);
    }

    private static boolean fits(Widget widget, Answer answer, boolean pressing) {
        boolean pressable = widget.type == Widget.Type.TOGGLE || (pressing && widget.type == Widget.Type.BUTTON);
        return widget.name().equalsIgnoreCase(new Widget("LABEL", answer.label).name())
                && (answer.value == null
                        ? pressable
                        : widget.type != Widget.Type.LABEL && widget.type != Widget.Type.BUTTON);
    }

    private static String names(List<Widget> widgets) {
        return widgets.stream()
                .filter(widget -> widget.type != Widget.Type.LABEL)
                .map(Widget::name)
                .collect(Collectors.joining(", "));
    }
}

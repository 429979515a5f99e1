package verse.script.gui;

import java.util.List;
import org.jspecify.annotations.Nullable;
import verse.Internal;

/** The user, as the script's thread sees them. A method that asks waits for the answer. */
@Internal
public interface Frontend {
    /** Shows a script's own interface, or with null ends it. */
    void show(@Nullable Screen screen);

    /** Lets the user change the widgets' values, and returns whether they agreed. */
    boolean ask(String title, List<Widget> widgets);

    /** The index of the chosen item, or -1. */
    int choose(String title, List<String> items);

    /** Shows a pop-up until one widget is used, and returns that with its new value; or null if it is dismissed. */
    @Nullable
    Widget use(Screen screen);

    @Nullable
    String chooseFile(String title, String suggestion);

    /** Whether code from the world may run. */
    boolean allows(String what, String code);

    void progress(double share, String text);

    /** The width and the height of a script's interface. */
    List<Integer> size();
}

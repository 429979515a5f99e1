package verse.viewer.gl;

import java.util.List;
import verse.Internal;

/** What the user does in a window. Places are in pixels of its picture, from the top left. */
@Internal
public interface Input {
    enum Button {
        LEFT,
        RIGHT,
        MIDDLE
    }

    /** The key that is held while a button is pressed. Alt and Ctrl are alike, as desktops take one or the other. */
    enum Modifier {
        NONE,
        SHIFT,
        ALT,
        BOTH
    }

    /** A character as the user's layout gives it, or the name of a key that has none. With Ctrl or Cmd, a letter has "Ctrl+" before it. */
    void key(String name);

    void paste(String text);

    void pointer(double x, double y);

    void button(Button button, boolean pressed, Modifier modifier);

    void wheel(double notchesUp);

    void drop(List<String> files);
}

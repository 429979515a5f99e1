package verse.viewer.ui;

import java.awt.Rectangle;
import verse.viewer.widget.Widgets;

/** Something in front of the panels, which has the keys and the pointer until it is closed. */
interface Modal {
    /** {@code close} ends it. */
    void layOut(Widgets widgets, Runnable close);

    /** Returns whether it has used the key. Otherwise Escape closes it, and any other goes to its text field. */
    boolean key(String name, Runnable close);

    /** Whether a click beside it closes it. */
    default boolean isFleeting() {
        return false;
    }

    /** A place in the window's middle for so many rows, and a width in rows. */
    static Rectangle middle(Widgets widgets, int across, int rows) {
        int width = Math.min(widgets.width(), across * widgets.pitch());
        int height = Math.min(widgets.height(), rows * widgets.pitch() + widgets.pitch() / 4);
        return new Rectangle((widgets.width() - width) / 2, (widgets.height() - height) / 2, width, height);
    }
}

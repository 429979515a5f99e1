package verse.viewer.ui;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import verse.cli.HostLink;
import verse.net.HostAddress;
import verse.viewer.gl.Overlay;

/** The line in which another host's address is typed. */
final class HostPrompt {
    private static final int MAX_LENGTH = 260;

    private final HostLink link;
    private final Notes notes;
    private @Nullable String typed;

    HostPrompt(HostLink link, Notes notes) {
        this.link = link;
        this.notes = notes;
    }

    void open() {
        typed = "";
    }

    boolean isOpen() {
        return typed != null;
    }

    void key(String name) {
        String text = Objects.toString(typed, "");
        switch (name) {
            case "Escape" -> typed = null;
            case "Backspace" ->
                typed = text.isEmpty() ? "" : text.substring(0, text.offsetByCodePoints(text.length(), -1));
            case "Enter" -> connect(text.strip());
            default -> type(name.codePointCount(0, name.length()) == 1 ? name : "");
        }
    }

    void type(String more) {
        if (typed != null && typed.length() + more.length() <= MAX_LENGTH) {
            typed += more.strip();
        }
    }

    void draw(Overlay overlay) {
        int line = overlay.lineHeight();
        int across = Math.min(overlay.width(), 24 * line);
        int x = (overlay.width() - across) / 2;
        int y = overlay.height() / 3;
        overlay.box(x, y, across, 4 * line, Palette.PANEL);
        overlay.text("HOST[:PORT], or just Enter for " + link.address(), x + line, y + line * 2 / 3, Palette.DIM);
        overlay.text(typed + "_", x + line, y + 2 * line, Palette.TEXT);
    }

    private void connect(String text) {
        try {
            link.switchTo(text.isEmpty() ? link.address() : HostAddress.parse(text));
            typed = null;
        } catch (IllegalArgumentException wrong) {
            notes.show("host", String.valueOf(wrong.getMessage()));
        }
    }
}

package verse.viewer.ui;

import java.util.List;
import java.util.stream.IntStream;
import verse.viewer.gl.Overlay;

/** The pop-up menu: a column of submenus, and beside it the entries of one. */
final class Menu {
    record Entry(String title, boolean chosen, Runnable action) {}

    record Submenu(String title, List<Entry> entries) {}

    private static final int LEFT_COLUMN_LINES = 6;
    private static final int RIGHT_COLUMN_LINES = 13;
    private static final int MAX_TITLE = 30;

    private List<Submenu> submenus = List.of();
    private int x;
    private int y;
    private int row = 1;
    private int width;
    private int height;
    private int open = -1;
    private int hovered = -1;
    private int scrolled;

    boolean isOpen() {
        return !submenus.isEmpty();
    }

    void open(List<Submenu> content, double atX, double atY) {
        submenus = content;
        x = (int) atX;
        y = (int) atY;
        show(-1);
    }

    void pointer(double atX, double atY) {
        hovered = -1;
        if (atX >= x && atX < x + leftWidth() && atY >= y && atY < y + submenus.size() * row) {
            int index = (int) (atY - y) / row;
            if (index != open) {
                show(index);
            }
        } else if (open >= 0
                && atX >= listX()
                && atX < listX() + listWidth()
                && atY >= listY()
                && atY < listY() + rows() * row) {
            hovered = scrolled + (int) (atY - listY()) / row;
        }
    }

    /** A click beside the menu closes it. */
    void click(double atX, double atY) {
        pointer(atX, atY);
        if (hovered >= 0 || atX < x || atX >= x + leftWidth() || atY < y || atY >= y + submenus.size() * row) {
            choose();
        }
    }

    void wheel(double notchesUp) {
        scrollTo(scrolled - (int) Math.round(3 * notchesUp));
    }

    /** A letter goes to the next entry that starts with it. */
    void key(String name) {
        int step = name.equals("Down") ? 1 : name.equals("Up") ? -1 : 0;
        if (name.equals("Escape")) {
            submenus = List.of();
        } else if (name.equals("Left")) {
            hovered = -1;
        } else if (hovered < 0 && step != 0) {
            show(Math.floorMod(open + step, submenus.size()));
        } else if (name.equals("Enter") && hovered >= 0) {
            choose();
        } else if (open >= 0) {
            List<Entry> entries = entries();
            hovered = IntStream.rangeClosed(1, entries.size())
                    .map(offset -> (hovered + offset) % entries.size())
                    .filter(index -> name.length() <= 2
                            && entries.get(index).title.regionMatches(true, 0, name, 0, name.length())
                            && step == 0)
                    .findFirst()
                    .orElse(Math.floorMod(Math.max(0, hovered) + step, entries.size()));
            scrollTo(Math.max(hovered + 1 - rows(), Math.min(scrolled, hovered)));
        }
    }

    void draw(Overlay overlay) {
        int pad = overlay.lineHeight() / 9;
        row = overlay.lineHeight() + 2 * pad;
        width = overlay.width();
        height = overlay.height();
        x = Math.max(0, Math.min(x, width - leftWidth()));
        y = Math.max(0, Math.min(y, height - submenus.size() * row));
        for (int index = 0; index < submenus.size(); index++) {
            overlay.box(x, y + index * row, leftWidth(), row, index == open ? Palette.HIGHLIGHT : Palette.PANEL);
            overlay.text(submenus.get(index).title, x + 4 * pad, y + index * row + pad, Palette.TEXT);
            overlay.text(">", x + leftWidth() - row * 2 / 3, y + index * row + pad, Palette.DIM);
        }
        for (int line = 0; open >= 0 && line < rows(); line++) {
            Entry entry = entries().get(scrolled + line);
            String title = entry.title.length() > MAX_TITLE ? entry.title.substring(0, MAX_TITLE) + "..." : entry.title;
            overlay.box(
                    listX(),
                    listY() + line * row,
                    listWidth(),
                    row,
                    scrolled + line == hovered ? Palette.HIGHLIGHT : Palette.PANEL);
            overlay.text(
                    title,
                    listX() + 4 * pad,
                    listY() + line * row + pad,
                    entry.chosen ? Palette.SELECTED : Palette.TEXT);
        }
        if (open >= 0 && rows() < entries().size()) {
            int track = rows() * row;
            overlay.box(
                    listX() + listWidth() - 2 * pad,
                    listY() + track * scrolled / entries().size(),
                    2 * pad,
                    Math.max(4 * pad, track * rows() / entries().size()),
                    Palette.DIM);
        }
    }

    private void choose() {
        Runnable action = hovered >= 0 ? entries().get(hovered).action : () -> {};
        submenus = List.of();
        action.run();
    }

    private void show(int index) {
        open = index;
        hovered = -1;
        scrolled = 0;
    }

    private void scrollTo(int first) {
        scrolled = open < 0 ? 0 : Math.max(0, Math.min(first, entries().size() - rows()));
    }

    private List<Entry> entries() {
        return submenus.get(open).entries;
    }

    private int rows() {
        return Math.max(1, Math.min(entries().size(), height / row));
    }

    private int leftWidth() {
        return LEFT_COLUMN_LINES * row * 3 / 4;
    }

    private int listWidth() {
        return Math.min(RIGHT_COLUMN_LINES * row * 3 / 4, Math.max(x, width - x - leftWidth()));
    }

    private int listX() {
        return x + leftWidth() + listWidth() <= width ? x + leftWidth() : x - listWidth();
    }

    private int listY() {
        return Math.max(0, Math.min(y + open * row, height - rows() * row));
    }
}

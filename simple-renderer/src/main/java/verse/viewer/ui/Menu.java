package verse.viewer.ui;

import java.awt.Rectangle;
import java.util.List;
import java.util.stream.IntStream;
import verse.viewer.widget.Palette;
import verse.viewer.widget.Widgets;

/** A pop-up list, or a column of titles with the list of one beside it. */
final class Menu implements Modal {
    record Entry(String title, boolean chosen, Runnable action) {}

    record Submenu(String title, List<Entry> entries) {}

    private static final double TITLES_ROWS = 4.5;
    private static final int LIST_ROWS = 10;

    private final List<Submenu> submenus;
    private final int x;
    private final int y;
    private int open;
    private int hovered = -1;
    private boolean reveals = true;

    /** With one submenu, its entries are shown at once. */
    Menu(List<Submenu> submenus, double x, double y) {
        this.submenus = submenus;
        this.x = (int) x;
        this.y = (int) y;
        open = submenus.size() == 1 ? 0 : -1;
    }

    @Override
    public boolean isFleeting() {
        return true;
    }

    @Override
    public void layOut(Widgets widgets, Runnable close) {
        int pitch = widgets.pitch();
        Rectangle titles =
                fitted(widgets, x, y, submenus.size() == 1 ? 0 : (int) (TITLES_ROWS * pitch), submenus.size());
        if (submenus.size() > 1) {
            widgets.list("titles", titles, true, submenus.size(), -1, index -> {
                widgets.row(0);
                widgets.whenHovered(() -> show(index));
                widgets.entry(submenus.get(index).title + " >", Palette.TEXT, index == open, () -> show(index));
            });
        }
        if (open >= 0) {
            int room = widgets.width() - titles.x - titles.width;
            int width = Math.min(LIST_ROWS * pitch, Math.max(titles.x, room));
            Rectangle list = fitted(
                    widgets,
                    width <= room ? titles.x + titles.width : titles.x - width,
                    titles.y + open * pitch,
                    width,
                    entries().size());
            widgets.list("entries", list, true, entries().size(), reveals ? Math.max(0, hovered) : -1, index -> {
                Entry entry = entries().get(index);
                widgets.row(0);
                widgets.whenHovered(() -> hovered = index);
                widgets.entry(
                        entry.title,
                        entry.chosen ? Palette.SELECTED : Palette.TEXT,
                        index == hovered,
                        () -> choose(entry, close));
            });
            reveals = false;
        }
    }

    /** A letter goes to the next entry that starts with it. */
    @Override
    public boolean key(String name, Runnable close) {
        int step = name.equals("Down") ? 1 : name.equals("Up") ? -1 : 0;
        reveals = true;
        if (name.equals("Left")) {
            hovered = -1;
        } else if (hovered < 0 && step != 0 && submenus.size() > 1) {
            show(Math.floorMod(open + step, submenus.size()));
        } else if (name.equals("Enter") && hovered >= 0) {
            choose(entries().get(hovered), close);
        } else if (open >= 0) {
            List<Entry> entries = entries();
            hovered = IntStream.rangeClosed(1, entries.size())
                    .map(offset -> (hovered + offset) % entries.size())
                    .filter(index -> name.length() <= 2
                            && step == 0
                            && entries.get(index).title.regionMatches(true, 0, name, 0, name.length()))
                    .findFirst()
                    .orElse(hovered < 0 ? 0 : Math.floorMod(hovered + step, entries.size()));
        }
        return !name.equals("Escape");
    }

    private static void choose(Entry entry, Runnable close) {
        close.run();
        entry.action.run();
    }

    private void show(int index) {
        reveals |= index != open;
        open = index;
        hovered = -1;
    }

    private List<Entry> entries() {
        return submenus.get(open).entries;
    }

    private static Rectangle fitted(Widgets widgets, int left, int top, int width, int rows) {
        int height = (int) Math.min(widgets.height(), (long) rows * widgets.pitch() + widgets.pitch() / 5);
        return new Rectangle(
                Math.max(0, Math.min(left, widgets.width() - width)),
                Math.max(0, Math.min(top, widgets.height() - height)),
                width,
                height);
    }
}

package verse.viewer.ui;

import java.awt.Rectangle;
import java.util.List;
import java.util.stream.IntStream;
import verse.viewer.widget.Palette;
import verse.viewer.widget.Widgets;

/** The list of keys. It takes as many columns as fit, and scrolls in a window that is too small for all. */
final class KeySheet {
    private KeySheet() {}

    static void layOut(Widgets widgets, boolean alive) {
        List<List<String>> lines = Keys.sheet();
        int[] widths = IntStream.of(0, 1)
                .map(cell -> lines.stream()
                        .mapToInt(line -> widgets.widthOf(line.get(cell) + "  "))
                        .max()
                        .orElse(0))
                .toArray();
        int column = widths[0] + widths[1] + 2 * Widgets.GAP;
        int columns = Math.max(1, Math.min(2, widgets.width() / column));
        int rows = (lines.size() + columns - 1) / columns;
        int pitch = Math.max(
                widgets.pitch() * 2 / 3, Math.min(widgets.pitch(), (widgets.height() - 2 * Widgets.GAP) / rows));
        int width = Math.min(widgets.width(), columns * column + widgets.pitch());
        int height = Math.min(widgets.height(), rows * pitch + 2 * Widgets.GAP);
        Rectangle area = new Rectangle((widgets.width() - width) / 2, (widgets.height() - height) / 2, width, height);
        widgets.panel("keys", area, rows * pitch > height, alive, () -> {
            for (int row = 0; row < rows; row++) {
                if (column > width) {
                    widgets.tallRow(pitch - Widgets.GAP, 0);
                } else {
                    widgets.tallRow(
                            pitch - Widgets.GAP,
                            IntStream.range(0, 2 * columns)
                                    .map(cell -> widths[cell % 2])
                                    .toArray());
                }
                for (int index = row; index < lines.size(); index += rows) {
                    widgets.label(lines.get(index).get(0), Palette.NAME);
                    widgets.label(lines.get(index).get(1), Palette.TEXT);
                }
            }
        });
    }
}

package verse.viewer.ui;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.viewer.gl.Eye;
import verse.viewer.gl.Overlay;
import verse.viewer.model.Look;
import verse.viewer.model.Snapshot;
import verse.viewer.model.Thing;
import verse.viewer.model.Toggle;
import verse.viewer.widget.Palette;

/** Names and numbers at places in the world. Where they would overlap, the nearest wins. */
final class Labels {
    private static final int MOST = 400;
    private static final int STACK = 4;

    private record Label(String text, Vector3dc pixel, int colour) {}

    private final BitSet taken = new BitSet();

    void draw(Overlay overlay, Snapshot snapshot, Eye eye, Look look, int selected) {
        List<Label> labels = new ArrayList<>();
        Vector3d pixel = new Vector3d();
        for (Thing thing : snapshot.things()) {
            boolean chosen = thing.id() == selected;
            Thing.Person person = thing.person();
            boolean shown = chosen
                    || (person != null && thing.kind() == Thing.Kind.BARE && look.has(Toggle.MARKERS))
                    || (look.has(Toggle.NAMES)
                            && (thing.kind() == Thing.Kind.SOLID
                                    || (thing.kind() == Thing.Kind.BARE && look.has(Toggle.MARKERS))));
            if (shown && thing.id() != eye.inside && eye.locate(thing.place(), pixel)) {
                labels.add(new Label(
                        thing.title(),
                        new Vector3d(
                                pixel.x,
                                pixel.y + (thing.kind() == Thing.Kind.BARE ? overlay.lineHeight() : 0),
                                chosen ? -3 : person != null ? -2 : pixel.z),
                        chosen ? Palette.SELECTED : person != null ? person.colour() : Palette.NAME));
            }
        }
        for (Snapshot.Mark mark : snapshot.marks()) {
            if (eye.locate(mark.place(), pixel)) {
                labels.add(
                        new Label(mark.text(), new Vector3d(pixel), mark.vertex() ? Palette.VERTEX : Palette.CORNER));
            }
        }
        labels.sort(Comparator.comparingDouble(label -> label.pixel.z()));
        taken.clear();
        int drawn = 0;
        int dot = overlay.lineHeight() / 9;
        for (Label label : labels) {
            boolean vertex = label.colour == Palette.VERTEX;
            if (vertex) {
                overlay.box((int) label.pixel.x() - dot, (int) label.pixel.y() - dot, 2 * dot, 2 * dot, label.colour);
            }
            boolean placed = drawn >= MOST;
            // Objects often share a place, so their names may stand one under another.
            for (int line = 0;
                    !placed && line < (label.colour == Palette.NAME && labels.size() < MOST ? STACK : 1);
                    line++) {
                placed = place(overlay, label, vertex, line);
                drawn += placed ? 1 : 0;
            }
        }
    }

    /** The picture is a grid of cells, half a line high, and a label takes those that it covers. */
    private boolean place(Overlay overlay, Label label, boolean beside, int linesDown) {
        int cell = overlay.lineHeight() / 2;
        int columns = overlay.width() / cell + 1;
        int top = (int) label.pixel.y() - cell + 3 * cell * linesDown;
        int first = Math.max(0, top) / cell * columns;
        // Setting the text is the slow part, so its middle is looked at first.
        if (taken.get(first + columns + (int) label.pixel.x() / cell)) {
            return false;
        }
        int width = overlay.widthOf(label.text);
        int left = (int) label.pixel.x() + (beside ? cell / 2 : -width / 2);
        int from = first + Math.max(0, left) / cell;
        int to = first + Math.min(columns, (left + width) / cell + 1);
        for (int row = 0; row < 3; row++) {
            int next = taken.nextSetBit(from + row * columns);
            if (next >= 0 && next < to + row * columns) {
                return false;
            }
        }
        IntStream.range(0, 3).forEach(row -> taken.set(from + row * columns, Math.max(from, to) + row * columns));
        overlay.box(left - cell / 3, top, width + cell / 3, overlay.lineHeight(), Palette.SHADE);
        overlay.text(label.text, left, top, label.colour);
        return true;
    }
}

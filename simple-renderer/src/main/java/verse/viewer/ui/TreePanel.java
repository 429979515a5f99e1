package verse.viewer.ui;

import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import verse.viewer.model.LiveWorld;
import verse.viewer.model.Snapshot;
import verse.viewer.model.Thing;
import verse.viewer.widget.Palette;
import verse.viewer.widget.Widgets;
import verse.wire.Command;

/** The world's objects under their parents. A search shows those whose name has its text, with the objects above them. */
final class TreePanel {
    static final String SEARCH = "search";

    private final LiveWorld world;
    private final Set<Integer> folded = new HashSet<>();
    private List<Thing> things = List.of();
    private List<Row> rows = List.of();
    private String search = "";
    private int revealed = Command.NONE;

    private record Row(Thing thing, boolean hasChildren, boolean matches) {}

    TreePanel(LiveWorld world) {
        this.world = world;
    }

    @SuppressWarnings("ReferenceEquality")
    void layOut(Widgets widgets, Rectangle area, boolean alive) {
        int selected = world.selected();
        if (world.snapshot().things() != things || selected != revealed) {
            things = world.snapshot().things();
            gather(selected != revealed ? selected : Command.NONE);
        }
        int pitch = widgets.pitch();
        int head = pitch + Widgets.GAP;
        widgets.panel("search", new Rectangle(area.x, area.y, area.width, head), false, alive, () -> {
            widgets.row(widgets.widthOf("Find "), 0);
            widgets.label("Find", Palette.DIM);
            widgets.liveField(SEARCH, search, text -> {
                search = text;
                gather(Command.NONE);
            });
        });
        Rectangle list = new Rectangle(area.x, area.y + head, area.width, (int)
                Math.min(area.height - head, (long) rows.size() * pitch + 2 * Widgets.GAP));
        widgets.list(
                "tree",
                list,
                alive,
                rows.size(),
                selected == revealed ? -1 : indexOf(selected),
                index -> layOut(widgets, rows.get(index), selected));
        revealed = selected;
    }

    /** Selects the next match, or with -1 the one before. */
    void step(int direction) {
        int from = Math.max(indexOf(world.selected()), direction > 0 ? -1 : 0);
        IntStream.rangeClosed(1, rows.size())
                .mapToObj(offset -> rows.get(Math.floorMod(from + offset * direction, rows.size())))
                .filter(Row::matches)
                .findFirst()
                .ifPresent(row -> world.select(row.thing.id()));
    }

    /** Selects the first match, unless the selection is one. */
    void accept() {
        if (rows.stream().noneMatch(row -> row.matches && row.thing.id() == world.selected())) {
            rows.stream().filter(Row::matches).findFirst().ifPresent(row -> world.select(row.thing.id()));
        }
    }

    private void layOut(Widgets widgets, Row row, int selected) {
        Thing thing = row.thing;
        int pitch = widgets.pitch();
        widgets.row(1 + Math.min(thing.depth(), 8) * pitch / 2, pitch * 3 / 4, 0);
        widgets.label("", Palette.DIM);
        if (row.hasChildren && search.isBlank()) {
            widgets.button(folded.contains(thing.id()) ? "+" : "-", () -> {
                if (!folded.remove(thing.id())) {
                    folded.add(thing.id());
                }
                gather(Command.NONE);
            });
        } else {
            widgets.label("", Palette.DIM);
        }
        Thing.Person person = thing.person();
        boolean dim = !row.matches || thing.kind() == Thing.Kind.HIDDEN || thing.role() == Thing.Role.AVATAR;
        widgets.entry(
                thing.title(),
                person != null ? person.colour() : dim ? Palette.DIM : Palette.TEXT,
                thing.id() == selected,
                () -> world.select(thing.id()));
    }

    private int indexOf(int id) {
        return IntStream.range(0, rows.size())
                .filter(index -> rows.get(index).thing.id() == id)
                .findFirst()
                .orElse(-1);
    }

    /** The objects above {@code shown} are unfolded. */
    private void gather(int shown) {
        String wanted = search.strip().toLowerCase(Locale.ROOT);
        List<Row> found = new ArrayList<>();
        // From the end, so that an object is reached after all that are under it.
        int needsAbove = 0;
        int opensAbove = 0;
        for (int index = things.size() - 1; index >= 0; index--) {
            Thing thing = things.get(index);
            if (thing.depth() < opensAbove) {
                folded.remove(thing.id());
            }
            opensAbove = thing.id() == shown ? thing.depth() : Math.min(opensAbove, thing.depth());
            boolean matches = wanted.isEmpty()
                    || (thing.name() + "\n" + thing.title())
                            .toLowerCase(Locale.ROOT)
                            .contains(wanted);
            if (thing.id() != Snapshot.PREVIEW && (matches || thing.depth() < needsAbove)) {
                found.add(new Row(
                        thing,
                        index + 1 < things.size() && things.get(index + 1).depth() > thing.depth(),
                        matches));
                needsAbove = thing.depth();
            }
        }
        Collections.reverse(found);
        rows = new ArrayList<>();
        int hiddenBelow = Integer.MAX_VALUE;
        for (Row row : found) {
            if (row.thing.depth() <= hiddenBelow) {
                rows.add(row);
                hiddenBelow =
                        wanted.isEmpty() && folded.contains(row.thing.id()) ? row.thing.depth() : Integer.MAX_VALUE;
            }
        }
    }
}

package verse.viewer.widget;

import static org.lwjgl.nuklear.Nuklear.NK_BUTTON_LEFT;
import static org.lwjgl.nuklear.Nuklear.NK_KEY_BACKSPACE;
import static org.lwjgl.nuklear.Nuklear.NK_KEY_DEL;
import static org.lwjgl.nuklear.Nuklear.NK_KEY_LEFT;
import static org.lwjgl.nuklear.Nuklear.NK_KEY_RIGHT;
import static org.lwjgl.nuklear.Nuklear.NK_KEY_TEXT_END;
import static org.lwjgl.nuklear.Nuklear.NK_KEY_TEXT_SELECT_ALL;
import static org.lwjgl.nuklear.Nuklear.NK_KEY_TEXT_START;
import static org.lwjgl.nuklear.Nuklear.NK_RGB;
import static org.lwjgl.nuklear.Nuklear.NK_STATIC;
import static org.lwjgl.nuklear.Nuklear.NK_TEXT_LEFT;
import static org.lwjgl.nuklear.Nuklear.NK_WINDOW_NO_SCROLLBAR;
import static org.lwjgl.nuklear.Nuklear.NK_WINDOW_ROM;
import static org.lwjgl.nuklear.Nuklear.nk_begin;
import static org.lwjgl.nuklear.Nuklear.nk_button_color;
import static org.lwjgl.nuklear.Nuklear.nk_button_label;
import static org.lwjgl.nuklear.Nuklear.nk_check_label;
import static org.lwjgl.nuklear.Nuklear.nk_clear;
import static org.lwjgl.nuklear.Nuklear.nk_color_pick;
import static org.lwjgl.nuklear.Nuklear.nk_end;
import static org.lwjgl.nuklear.Nuklear.nk_group_begin;
import static org.lwjgl.nuklear.Nuklear.nk_group_end;
import static org.lwjgl.nuklear.Nuklear.nk_group_get_scroll;
import static org.lwjgl.nuklear.Nuklear.nk_group_set_scroll;
import static org.lwjgl.nuklear.Nuklear.nk_input_begin;
import static org.lwjgl.nuklear.Nuklear.nk_input_button;
import static org.lwjgl.nuklear.Nuklear.nk_input_end;
import static org.lwjgl.nuklear.Nuklear.nk_input_key;
import static org.lwjgl.nuklear.Nuklear.nk_input_motion;
import static org.lwjgl.nuklear.Nuklear.nk_input_scroll;
import static org.lwjgl.nuklear.Nuklear.nk_input_unicode;
import static org.lwjgl.nuklear.Nuklear.nk_label_colored;
import static org.lwjgl.nuklear.Nuklear.nk_layout_row_template_begin;
import static org.lwjgl.nuklear.Nuklear.nk_layout_row_template_end;
import static org.lwjgl.nuklear.Nuklear.nk_layout_row_template_push_dynamic;
import static org.lwjgl.nuklear.Nuklear.nk_layout_row_template_push_static;
import static org.lwjgl.nuklear.Nuklear.nk_layout_space_begin;
import static org.lwjgl.nuklear.Nuklear.nk_layout_space_end;
import static org.lwjgl.nuklear.Nuklear.nk_layout_space_push;
import static org.lwjgl.nuklear.Nuklear.nk_list_view_begin;
import static org.lwjgl.nuklear.Nuklear.nk_list_view_end;
import static org.lwjgl.nuklear.Nuklear.nk_select_label;
import static org.lwjgl.nuklear.Nuklear.nk_widget_is_hovered;

import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.lwjgl.nuklear.NkColor;
import org.lwjgl.nuklear.NkColorf;
import org.lwjgl.nuklear.NkContext;
import org.lwjgl.nuklear.NkListView;
import org.lwjgl.nuklear.NkRect;
import org.lwjgl.nuklear.NkStyleSelectable;
import org.lwjgl.nuklear.NkVec2;
import verse.Internal;
import verse.cli.Terminal;
import verse.viewer.gl.Overlay;
import verse.wire.Vec3;

/**
 * The panels' widgets, in Nuklear's immediate mode. All panels are laid out once for each event, so that no click or key is lost
 * between two frames, and once more to be drawn. What a widget sets off runs after its pass.
 */
@Internal
public final class Widgets implements AutoCloseable {
    public static final int GAP = 2;

    static final String WINDOW = "panels";

    private static final int MAX_LABEL = 300;
    private static final int MAX_PASTE = 1000;
    private static final Map<String, Integer> KEYS = Map.of(
            "Backspace",
            NK_KEY_BACKSPACE,
            "Delete",
            NK_KEY_DEL,
            "Left",
            NK_KEY_LEFT,
            "Right",
            NK_KEY_RIGHT,
            "Home",
            NK_KEY_TEXT_START,
            "End",
            NK_KEY_TEXT_END,
            "Ctrl+a",
            NK_KEY_TEXT_SELECT_ALL);

    private final Overlay overlay;
    private final Context context;
    private final NkContext nuklear;
    private final Fields fields;
    private final Runnable layout;
    private final List<Runnable> actions = new ArrayList<>();
    private final List<Rectangle> areas = new ArrayList<>();
    private final NkColor colour = NkColor.create();
    private final NkColorf shares = NkColorf.create();
    private final NkRect bounds = NkRect.create();
    private final NkVec2 vector = NkVec2.create();
    private boolean deaf;
    private boolean following;
    private int x = -1;
    private int y = -1;

    /** The layout calls {@link #panel} for each panel, from the back to the front. */
    public Widgets(Overlay overlay, Runnable layout) {
        this.overlay = overlay;
        this.layout = layout;
        context = new Context(overlay);
        nuklear = context.nuklear;
        fields = new Fields(nuklear);
    }

    public int width() {
        return overlay.width();
    }

    public int height() {
        return overlay.height();
    }

    /** The distance from one row to the next, in pixels. */
    public int pitch() {
        return overlay.lineHeight() * 10 / 9 + GAP;
    }

    public int widthOf(String text) {
        return text.codePoints()
                .map(character -> overlay.glyph(character).advance())
                .sum();
    }

    /** Whether the pointer is over a panel. */
    public boolean isUnderPointer() {
        return areas.stream().anyMatch(area -> area.contains(x, y));
    }

    /** The id of the field that has the keys, or empty. */
    public String typingIn() {
        return fields.active();
    }

    public void focus(String field) {
        fields.focus(field);
    }

    public void pointer(double atX, double atY) {
        x = (int) atX;
        y = (int) atY;
        pass(() -> nk_input_motion(nuklear, x, y), false);
    }

    public void button(boolean pressed) {
        if (pressed && !fields.covers(x, y)) {
            stopTyping(Fields.Ending.KEEP);
        }
        pass(() -> nk_input_button(nuklear, NK_BUTTON_LEFT, x, y, pressed), false);
    }

    public void wheel(double notchesUp) {
        stopTyping(Fields.Ending.KEEP);
        pass(() -> nk_input_scroll(nuklear, vector.set(0, (float) notchesUp)), false);
    }

    /** A key for the field that has them. */
    public void key(String name) {
        Integer key = KEYS.get(name);
        if (key != null) {
            pass(() -> nk_input_key(nuklear, key, true), false);
            pass(() -> nk_input_key(nuklear, key, false), false);
        } else if (name.codePointCount(0, name.length()) == 1) {
            paste(name);
        } else if (name.matches("Enter|Tab|Escape")) {
            stopTyping(
                    name.equals("Escape")
                            ? Fields.Ending.DISCARD
                            : name.equals("Tab") ? Fields.Ending.KEEP_AND_NEXT : Fields.Ending.KEEP);
        }
    }

    public void paste(String text) {
        text.codePoints()
                .filter(character -> !Character.isISOControl(character))
                .limit(MAX_PASTE)
                .forEach(character -> pass(() -> nk_input_unicode(nuklear, character), false));
    }

    /** Has a change to what the layout shows count for the next event. */
    public void refresh() {
        pass(() -> {}, false);
    }

    public void draw() {
        pass(() -> {}, true);
    }

    /** One that is not alive takes no input. */
    public void panel(String id, Rectangle area, boolean scrolls, boolean alive, Runnable content) {
        deaf = !alive;
        enter(area, alive);
        if (nk_group_begin(nuklear, id, (scrolls ? 0 : NK_WINDOW_NO_SCROLLBAR) | (alive ? 0 : NK_WINDOW_ROM))) {
            content.run();
            nk_group_end(nuklear);
        }
    }

    /** A panel of rows, of which only those in view are laid out. It scrolls to the row {@code shown}, unless that is negative. */
    public void list(String id, Rectangle area, boolean alive, int count, int shown, IntConsumer row) {
        deaf = !alive;
        enter(area, alive);
        int[] scrolled = {0};
        nk_group_get_scroll(nuklear, id, new int[1], scrolled);
        int top = shown < 0
                ? scrolled[0]
                : Math.min(shown * pitch(), Math.max(scrolled[0], (shown + 2) * pitch() - area.height));
        nk_group_set_scroll(nuklear, id, 0, Math.max(0, Math.min(top, (count + 1) * pitch() - area.height)));
        NkListView view = NkListView.create();
        int flags = (count * pitch() + GAP <= area.height ? NK_WINDOW_NO_SCROLLBAR : 0) | (alive ? 0 : NK_WINDOW_ROM);
        if (nk_list_view_begin(nuklear, view, id, flags, pitch() - GAP, count)) {
            IntStream.range(view.begin(), Math.min(count, view.end())).forEach(row);
            nk_list_view_end(view);
        }
    }

    /** Starts a row of cells that are so many pixels wide. Those of width 0 share the rest. */
    public void row(int... widths) {
        tallRow(pitch() - GAP, widths);
    }

    public void tallRow(int height, int... widths) {
        nk_layout_row_template_begin(nuklear, height);
        for (int width : widths) {
            if (width == 0) {
                nk_layout_row_template_push_dynamic(nuklear);
            } else {
                nk_layout_row_template_push_static(nuklear, width);
            }
        }
        nk_layout_row_template_end(nuklear);
    }

    public void label(String text, int argb) {
        nk_label_colored(nuklear, plain(text), NK_TEXT_LEFT, Context.colour(argb, colour));
    }

    public void button(String text, Runnable action) {
        when(nk_button_label(nuklear, plain(text)), action);
    }

    public void swatch(int argb, Runnable action) {
        when(nk_button_color(nuklear, Context.colour(argb, colour)), action);
    }

    public void check(String text, boolean checked, Runnable toggle) {
        when(nk_check_label(nuklear, plain(text), checked) != checked, toggle);
    }

    /** A row's cell that can be chosen. */
    public void entry(String text, int argb, boolean chosen, Runnable action) {
        NkStyleSelectable style = nuklear.style().selectable();
        List.of(style.text_normal(), style.text_hover()).forEach(each -> Context.colour(argb, each));
        when(nk_select_label(nuklear, plain(text), NK_TEXT_LEFT, chosen) != chosen, action);
    }

    /** The action runs if the pointer has just moved over the next cell. */
    public void whenHovered(Runnable action) {
        NkVec2 moved = nuklear.input().mouse().delta();
        when((moved.x() != 0 || moved.y() != 0) && nk_widget_is_hovered(nuklear), action);
    }

    /** Gives its text when the user leaves it changed. */
    public void field(String id, String value, Consumer<String> taker) {
        fields.layOut(id, Terminal.safe(value), false).ifPresent(text -> actions.add(() -> taker.accept(text)));
    }

    /** Gives its text after each key. */
    public void liveField(String id, String value, Consumer<String> taker) {
        fields.layOut(id, value, true).ifPresent(text -> actions.add(() -> taker.accept(text)));
    }

    public void colourPicker(Vec3 value, Consumer<Vec3> taker) {
        shares.set((float) value.x(), (float) value.y(), (float) value.z(), 1);
        boolean changed = nk_color_pick(nuklear, shares, NK_RGB);
        Vec3 picked = new Vec3(shares.r(), shares.g(), shares.b());
        when(changed, () -> taker.accept(picked));
    }

    @Override
    public void close() {
        context.close();
    }

    private void enter(Rectangle area, boolean alive) {
        if (alive) {
            areas.add(area);
        }
        nk_layout_space_push(nuklear, bounds.set(area.x, area.y, area.width, area.height));
    }

    private void when(boolean happened, Runnable action) {
        if (happened && !deaf) {
            actions.add(action);
        }
    }

    private void stopTyping(Fields.Ending how) {
        if (!fields.active().isEmpty()) {
            fields.end(how);
            refresh();
        }
    }

    /** All panels are groups in one clear window, so that their order alone says which is in front. */
    private void pass(Runnable input, boolean draws) {
        context.followScale();
        nk_input_begin(nuklear);
        input.run();
        nk_input_end(nuklear);
        areas.clear();
        NkColor background = nuklear.style().window().fixed_background().data().color();
        Context.colour(0, background);
        if (nk_begin(nuklear, WINDOW, bounds.set(0, 0, width(), height()), NK_WINDOW_NO_SCROLLBAR)) {
            Context.colour(Palette.PANEL, background);
            nk_layout_space_begin(nuklear, NK_STATIC, height(), Integer.MAX_VALUE);
            layout.run();
            nk_layout_space_end(nuklear);
        }
        boolean fresh = fields.finishPass();
        nk_end(nuklear);
        if (draws) {
            context.draw();
        }
        nk_clear(nuklear);
        List<Runnable> due = List.copyOf(actions);
        actions.clear();
        due.forEach(Runnable::run);
        if (fresh) {
            key("Ctrl+a");
        } else if (!due.isEmpty() && !following) {
            // Only once, since a colour picker acts in every pass while it is held.
            following = true;
            refresh();
            following = false;
        }
    }

    private static String plain(String text) {
        return Terminal.safe(text.length() > MAX_LABEL ? text.substring(0, MAX_LABEL) : text);
    }
}

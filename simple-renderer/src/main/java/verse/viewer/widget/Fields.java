package verse.viewer.widget;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.nuklear.Nuklear.NK_EDIT_ACTIVE;
import static org.lwjgl.nuklear.Nuklear.NK_EDIT_FIELD;
import static org.lwjgl.nuklear.Nuklear.nk_edit_focus;
import static org.lwjgl.nuklear.Nuklear.nk_edit_string;
import static org.lwjgl.nuklear.Nuklear.nk_edit_unfocus;
import static org.lwjgl.nuklear.Nuklear.nk_widget_bounds;
import static org.lwjgl.nuklear.Nuklear.nk_window_find;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.lwjgl.BufferUtils;
import org.lwjgl.nuklear.NkContext;
import org.lwjgl.nuklear.NkEditState;
import org.lwjgl.nuklear.NkRect;
import org.lwjgl.system.MemoryUtil;

/** Which text field has the keys, and what has been typed into it. Nuklear does the editing. */
final class Fields {
    private static final int MAX_BYTES = 4096;
    private static final int FLAGS = NK_EDIT_FIELD;

    /** How a field gives up the keys. */
    enum Ending {
        NONE,
        KEEP,
        KEEP_AND_NEXT,
        DISCARD
    }

    private final NkContext nuklear;
    private final ByteBuffer bytes = BufferUtils.createByteBuffer(MAX_BYTES);
    private final int[] length = {0};
    private final NkRect bounds = NkRect.create();
    private String active = "";
    private String wanted = "";
    private String first = "";
    private String typed = "";
    private Ending ending = Ending.NONE;
    private boolean nextWanted;
    private boolean seen;
    private boolean fresh;

    Fields(NkContext nuklear) {
        this.nuklear = nuklear;
    }

    /** The id of the field that has the keys, or empty. */
    String active() {
        return active;
    }

    void focus(String id) {
        wanted = id;
    }

    void end(Ending how) {
        ending = how;
    }

    boolean covers(double x, double y) {
        return x >= bounds.x() && x < bounds.x() + bounds.w() && y >= bounds.y() && y < bounds.y() + bounds.h();
    }

    /** Ends a pass, and returns whether a field has just got the keys. One that has gone has lost them. */
    boolean finishPass() {
        if (!seen && !active.isEmpty()) {
            nk_edit_unfocus(nuklear);
            active = "";
        }
        // Otherwise Nuklear drops the keys whenever the number of fields changes, and what is typed would run as
        // commands.
        NkEditState state =
                requireNonNull(nk_window_find(nuklear, Widgets.WINDOW)).edit();
        MemoryUtil.memPutInt(state.address() + NkEditState.OLD, state.seq());
        boolean was = fresh;
        seen = false;
        fresh = false;
        nextWanted = false;
        ending = Ending.NONE;
        return was;
    }

    /** Lays out a field. Returns its text if that is new: after each key if it is live, and else when it gives up the keys. */
    Optional<String> layOut(String id, String value, boolean live) {
        Optional<String> result = Optional.empty();
        boolean takes = (id.equals(wanted) || nextWanted) && !id.equals(active);
        nextWanted = false;
        wanted = id.equals(wanted) ? "" : wanted;
        if (id.equals(active) && ending != Ending.NONE) {
            result = Optional.of(typed).filter(text -> !live && ending != Ending.DISCARD && !text.equals(first));
            nextWanted = ending == Ending.KEEP_AND_NEXT;
            ending = Ending.NONE;
            active = "";
            nk_edit_unfocus(nuklear);
        } else if (takes || id.equals(active)) {
            // Nuklear knows a field only by its number, which changes as others come and go.
            nk_edit_focus(nuklear, FLAGS);
        }
        String shown = id.equals(active) && !live ? typed : value.substring(0, Math.min(value.length(), MAX_BYTES / 4));
        length[0] = MemoryUtil.memUTF8(shown + '\0', false, bytes) - 1;
        NkRect place = nk_widget_bounds(nuklear, NkRect.create());
        if ((nk_edit_string(nuklear, FLAGS, bytes, length, MAX_BYTES - 1, null) & NK_EDIT_ACTIVE) == 0) {
            if (takes || id.equals(active)) {
                nk_edit_unfocus(nuklear);
            }
            return result;
        }
        fresh |= !id.equals(active);
        first = id.equals(active) ? first : shown;
        active = id;
        seen = true;
        bounds.set(place);
        typed = MemoryUtil.memUTF8(bytes, length[0]);
        return Optional.of(typed).filter(text -> live && !text.equals(shown));
    }
}

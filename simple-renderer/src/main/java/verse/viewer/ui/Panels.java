package verse.viewer.ui;

import java.awt.Point;
import java.awt.Rectangle;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import verse.viewer.gl.Input;
import verse.viewer.gl.Overlay;
import verse.viewer.model.Inspection;
import verse.viewer.model.LiveWorld;
import verse.viewer.widget.Widgets;

/** All that lies over the picture and takes input: the bar, the tree, the properties, the key sheet, and one modal. */
final class Panels implements AutoCloseable {
    /** In rows. A narrower window starts with the panels folded away. */
    private static final int ROOMY = 40;

    private static final int TREE_WIDTH = 8;
    private static final int PROPERTIES_WIDTH = 11;

    final Widgets widgets;
    final TreePanel tree;

    private final Controls controls;
    private final LiveWorld world;
    private final PropertiesPanel properties;
    private @Nullable Modal modal;
    private boolean open;
    private boolean showsKeys;

    Panels(Controls controls, LiveWorld world, Overlay overlay) {
        this.controls = controls;
        this.world = world;
        widgets = new Widgets(overlay, this::layOut);
        tree = new TreePanel(world);
        properties = new PropertiesPanel(controls, widgets);
        open = widgets.width() >= ROOMY * widgets.pitch();
    }

    void toggle() {
        open = !open;
    }

    void toggleKeySheet() {
        showsKeys = !showsKeys;
    }

    /** Unfolds the panels, and gives a field the keys. */
    void focus(String field) {
        open = true;
        widgets.focus(field);
    }

    void open(Modal wanted) {
        modal = wanted;
    }

    boolean isModal() {
        return modal != null;
    }

    /** The corner of the picture that is free for messages. */
    Point freeCorner() {
        return new Point(open ? TREE_WIDTH * widgets.pitch() : 0, open ? barHeight() : 0);
    }

    /** Returns whether the key was for them. */
    boolean key(String name) {
        Modal front = modal;
        boolean searching = widgets.typingIn().equals(TreePanel.SEARCH);
        if (front != null) {
            if (!front.key(name, () -> dismiss(front))) {
                widgets.key(name);
                modal = name.equals("Escape") ? null : modal;
            }
        } else if (searching && name.matches("Up|Down")) {
            tree.step(name.equals("Up") ? -1 : 1);
        } else if (!widgets.typingIn().isEmpty()) {
            widgets.key(name);
            if (searching && name.equals("Enter")) {
                tree.accept();
            }
        } else if (showsKeys && name.equals("Escape")) {
            showsKeys = false;
        } else {
            return false;
        }
        return true;
    }

    /** Returns whether the press was for them. */
    boolean press(Input.Button button) {
        boolean taken = modal != null || widgets.isUnderPointer();
        if (modal != null && modal.isFleeting() && !widgets.isUnderPointer()) {
            modal = null;
        } else if (button == Input.Button.LEFT) {
            widgets.button(true);
        }
        return taken;
    }

    @Override
    public void close() {
        widgets.close();
    }

    private void dismiss(Modal shown) {
        modal = Objects.equals(modal, shown) ? null : modal;
    }

    private void layOut() {
        int pitch = widgets.pitch();
        boolean alive = modal == null && !showsKeys;
        if (open) {
            int top = barHeight();
            int height = Math.max(2 * pitch, widgets.height() - top - 2 * pitch);
            widgets.panel("bar", new Rectangle(0, 0, widgets.width(), top), false, alive, this::bar);
            Optional<Inspection> selection = world.inspection();
            if (selection.isEmpty() || widgets.width() >= (TREE_WIDTH + PROPERTIES_WIDTH) * pitch) {
                tree.layOut(widgets, new Rectangle(0, top, TREE_WIDTH * pitch, height), alive);
            }
            int width = Math.min(widgets.width(), PROPERTIES_WIDTH * pitch);
            selection.ifPresent(object ->
                    properties.layOut(object, new Rectangle(widgets.width() - width, top, width, height), alive));
        } else {
            int width = widgets.widthOf("Edit (Tab)") + pitch;
            widgets.panel("fold", new Rectangle(widgets.width() - width, 0, width, barHeight()), false, alive, () -> {
                widgets.row(0);
                widgets.button("Edit (Tab)", this::toggle);
            });
        }
        if (showsKeys) {
            KeySheet.layOut(widgets, modal == null);
        }
        Optional.ofNullable(modal).ifPresent(front -> front.layOut(widgets, () -> dismiss(front)));
    }

    private void bar() {
        widgets.row(new int[10]);
        widgets.button("Open", controls.files::open);
        widgets.button("Save", controls.files::save);
        widgets.button("Export", controls.files::export);
        widgets.button("Add", controls::offerAdditions);
        widgets.button("Undo", controls.editor::undo);
        widgets.button("Redo", controls.editor::redo);
        widgets.button(controls.handles.mode().title, controls::nextHandles);
        widgets.check("Snap", controls.handles.snaps(), controls::toggleSnapping);
        widgets.check("Cut", world.look().cut() > 0, controls::toggleCutaway);
        widgets.button("Fold", this::toggle);
    }

    private int barHeight() {
        return widgets.pitch() + Widgets.GAP;
    }
}

package verse.viewer.ui;

import java.util.List;
import verse.cli.Terminal;
import verse.viewer.gl.GlWindow;
import verse.viewer.gl.Input;

/** Gives the user's input to whatever is in front: the panels, the handles, or the camera. */
final class InputRouter implements Input {
    private final Controls controls;
    private final Panels panels;
    private final GlWindow window;
    private final boolean loudKeys;
    private boolean touched;

    InputRouter(Controls controls, GlWindow window, boolean loudKeys) {
        this.controls = controls;
        this.window = window;
        this.loudKeys = loudKeys;
        panels = controls.panels;
    }

    @Override
    public void key(String name) {
        touched = true;
        if (loudKeys) {
            System.out.println("key " + Terminal.safe(name));
        }
        if (name.equals("Escape") && controls.handles.isDragging()) {
            controls.handles.cancel();
        } else if (!panels.key(name)) {
            Keys.press(name.equals(" ") ? "Space" : name, controls);
        }
        panels.widgets.refresh();
    }

    @Override
    public void paste(String text) {
        touched = true;
        panels.widgets.paste(text.strip());
    }

    @Override
    public void pointer(double x, double y) {
        touched |= panels.widgets.isUnderPointer()
                || controls.mouse.isDragging()
                || controls.movable().isPresent();
        controls.pointer.set(x, y);
        controls.mouse.pointer(x / window.scale(), y / window.scale(), window.height() / window.scale());
        controls.handles.pointer(controls.pointer);
        if (!controls.isSteering()) {
            panels.widgets.pointer(x, y);
            touched |= panels.widgets.isUnderPointer();
        }
    }

    @Override
    public void button(Button button, boolean pressed, Modifier modifier) {
        touched = true;
        if (!pressed) {
            controls.handles.release();
            panels.widgets.button(false);
            panels.widgets.pointer(controls.pointer.x, controls.pointer.y);
            if (controls.mouse.release()) {
                controls.click(button);
                panels.widgets.refresh();
            }
        } else if (!controls.handles.isDragging()
                && !panels.press(button)
                && !(button == Button.LEFT && modifier == Modifier.NONE && grabsHandle())) {
            controls.mouse.press(button, modifier);
        }
    }

    @Override
    public void wheel(double notchesUp) {
        touched = true;
        if (panels.isModal() || panels.widgets.isUnderPointer()) {
            panels.widgets.wheel(notchesUp);
        } else {
            controls.camera.zoom(notchesUp);
        }
    }

    @Override
    public void drop(List<String> files) {
        files.forEach(controls.files::add);
    }

    /** Whether the user has done something since the last call. */
    boolean takeTouch() {
        boolean was = touched;
        touched = false;
        return was;
    }

    private boolean grabsHandle() {
        return controls.movable()
                .filter(object -> controls.handles.press(object, controls.eye(), controls.pointer, window.scale()))
                .isPresent();
    }
}

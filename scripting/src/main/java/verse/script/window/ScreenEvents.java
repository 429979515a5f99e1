package verse.script.window;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;

/** Passes keys and the mouse on to a script's interface, under Blender's names. */
final class ScreenEvents {
    private static final List<String> DIGITS =
            List.of("ZERO", "ONE", "TWO", "THREE", "FOUR", "FIVE", "SIX", "SEVEN", "EIGHT", "NINE");
    private static final Map<String, String> OTHER_NAMES = Map.of(
            "ESCAPE",
            "ESC",
            "ENTER",
            "RET",
            "DELETE",
            "DEL",
            "EQUALS",
            "EQUAL",
            "SHIFT",
            "LEFTSHIFT",
            "CONTROL",
            "LEFTCTRL",
            "ALT",
            "LEFTALT");

    private ScreenEvents() {}

    static void connect(ScreenView view, Consumer<List<Object>> script) {
        int[] mouse = new int[2];
        BiConsumer<String, Integer> send = (name, value) -> script.accept(List.of(name, value, mouse[0], mouse[1]));
        view.setFocusTraversable(true);
        view.addEventHandler(KeyEvent.ANY, event -> {
            if (event.getEventType() != KeyEvent.KEY_TYPED && !(event.getTarget() instanceof TextField)) {
                send.accept(nameOf(event.getCode()), event.getEventType() == KeyEvent.KEY_PRESSED ? 1 : 0);
            }
        });
        view.addEventHandler(MouseEvent.ANY, event -> {
            mouse[0] = (int) event.getX();
            mouse[1] = (int) (view.getHeight() - event.getY());
            boolean pressed = event.getEventType() == MouseEvent.MOUSE_PRESSED;
            if (event.getTarget() instanceof Canvas && (pressed || event.getEventType() == MouseEvent.MOUSE_RELEASED)) {
                view.requestFocus();
                send.accept(
                        event.getButton() == MouseButton.PRIMARY
                                ? "LEFTMOUSE"
                                : event.getButton() == MouseButton.MIDDLE ? "MIDDLEMOUSE" : "RIGHTMOUSE",
                        pressed ? 1 : 0);
            }
        });
        view.addEventHandler(
                ScrollEvent.SCROLL, event -> send.accept(event.getDeltaY() > 0 ? "WHEELUPMOUSE" : "WHEELDOWNMOUSE", 1));
    }

    private static String nameOf(KeyCode key) {
        String name = key.name();
        if (name.startsWith("NUMPAD")) {
            return name.substring("NUM".length());
        }
        return (key.isDigitKey()
                        ? DIGITS.get(name.charAt(name.length() - 1) - '0')
                        : OTHER_NAMES.getOrDefault(name, name.replace("_", "")))
                + (key.isArrowKey() ? "ARROWKEY" : "KEY");
    }
}

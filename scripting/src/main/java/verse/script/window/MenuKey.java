package verse.script.window;

import java.util.List;
import java.util.regex.Pattern;
import javafx.scene.input.KeyCombination;

/** The menus' keys. They are Blender's, except on a Mac, where Option with a letter types a character. */
enum MenuKey {
    NEW("Alt+N Ctrl+N", "Meta+N"),
    OPEN("Alt+O Ctrl+O", "Meta+O"),
    REOPEN("Ctrl+R", "Ctrl+R"),
    SAVE("Alt+S Ctrl+S", "Meta+S"),
    SAVE_AS("Shift+Alt+S", "Shift+Meta+S"),
    RENAME("F2", "F2"),
    RUN("Alt+P", "Meta+P"),
    TEXT_3D("Alt+M", "Shift+Meta+M"),
    QUIT("Ctrl+Q", "Meta+Q"),
    FILE_MENU("Shift+Alt+F", "Shift+Meta+F"),
    UNDO("Alt+U", "Meta+U"),
    REDO("Alt+R", "Meta+R"),
    CUT("Alt+X", "Shift+Meta+X"),
    COPY("Alt+C Shift+Ctrl+C", "Shift+Meta+C Shift+Ctrl+C"),
    PASTE("Alt+V Shift+Ctrl+V", "Shift+Meta+V Shift+Ctrl+V"),
    FIND("Alt+F Ctrl+F", "Meta+F"),
    FIND_AGAIN("F3", "Meta+G F3"),
    GO_TO_LINE("Alt+J", "Meta+J"),
    LINE_NUMBERS("Alt+L", "Meta+L");

    private final String usual;
    private final String onMac;

    /** Cmd with Z, X, C or V is left to the control that has the focus, which may be the console. */
    MenuKey(String usual, String onMac) {
        this.usual = usual;
        this.onMac = onMac;
    }

    /** The first is the one that the menu shows. */
    List<KeyCombination> combinations(String system) {
        return Pattern.compile(" ")
                .splitAsStream(system.startsWith("Mac") ? onMac : usual)
                .map(KeyCombination::valueOf)
                .toList();
    }
}

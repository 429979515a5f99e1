package verse.viewer.gl;

import static org.lwjgl.glfw.GLFW.GLFW_CONTEXT_VERSION_MAJOR;
import static org.lwjgl.glfw.GLFW.GLFW_CONTEXT_VERSION_MINOR;
import static org.lwjgl.glfw.GLFW.GLFW_FALSE;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_A;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_BACKSPACE;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_DELETE;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_DOWN;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_END;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_ENTER;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_ESCAPE;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_F12;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_HOME;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_KP_ENTER;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_LEFT;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_RIGHT;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_TAB;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_UP;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_Z;
import static org.lwjgl.glfw.GLFW.GLFW_MOD_ALT;
import static org.lwjgl.glfw.GLFW.GLFW_MOD_CONTROL;
import static org.lwjgl.glfw.GLFW.GLFW_MOD_SHIFT;
import static org.lwjgl.glfw.GLFW.GLFW_MOD_SUPER;
import static org.lwjgl.glfw.GLFW.GLFW_OPENGL_CORE_PROFILE;
import static org.lwjgl.glfw.GLFW.GLFW_OPENGL_FORWARD_COMPAT;
import static org.lwjgl.glfw.GLFW.GLFW_OPENGL_PROFILE;
import static org.lwjgl.glfw.GLFW.GLFW_PLATFORM;
import static org.lwjgl.glfw.GLFW.GLFW_PLATFORM_X11;
import static org.lwjgl.glfw.GLFW.GLFW_PRESS;
import static org.lwjgl.glfw.GLFW.GLFW_REPEAT;
import static org.lwjgl.glfw.GLFW.GLFW_SCALE_TO_MONITOR;
import static org.lwjgl.glfw.GLFW.GLFW_TRUE;
import static org.lwjgl.glfw.GLFW.GLFW_VISIBLE;
import static org.lwjgl.glfw.GLFW.glfwCreateWindow;
import static org.lwjgl.glfw.GLFW.glfwGetClipboardString;
import static org.lwjgl.glfw.GLFW.glfwGetFramebufferSize;
import static org.lwjgl.glfw.GLFW.glfwGetKeyName;
import static org.lwjgl.glfw.GLFW.glfwGetWindowContentScale;
import static org.lwjgl.glfw.GLFW.glfwGetWindowSize;
import static org.lwjgl.glfw.GLFW.glfwInit;
import static org.lwjgl.glfw.GLFW.glfwInitHint;
import static org.lwjgl.glfw.GLFW.glfwMakeContextCurrent;
import static org.lwjgl.glfw.GLFW.glfwPlatformSupported;
import static org.lwjgl.glfw.GLFW.glfwPollEvents;
import static org.lwjgl.glfw.GLFW.glfwPostEmptyEvent;
import static org.lwjgl.glfw.GLFW.glfwSetCharCallback;
import static org.lwjgl.glfw.GLFW.glfwSetCursorPosCallback;
import static org.lwjgl.glfw.GLFW.glfwSetDropCallback;
import static org.lwjgl.glfw.GLFW.glfwSetErrorCallback;
import static org.lwjgl.glfw.GLFW.glfwSetFramebufferSizeCallback;
import static org.lwjgl.glfw.GLFW.glfwSetKeyCallback;
import static org.lwjgl.glfw.GLFW.glfwSetMouseButtonCallback;
import static org.lwjgl.glfw.GLFW.glfwSetScrollCallback;
import static org.lwjgl.glfw.GLFW.glfwSetWindowContentScaleCallback;
import static org.lwjgl.glfw.GLFW.glfwSetWindowRefreshCallback;
import static org.lwjgl.glfw.GLFW.glfwSetWindowShouldClose;
import static org.lwjgl.glfw.GLFW.glfwSetWindowTitle;
import static org.lwjgl.glfw.GLFW.glfwShowWindow;
import static org.lwjgl.glfw.GLFW.glfwSwapBuffers;
import static org.lwjgl.glfw.GLFW.glfwSwapInterval;
import static org.lwjgl.glfw.GLFW.glfwTerminate;
import static org.lwjgl.glfw.GLFW.glfwWaitEventsTimeout;
import static org.lwjgl.glfw.GLFW.glfwWindowHint;
import static org.lwjgl.glfw.GLFW.glfwWindowShouldClose;
import static org.lwjgl.opengl.GL33C.GL_EXTENSIONS;
import static org.lwjgl.opengl.GL33C.GL_NUM_EXTENSIONS;
import static org.lwjgl.opengl.GL33C.GL_RENDERER;
import static org.lwjgl.opengl.GL33C.GL_VENDOR;
import static org.lwjgl.opengl.GL33C.GL_VERSION;
import static org.lwjgl.opengl.GL33C.glGetInteger;
import static org.lwjgl.opengl.GL33C.glGetString;
import static org.lwjgl.opengl.GL33C.glGetStringi;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lwjgl.glfw.Callbacks;
import org.lwjgl.glfw.GLFWDropCallback;
import org.lwjgl.glfw.GLFWErrorCallback;
import org.lwjgl.opengl.GL;
import verse.Internal;
import verse.cli.Relaunch;

/** A window with a current OpenGL 3.3 core context. It is hidden until it is shown. */
@Internal
public final class GlWindow implements AutoCloseable {
    public static final String TITLE = "simple-renderer";

    private static final Map<Integer, String> KEY_NAMES = Map.ofEntries(
            Map.entry(GLFW_KEY_ESCAPE, "Escape"),
            Map.entry(GLFW_KEY_ENTER, "Enter"),
            Map.entry(GLFW_KEY_KP_ENTER, "Enter"),
            Map.entry(GLFW_KEY_DELETE, "Delete"),
            Map.entry(GLFW_KEY_BACKSPACE, "Backspace"),
            Map.entry(GLFW_KEY_HOME, "Home"),
            Map.entry(GLFW_KEY_END, "End"),
            Map.entry(GLFW_KEY_TAB, "Tab"),
            Map.entry(GLFW_KEY_F12, "F12"),
            Map.entry(GLFW_KEY_UP, "Up"),
            Map.entry(GLFW_KEY_DOWN, "Down"),
            Map.entry(GLFW_KEY_LEFT, "Left"),
            Map.entry(GLFW_KEY_RIGHT, "Right"));

    private static final Object LIFE = new Object();
    private static boolean open;

    private final long handle;
    private final int[] across = new int[1];
    private final int[] down = new int[1];
    private String lastError = "no cause given";
    private int width;
    private int height;
    private double pixelsPerUnit;
    private float scale;
    private boolean damaged = true;

    public GlWindow(int wantedWidth, int wantedHeight, boolean forUser) throws IOException {
        if (!Relaunch.hasDisplay()) {
            throw new IOException(
                    forUser
                            ? "there is no display; set DISPLAY, or write a picture with -screenshot=FILE.png"
                            : "there is no display; set DISPLAY, or install Xvfb and Mesa, as `./run setup` does");
        }
        // Most of GLFW's errors are harmless, so one is told only when something then fails.
        glfwSetErrorCallback((code, text) -> lastError = GLFWErrorCallback.getDescription(text));
        if (System.getenv("WAYLAND_DISPLAY") == null && glfwPlatformSupported(GLFW_PLATFORM_X11)) {
            // Otherwise Wayland is tried first, and its library complains on standard error.
            glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
        }
        if (!glfwInit()) {
            boolean linux = System.getProperty("os.name", "").startsWith("Linux");
            throw new IOException("cannot open the display (" + lastError + "); "
                    + (linux ? "check DISPLAY" : "start the viewer from a desktop session"));
        }
        glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
        glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
        glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
        glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
        glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
        glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
        handle = glfwCreateWindow(wantedWidth, wantedHeight, TITLE, 0, 0);
        if (handle == 0) {
            throw new IOException(
                    "this display has no OpenGL 3.3 (" + lastError + "); install a graphics driver, or Mesa");
        }
        glfwMakeContextCurrent(handle);
        glfwSwapInterval(1);
        GL.createCapabilities();
        measure();
        glfwSetFramebufferSizeCallback(handle, (window, x, y) -> measure());
        glfwSetWindowContentScaleCallback(handle, (window, x, y) -> measure());
        glfwSetWindowRefreshCallback(handle, window -> damaged = true);
        setOpen(true);
    }

    /** Ends {@link #awaitEvents}, from any thread. */
    public static void wake() {
        synchronized (LIFE) {
            if (open) {
                glfwPostEmptyEvent();
            }
        }
    }

    public static List<String> describeOpenGl() {
        String extensions = IntStream.range(0, glGetInteger(GL_NUM_EXTENSIONS))
                .mapToObj(index -> glGetStringi(GL_EXTENSIONS, index))
                .collect(Collectors.joining(" "));
        return List.of(
                "OpenGL version: " + glGetString(GL_VERSION),
                "vendor: " + glGetString(GL_VENDOR),
                "renderer: " + glGetString(GL_RENDERER),
                "extensions: " + extensions);
    }

    public void listen(Input input) {
        glfwSetCursorPosCallback(handle, (window, x, y) -> input.pointer(x * pixelsPerUnit, y * pixelsPerUnit));
        glfwSetMouseButtonCallback(handle, (window, button, action, held) -> {
            if (button < Input.Button.values().length) {
                boolean alt = (held & (GLFW_MOD_ALT | GLFW_MOD_CONTROL)) != 0;
                Input.Modifier modifier = (held & GLFW_MOD_SHIFT) != 0
                        ? (alt ? Input.Modifier.BOTH : Input.Modifier.SHIFT)
                        : alt ? Input.Modifier.ALT : Input.Modifier.NONE;
                input.button(Input.Button.values()[button], action == GLFW_PRESS, modifier);
            }
        });
        glfwSetScrollCallback(handle, (window, x, y) -> input.wheel(y));
        glfwSetCharCallback(handle, (window, character) -> input.key(Character.toString(character)));
        glfwSetKeyCallback(handle, (window, key, scancode, action, held) -> {
            // Held down, Escape would close a menu and then the window.
            boolean counts = action == GLFW_PRESS || (action == GLFW_REPEAT && key != GLFW_KEY_ESCAPE);
            if (counts && KEY_NAMES.containsKey(key)) {
                input.key(KEY_NAMES.get(key));
            } else if (counts && (held & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER)) != 0 && (held & GLFW_MOD_ALT) == 0) {
                shortcut(letter(key, scancode), (held & GLFW_MOD_SHIFT) != 0, input);
            }
        });
        glfwSetDropCallback(
                handle,
                (window, count, names) -> input.drop(IntStream.range(0, count)
                        .mapToObj(index -> GLFWDropCallback.getName(names, index))
                        .toList()));
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** How much larger than usual the screen wants text to be. */
    public float scale() {
        return scale;
    }

    /** Whether the window needs drawing again, for a reason of its own. */
    public boolean takeDamage() {
        boolean was = damaged;
        damaged = false;
        return was;
    }

    /** Whether the user has asked to close it since the last call. */
    public boolean takeCloseRequest() {
        boolean asked = glfwWindowShouldClose(handle);
        glfwSetWindowShouldClose(handle, false);
        return asked;
    }

    public void show() {
        glfwShowWindow(handle);
    }

    public void setTitle(String title) {
        glfwSetWindowTitle(handle, title);
    }

    public void swap() {
        glfwSwapBuffers(handle);
    }

    public void awaitEvents(double seconds) {
        if (seconds > 0) {
            glfwWaitEventsTimeout(seconds);
        } else {
            glfwPollEvents();
        }
    }

    @Override
    public void close() {
        setOpen(false);
        Callbacks.glfwFreeCallbacks(handle);
        glfwTerminate();
    }

    private void shortcut(String letter, boolean shifted, Input input) {
        if (letter.equals("v")) {
            input.paste(Objects.toString(glfwGetClipboardString(handle), ""));
        } else if (!letter.isEmpty()) {
            input.key("Ctrl+" + (shifted ? letter.toUpperCase(Locale.ROOT) : letter));
        }
    }

    /** A layout with another alphabet has its shortcuts where the US one does. */
    private static String letter(int key, int scancode) {
        String name = Objects.toString(glfwGetKeyName(key, scancode), "");
        return name.matches("[a-z]")
                ? name
                : key >= GLFW_KEY_A && key <= GLFW_KEY_Z ? Character.toString('a' + key - GLFW_KEY_A) : "";
    }

    private static void setOpen(boolean now) {
        synchronized (LIFE) {
            open = now;
        }
    }

    /** On macOS and Wayland the pointer's units are not pixels. */
    private void measure() {
        glfwGetFramebufferSize(handle, across, down);
        width = Math.max(1, across[0]);
        height = Math.max(1, down[0]);
        glfwGetWindowSize(handle, across, down);
        pixelsPerUnit = (double) width / Math.max(1, across[0]);
        float[] scales = {1};
        glfwGetWindowContentScale(handle, scales, scales);
        scale = Math.max(1, Math.min(6, scales[0]));
        damaged = true;
    }
}

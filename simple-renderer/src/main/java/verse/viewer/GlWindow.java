package verse.viewer;

import static org.lwjgl.glfw.GLFW.GLFW_CONTEXT_VERSION_MAJOR;
import static org.lwjgl.glfw.GLFW.GLFW_CONTEXT_VERSION_MINOR;
import static org.lwjgl.glfw.GLFW.GLFW_FALSE;
import static org.lwjgl.glfw.GLFW.GLFW_KEY_ESCAPE;
import static org.lwjgl.glfw.GLFW.GLFW_MOUSE_BUTTON_LEFT;
import static org.lwjgl.glfw.GLFW.GLFW_MOUSE_BUTTON_MIDDLE;
import static org.lwjgl.glfw.GLFW.GLFW_OPENGL_CORE_PROFILE;
import static org.lwjgl.glfw.GLFW.GLFW_OPENGL_FORWARD_COMPAT;
import static org.lwjgl.glfw.GLFW.GLFW_OPENGL_PROFILE;
import static org.lwjgl.glfw.GLFW.GLFW_PLATFORM;
import static org.lwjgl.glfw.GLFW.GLFW_PLATFORM_X11;
import static org.lwjgl.glfw.GLFW.GLFW_PRESS;
import static org.lwjgl.glfw.GLFW.GLFW_SAMPLES;
import static org.lwjgl.glfw.GLFW.GLFW_SCALE_TO_MONITOR;
import static org.lwjgl.glfw.GLFW.GLFW_TRUE;
import static org.lwjgl.glfw.GLFW.GLFW_VISIBLE;
import static org.lwjgl.glfw.GLFW.glfwCreateWindow;
import static org.lwjgl.glfw.GLFW.glfwGetFramebufferSize;
import static org.lwjgl.glfw.GLFW.glfwInit;
import static org.lwjgl.glfw.GLFW.glfwInitHint;
import static org.lwjgl.glfw.GLFW.glfwMakeContextCurrent;
import static org.lwjgl.glfw.GLFW.glfwPlatformSupported;
import static org.lwjgl.glfw.GLFW.glfwPostEmptyEvent;
import static org.lwjgl.glfw.GLFW.glfwSetCharCallback;
import static org.lwjgl.glfw.GLFW.glfwSetCursorPosCallback;
import static org.lwjgl.glfw.GLFW.glfwSetErrorCallback;
import static org.lwjgl.glfw.GLFW.glfwSetFramebufferSizeCallback;
import static org.lwjgl.glfw.GLFW.glfwSetKeyCallback;
import static org.lwjgl.glfw.GLFW.glfwSetMouseButtonCallback;
import static org.lwjgl.glfw.GLFW.glfwSetWindowRefreshCallback;
import static org.lwjgl.glfw.GLFW.glfwSetWindowShouldClose;
import static org.lwjgl.glfw.GLFW.glfwSetWindowTitle;
import static org.lwjgl.glfw.GLFW.glfwSwapBuffers;
import static org.lwjgl.glfw.GLFW.glfwSwapInterval;
import static org.lwjgl.glfw.GLFW.glfwTerminate;
import static org.lwjgl.glfw.GLFW.glfwWaitEventsTimeout;
import static org.lwjgl.glfw.GLFW.glfwWindowHint;
import static org.lwjgl.glfw.GLFW.glfwWindowShouldClose;

import java.io.IOException;
import org.lwjgl.glfw.Callbacks;
import org.lwjgl.glfw.GLFWErrorCallback;
import org.lwjgl.opengl.GL;
import verse.cli.Relaunch;

/** A window with a current OpenGL 3.3 core context. */
final class GlWindow implements AutoCloseable {
    static final String TITLE = "simple-renderer";

    private final long handle;
    private String lastError = "no cause given";
    private int width;
    private int height;
    private boolean damaged = true;

    GlWindow(int wantedWidth, int wantedHeight, boolean visible) throws IOException {
        if (!Relaunch.hasDisplay()) {
            throw new IOException(
                    visible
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
            throw new IOException("cannot open the display (" + lastError + "); check DISPLAY");
        }
        glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
        glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
        glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
        glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
        glfwWindowHint(GLFW_SAMPLES, visible ? Screenshot.SAMPLES : 0);
        glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
        glfwWindowHint(GLFW_VISIBLE, visible ? GLFW_TRUE : GLFW_FALSE);
        handle = glfwCreateWindow(wantedWidth, wantedHeight, TITLE, 0, 0);
        if (handle == 0) {
            throw new IOException(
                    "this display has no OpenGL 3.3 (" + lastError + "); install a graphics driver, or Mesa");
        }
        glfwMakeContextCurrent(handle);
        glfwSwapInterval(1);
        GL.createCapabilities();
        int[] pixelsAcross = new int[1];
        int[] pixelsDown = new int[1];
        glfwGetFramebufferSize(handle, pixelsAcross, pixelsDown);
        resize(pixelsAcross[0], pixelsDown[0]);
        glfwSetFramebufferSizeCallback(handle, (window, across, down) -> resize(across, down));
        glfwSetWindowRefreshCallback(handle, window -> damaged = true);
    }

    /** Ends {@link #awaitEvents}, from any thread. */
    static void wake() {
        glfwPostEmptyEvent();
    }

    void steerWith(MouseControl mouse) {
        glfwSetCursorPosCallback(handle, (window, x, y) -> mouse.pointer(x, y));
        glfwSetMouseButtonCallback(handle, (window, button, action, modifiers) -> {
            if (button == GLFW_MOUSE_BUTTON_LEFT || button == GLFW_MOUSE_BUTTON_MIDDLE) {
                mouse.button(
                        button == GLFW_MOUSE_BUTTON_LEFT ? MouseControl.Button.LEFT : MouseControl.Button.MIDDLE,
                        action == GLFW_PRESS);
                damaged = true;
            }
        });
        glfwSetKeyCallback(
                handle,
                (window, key, scancode, action, modifiers) -> closeIf(key == GLFW_KEY_ESCAPE && action == GLFW_PRESS));
        glfwSetCharCallback(handle, (window, character) -> closeIf(character == 'Q'));
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    /** Whether the window needs drawing again, for a reason of its own. */
    boolean takeDamage() {
        boolean was = damaged;
        damaged = false;
        return was;
    }

    boolean shouldClose() {
        return glfwWindowShouldClose(handle);
    }

    void setTitle(String title) {
        glfwSetWindowTitle(handle, title);
    }

    void swap() {
        glfwSwapBuffers(handle);
    }

    void awaitEvents(double seconds) {
        glfwWaitEventsTimeout(seconds);
    }

    @Override
    public void close() {
        Callbacks.glfwFreeCallbacks(handle);
        glfwTerminate();
    }

    private void closeIf(boolean wanted) {
        if (wanted) {
            glfwSetWindowShouldClose(handle, true);
        }
    }

    private void resize(int across, int down) {
        width = Math.max(1, across);
        height = Math.max(1, down);
        damaged = true;
    }
}

package verse.viewer.ui;

import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import verse.Internal;
import verse.viewer.gl.Overlay;
import verse.viewer.model.Look;
import verse.viewer.model.Toggle;

/** Every key: what it does, and its line on the key sheet and in the usage. */
@Internal
public final class Keys {
    /** An action is told which of its keys was pressed. */
    private record Binding(String keys, String effect, ObjIntConsumer<Controls> action) {}

    private static final double OBJECT_STEP = 0.1;
    private static final double LARGE_STEP = 10_000 * OBJECT_STEP;

    /** The camera's step is this share of the world's size. */
    private static final double CAMERA_STEP = 0.02;

    private static final int[][] DIRECTIONS = {{0, -1}, {0, 1}, {-1, 0}, {1, 0}};

    private static final List<List<String>> MOUSE = List.of(
            List.of("Left drag", "move forward and back"),
            List.of("Middle drag", "look around"),
            List.of("Right drag", "orbit; also Alt or Ctrl with left"),
            List.of("Shift drag", "slide"),
            List.of("Wheel", "zoom"),
            List.of("Left click", "select"),
            List.of("Right click", "menu of objects and cameras"));

    private static final List<Binding> BINDINGS = List.of(
            new Binding(
                    "w s a d",
                    "fly forward, back, left, right",
                    (to, key) -> fly(to.camera, DIRECTIONS[key][0], 0, -DIRECTIONS[key][1])),
            new Binding("W S", "fly up, down", (to, key) -> fly(to.camera, 0, 1 - 2 * key, 0)),
            new Binding("F Home", "frame all", (to, key) -> to.frame(false)),
            new Binding("f", "frame the selection", (to, key) -> to.frame(true)),
            new Binding(
                    "u j h k", "move it forward, back, left, right", (to, key) -> nudge(to.edits, key, OBJECT_STEP)),
            new Binding("U J H K", "the same, 10,000 times as far", (to, key) -> nudge(to.edits, key, LARGE_STEP)),
            new Binding(
                    "+ -", "scale its vertices by 1.2, 0.8", (to, key) -> to.edits.scaleVertices(key == 0 ? 1.2 : 0.8)),
            new Binding("x", "hide or show it", (to, key) -> to.edits.toggleHidden()),
            new Binding("Delete", "destroy it, its mesh and material", (to, key) -> to.edits.destroy()),
            new Binding("r", "classic look", (to, key) -> to.toggleClassic()),
            toggle("m", "materials", Toggle.MATERIALS),
            toggle("b", "subdivision", Toggle.SUBDIVISION),
            new Binding("0 1 2 3 4", "its level", Controls::setLevel),
            new Binding("B", "its level by the world's size", (to, key) -> to.setLevel(Look.AUTOMATIC)),
            toggle("n", "animation", Toggle.ANIMATION),
            toggle("t", "textures", Toggle.TEXTURES),
            toggle("T", "wireframe", Toggle.WIREFRAME),
            toggle("l", "lights on one grey material", Toggle.PLAIN_LIGHTING),
            toggle("Z", "backface culling", Toggle.BACKFACE_CULLING),
            toggle("g", "ground", Toggle.GROUND),
            toggle("G", "axes", Toggle.AXES),
            toggle("z", "cubes and spheres", Toggle.MARKERS),
            toggle("N", "names", Toggle.NAMES),
            toggle("v", "vertex numbers", Toggle.VERTEX_NUMBERS),
            toggle("V", "UV coordinates", Toggle.UV_LABELS),
            toggle(".", "graph of the queue", Toggle.QUEUE_GRAPH),
            toggle("c", "the host's time", Toggle.CLOCK),
            toggle("C", "printing the camera's position", Toggle.CAMERA_LOG),
            new Binding("p", "ping the host", (to, key) -> to.tasks.ping()),
            new Binding("o", "change host", (to, key) -> to.prompt.open()),
            new Binding("R", "reconnection", (to, key) -> to.toggleReconnection()),
            new Binding("P F12", "screenshot", (to, key) -> to.requestScreenshot()),
            new Binding("Enter", "with -modmouse: left looks or moves", (to, key) -> to.swapLeftButton()),
            new Binding("?", "this list", (to, key) -> to.toggleKeySheet()),
            new Binding("Q Escape", "quit", (to, key) -> to.quit()));

    private Keys() {}

    /** The keys and the effect of each line. */
    public static List<List<String>> sheet() {
        return Stream.concat(MOUSE.stream(), BINDINGS.stream().map(binding -> List.of(binding.keys, binding.effect)))
                .toList();
    }

    static void press(String name, Controls controls) {
        for (Binding binding : BINDINGS) {
            int key = List.of(binding.keys.split(" ")).indexOf(name);
            if (key >= 0) {
                binding.action.accept(controls, key);
            }
        }
    }

    /** In a window that is too small for all columns, the wheel moves through the lines. */
    static void draw(Overlay overlay, int scrolled) {
        List<List<String>> lines = sheet();
        int line = overlay.lineHeight();
        int columns = Math.max(1, Math.min(2, overlay.width() / (17 * line)));
        int rows = Math.max(1, Math.min((lines.size() + columns - 1) / columns, overlay.height() / line - 1));
        int first = Math.floorMod(scrolled, Math.max(0, lines.size() - rows * columns) + 1);
        int left = Math.max(0, (overlay.width() - 17 * line * columns) / 2);
        int top = (overlay.height() - rows * line) / 2;
        overlay.box(left - line / 2, top - line / 2, (17 * columns + 1) * line, (rows + 1) * line, Palette.PANEL);
        for (int index = 0; index < Math.min(rows * columns, lines.size()); index++) {
            int x = left + index / rows * 17 * line + line / 4;
            overlay.text(lines.get(first + index).get(0), x, top + index % rows * line, Palette.NAME);
            overlay.text(lines.get(first + index).get(1), x + line * 14 / 3, top + index % rows * line, Palette.TEXT);
        }
    }

    private static Binding toggle(String key, String effect, Toggle toggle) {
        return new Binding(key, effect, (to, any) -> to.toggle(toggle, effect));
    }

    private static void fly(Camera camera, double right, double up, double forward) {
        double step = CAMERA_STEP * camera.worldSize();
        camera.move(step * right, step * up, step * forward);
    }

    private static void nudge(Edits edits, int direction, double step) {
        edits.move(step * DIRECTIONS[direction][0], step * DIRECTIONS[direction][1]);
    }
}

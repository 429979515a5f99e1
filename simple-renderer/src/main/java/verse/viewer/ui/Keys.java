package verse.viewer.ui;

import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import verse.Internal;
import verse.viewer.edit.Editor;
import verse.viewer.model.Look;
import verse.viewer.model.Toggle;
import verse.wire.ObjectCommand.Hide;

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

    private static final double LOOK_STEP = Math.toRadians(5);

    private static final List<List<String>> MOUSE = List.of(
            List.of("Left drag", "move forward and back"),
            List.of("Middle drag", "look; also Shift+Alt drag"),
            List.of("Right drag", "orbit; also Alt or Ctrl drag"),
            List.of("Shift drag", "slide"),
            List.of("Wheel", "zoom"),
            List.of("Left click", "select"),
            List.of("Right click", "objects, cameras, additions"));

    private static final List<Binding> BINDINGS = List.of(
            new Binding(
                    "w s a d",
                    "fly forward, back, left, right",
                    (to, key) -> fly(to.camera, DIRECTIONS[key][0], 0, -DIRECTIONS[key][1])),
            new Binding("W S", "fly up, down", (to, key) -> fly(to.camera, 0, 1 - 2 * key, 0)),
            new Binding("Up Down", "look up, down", (to, key) -> to.camera.look(0, (1 - 2 * key) * LOOK_STEP)),
            new Binding("Left Right", "look left, right", (to, key) -> to.camera.look((2 * key - 1) * LOOK_STEP, 0)),
            new Binding("f F Home", "frame the selection; all", (to, key) -> to.frame(key == 0)),
            new Binding("i", "a colleague's eyes", (to, key) -> to.accompany()),
            new Binding(
                    "X [ ]",
                    "cutaway; less, more",
                    (to, key) -> run(key == 0 ? to::toggleCutaway : () -> to.deepenCut(2 * key - 3))),
            new Binding("Tab", "panels", (to, key) -> to.panels.toggle()),
            new Binding("/ Ctrl+f", "find an object", (to, key) -> to.panels.focus(TreePanel.SEARCH)),
            new Binding("A", "add an object", (to, key) -> to.offerAdditions()),
            new Binding("=", "type the selection's properties", (to, key) -> to.rename()),
            new Binding(
                    "e E", "next handles; snapping", (to, key) -> run(key == 0 ? to::nextHandles : to::toggleSnapping)),
            new Binding("u j h k", "move forward, back, left, right", (to, key) -> nudge(to.editor, key, OBJECT_STEP)),
            new Binding("U J H K", "the same, 10,000 times as far", (to, key) -> nudge(to.editor, key, LARGE_STEP)),
            new Binding(
                    "+ -",
                    "scale its vertices by 1.2, 0.8",
                    (to, key) ->
                            to.editor.change("scale vertices", edits -> edits.scaleVertices(key == 0 ? 1.2 : 0.8))),
            new Binding(
                    "x",
                    "hide or show it",
                    (to, key) -> to.editor.change(
                            "hide or show", edits -> edits.set(object -> new Hide(object.id(), !object.isHidden())))),
            new Binding("D Ctrl+d", "duplicate it", (to, key) -> to.duplicate()),
            new Binding("Delete", "delete it and its children", (to, key) -> to.delete()),
            new Binding("Backspace", "the same", (to, key) -> to.delete()),
            new Binding("Ctrl+z", "undo", (to, key) -> to.editor.undo()),
            new Binding("Ctrl+Z Ctrl+y", "redo", (to, key) -> to.editor.redo()),
            new Binding(
                    "Ctrl+o Ctrl+e", "open; export", (to, key) -> run(key == 0 ? to.files::open : to.files::export)),
            new Binding(
                    "Ctrl+s Ctrl+S", "save; save as", (to, key) -> run(key == 0 ? to.files::save : to.files::saveAs)),
            new Binding("Space >", "pause the clip; next clip", (to, key) -> to.controlClips(key == 1)),
            new Binding("r", "classic look", (to, key) -> to.toggleClassic()),
            toggle("m", "materials", Toggle.MATERIALS),
            toggle("b", "subdivision", Toggle.SUBDIVISION),
            new Binding("0 1 2 3 4", "its level", Controls::setLevel),
            new Binding("B", "its level by the world's size", (to, key) -> to.setLevel(Look.AUTOMATIC)),
            toggle("n", "animation", Toggle.ANIMATION),
            toggle("t", "textures", Toggle.TEXTURES),
            toggle("T", "wireframe", Toggle.WIREFRAME),
            toggle("l", "lights on one grey material", Toggle.PLAIN_LIGHTING),
            toggle("L", "shadows", Toggle.SHADOWS),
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
            new Binding("p", "ping the host", (to, key) -> to.ping()),
            new Binding("o", "change host", (to, key) -> to.askForHost()),
            new Binding("R", "reconnection", (to, key) -> to.toggleReconnection()),
            new Binding("P F12", "screenshot", (to, key) -> to.requestScreenshot()),
            new Binding("Enter", "with -modmouse: look or move", (to, key) -> to.swapLeftButton()),
            new Binding("?", "this list", (to, key) -> to.panels.toggleKeySheet()),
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

    private static void run(Runnable action) {
        action.run();
    }

    private static Binding toggle(String key, String effect, Toggle toggle) {
        return new Binding(key, effect, (to, any) -> to.toggle(toggle, effect));
    }

    private static void fly(Camera camera, double right, double up, double forward) {
        double step = CAMERA_STEP * camera.worldSize();
        camera.move(step * right, step * up, step * forward);
    }

    private static void nudge(Editor editor, int direction, double step) {
        editor.change("move", edits -> edits.nudge(step * DIRECTIONS[direction][0], step * DIRECTIONS[direction][1]));
    }
}

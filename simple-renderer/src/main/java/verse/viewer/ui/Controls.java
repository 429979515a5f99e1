package verse.viewer.ui;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.joml.Vector3d;
import verse.cli.HostLink;
import verse.cli.Terminal;
import verse.viewer.gl.Eye;
import verse.viewer.gl.GlWindow;
import verse.viewer.gl.Input;
import verse.viewer.gl.Overlay;
import verse.viewer.model.LiveWorld;
import verse.viewer.model.Look;
import verse.viewer.model.Snapshot;
import verse.viewer.model.Toggle;
import verse.wire.Command;

/** Gives the user's input to whatever is in front: the prompt, the menu, the key sheet, or the world. */
final class Controls implements Input {
    final Camera camera;
    final MouseControl mouse;
    final Edits edits;
    final BackgroundTasks tasks;
    final HostPrompt prompt;

    private final Menu menu = new Menu();
    private final GlWindow window;
    private final HostLink link;
    private final LiveWorld world;
    private final Notes notes;
    private final Viewer.Habits habits;
    private double x;
    private double y;
    private boolean showsKeys;
    private int keysScrolled;
    private boolean touched;
    private boolean wantsScreenshot;
    private boolean quitting;

    Controls(GlWindow window, HostLink link, LiveWorld world, Camera camera, Notes notes, Viewer.Habits habits) {
        this.window = window;
        this.link = link;
        this.world = world;
        this.camera = camera;
        this.notes = notes;
        this.habits = habits;
        mouse = new MouseControl(camera);
        edits = new Edits(link, world, notes);
        tasks = new BackgroundTasks(link, notes, habits.units());
        prompt = new HostPrompt(link, notes);
    }

    @Override
    public void key(String name) {
        touched = true;
        if (habits.loudKeys()) {
            System.out.println("key " + Terminal.safe(name));
        }
        if (prompt.isOpen()) {
            prompt.key(name);
        } else if (menu.isOpen()) {
            menu.key(name);
        } else {
            Keys.press(showsKeys && name.equals("Escape") ? "?" : name, this);
        }
    }

    @Override
    public void paste(String text) {
        touched = true;
        prompt.type(text);
    }

    @Override
    public void pointer(double newX, double newY) {
        x = newX;
        y = newY;
        touched |= menu.isOpen() || mouse.isDragging();
        mouse.pointer(x / window.scale(), y / window.scale(), window.height() / window.scale());
        if (menu.isOpen()) {
            menu.pointer(x, y);
        }
    }

    @Override
    public void button(Button button, boolean pressed, Modifier modifier) {
        touched = true;
        if (pressed && menu.isOpen()) {
            menu.click(x, y);
        } else if (pressed) {
            mouse.press(button, modifier);
        } else if (mouse.release()) {
            click(button);
        }
    }

    @Override
    public void wheel(double notchesUp) {
        touched = true;
        if (menu.isOpen()) {
            menu.wheel(notchesUp);
            menu.pointer(x, y);
        } else if (showsKeys) {
            keysScrolled -= (int) Math.signum(notchesUp);
        } else {
            camera.zoom(notchesUp);
        }
    }

    @Override
    public void drop(List<String> files) {
        files.forEach(tasks::upload);
    }

    void toggle(Toggle toggle, String name) {
        boolean on = !world.look().has(toggle);
        world.setLook(world.look().with(toggle, on));
        tell(name, on);
    }

    void toggleClassic() {
        world.setLook(world.look().classic(!world.look().isClassic()));
        tell("classic look", world.look().isClassic());
    }

    void setLevel(int level) {
        world.setLook(world.look().with(Toggle.SUBDIVISION, true).atLevel(level));
        notes.show("key", "subdivision: " + (level == Look.AUTOMATIC ? "by the world's size" : "level " + level));
    }

    void toggleReconnection() {
        link.setRetrying(!link.isRetrying());
        tell("reconnection", link.isRetrying());
    }

    void swapLeftButton() {
        if (habits.modalMouse()) {
            notes.show("key", mouse.swapLeftButton() ? "the left button looks around" : "the left button moves");
        }
    }

    /** With nothing selected, the selection is everything. */
    void frame(boolean selection) {
        Snapshot snapshot = world.snapshot();
        int selected = selection ? world.selected() : Command.NONE;
        camera.frame(
                selected == Command.NONE ? snapshot.bounds() : snapshot.boundsOf(selected),
                (double) window.width() / window.height());
    }

    void toggleKeySheet() {
        showsKeys = !showsKeys;
    }

    void requestScreenshot() {
        wantsScreenshot = true;
    }

    void quit() {
        quitting = true;
    }

    boolean isQuitting() {
        return quitting;
    }

    boolean takeScreenshotRequest() {
        boolean was = wantsScreenshot;
        wantsScreenshot = false;
        return was;
    }

    /** Whether the user has done something since the last call. */
    boolean takeTouch() {
        boolean was = touched;
        touched = false;
        return was;
    }

    void draw(Overlay overlay) {
        if (showsKeys) {
            Keys.draw(overlay, keysScrolled);
        }
        if (prompt.isOpen()) {
            prompt.draw(overlay);
        }
        if (menu.isOpen()) {
            menu.draw(overlay);
        }
    }

    private void click(Button button) {
        if (button == Button.LEFT) {
            Eye eye = camera.eye(window.width(), window.height());
            Vector3d origin = new Vector3d();
            Vector3d direction = new Vector3d();
            eye.ray(x, y, origin, direction);
            double ball = world.look().has(Toggle.MARKERS) ? 1.4 * eye.markerRadius() : 0;
            if (camera.mode() != Camera.Mode.OBJECT) {
                world.select(world.snapshot().pick(origin, direction, ball).orElse(Command.NONE));
            }
        } else if (button == Button.RIGHT) {
            menu.open(List.of(new Menu.Submenu("Objects", objects()), new Menu.Submenu("Camera", cameras())), x, y);
        }
    }

    private List<Menu.Entry> objects() {
        Map<Integer, String> titles = new LinkedHashMap<>();
        world.snapshot().things().forEach(thing -> titles.putIfAbsent(thing.id(), Labels.title(thing)));
        return Stream.concat(
                        Stream.of(Map.entry(Command.NONE, "<None>")),
                        titles.entrySet().stream().sorted(Map.Entry.comparingByValue(String.CASE_INSENSITIVE_ORDER)))
                .map(object -> new Menu.Entry(
                        object.getValue(), object.getKey() == world.selected(), () -> world.select(object.getKey())))
                .toList();
    }

    private List<Menu.Entry> cameras() {
        return Stream.of(Camera.Mode.values())
                .map(mode -> new Menu.Entry(mode.title, mode == camera.mode(), () -> {
                    if (mode == Camera.Mode.OBJECT && world.selected() == Command.NONE) {
                        notes.show("key", "select the object to look from first");
                    } else {
                        camera.setMode(mode);
                    }
                }))
                .toList();
    }

    private void tell(String name, boolean on) {
        notes.show("key", name + (on ? ": on" : ": off"));
    }
}

package verse.viewer.ui;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.joml.Vector2d;
import org.joml.Vector3d;
import verse.cli.HostLink;
import verse.formats.sound.SoundFiles;
import verse.net.HostAddress;
import verse.viewer.edit.Additions;
import verse.viewer.edit.ClipEdits;
import verse.viewer.edit.Editor;
import verse.viewer.edit.ObjectEdits;
import verse.viewer.gl.Eye;
import verse.viewer.gl.GlWindow;
import verse.viewer.gl.Input;
import verse.viewer.gl.Overlay;
import verse.viewer.model.Inspection;
import verse.viewer.model.LiveWorld;
import verse.viewer.model.Look;
import verse.viewer.model.Snapshot;
import verse.viewer.model.Thing;
import verse.viewer.model.Toggle;
import verse.wire.Command;

/** What keys, buttons and menus do. The window's thread owns it. */
final class Controls implements AutoCloseable {
    private static final double CUT_STEP = 0.05;

    final Camera camera;
    final MouseControl mouse;
    final Notes notes;
    final Editor editor;
    final Handles handles;
    final FileActions files;
    final Panels panels;

    /** In pixels. */
    final Vector2d pointer = new Vector2d();

    private final GlWindow window;
    private final HostLink link;
    private final LiveWorld world;
    private final boolean modalMouse;
    private final Pinger pinger = new Pinger();
    private final Queue<Runnable> due = new ConcurrentLinkedQueue<>();
    private int colleague = Command.NONE;
    private boolean wantsScreenshot;
    private boolean quitting;

    Controls(GlWindow window, HostLink link, LiveWorld world, Overlay overlay, Viewer.Setup setup) {
        this.window = window;
        this.link = link;
        this.world = world;
        camera = setup.camera();
        notes = setup.notes();
        modalMouse = setup.modalMouse();
        mouse = new MouseControl(camera);
        editor = new Editor(link, world, notes::show);
        handles = new Handles(editor, notes);
        files = new FileActions(this, world, link, setup);
        panels = new Panels(this, world, overlay);
    }

    /** Has the window's thread do something. Any thread may call this. */
    void later(Runnable job) {
        due.add(job);
        GlWindow.wake();
    }

    /** Returns whether anything was due. */
    boolean runDue() {
        boolean any = !due.isEmpty();
        while (!due.isEmpty()) {
            due.remove().run();
        }
        return any;
    }

    /** The camera as it is now, in a copy that may be kept. */
    Eye eye() {
        Snapshot snapshot = world.snapshot();
        if (camera.mode() == Camera.Mode.OBJECT) {
            snapshot.thing(world.selected())
                    .ifPresentOrElse(camera::ride, () -> camera.setMode(Camera.Mode.FREE_FLYING));
        } else if (camera.mode() == Camera.Mode.COLLEAGUE) {
            snapshot.thing(colleague).ifPresentOrElse(camera::accompany, () -> camera.setMode(Camera.Mode.FREE_FLYING));
        }
        Eye eye = camera.eye(window.width(), window.height()).copy();
        eye.cutAway(snapshot.bounds(), world.look().cut());
        return eye;
    }

    /** The selection, if it has handles. */
    Optional<Inspection> movable() {
        return world.inspection()
                .filter(object -> !object.animated()
                        && !object.avatar()
                        && camera.mode() != Camera.Mode.OBJECT
                        && !link.isReadOnly()
                        && object.parentToWorld().determinant3x3() != 0);
    }

    boolean isSteering() {
        return mouse.isDragging() || handles.isDragging();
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

    void toggleCutaway() {
        world.setLook(world.look().cutBy(world.look().cut() > 0 ? 0 : Look.USUAL_CUT));
        tell("cutaway", world.look().cut() > 0);
    }

    void deepenCut(int steps) {
        world.setLook(world.look()
                .cutBy(Math.max(CUT_STEP, Math.min(1 - CUT_STEP, world.look().cut() + steps * CUT_STEP))));
        notes.show("key", "cutaway: " + Math.round(100 * world.look().cut()) + "%");
    }

    void toggleReconnection() {
        link.setRetrying(!link.isRetrying());
        tell("reconnection", link.isRetrying());
    }

    void swapLeftButton() {
        if (modalMouse) {
            notes.show("key", mouse.swapLeftButton() ? "the left button looks around" : "the left button moves");
        }
    }

    void nextHandles() {
        handles.nextMode();
        notes.show("key", "handles: " + handles.mode().title.toLowerCase(Locale.ROOT));
    }

    void toggleSnapping() {
        handles.toggleSnapping();
        tell("snapping", handles.snaps());
    }

    /** With nothing selected, the selection is everything. */
    void frame(boolean selection) {
        Snapshot snapshot = world.snapshot();
        int selected = selection ? world.selected() : Command.NONE;
        camera.frame(
                selected == Command.NONE ? snapshot.bounds() : snapshot.boundsOf(selected),
                (double) window.width() / window.height());
    }

    /** Looks through the eyes of the selected colleague or else of the next, and after the last through one's own. */
    void accompany() {
        List<Thing> others = world.snapshot().things().stream()
                .filter(thing -> thing.role() == Thing.Role.AVATAR
                        && thing.kind() != Thing.Kind.OWN_AVATAR
                        && (thing.person() != null || thing.id() == world.selected()))
                .toList();
        List<Integer> ids = others.stream().map(Thing::id).toList();
        int next = camera.mode() == Camera.Mode.COLLEAGUE
                ? ids.indexOf(colleague) + 1
                : Math.max(0, ids.indexOf(world.selected()));
        colleague = next < ids.size() ? ids.get(next) : Command.NONE;
        camera.setMode(colleague == Command.NONE ? Camera.Mode.FREE_FLYING : Camera.Mode.COLLEAGUE);
        notes.show(
                "key",
                next < ids.size()
                        ? "looking through the eyes of " + others.get(next).title() + "; press i to go on"
                        : others.isEmpty() ? "no colleague is here" : "your own eyes");
    }

    void duplicate() {
        editor.change("duplicate", edits -> world.select(edits.duplicate()));
    }

    void delete() {
        editor.change("delete", ObjectEdits::delete);
    }

    void rename() {
        panels.focus(PropertiesPanel.id(PropertiesPanel.NAME, world.selected()));
    }

    void controlClips(boolean next) {
        int selected = world.selected();
        editor.perform(
                next ? "next clip" : "pause",
                edit -> notes.show(next ? ClipEdits.next(edit, selected) : ClipEdits.togglePause(edit, selected)));
    }

    void offerAdditions() {
        popUp(additions());
    }

    void popUp(List<Menu.Entry> entries) {
        if (!entries.isEmpty()) {
            panels.open(new Menu(List.of(new Menu.Submenu("", entries)), pointer.x, pointer.y));
        }
    }

    void askForHost() {
        panels.open(new Prompt("HOST[:PORT], or just Enter for " + link.address(), text -> {
            HostAddress address = text.isEmpty() ? link.address() : HostAddress.parse(text);
            if (address.equals(link.address())) {
                link.switchTo(address);
            } else {
                files.leave(() -> link.switchTo(address));
            }
        }));
    }

    void ping() {
        pinger.ping(link.address(), notes);
    }

    void requestScreenshot() {
        wantsScreenshot = true;
    }

    boolean takeScreenshotRequest() {
        boolean was = wantsScreenshot;
        wantsScreenshot = false;
        return was;
    }

    void quit() {
        files.leave(() -> quitting = true);
    }

    boolean isQuitting() {
        return quitting;
    }

    void click(Input.Button button) {
        if (button == Input.Button.RIGHT) {
            panels.open(new Menu(
                    List.of(
                            new Menu.Submenu("Objects", objects()),
                            new Menu.Submenu("Camera", cameras()),
                            new Menu.Submenu("Add", additions())),
                    pointer.x,
                    pointer.y));
        } else if (button == Input.Button.LEFT && camera.mode() != Camera.Mode.OBJECT) {
            Eye eye = eye();
            Vector3d origin = new Vector3d();
            Vector3d direction = new Vector3d();
            eye.ray(pointer.x, pointer.y, origin, direction);
            eye.skipCut(origin, direction);
            world.select(world.snapshot()
                    .pick(origin, direction, world.look().has(Toggle.MARKERS) ? 1.4 * eye.markerRadius() : 0)
                    .orElse(Command.NONE));
        }
    }

    @Override
    public void close() {
        boolean interrupted = Thread.interrupted();
        editor.close();
        files.close();
        pinger.close();
        panels.close();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private List<Menu.Entry> additions() {
        return Stream.of(Additions.values())
                .map(kind -> new Menu.Entry(kind.title, false, () -> {
                    if (kind == Additions.SOURCE) {
                        files.chooseSound(file -> add(kind, Optional.of(file)));
                    } else {
                        add(kind, Optional.empty());
                    }
                }))
                .toList();
    }

    /** It goes in the middle of the view, a little before the first surface there. */
    private void add(Additions kind, Optional<Path> sound) {
        Eye eye = eye();
        Vector3d place = new Vector3d();
        Vector3d direction = new Vector3d();
        eye.ray(eye.width / 2.0, eye.height / 2.0, place, direction);
        eye.skipCut(place, direction);
        double step = Handles.step(eye.worldSize);
        double size = 10 * Math.max(step, world.snapshot().bounds().isEmpty() ? 0.1 : 0);
        double reach = world.snapshot().reach(place, direction);
        place.fma(
                        Double.isFinite(reach)
                                ? Math.max(reach / 2, reach - 1.5 * size)
                                : Math.max(size, place.distance(eye.worldCenter)),
                        direction)
                .div(step)
                .round()
                .div(1 / step);
        editor.perform("add " + kind.title, edit -> {
            if (sound.isPresent()) {
                SoundFiles.openNamed(sound.get()).close();
            }
            int object = kind.add(edit, place, size);
            world.select(object);
            if (sound.isPresent()) {
                new ObjectEdits(edit, object).play(sound.get());
            }
        });
    }

    private List<Menu.Entry> objects() {
        Map<Integer, String> titles = new LinkedHashMap<>();
        world.snapshot().things().stream()
                .filter(thing -> thing.id() != Snapshot.PREVIEW)
                .forEach(thing -> titles.putIfAbsent(thing.id(), thing.title()));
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
                    if (mode == Camera.Mode.COLLEAGUE) {
                        accompany();
                    } else if (mode == Camera.Mode.OBJECT && world.selected() == Command.NONE) {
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

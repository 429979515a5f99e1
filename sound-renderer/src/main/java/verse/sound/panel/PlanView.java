package verse.sound.panel;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.Pane;
import javafx.scene.text.Font;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.Decimals;
import verse.FileSupport;
import verse.cli.Terminal;
import verse.formats.FileFormat;
import verse.formats.sound.SoundFiles;
import verse.formats.sound.SoundReader;
import verse.sound.control.Snapshot;
import verse.sound.dsp.Audio;
import verse.sound.file.ChannelChoice;
import verse.sound.run.Live;
import verse.sound.space.Directions;
import verse.sound.space.Speaker;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.SoundPath;
import verse.sound.world.Emitter;
import verse.sound.world.Sketch;

/** The listener's surroundings from above, with ahead at the top. Sound files and models can be dropped on it, and sources dragged. */
final class PlanView extends Pane {
    private static final double GRAB_PIXELS = 16;
    private static final int MAX_PATHS_DRAWN = 1500;
    private static final double LEAST_RANGE = 4;
    private static final double KEY_METRES = 0.1;

    private final Live live;
    private final PanelWorld editor;
    private final Canvas canvas = new Canvas();
    private final WorldPlan worldPlan = new WorldPlan();
    private Sketch world = Sketch.EMPTY;
    private @Nullable Snapshot shown;
    private List<Object> drawn = List.of();
    private @Nullable SoundPath dragged;
    private int selected;

    /** The metres from the middle to the nearer edge. It follows the paths until the user zooms. */
    private double range = LEAST_RANGE;

    private boolean zoomed;

    PlanView(Live live, PanelWorld editor) {
        this.editor = editor;
        this.live = live;
        setId("plan");
        setFocusTraversable(true);
        canvas.setManaged(false);
        canvas.widthProperty().bind(widthProperty());
        canvas.heightProperty().bind(heightProperty());
        getChildren().add(canvas);
        setOnMousePressed(this::grab);
        setOnMouseDragged(event -> move(dragged, pointAt(event.getX(), event.getY())));
        setOnMouseReleased(event -> dragged = null);
        setOnKeyPressed(this::nudge);
        setOnScroll(event -> {
            zoomed = true;
            range = Audio.clamp(range * Math.exp(-0.004 * event.getDeltaY()), 0.5, Audio.MAX_METRES);
        });
        setOnDragOver(event ->
                event.acceptTransferModes(event.getDragboard().hasFiles() ? TransferMode.ANY : TransferMode.NONE));
        setOnDragDropped(event -> {
            event.getDragboard().getFiles().forEach(file -> add(file.toPath(), pointAt(event.getX(), event.getY())));
            event.setDropCompleted(true);
        });
    }

    static String nameOf(Snapshot.SourceState source) {
        String name = Terminal.safe(source.url()
                .substring(Math.max(source.url().lastIndexOf('/'), source.url().lastIndexOf('\\')) + 1));
        return source.id() + " " + (name.length() > 30 ? name.substring(0, 30) + "…" : name);
    }

    int selected() {
        return selected;
    }

    void add(Path file) {
        add(
                file,
                Directions.of(shown == null ? 0 : 40.0 * shown.sources().size(), 0)
                        .mul(2));
    }

    void show(Snapshot now, Sketch sketch) {
        shown = now;
        world = sketch;
        if (now.sources().stream().noneMatch(source -> source.id() == selected)) {
            selected = now.sources().isEmpty() ? 0 : now.sources().get(0).id();
        }
        if (!zoomed && dragged == null) {
            double farthest = Math.max(
                    WorldPlan.reach(world),
                    now.paths().stream()
                            .filter(path -> !world.has(path.source()))
                            .mapToDouble(SoundPath::metres)
                            .max()
                            .orElse(0));
            range = farthest > 0.97 * range || farthest < range / 3 ? Math.max(LEAST_RANGE, 1.2 * farthest) : range;
        }
        List<Object> state = List.of(
                now.sources(),
                now.paths(),
                now.yaw(),
                world.space(),
                world.listener(),
                live.setup(),
                selected,
                range,
                getWidth(),
                getHeight());
        if (!state.equals(drawn)) {
            drawn = state;
            GraphicsContext pen = Plots.blank(canvas);
            drawRings(pen);
            worldPlan.draw(pen, world, selected, this::pixel);
            drawReflections(pen, now);
            drawListener(pen, now.yaw());
            drawSources(pen, now);
        }
    }

    private void add(Path file, Vector3dc point) {
        if (FileFormat.isKnown(file)) {
            editor.addModel(file);
            return;
        }
        try {
            ChannelChoice choice;
            try (SoundReader reader = SoundFiles.open(file)) {
                choice = reader.format().channels() > 2 ? ChannelChoice.ALL : ChannelChoice.MEAN;
            }
            if (!choice.isBed() && editor.addSound(file, world.listener().toWorld(point))) {
                return;
            }
            List<Message> messages = live.rig().controller().messagesToPlay(file, choice, point, true);
            messages.forEach(live::send);
            selected = messages.get(0).whole(0, "source id");
        } catch (IOException unusable) {
            live.rig().notices().announce("cannot read " + file + ": " + FileSupport.reason(unusable));
        }
    }

    private void grab(MouseEvent event) {
        requestFocus();
        zoomed &= event.getClickCount() < 2;
        ToDoubleFunction<SoundPath> distance = path -> pixel(placeOf(path)).distance(event.getX(), event.getY());
        dragged = directPaths()
                .filter(path -> distance.applyAsDouble(path) < GRAB_PIXELS)
                .min(Comparator.comparingDouble(distance))
                .orElse(null);
        selected = dragged == null ? selected : dragged.source();
    }

    private void nudge(KeyEvent event) {
        if (event.getCode().isArrowKey()) {
            double azimuth = 90.0
                    * List.of(KeyCode.UP, KeyCode.LEFT, KeyCode.DOWN, KeyCode.RIGHT)
                            .indexOf(event.getCode());
            directPaths()
                    .filter(path -> path.source() == selected)
                    .findFirst()
                    .ifPresent(path -> move(path, placeOf(path).fma(KEY_METRES, Directions.of(azimuth, 0))));
            event.consume();
        }
    }

    /** The source keeps its height. */
    private void move(@Nullable SoundPath path, Vector3d to) {
        if (path == null) {
            return;
        }
        to.z = placeOf(path).z;
        Emitter emitter = world.emitters().get(path.source());
        if (emitter != null) {
            editor.move(emitter, world.listener().toWorld(to));
        } else {
            live.send(path.at(Directions.azimuth(to), Directions.elevation(to), Math.min(to.length(), Audio.MAX_METRES))
                    .toMessage());
        }
    }

    /** A source of the world is where its object is, though its sound may come round a corner. */
    private Vector3d placeOf(SoundPath direct) {
        Emitter emitter = world.emitters().get(direct.source());
        return emitter == null ? direct.point() : world.listener().locate(emitter.place());
    }

    private Stream<SoundPath> directPaths() {
        return Stream.ofNullable(shown).flatMap(now -> now.paths().stream()).filter(path -> path.order() == 0);
    }

    private void drawRings(GraphicsContext pen) {
        double step = Decimals.roundStep(range / 5);
        for (int ring = 1; ring * step < 1.5 * range; ring++) {
            double radius = ring * step * scale();
            pen.strokeOval(getWidth() / 2 - radius, getHeight() / 2 - radius, 2 * radius, 2 * radius);
            pen.fillText(
                    Decimals.format(ring * step, 1) + " m",
                    getWidth() / 2 + 0.38 * radius,
                    getHeight() / 2 + 0.92 * radius);
        }
        pen.fillText("ahead", getWidth() / 2, 10);
    }

    /** Each ends where its sound seems to start, and is fainter the more the walls have taken. */
    private void drawReflections(GraphicsContext pen, Snapshot now) {
        now.paths().stream()
                .filter(path -> path.order() > 0 && !world.has(path.source()))
                .limit(MAX_PATHS_DRAWN)
                .forEach(path -> {
                    Point2D image = pixel(path.point());
                    double strength = (1 - path.absorption().middle()) / path.order();
                    pen.setStroke(Plots.ofSource(path.source()).deriveColor(0, 1, 1, 0.05 + 0.45 * strength));
                    pen.strokeLine(getWidth() / 2, getHeight() / 2, image.getX(), image.getY());
                    pen.setFill(Plots.ofSource(path.source()).deriveColor(0, 1, 1, 0.3 + 0.6 * strength));
                    pen.fillOval(image.getX() - 2.5, image.getY() - 2.5, 5, 5);
                });
    }

    /** The loudspeakers turn with the head. They are drawn by direction alone, nearer the middle the higher they are. */
    private void drawListener(GraphicsContext pen, double yaw) {
        for (Speaker speaker : live.setup().speakers()) {
            Point2D at = pixel(Directions.of(speaker.azimuth() + yaw, 0)
                    .mul(0.85 * range * Math.cos(Math.toRadians(speaker.elevation()))));
            pen.setFill(speaker.elevation() < 0 ? Plots.GRID : Plots.BLUE.darker());
            pen.fillRoundRect(at.getX() - 9, at.getY() - 8, 18, 16, 4, 4);
            pen.setFill(Plots.BRIGHT);
            pen.fillText(Integer.toString(speaker.channel() + 1), at.getX(), at.getY());
        }
        pen.save();
        pen.translate(getWidth() / 2, getHeight() / 2);
        pen.rotate(-yaw);
        pen.setFill(Plots.BRIGHT);
        pen.fillOval(-7, -8, 14, 16);
        pen.fillOval(-10, -3, 20, 6);
        pen.fillPolygon(new double[] {-4, 0, 4}, new double[] {-6, -14, -6}, 3);
        pen.restore();
    }

    private void drawSources(GraphicsContext pen, Snapshot now) {
        Map<Integer, Snapshot.SourceState> sources =
                now.sources().stream().collect(Collectors.toMap(Snapshot.SourceState::id, source -> source));
        directPaths().limit(MAX_PATHS_DRAWN).forEach(path -> {
            Snapshot.SourceState source = requireNonNull(sources.get(path.source()));
            Point2D at = pixel(placeOf(path));
            pen.setStroke(Plots.ofSource(source.id()));
            pen.setLineWidth(1.5);
            if (!world.has(source.id())) {
                pen.strokeLine(getWidth() / 2, getHeight() / 2, at.getX(), at.getY());
            }
            pen.setFill(source.playing() ? Plots.ofSource(source.id()) : Plots.PAPER);
            pen.fillOval(at.getX() - 8, at.getY() - 8, 16, 16);
            pen.setStroke(source.id() == selected ? Plots.BRIGHT : Plots.ofSource(source.id()));
            pen.strokeOval(at.getX() - 8, at.getY() - 8, 16, 16);
            if (source.id() == selected || sources.size() <= 16) {
                pen.setFill(Plots.BRIGHT);
                pen.fillText(nameOf(source), at.getX(), at.getY() - 18);
            }
        });
        if (sources.isEmpty()) {
            pen.setFont(Font.font(14));
            pen.setFill(Plots.BRIGHT);
            pen.fillText(
                    world.space().isEmpty()
                            ? "Drop a sound file or a room's model here"
                            : "Drop a sound file here, then drag it around",
                    getWidth() / 2,
                    getHeight() / 2 - 40);
        }
    }

    private double scale() {
        return Math.max(1, Math.min(getWidth(), getHeight())) / 2 / range;
    }

    private Point2D pixel(Vector3dc point) {
        return new Point2D(getWidth() / 2 - point.y() * scale(), getHeight() / 2 - point.x() * scale());
    }

    private Vector3d pointAt(double x, double y) {
        return new Vector3d((getHeight() / 2 - y) / scale(), (getWidth() / 2 - x) / scale(), 0);
    }
}

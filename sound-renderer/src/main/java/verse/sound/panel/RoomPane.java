package verse.sound.panel;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import verse.Decimals;
import verse.acoustics.Bands;
import verse.fx.Controls;
import verse.fx.NumberField;
import verse.sound.control.Snapshot;
import verse.sound.dsp.Audio;
import verse.sound.engine.ReverbTuning;
import verse.sound.run.Live;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.Room;

/** The ways to set the reverberation, and a plot of its ten times. */
final class RoomPane extends VBox {
    private static final Room USUAL_ROOM = new Room(200, 220, Bands.all(0.2));
    private static final double COLUMN = Plots.WIDTH / Bands.COUNT;
    private static final double MARGIN = 18;

    private final Live live;
    private final Map<Snapshot.RoomMode, ToggleButton> modes = new LinkedHashMap<>();
    private final NumberField volume = new NumberField(Room.MIN_SIZE, Room.MAX_SIZE, 1, this::sendFields);
    private final NumberField area = new NumberField(Room.MIN_SIZE, Room.MAX_SIZE, 1, this::sendFields);
    private final List<NumberField> bands = Stream.generate(() -> new NumberField(0, 1, 2, this::sendFields))
            .limit(Bands.COUNT)
            .toList();
    private final Label meaning = new Label();
    private final Canvas plot = new Canvas(Plots.WIDTH, 150);
    private Snapshot.@Nullable RoomState shown;
    private double topSeconds = 1;

    RoomPane(Live live) {
        super(8);
        this.live = live;
        addMode(Snapshot.RoomMode.TRACED, "From the world");
        addMode(Snapshot.RoomMode.AUTO, "From reflections");
        addMode(Snapshot.RoomMode.BY_HAND, "By hand");
        addMode(Snapshot.RoomMode.TIMES, "Times");
        HBox choice = Controls.row(Plots.heading("Room"));
        choice.getChildren().addAll(modes.values());

        volume.setId("volume");
        area.setId("area");
        volume.setPrefWidth(90);
        area.setPrefWidth(90);
        HBox values = new HBox(2);
        for (int band = 0; band < Bands.COUNT; band++) {
            NumberField field = bands.get(band);
            field.setId("band" + band);
            field.setAccessibleText(Bands.NAMES.get(band) + " Hz");
            field.setPrefWidth(COLUMN - 2);
            field.setAlignment(Pos.CENTER);
            field.setPadding(new Insets(5, 1, 5, 1));
            values.getChildren().add(field);
        }
        plot.setId("times");
        plot.setOnMousePressed(this::drag);
        plot.setOnMouseDragged(this::drag);
        getChildren()
                .addAll(
                        choice,
                        Controls.row(new Label("Volume, m³"), volume, new Label("Area, m²"), area),
                        plot,
                        meaning,
                        values);
    }

    /** In a world, it shows the times of one source's tail. */
    void show(Snapshot now, int source, boolean hasWorld) {
        Snapshot.RoomState state = now.tails().stream()
                .filter(tail -> tail.source() == source && tail.slope() == 0)
                .findFirst()
                .map(tail -> new Snapshot.RoomState(Snapshot.RoomMode.TRACED, null, tail.seconds()))
                .orElse(now.room());
        boolean traced = state.mode() == Snapshot.RoomMode.TRACED;
        // A world knows better than an estimate from reflections, and there is room for only one of the two.
        boolean offersWorld = traced || (hasWorld && state.mode() != Snapshot.RoomMode.AUTO);
        requireNonNull(modes.get(Snapshot.RoomMode.TRACED)).setVisible(offersWorld);
        requireNonNull(modes.get(Snapshot.RoomMode.AUTO)).setVisible(!offersWorld);
        modes.forEach((mode, button) -> button.setSelected(mode == state.mode()));
        if (state.equals(shown)) {
            return;
        }
        boolean times = traced || state.mode() == Snapshot.RoomMode.TIMES;
        if (shown == null || shown.mode() != state.mode()) {
            bands.forEach(field -> field.setRange(0, times ? ReverbTuning.MAX_SECONDS : 1));
        }
        shown = state;
        Room room = state.room();
        Bands values = times ? state.seconds() : room == null ? null : room.absorption();
        volume.show(room == null ? 0 : room.cubicMetres());
        area.show(room == null ? 0 : room.squareMetres());
        Stream.of(volume, area).forEach(field -> field.setDisable(state.mode() != Snapshot.RoomMode.BY_HAND));
        volume.getParent().setVisible(!traced);
        for (int band = 0; band < Bands.COUNT; band++) {
            bands.get(band).show(values == null ? 0 : values.get(band));
            bands.get(band).setDisable(traced || state.mode() == Snapshot.RoomMode.AUTO);
        }
        meaning.setText(
                traced
                        ? "Decay time of the selected source, traced in the world"
                        : times
                                ? "Decay time in each band, in seconds; or drag in the plot"
                                : "Absorption in each band, from 0 to 1");
        draw(state.seconds());
    }

    private void addMode(Snapshot.RoomMode mode, String title) {
        ToggleButton button = new ToggleButton(title);
        button.setId(mode.name());
        button.managedProperty().bind(button.visibleProperty());
        button.setOnAction(event -> {
            Snapshot.RoomState now = live.rig().controller().snapshot().room();
            live.send(
                    switch (mode) {
                        case AUTO -> Message.of("/room/auto");
                        case TRACED -> Message.of("/room/traced");
                        case BY_HAND ->
                            Objects.requireNonNullElse(now.room(), USUAL_ROOM).toMessage();
                        case TIMES ->
                            Message.of("/room/rt60", Objects.requireNonNullElse(now.seconds(), USUAL_ROOM.seconds()));
                    });
        });
        modes.put(mode, button);
    }

    private void sendFields() {
        Bands values = Bands.from(band -> bands.get(band).value());
        if (shown != null && shown.mode() != Snapshot.RoomMode.AUTO && shown.mode() != Snapshot.RoomMode.TRACED) {
            live.send(
                    shown.mode() == Snapshot.RoomMode.TIMES
                            ? Message.of("/room/rt60", values)
                            : new Room(volume.value(), area.value(), values).toMessage());
        }
    }

    private void drag(MouseEvent event) {
        Snapshot.RoomState now = live.rig().controller().snapshot().room();
        Bands seconds = now.seconds();
        if (now.mode() == Snapshot.RoomMode.TIMES && seconds != null) {
            int dragged = (int) Audio.clamp(event.getX() / COLUMN, 0, Bands.COUNT - 1);
            double time = Audio.clamp(
                    topSeconds * (y(0) - event.getY()) / (y(0) - y(topSeconds)),
                    ReverbTuning.MIN_SECONDS,
                    ReverbTuning.MAX_SECONDS);
            live.send(Message.of("/room/rt60", Bands.from(band -> band == dragged ? time : seconds.get(band))));
        }
    }

    private void draw(@Nullable Bands seconds) {
        GraphicsContext pen = Plots.blank(plot);
        for (int band = 0; band < Bands.COUNT; band++) {
            pen.fillText(Bands.NAMES.get(band), (band + 0.5) * COLUMN, plot.getHeight() - MARGIN / 2);
        }
        if (seconds == null) {
            pen.fillText("No reflections, so no reverberation", plot.getWidth() / 2, plot.getHeight() / 2);
            return;
        }
        // The scale stays while the user drags.
        topSeconds = plot.isPressed() ? topSeconds : Decimals.roundStep(Math.max(0.1, 1.1 * seconds.max()));
        pen.strokeLine(0, y(0), plot.getWidth(), y(0));
        for (int band = 0; band < Bands.COUNT; band++) {
            double top = y(Math.min(topSeconds, seconds.get(band)));
            pen.setFill(Plots.BLUE);
            pen.fillRect(band * COLUMN + 8, top, COLUMN - 16, y(0) - top);
            pen.setFill(Plots.BRIGHT);
            pen.fillText(Decimals.format(seconds.get(band), 2) + " s", (band + 0.5) * COLUMN, top - 8);
        }
    }

    private double y(double seconds) {
        return plot.getHeight() - MARGIN - seconds / topSeconds * (plot.getHeight() - 2 * MARGIN);
    }
}

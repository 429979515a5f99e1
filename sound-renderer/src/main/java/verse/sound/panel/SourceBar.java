package verse.sound.panel;

import java.util.stream.Stream;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import verse.fx.Controls;
import verse.fx.NumberField;
import verse.sound.control.Snapshot;
import verse.sound.run.Live;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.SoundPath;

/** The controls of the selected source. */
final class SourceBar extends HBox {
    private final Live live;
    private final Label name = new Label();
    private final Button play;
    private final Button remove = Controls.button("remove", "Remove", () -> send("/source/close"));
    private final CheckBox loop = new CheckBox("Loop");
    private final NumberField elevation = new NumberField(-90, 90, 0, this::sendElevation);
    private final GainSlider gain = new GainSlider("gain", value -> send("/source/gain", value));
    private Snapshot.@Nullable SourceState shown;
    private @Nullable SoundPath direct;

    SourceBar(Live live) {
        super(8);
        this.live = live;
        play = Controls.button(
                "play", "Play", () -> send(shown != null && shown.playing() ? "/source/stop" : "/source/play"));
        loop.setOnAction(event -> send("/source/loop", loop.isSelected() ? 1 : 0));
        loop.setMinWidth(Region.USE_PREF_SIZE);
        name.setPrefWidth(110);
        name.setMnemonicParsing(false);
        elevation.setPrefWidth(48);
        elevation.setMinWidth(48);
        Label up = new Label("Up, °");
        up.setMinWidth(Region.USE_PREF_SIZE);
        setAlignment(Pos.CENTER_LEFT);
        getChildren().addAll(name, play, loop, up, elevation, gain, remove);
    }

    void show(Snapshot now, int selected, boolean ofWorld) {
        Snapshot.SourceState source = now.sources().stream()
                .filter(each -> each.id() == selected)
                .findFirst()
                .orElse(null);
        shown = source;
        direct = now.paths().stream()
                .filter(path -> path.source() == selected && path.order() == 0)
                .findFirst()
                .orElse(null);
        setDisable(source == null);
        elevation.setDisable(ofWorld);
        remove.setDisable(ofWorld);
        name.setText(source == null ? "No source" : PlanView.nameOf(source));
        play.setText(source != null && source.playing() ? "Stop" : "Play");
        loop.setSelected(source != null && source.loop());
        gain.show(source == null ? 1 : source.gain());
        elevation.show(direct == null ? 0 : direct.elevation());
    }

    private void sendElevation() {
        if (direct != null) {
            live.send(direct.at(direct.azimuth(), elevation.value(), direct.metres())
                    .toMessage());
        }
    }

    private void send(String address, Object... values) {
        if (shown != null) {
            live.send(Message.of(
                    address,
                    Stream.concat(Stream.of(shown.id()), Stream.of(values)).toArray()));
        }
    }
}

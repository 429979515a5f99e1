package verse.sound.panel;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.geometry.Pos;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import verse.fx.Controls;
import verse.sound.device.Devices;
import verse.sound.run.Live;
import verse.sound.run.Setups;
import verse.sound.run.WarmUp;
import verse.sound.space.Headphones;
import verse.sound.space.Setup;

/** The setup and the device. Loading them takes a while, so another thread does it. */
final class OutputChoice extends HBox {
    private static final String OTHER_HEAD = "SOFA file…";
    private static final String OTHER_LAYOUT = "Layout file…";

    private final Live live;
    private final @Nullable Devices devices;
    private final ComboBox<String> setupBox = new ComboBox<>();
    private final ComboBox<String> deviceBox = new ComboBox<>();
    private final Executor worker = Executors.newSingleThreadExecutor(job -> {
        Thread thread = new Thread(job, "setup");
        thread.setDaemon(true);
        return thread;
    });
    private Setups setups;
    private String device;
    private boolean showing;

    OutputChoice(Live live, Setups setups, @Nullable Devices devices, String device) {
        super(8);
        this.live = live;
        this.setups = setups;
        this.devices = devices;
        this.device = device;
        setupBox.setId("setup");
        setupBox.setPrefWidth(130);
        setupBox.getItems().addAll(Setups.NAMES);
        setupBox.setVisibleRowCount(Setups.NAMES.size() + 2);
        setupBox.getItems().addAll(OTHER_HEAD, OTHER_LAYOUT);
        deviceBox.setPrefWidth(170);
        // The list closes first, because a choice may open a dialog.
        setupBox.setOnAction(event -> whenChosen(setupBox, this::chooseSetup));
        deviceBox.setOnAction(event -> whenChosen(deviceBox, this::chooseDevice));
        setAlignment(Pos.CENTER_LEFT);
        getChildren().addAll(new Label("Setup"), setupBox, new Label("Device"), deviceBox);
        setDisable(true);
        worker.execute(this::showPresent);
    }

    private void whenChosen(ComboBox<String> box, Consumer<String> action) {
        String chosen = box.getValue();
        if (!showing && chosen != null) {
            Platform.runLater(() -> action.accept(chosen));
        }
    }

    private void chooseSetup(String chosen) {
        boolean isFile = chosen.equals(OTHER_HEAD) || chosen.equals(OTHER_LAYOUT);
        Optional<Path> file = isFile ? Controls.chooseFile(this, chosen, null) : Optional.empty();
        if (isFile && file.isEmpty()) {
            worker.execute(this::showPresent);
            return;
        }
        Setups next = chosen.equals(OTHER_HEAD) ? new Setups(file.get(), setups.taps(), setups.equalise()) : setups;
        String name = chosen.equals(OTHER_HEAD)
                ? Headphones.NAME
                : file.map(Path::toString).orElse(chosen);
        change(() -> {
            Setup setup = next.load(name);
            setup.notes().forEach(live.rig().notices()::announce);
            Platform.runLater(() -> setups = next);
            WarmUp.run(setup);
            return setup;
        });
    }

    private void chooseDevice(String chosen) {
        device = chosen;
        change(live::setup);
    }

    private void change(Loader loader) {
        String named = device;
        setDisable(true);
        worker.execute(() -> {
            try {
                live.change(loader.load(), channels -> requireNonNull(devices).open(named, channels));
            } catch (IOException unusable) {
                live.rig().notices().announce(String.valueOf(unusable.getMessage()));
            }
            showPresent();
        });
    }

    private void showPresent() {
        List<String> names = devices == null ? List.of() : Devices.names();
        Platform.runLater(() -> {
            showing = true;
            deviceBox.getItems().setAll(names);
            deviceBox.setValue(live.outputName());
            setupBox.setValue(live.setup().name());
            setDisable(devices == null);
            showing = false;
        });
    }

    @FunctionalInterface
    private interface Loader {
        Setup load() throws IOException;
    }
}

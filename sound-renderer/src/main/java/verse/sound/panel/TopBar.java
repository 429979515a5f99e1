package verse.sound.panel;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.control.Button;
import javafx.scene.control.Separator;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToolBar;
import verse.fx.Controls;
import verse.sound.control.Controller;
import verse.sound.control.Replay;
import verse.sound.run.Live;
import verse.sound.uvsrp.Message;

/** Switches and files. */
final class TopBar extends ToolBar {
    private final Live live;
    private final ToggleButton dsp = new ToggleButton();
    private final Button record = Controls.button("record", "", this::toggleRecording);
    private final Button replay = Controls.button("replay", "", this::toggleReplay);

    TopBar(Live live, OutputChoice output, Consumer<Path> addSound) {
        this.live = live;
        dsp.setId("dsp");
        dsp.setPrefWidth(76);
        dsp.setOnAction(event -> live.setOn(dsp.isSelected()));
        Button reset = Controls.button("reset", "Reset", () -> live.send(Message.of("/reset")));
        Button add = Controls.button(
                "add",
                "Add sound…",
                () -> Controls.chooseFile(this, "Add a sound", null).ifPresent(addSound));
        getItems().addAll(dsp, reset, new Separator(), output, new Separator(), add, record, replay);
        refresh();
    }

    void refresh() {
        dsp.setSelected(live.isOn());
        dsp.setText(live.isOn() ? "DSP on" : "DSP off");
        record.setText(live.rig().controller().recording().isPresent() ? "Stop recording" : "Record…");
        replay.setText(live.isReplaying() ? "Stop replay" : "Replay…");
    }

    private void toggleRecording() {
        Controller controller = live.rig().controller();
        Optional<Path> recording = controller.recording();
        try {
            if (recording.isPresent()) {
                controller.stopRecording();
                live.rig().notices().announce("recorded " + recording.get());
                return;
            }
            Optional<Path> file = Controls.chooseFile(this, "Record messages", "recording.txt");
            if (file.isPresent()) {
                controller.startRecording(file.get(), live.seconds());
            }
        } catch (IOException failed) {
            live.rig().notices().announce(String.valueOf(failed.getMessage()));
        }
    }

    private void toggleReplay() {
        if (live.isReplaying()) {
            live.replay(null);
            live.send(Message.of("/reset"));
            return;
        }
        Controls.chooseFile(this, "Replay messages", null).ifPresent(file -> {
            try {
                Replay chosen = new Replay(file, live.rig().notices());
                live.send(Message.of("/reset"));
                live.replay(chosen);
            } catch (IOException unusable) {
                live.rig().notices().announce(String.valueOf(unusable.getMessage()));
            }
        });
    }
}

package verse.sound.panel;

import java.util.Arrays;
import java.util.stream.IntStream;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import verse.Decimals;
import verse.cli.Terminal;
import verse.fx.Controls;
import verse.sound.control.Snapshot;
import verse.sound.dsp.Audio;
import verse.sound.run.Live;
import verse.sound.run.Meters;
import verse.sound.uvsrp.Message;

/** The three levels, the meters, and how the engine keeps up. */
final class LevelsPane extends VBox {
    private static final double RANGE_DB = 60;
    private static final double LABEL_HEIGHT = 14;
    private static final int REFRESHES_PER_FIGURE = 8;

    private final Live live;
    private final GainSlider master;
    private final GainSlider early;
    private final GainSlider reverb;
    private final Canvas meters = new Canvas(Plots.WIDTH, 110);
    private final Label load = new Label();
    private final Label paths = new Label();
    private int[] shownHeights = {};
    private int refreshes;

    LevelsPane(Live live) {
        super(8);
        this.live = live;
        getChildren().add(Plots.heading("Levels"));
        master = addSlider("master", "Master");
        early = addSlider("early", "Early reflections");
        reverb = addSlider("reverb", "Reverberation");
        load.setId("load");
        paths.setId("paths");
        getChildren().addAll(meters, load, paths);
    }

    void show(Snapshot.Gains gains) {
        master.show(gains.master());
        early.show(gains.early());
        reverb.show(gains.reverb());
        Meters now = live.meters();
        drawMeters(now.peaks(), now.isLimiting());
        if (refreshes++ % REFRESHES_PER_FIGURE == 0) {
            load.setText("DSP load " + Math.round(100 * now.load()) + "%" + (now.isHelped() ? " of two cores" : "")
                    + " · 99.9% of blocks in " + Decimals.format(now.blockMillis(0.999), 2) + " ms · "
                    + Terminal.count(live.dropouts(), "dropout"));
            paths.setText(Terminal.count(now.soundingPaths(), "path") + " sounding"
                    + (now.droppedPaths() > 0 ? " · the " + now.droppedPaths() + " quietest dropped" : "")
                    + (now.isLimiting() ? " · limiting" : ""));
        }
    }

    private GainSlider addSlider(String name, String title) {
        GainSlider slider = new GainSlider(name, gain -> live.send(Message.of("/" + name + "/gain", gain)));
        Label label = new Label(title);
        label.setMinWidth(108);
        getChildren().add(Controls.row(label, slider));
        return slider;
    }

    private void drawMeters(float[] peaks, boolean limiting) {
        double full = meters.getHeight() - LABEL_HEIGHT - 6;
        int[] heights = IntStream.range(0, peaks.length)
                .map(channel -> (int) (full * Audio.clamp(1 + Audio.decibels(peaks[channel]) / RANGE_DB, 0, 1)))
                .toArray();
        if (Arrays.equals(heights, shownHeights)) {
            return;
        }
        shownHeights = heights;
        GraphicsContext pen = Plots.blank(meters);
        double left = 44;
        for (int db = 0; db < RANGE_DB; db += 20) {
            double y = Math.round(6 + full * db / RANGE_DB) + 0.5;
            pen.strokeLine(left, y, meters.getWidth(), y);
            pen.fillText(-db + " dB", left / 2, y);
        }
        double width = Math.min(60, (meters.getWidth() - left) / peaks.length);
        for (int channel = 0; channel < peaks.length; channel++) {
            pen.setFill(limiting ? Plots.RED : Plots.GREEN);
            pen.fillRect(left + channel * width + 1, 6 + full - heights[channel], width - 2, heights[channel]);
            if (width > 14 || channel % 4 == 0) {
                pen.setFill(Plots.TEXT);
                String name = live.setup().speakers().isEmpty()
                        ? (channel == 0 ? "left" : "right")
                        : Integer.toString(channel + 1);
                pen.fillText(name, left + (channel + 0.5) * width, meters.getHeight() - LABEL_HEIGHT / 2);
            }
        }
    }
}

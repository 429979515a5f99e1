package verse.sound.panel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javafx.geometry.Insets;
import javafx.scene.control.Separator;
import javafx.scene.control.TextArea;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.fx.Controls;
import verse.sound.control.Snapshot;
import verse.sound.device.Devices;
import verse.sound.run.Live;
import verse.sound.run.Setups;
import verse.sound.world.Sketch;

/** The whole content of the window. */
@Internal
public final class Panel extends BorderPane {
    private static final int REFRESH_MS = 60;

    private final Live live;
    private final PanelWorld world;
    private final Echogram echogram = new Echogram();
    private final TopBar top;
    private final PlanView plan;
    private final SourceBar source;
    private final LevelsPane levels;
    private final RoomPane room;
    private final TextArea notices = new TextArea();
    private String shownNotices = "";

    /** Without devices the output is a file, and stays as it is. */
    public Panel(Live live, Setups setups, @Nullable Devices devices, String device, PanelWorld world) {
        this.live = live;
        this.world = world;
        plan = new PlanView(live, world);
        top = new TopBar(live, new OutputChoice(live, setups, devices, device), plan::add);
        source = new SourceBar(live);
        levels = new LevelsPane(live);
        room = new RoomPane(live);
        notices.setId("notices");
        notices.setEditable(false);
        notices.setWrapText(true);
        notices.setPrefRowCount(3);
        notices.setMinHeight(Region.USE_PREF_SIZE);
        VBox.setVgrow(plan, Priority.ALWAYS);
        VBox left = new VBox(8, plan, echogram, source, notices);
        VBox right = new VBox(10, levels, new Separator(), room);
        left.setPadding(new Insets(10));
        right.setPadding(new Insets(10, 10, 10, 0));
        right.setPrefWidth(Plots.WIDTH + 10);
        setTop(top);
        setCenter(left);
        setRight(right);
        setPrefSize(1010, 700);
        setStyle("-fx-font-size: 12px");
        Controls.every(REFRESH_MS, this::refresh);
    }

    private void refresh() {
        Snapshot now = live.rig().controller().snapshot();
        top.refresh();
        Sketch sketch = world.sketch();
        plan.show(now, sketch);
        echogram.show(now, plan.selected());
        source.show(now, plan.selected(), sketch.has(plan.selected()));
        levels.show(now.gains());
        room.show(now, plan.selected(), !sketch.equals(Sketch.EMPTY));
        List<String> lines = new ArrayList<>(live.rig().notices().recent());
        Collections.reverse(lines);
        String told = String.join("\n", lines);
        if (!told.equals(shownNotices)) {
            shownNotices = told;
            notices.setText(told);
        }
    }
}

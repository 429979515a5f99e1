package verse.sound.panel;

import java.util.List;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.layout.Pane;
import javafx.scene.paint.Color;
import verse.Decimals;
import verse.sound.control.Snapshot;
import verse.sound.dsp.Audio;
import verse.sound.uvsrp.SoundPath;
import verse.sound.uvsrp.Tail;

/** When and how loud each path of the selected source arrives, and its tail's energy in each 10 ms. It shows only where there are reflections. */
final class Echogram extends Pane {
    private static final double HEIGHT = 120;
    private static final double LEFT = 44;
    private static final double TOP = 20;
    private static final double BOTTOM = HEIGHT - 18;
    private static final int RANGE_DB = 60;
    private static final List<Color> OF_ORDER =
            List.of(Plots.BRIGHT, Color.ORANGE, Plots.GREEN, Plots.BLUE, Color.VIOLET);
    private static final Color TAIL = Color.web("#6e7f9b", 0.75);
    private static final double TAIL_STEP_SECONDS = 0.01;
    private static final List<String> ORDERS = List.of("direct", "order 1", "2", "3", "more");

    private final Canvas canvas = new Canvas(0, HEIGHT);
    private List<Object> drawn = List.of();

    Echogram() {
        setId("echogram");
        setMinHeight(HEIGHT);
        managedProperty().bind(visibleProperty());
        setVisible(false);
        canvas.setManaged(false);
        canvas.widthProperty().bind(widthProperty());
        getChildren().add(canvas);
    }

    void show(Snapshot now, int source) {
        List<SoundPath> paths =
                now.paths().stream().filter(path -> path.source() == source).toList();
        List<Tail> tails =
                now.tails().stream().filter(tail -> tail.source() == source).toList();
        setVisible(!now.tails().isEmpty() || now.paths().stream().anyMatch(path -> path.order() > 0));
        List<Object> state = List.of(paths, tails, getWidth());
        if (isVisible() && !state.equals(drawn)) {
            drawn = state;
            draw(Plots.blank(canvas), paths, tails);
        }
    }

    private void draw(GraphicsContext pen, List<SoundPath> paths, List<Tail> tails) {
        double lastPath =
                Math.max(20, paths.stream().mapToDouble(Echogram::millis).max().orElse(0));
        // A third of the decay time is its first 20 dB.
        double step = Decimals.roundStep(tails.stream()
                        .mapToDouble(tail -> 1000
                                * (tail.metres() / Audio.METRES_PER_SECOND
                                        + tail.seconds().middle() / 3))
                        .reduce(lastPath, Math::max)
                / 8);
        double pixelsPerMilli = (getWidth() - LEFT - 24) / (8 * step);
        for (int mark = 0; mark <= 8; mark++) {
            pen.fillText(
                    Decimals.format(mark * step, 0) + (mark == 8 ? " ms" : ""),
                    LEFT + mark * step * pixelsPerMilli,
                    HEIGHT - 8);
        }
        for (int level = 0; level >= -RANGE_DB; level -= 20) {
            pen.strokeLine(LEFT, y(level), getWidth() - 24, y(level));
            pen.fillText(level + " dB", LEFT / 2, y(level));
        }
        pen.fillText("Echogram, 500 Hz to 1 kHz", LEFT + 70, 9);
        for (int order = 0; order < ORDERS.size(); order++) {
            pen.setFill(OF_ORDER.get(order));
            pen.fillText(ORDERS.get(order), getWidth() - 200 + 40 * order, 9);
        }
        pen.setFill(TAIL);
        pen.fillText(tails.isEmpty() ? "" : "tail", getWidth() - 236, 9);
        for (double x = LEFT; x < getWidth() - 24; x++) {
            double seconds = (x - LEFT) / pixelsPerMilli / 1000;
            double top = y(10
                    * Math.log10(TAIL_STEP_SECONDS
                            * tails.stream()
                                    .mapToDouble(tail -> tail.powerAt(seconds))
                                    .sum()));
            pen.fillRect(x, top, 1, BOTTOM - top);
        }
        pen.setLineWidth(1.5);
        for (SoundPath path : paths) {
            double x = LEFT + millis(path) * pixelsPerMilli;
            pen.setStroke(OF_ORDER.get(Math.min(path.order(), OF_ORDER.size() - 1)));
            pen.strokeLine(
                    x,
                    BOTTOM,
                    x,
                    y(Audio.decibels(Math.sqrt(1 - path.absorption().middle()) / Math.max(1, path.metres()))));
        }
    }

    private static double millis(SoundPath path) {
        return 1000 * path.metres() / Audio.METRES_PER_SECOND;
    }

    private static double y(double levelDb) {
        return TOP + (BOTTOM - TOP) * Audio.clamp(-levelDb / RANGE_DB, 0, 1);
    }
}

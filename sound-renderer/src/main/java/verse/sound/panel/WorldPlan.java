package verse.sound.panel;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.scene.canvas.GraphicsContext;
import org.joml.Vector3dc;
import verse.acoustics.PropagationPath;
import verse.sound.world.Sketch;

/** Draws a simulated world on the plan: its walls at the listener's height, and the ways that a source's sound takes. */
final class WorldPlan {
    private static final int MAX_LINES = 20_000;
    private static final int MAX_PATHS = 300;

    private List<Object> cutAt = List.of();
    private List<Vector3dc> section = List.of();

    /** The distance to the furthest point that a path touches, as seen from above. */
    static double reach(Sketch sketch) {
        // With no source yet, it shows all walls.
        return (sketch.echoes().isEmpty() && !sketch.space().isEmpty()
                        ? Stream.<Vector3dc>of(
                                sketch.space().min(), sketch.space().max())
                        : sketch.echoes().values().stream()
                                .flatMap(List::stream)
                                .flatMap(echo -> echo.points().stream()))
                .map(sketch.listener()::locate)
                .mapToDouble(point -> Math.max(Math.abs(point.x), Math.abs(point.y)))
                .max()
                .orElse(0);
    }

    void draw(GraphicsContext pen, Sketch sketch, int source, Function<Vector3dc, Point2D> pixel) {
        Function<Vector3dc, Point2D> place = pixel.compose(sketch.listener()::locate);
        sketch.echoes().getOrDefault(source, List.of()).stream()
                .sorted(Comparator.comparingInt(PropagationPath::order))
                .limit(MAX_PATHS)
                .forEach(echo -> {
                    double strength = echo.kept().middle() / Math.max(1, echo.order() * echo.order());
                    pen.setStroke(Plots.ofSource(source).deriveColor(0, 1, 1, 0.1 + 0.7 * strength));
                    lines(pen, echo.points().stream().map(place).toList(), 1);
                });
        double height = Math.round(20 * sketch.listener().place().y()) / 20.0;
        if (!cutAt.equals(List.of(sketch.space(), height))) {
            cutAt = List.of(sketch.space(), height);
            section = sketch.space().section(height, MAX_LINES);
        }
        pen.setStroke(Plots.TEXT);
        pen.setLineWidth(2.5);
        lines(pen, section.stream().map(place).toList(), 2);
        pen.setLineWidth(1);
    }

    /** Joins each point to the next, or with a stride of two each pair. */
    private static void lines(GraphicsContext pen, List<Point2D> points, int stride) {
        for (int at = 0; at + 1 < points.size(); at += stride) {
            pen.strokeLine(
                    points.get(at).getX(),
                    points.get(at).getY(),
                    points.get(at + 1).getX(),
                    points.get(at + 1).getY());
        }
    }
}

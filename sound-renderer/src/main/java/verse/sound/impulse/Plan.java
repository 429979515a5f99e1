package verse.sound.impulse;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Decimals;
import verse.acoustics.AcousticScene;
import verse.scene.Bounds;
import verse.sound.world.Emitter;
import verse.sound.world.Listener;

/** A room from above, with its walls at one height. */
final class Plan {
    private static final int MAX_LINES = 20_000;
    private static final int MARGIN = 24;
    private static final int FOOT = 44;
    private static final int LEGEND_STEPS = 40;

    private final Svg svg;
    private final Vector3dc min;
    private final double pixelsPerMetre;
    private final int width;
    private final int height;

    /** It shows the box around some points, within a size in pixels. */
    Plan(Bounds shown, int maxWidth, int maxHeight) {
        min = shown.min();
        Vector3d size = shown.max().sub(min, new Vector3d()).max(new Vector3d(1));
        pixelsPerMetre = Math.min((maxWidth - 2 * MARGIN) / size.x, (maxHeight - 2 * MARGIN - FOOT) / size.z);
        width = Math.max(300, (int) (size.x * pixelsPerMetre) + 2 * MARGIN);
        height = (int) (size.z * pixelsPerMetre) + 2 * MARGIN + FOOT;
        svg = new Svg(width, height);
    }

    /** Where points lie over each other, the highest is seen. */
    Plan map(Grid grid, String symbol) {
        Grid.Scale scale = grid.scale(symbol);
        double side = grid.spacing() * pixelsPerMetre;
        for (GridPoint point : grid.points()) {
            svg.add(
                    "<rect x='%.1f' y='%.1f' width='%.1f' height='%.1f' fill='#%06x'><title>%s</title></rect>",
                    x(point.place()) - side / 2,
                    y(point.place()) - side / 2,
                    side + 0.5,
                    side + 0.5,
                    scale.colour(point.value(symbol)),
                    Tables.fixed(point.value(symbol), 2));
        }
        double step = (width - 2.0 * MARGIN) / LEGEND_STEPS;
        for (int at = 0; at < LEGEND_STEPS; at++) {
            svg.add(
                    "<rect x='%.1f' y='%d' width='%.1f' height='12' fill='#%06x'/>",
                    MARGIN + at * step,
                    height - FOOT + 6,
                    step + 0.5,
                    scale.colour(scale.least() + (scale.most() - scale.least()) * (at + 0.5) / LEGEND_STEPS));
        }
        for (int half = 0; half <= 2; half++) {
            svg.label(
                    MARGIN + half * (width / 2.0 - MARGIN),
                    height - FOOT + 32,
                    List.of("start", "middle", "end").get(half),
                    "black",
                    Decimals.format(scale.least() + (scale.most() - scale.least()) * half / 2, 2));
        }
        return this;
    }

    Plan walls(AcousticScene scene, double level, String colour) {
        List<Vector3dc> ends = scene.section(level, MAX_LINES);
        svg.add(
                "<path d='%s' stroke='%s' stroke-width='1.5' fill='none'/>",
                IntStream.range(0, ends.size())
                        .mapToObj(at -> String.format(
                                Locale.ROOT, "%s%.1f %.1f", at % 2 == 0 ? "M" : "L", x(ends.get(at)), y(ends.get(at))))
                        .collect(Collectors.joining()),
                colour);
        return this;
    }

    Plan source(Emitter source) {
        return mark(source.place(), source.name(), "#d55e00");
    }

    Plan receiver(Listener receiver) {
        return mark(receiver.place(), receiver.name(), "#0072b2");
    }

    Plan ruler() {
        double metres = Decimals.roundStep(width / pixelsPerMetre / 8);
        svg.add(
                "<path d='M%d %dv6h%.1fv-6' stroke='black' fill='none'/>",
                MARGIN, height - FOOT + 8, metres * pixelsPerMetre);
        svg.label(MARGIN, height - FOOT + 30, "start", "black", Decimals.format(metres, 2) + " m");
        return this;
    }

    String finish() {
        return svg.finish();
    }

    private Plan mark(Vector3dc place, String name, String colour) {
        svg.add("<circle cx='%.1f' cy='%.1f' r='5' fill='%s' stroke='white'/>", x(place), y(place), colour);
        svg.add("<g stroke='white' stroke-width='3' paint-order='stroke'>");
        svg.label(x(place), y(place) - 9, "middle", colour, name);
        svg.add("</g>");
        return this;
    }

    private double x(Vector3dc place) {
        return MARGIN + (place.x() - min.x()) * pixelsPerMetre;
    }

    private double y(Vector3dc place) {
        return MARGIN + (place.z() - min.z()) * pixelsPerMetre;
    }
}

package verse.script.gui;

import java.util.List;
import verse.Internal;

/**
 * What a script's draw function made.
 *
 * @param events takes a list of Blender's event number, its value, and the pointer's x and y
 */
@Internal
public record Screen(List<Widget> widgets, List<Figure> figures, Widget.Action events) {
    /** What a figure is. */
    public enum Shape {
        CLEAR,
        FILL,
        LINE,
        TEXT,
        IMAGE
    }

    /** A piece of 2D drawing, with x and y for each point, and red, green, blue and alpha. */
    public record Figure(Shape shape, List<Double> points, List<Double> colour, double size, Object content) {}
}

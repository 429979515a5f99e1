package verse.script.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import verse.Internal;
import verse.scene.Bezier;

/** One animated channel. It is immutable; {@link IpoData} holds the present one of each name. */
@Internal
public record IpoCurve(
        String name, Interpolation interpolation, Extension extension, Driver driver, List<Point> points) {
    /** Blender's automatic handles reach this share of the way to the next key. */
    private static final double HANDLE = 1 / 2.5614;

    /** In the order of Blender's constants, as {@link Extension} is. */
    public enum Interpolation {
        CONSTANT,
        LINEAR,
        BEZIER
    }

    /** What the curve does outside its keys. */
    public enum Extension {
        CONSTANT,
        EXTRAPOLATE,
        CYCLIC,
        CYCLIC_EXTRAPOLATE
    }

    /** What replaces time: with type 1 a channel of an object, and with type 2 an expression. */
    public record Driver(int type, String object, int channel, String expression) {
        public static final Driver NONE = new Driver(0, "", 1, "");
    }

    /** A key. Its handles are automatic, or else four numbers: x and y before it, and after it. */
    public record Point(double x, double y, List<Double> handles) {}

    public static IpoCurve empty(String name) {
        return new IpoCurve(name, Interpolation.BEZIER, Extension.CONSTANT, Driver.NONE, List.of());
    }

    /** Whether time alone gives it its value. */
    public boolean isKeyed() {
        return driver.type == 0 && !points.isEmpty();
    }

    public IpoCurve named(String newName) {
        return new IpoCurve(newName, interpolation, extension, driver, points);
    }

    public IpoCurve shaped(int newInterpolation, int newExtension) {
        return new IpoCurve(
                name, Interpolation.values()[newInterpolation], Extension.values()[newExtension], driver, points);
    }

    public IpoCurve driven(int type, String object, int channel, String expression) {
        return new IpoCurve(name, interpolation, extension, new Driver(type, object, channel, expression), points);
    }

    /** A key replaces one at the same place. */
    public IpoCurve with(double x, double y, double... handles) {
        List<Point> next = new ArrayList<>(points);
        int at = before(x);
        if (at >= 0 && next.get(at).x == x) {
            next.remove(at--);
        }
        next.add(at + 1, new Point(x, y, DoubleStream.of(handles).boxed().toList()));
        return new IpoCurve(name, interpolation, extension, driver, next);
    }

    public IpoCurve without(int index) {
        List<Point> next = new ArrayList<>(points);
        next.remove(index);
        return new IpoCurve(name, interpolation, extension, driver, next);
    }

    /** With no keys, a driver's result is the value. */
    public double valueAt(double input) {
        if (points.size() < 2) {
            return points.isEmpty() ? (driver.type == 0 ? 0 : input) : points.get(0).y;
        }
        Point first = points.get(0);
        Point last = points.get(points.size() - 1);
        if (input >= first.x && input <= last.x) {
            return inside(input);
        }
        int end = input < first.x ? 0 : points.size() - 1;
        double cycles = Math.floor((input - first.x) / (last.x - first.x));
        return switch (extension) {
            case CONSTANT -> points.get(end).y;
            case EXTRAPOLATE ->
                points.get(end).y
                        + (interpolation == Interpolation.CONSTANT ? 0 : slope(end) * (input - points.get(end).x));
            case CYCLIC -> inside(input - cycles * (last.x - first.x));
            case CYCLIC_EXTRAPOLATE -> inside(input - cycles * (last.x - first.x)) + cycles * (last.y - first.y);
        };
    }

    /** The four numbers of a key's handles. */
    public List<Double> handles(int index) {
        Point point = points.get(index);
        if (point.handles.size() == 4) {
            return point.handles;
        }
        double back = point.x - points.get(Math.max(0, index - 1)).x;
        double ahead = points.get(Math.min(points.size() - 1, index + 1)).x - point.x;
        boolean level = back * ahead == 0 && (extension == Extension.CONSTANT || points.size() == 1);
        double slope = level ? 0 : slope(index);
        double left = HANDLE * (back > 0 ? back : ahead);
        double right = HANDLE * (ahead > 0 ? ahead : back);
        return List.of(point.x - left, point.y - slope * left, point.x + right, point.y + slope * right);
    }

    private double inside(double input) {
        int at = Math.max(0, before(input));
        Point from = points.get(at);
        if (at == points.size() - 1 || interpolation == Interpolation.CONSTANT || input == from.x) {
            return from.y;
        }
        Point to = points.get(at + 1);
        double span = to.x - from.x;
        if (interpolation == Interpolation.LINEAR) {
            return from.y + (to.y - from.y) * (input - from.x) / span;
        }
        List<Double> out = handles(at);
        List<Double> in = handles(at + 1);
        return Bezier.cubic(
                from.y,
                out.get(3),
                in.get(1),
                to.y,
                Bezier.parameter((out.get(2) - from.x) / span, (in.get(0) - from.x) / span, (input - from.x) / span));
    }

    /** The mean of the slopes to the neighbours. */
    private double slope(int index) {
        return IntStream.of(index - 1, index + 1)
                .filter(other -> other >= 0 && other < points.size())
                .mapToDouble(other ->
                        (points.get(other).y - points.get(index).y) / (points.get(other).x - points.get(index).x))
                .average()
                .orElse(0);
    }

    /** The last key that is not after a place, or -1. */
    private int before(double x) {
        int found = Collections.binarySearch(
                points, new Point(x + 0.0, 0, List.of()), Comparator.comparingDouble(Point::x));
        return found >= 0 ? found : -found - 2;
    }
}

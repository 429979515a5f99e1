package verse.scene;

import java.util.List;
import java.util.stream.IntStream;
import verse.Internal;
import verse.wire.KeyShape;

/** Reads a curve between its keys. Before the first and after the last it is level. */
@Internal
public final class Bezier {
    /** Handles at thirds of a segment make it a Hermite spline, with a third of its slopes as their values. */
    public static final long THIRD = 0x5555_5555L;

    private static final double WHOLE_WAY = 0xffff_ffffL;
    private static final int HALVINGS = 40;

    private Bezier() {}

    /** A curve with no keys is 0. */
    public static double value(Curve curve, int dimension, double position) {
        List<KeyShape> keys = curve.shapes();
        int next = firstAfter(keys, position);
        if (next == 0 || next == keys.size()) {
            return keys.isEmpty() ? 0 : keys.get(Math.max(0, next - 1)).value().get(dimension);
        }
        KeyShape before = keys.get(next - 1);
        KeyShape after = keys.get(next);
        double span = after.position() - before.position();
        double out = before.postPosition().get(dimension) / WHOLE_WAY;
        double in = 1 - after.prePosition().get(dimension) / WHOLE_WAY;
        double from = before.value().get(dimension);
        double to = after.value().get(dimension);
        double share = (position - before.position()) / span;
        double along = isEven(before, after, dimension) ? share : parameter(out, in, share);
        return cubic(
                from,
                from + span * before.postValue().get(dimension),
                to - span * after.preValue().get(dimension),
                to,
                along);
    }

    /** How far along a segment is when it has gone a share of its width. The handles are at shares of that width too. */
    public static double parameter(double firstHandle, double secondHandle, double share) {
        double low = 0;
        double high = 1;
        for (int step = 0; step < HALVINGS; step++) {
            double middle = (low + high) / 2;
            if (cubic(0, firstHandle, secondHandle, 1, middle) < share) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    public static double cubic(double a, double b, double c, double d, double share) {
        double rest = 1 - share;
        return rest * rest * (rest * a + 3 * share * b) + share * share * (3 * rest * c + share * d);
    }

    /** Whether a segment is a line that is passed at an even speed. */
    public static boolean isStraight(KeyShape before, KeyShape after) {
        double span = after.position() - before.position();
        return IntStream.range(0, before.value().size()).allMatch(dimension -> {
            double third = (after.value().get(dimension) - before.value().get(dimension)) / 3;
            double slack = 1e-9 * Math.abs(third);
            return isEven(before, after, dimension)
                    && Math.abs(span * before.postValue().get(dimension) - third) <= slack
                    && Math.abs(span * after.preValue().get(dimension) - third) <= slack;
        });
    }

    /** Whether a segment's handles are at its thirds. */
    public static boolean isEven(KeyShape before, KeyShape after, int dimension) {
        return before.postPosition().get(dimension) == THIRD
                && after.prePosition().get(dimension) == THIRD;
    }

    static int firstAfter(List<KeyShape> keys, double position) {
        int low = 0;
        int high = keys.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (keys.get(middle).position() <= position) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}

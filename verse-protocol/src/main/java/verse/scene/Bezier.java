package verse.scene;

import verse.Internal;
import verse.wire.CurveCommand.Key;
import verse.wire.KeyShape;

/** Reads a curve between its keys. Before the first and after the last it is level. */
@Internal
public final class Bezier {
    private static final double WHOLE_WAY = 0xffff_ffffL;
    private static final int HALVINGS = 40;

    private Bezier() {}

    /** A curve with no keys is 0. */
    public static double value(Curve curve, int dimension, double position) {
        KeyShape before = null;
        KeyShape after = null;
        for (Key key : curve.keys()) {
            KeyShape shape = key.shape();
            if (shape.position() <= position && (before == null || shape.position() > before.position())) {
                before = shape;
            } else if (shape.position() > position && (after == null || shape.position() < after.position())) {
                after = shape;
            }
        }
        if (before == null || after == null) {
            KeyShape only = before == null ? after : before;
            return only == null ? 0 : only.value().get(dimension);
        }
        double span = after.position() - before.position();
        double out = before.postPosition().get(dimension) / WHOLE_WAY;
        double in = 1 - after.prePosition().get(dimension) / WHOLE_WAY;
        double from = before.value().get(dimension);
        double to = after.value().get(dimension);
        double along = parameter(out, in, (position - before.position()) / span);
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
}

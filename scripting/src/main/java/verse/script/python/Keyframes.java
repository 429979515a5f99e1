package verse.script.python;

import java.util.ArrayList;
import java.util.List;
import org.python.core.PyFloat;
import org.python.core.PyObject;
import verse.Internal;
import verse.script.data.IpoCurve;

/** Gives a curve's keys the handles that Blender 2.8 and later do: "auto clamped", with continuous acceleration. */
@Internal
public final class Keyframes {
    private Keyframes() {}

    /** {@code straight} is a Python set of the frames whose keys lead on in a straight line. */
    public static IpoCurve withHandles(IpoCurve curve, PyObject straight) {
        List<IpoCurve.Point> keys = curve.points();
        int count = keys.size();
        double[] spans = new double[count + 1];
        double[] chords = new double[count + 1];
        for (int at = 1; at < count; at++) {
            spans[at] = keys.get(at).x() - keys.get(at - 1).x();
            chords[at] = (keys.get(at).y() - keys.get(at - 1).y()) / spans[at];
        }
        spans[0] = count > 1 ? spans[1] : 1;
        spans[count] = count > 1 ? spans[count - 1] : 1;
        double[] slopes = slopes(spans, chords, count);
        List<IpoCurve.Point> shaped = new ArrayList<>();
        boolean arrivesStraight = false;
        for (int at = 0; at < count; at++) {
            IpoCurve.Point key = keys.get(at);
            boolean leavesStraight = straight.__contains__(new PyFloat(key.x()));
            double back = spans[at] / 3;
            double ahead = spans[at + 1] / 3;
            shaped.add(new IpoCurve.Point(
                    key.x(),
                    key.y(),
                    List.of(
                            key.x() - back,
                            key.y() - back * (arrivesStraight ? chords[at] : slopes[at]),
                            key.x() + ahead,
                            key.y() + ahead * (leavesStraight ? chords[at + 1] : slopes[at]))));
            arrivesStraight = leavesStraight;
        }
        return new IpoCurve(curve.name(), curve.interpolation(), curve.extension(), curve.driver(), shaped);
    }

    /** A cubic spline that is level at its ends and extremes. A handle that would pass a neighbour is held there. */
    private static double[] slopes(double[] spans, double[] chords, int count) {
        double[] slopes = new double[count];
        boolean[] held = new boolean[count];
        for (int at = 0; at < count; at++) {
            held[at] = chords[at] * chords[at + 1] <= 0;
        }
        for (boolean again = true; again; ) {
            solve(spans, chords, held, slopes);
            again = false;
            // Holding a steep handle often brings a reversed one back, so the steep ones go first.
            for (int pass = 0; pass < 2 && !again; pass++) {
                for (int at = 0; at < count; at++) {
                    double limit =
                            3 * Math.copySign(Math.min(Math.abs(chords[at]), Math.abs(chords[at + 1])), chords[at]);
                    if (!held[at] && (pass == 0 ? slopes[at] / limit > 1 : slopes[at] / limit < 0)) {
                        slopes[at] = pass == 0 ? limit : 0;
                        held[at] = true;
                        again = true;
                    }
                }
            }
        }
        return slopes;
    }

    /** The Thomas algorithm, on the equations for an equal second derivative on both sides of each free key. */
    private static void solve(double[] spans, double[] chords, boolean[] held, double[] slopes) {
        double[] upper = new double[slopes.length];
        for (int at = 1; at < slopes.length - 1; at++) {
            if (!held[at]) {
                double back = spans[at];
                double ahead = spans[at + 1];
                double pivot = 2 * (back + ahead) - ahead * upper[at - 1];
                upper[at] = back / pivot;
                slopes[at] = (3 * (ahead * chords[at] + back * chords[at + 1]) - ahead * slopes[at - 1]) / pivot;
            }
        }
        for (int at = slopes.length - 2; at > 0; at--) {
            slopes[at] -= upper[at] * slopes[at + 1];
        }
    }
}

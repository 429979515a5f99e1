package verse.sound.control;

import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import verse.sound.space.Directions;

/** What ADM-OSC has said of one object. Its position is kept in both forms, so that an angle outlives a distance of 0. */
final class AdmObject {
    final double[] polar = {0, 0, 1};

    /** Its x is to the right, and y ahead. */
    final double[] cartesian = {0, 0, 0};

    double metresAtEdge = 1;

    /** Until it is given, the level falls from 1 m on, as any source's does. */
    @Nullable
    Double reference;

    double width;
    String name = "";
    boolean placed;

    /** With x ahead and y to the left. */
    Vector3d point() {
        return new Vector3d(cartesian[1], -cartesian[0], cartesian[2]);
    }

    void takePolar() {
        Vector3d point = Directions.of(polar[0], polar[1]).mul(polar[2]);
        System.arraycopy(new double[] {-point.y, point.x, point.z}, 0, cartesian, 0, 3);
        placed = true;
    }

    void takeCartesian() {
        Vector3d point = point();
        System.arraycopy(
                new double[] {Directions.azimuth(point), Directions.elevation(point), point.length()}, 0, polar, 0, 3);
        placed = true;
    }
}

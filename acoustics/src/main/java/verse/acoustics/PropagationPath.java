package verse.acoustics;

import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;

/**
 * One way from a source to the listener.
 *
 * @param walls the keys of the walls that mirror it, from the listener's end
 * @param points the listener, each reflection or bend, and the source
 * @param image where the sound seems to start
 * @param kept the share of its energy that walls, obstacles and the source's directivity leave; distance and air come on top
 */
@Internal
public record PropagationPath(List<Long> walls, List<Vector3dc> points, Vector3dc image, Bands kept) {
    /** No source is a point from nearer than this. */
    private static final double NEAREST_METRES = 0.1;

    public int order() {
        return walls.size();
    }

    public double metres() {
        return image.distance(points.get(0));
    }

    /** The unit vector from the listener to where it comes from. */
    public Vector3d direction() {
        return metres() == 0
                ? new Vector3d(0, 0, -1)
                : image.sub(points.get(0), new Vector3d()).normalize();
    }

    /** Its energy at the listener, if the air took none. */
    public double energy(int band) {
        return kept.get(band) / Math.pow(Math.max(NEAREST_METRES, metres()), 2);
    }

    /** The same in the middle bands. */
    public double strength() {
        return kept.middle() / Math.max(1, image.distanceSquared(points.get(0)));
    }

    PropagationPath from(PointSource source) {
        return source.directivity() == Directivity.OMNI
                ? this
                : new PropagationPath(
                        walls, points, image, kept.times(source.energyTowards(points.get(points.size() - 2))));
    }
}

package verse.sound.acoustics;

import java.util.List;
import org.joml.Vector3dc;
import verse.Internal;
import verse.sound.dsp.Bands;

/**
 * One way from a source to the listener.
 *
 * @param walls the keys of the walls that it meets, from the listener's end
 * @param points the listener, each reflection or bend, and the source
 * @param image where the sound seems to start
 * @param absorption the share of its energy that walls and obstacles take
 */
@Internal
public record Echo(List<Long> walls, List<Vector3dc> points, Vector3dc image, Bands absorption) {
    public int order() {
        return walls.size();
    }

    public double metres() {
        return image.distance(points.get(0));
    }

    /** Its energy in the middle bands, relative to the source's at one metre. */
    public double strength() {
        return (1 - absorption.middle()) / Math.max(1, image.distanceSquared(points.get(0)));
    }
}

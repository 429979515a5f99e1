package verse.acoustics;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.joml.Vector3dc;

/**
 * A ball around a point, which measures rays by the length of their track inside it. Only the part that the point can see
 * counts, so a wall nearby neither lets sound through nor lowers the level.
 *
 * @param cubicMetres the volume of that part
 * @param cut whether anything reaches into the ball
 */
record Detector(Vector3dc center, double radius, double cubicMetres, boolean cut) {
    private static final List<Vector3dc> PROBES = Sphere.even(256);

    /** A larger ball takes more rays, and blurs more. This is its share of the mean distance to the surfaces around. */
    private static final double SHARE_OF_ROOM = 0.2;

    private static final double MIN_RADIUS = 0.5;
    private static final double MAX_RADIUS = 2;

    /** Sound that has been reflected often varies little from place to place, so a wider ball takes it. */
    private static final double WIDER = 2.2;
    /** An opening makes the field uneven: with this share of directions open, the ball is no wider. */
    private static final double OPEN_SHARE = 0.1;

    /** The ball for early sound, and the one for late sound. */
    static List<Detector> at(Ray ray, Vector3dc center) {
        double[] distances = PROBES.stream()
                .mapToDouble(way -> ray.cast(center, way, Triangles.MAX_METRES, Ray.NO_WALL)
                        ? ray.metres()
                        : Double.POSITIVE_INFINITY)
                .toArray();
        DoubleSummaryStatistics walls =
                DoubleStream.of(distances).filter(Double::isFinite).summaryStatistics();
        double radius = Math.max(MIN_RADIUS, Math.min(MAX_RADIUS, SHARE_OF_ROOM * walls.getAverage()));
        double closed = Math.max(0, 1 - (1 - (double) walls.getCount() / distances.length) / OPEN_SHARE);
        return List.of(of(center, radius, distances), of(center, radius * (1 + closed * (WIDER - 1)), distances));
    }

    private static Detector of(Vector3dc center, double radius, double[] distances) {
        double meanCube = DoubleStream.of(distances)
                .map(metres -> Math.pow(Math.min(metres, radius), 3))
                .average()
                .orElseThrow();
        return new Detector(
                center,
                radius,
                4 * Math.PI / 3 * meanCube,
                DoubleStream.of(distances).anyMatch(metres -> metres < radius));
    }
}

package verse.acoustics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** Tests whether sound reaches the listener over given walls. */
final class PathValidator {
    /**
     * Paths are tested from this far beside the listener. One that meets the very edge between two walls, as in any
     * symmetrical room, then meets them in one order and not in both or neither.
     */
    private static final Vector3dc ASIDE = new Vector3d(1.37e-4, 0.71e-4, -1.13e-4);

    /** A smaller wall lets low sounds pass around it. */
    private static final double SMALL_SQUARE_METRES = 1;

    final AcousticScene scene;
    final Vector3dc listener;
    final Vector3dc eye;

    private final Ray ray;
    private final Vector3d[] images = vectors();
    private final Vector3d[] points = vectors();
    private final Surface[] surfaces = new Surface[PathFinder.MAX_ORDER];

    PathValidator(AcousticScene scene, Vector3dc listener) {
        this.scene = scene;
        this.listener = listener;
        eye = listener.add(ASIDE, new Vector3d());
        ray = new Ray(scene);
    }

    static Vector3d[] vectors() {
        return Stream.generate(Vector3d::new).limit(PathFinder.MAX_ORDER + 2).toArray(Vector3d[]::new);
    }

    /** The first {@code order} walls count, from the listener's end. */
    @Nullable
    PropagationPath trace(int[] walls, int order, Vector3dc source) {
        images[0].set(eye);
        for (int step = 0; step < order; step++) {
            scene.walls[walls[step]].mirror(images[step], images[step + 1]);
        }
        return trace(walls, order, images, source);
    }

    /** The same, given the eye's image behind none, one, and each further wall. */
    @Nullable
    PropagationPath trace(int[] walls, int order, Vector3d[] eyes, Vector3dc source) {
        points[order + 1].set(source);
        for (int step = order; step > 0; step--) {
            Wall wall = scene.walls[walls[step - 1]];
            double before = wall.side(points[step + 1]);
            double behind = wall.side(eyes[step]);
            if (!(before * behind < 0
                    && wall.surrounds(points[step + 1].lerp(eyes[step], before / (before - behind), points[step])))) {
                return null;
            }
        }
        points[0].set(eye);
        int leaving = Ray.NO_WALL;
        for (int step = 0; step < order; step++) {
            if (!ray.castTo(points[step], points[step + 1], 20 * Wall.THICKNESS, leaving)
                    || ray.wall() != walls[step]) {
                return null;
            }
            surfaces[step] = ray.surface();
            leaving = walls[step];
        }
        return ray.castTo(points[order], source, 0, leaving) ? null : path(walls, order, source);
    }

    private @Nullable PropagationPath path(int[] walls, int order, Vector3dc source) {
        Vector3d image = new Vector3d(source);
        for (int step = order - 1; step >= 0; step--) {
            scene.walls[walls[step]].mirror(image, image);
        }
        double metres = image.distance(listener);
        if (metres > PathFinder.MAX_METRES) {
            return null;
        }
        List<Long> keys = new ArrayList<>(order);
        List<Vector3dc> route = new ArrayList<>(List.of(listener));
        double[] kept = new double[Bands.COUNT];
        Arrays.fill(kept, 1);
        double walked = 0;
        for (int step = 0; step < order; step++) {
            Wall wall = scene.walls[walls[step]];
            keys.add(wall.key);
            route.add(new Vector3d(points[step + 1]));
            double leg = points[step].distance(points[step + 1]);
            walked += leg;
            // Rindel's limit for a finite reflector, below which its reflection falls by 6 dB an octave.
            double facing = wall.squareMetres * Math.abs(wall.side(points[step])) / leg;
            double limitHertz = wall.squareMetres < SMALL_SQUARE_METRES
                    ? Air.USUAL.metresPerSecond() * walked * Math.max(0, metres - walked) / metres / facing
                    : 0;
            for (int band = 0; band < Bands.COUNT; band++) {
                double share = limitHertz > 0 ? Math.min(1, Bands.hertz(band) / limitHertz) : 1;
                kept[band] *= surfaces[step].specular(band) * share * share;
            }
        }
        route.add(source);
        return new PropagationPath(keys, route, image, Bands.of(kept));
    }
}

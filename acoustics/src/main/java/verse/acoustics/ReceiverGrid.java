package verse.acoustics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.Internal;

/** Places in a square grid at ear height. Y is up. */
@Internal
public final class ReceiverGrid {
    private static final Vector3dc UP = new Vector3d(0, 1, 0);
    private static final double HEADROOM = 0.2;
    private static final int MAX_STOREYS = 200;

    /** A place in a space this narrow is inside a wall or a column. */
    private static final double NARROWEST = 0.7;

    private ReceiverGrid() {}

    /** The number of columns that {@link #over} looks at. */
    public static double columns(AcousticScene scene, double spacing) {
        Vector3d size = scene.max().sub(scene.min());
        return Math.ceil(size.x / spacing) * Math.ceil(size.z / spacing);
    }

    /** Over each surface that is wanted and has room above it; or with none named, over the lowest that has. */
    public static List<Vector3dc> over(
            AcousticScene scene, double spacing, double height, @Nullable Predicate<Surface> wanted) {
        Ray ray = new Ray(scene);
        Vector3d size = scene.max().sub(scene.min());
        int across = (int) Math.max(1, Math.round(size.x / spacing));
        int along = (int) Math.max(1, Math.round(size.z / spacing));
        Vector3d first =
                scene.min().add((size.x - (across - 1) * spacing) / 2, -1, (size.z - (along - 1) * spacing) / 2);
        List<Vector3dc> places = new ArrayList<>();
        for (int cell = 0; cell < across * along; cell++) {
            int row = cell / across;
            Vector3d point = first.add(cell % across * spacing, 0, row * spacing, new Vector3d());
            for (int storey = 0;
                    storey < MAX_STOREYS && ray.cast(point, UP, Triangles.MAX_METRES, Ray.NO_WALL);
                    storey++) {
                Surface floor = ray.surface();
                point.y += ray.metres() + Wall.THICKNESS;
                Vector3d ear = point.add(0, height, 0, new Vector3d());
                boolean isRoof = storey > 0
                        && !ray.cast(point, UP, Triangles.MAX_METRES, Ray.NO_WALL)
                        && point.y - scene.min().y > height + HEADROOM;
                if (!isRoof
                        && (wanted == null || wanted.test(floor))
                        && !ray.cast(point, UP, height + HEADROOM, Ray.NO_WALL)
                        && !isCramped(ray, ear)) {
                    places.add(ear);
                    if (wanted == null) {
                        break;
                    }
                }
            }
        }
        return places;
    }

    private static boolean isCramped(Ray ray, Vector3dc place) {
        return IntStream.range(0, 8)
                .mapToObj(eighth -> new Vector3d(1, 0, 0).rotateY(eighth * Math.PI / 8))
                .anyMatch(way -> {
                    double ahead = ray.cast(place, way, NARROWEST, Ray.NO_WALL) ? ray.metres() : NARROWEST;
                    double behind = ray.cast(place, way.negate(), NARROWEST, Ray.NO_WALL) ? ray.metres() : NARROWEST;
                    return ahead + behind < NARROWEST || Math.min(ahead, behind) < 0.02;
                });
    }
}

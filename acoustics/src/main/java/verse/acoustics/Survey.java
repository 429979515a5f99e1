package verse.acoustics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** What scattered rays from the listener find: the room around, and which walls matter most. */
final class Survey {
    private static final List<Vector3dc> STARTS = Sphere.even(768);
    private static final int BOUNCES = 10;

    /** With more of the rays lost to the sky, it is no room. Open ground loses two thirds, a roofless cube a sixth. */
    private static final double OUTDOOR_SHARE = 0.45;

    /** The volume of a sphere over the cube of its mean free path. No shape has less. */
    private static final double LEAST_VOLUME = 1.77;

    private final AcousticScene scene;
    private final int[] hitsOfWall;
    private final double[] absorbed = new double[Bands.COUNT];
    private double visibleCubicMetres;
    private double freeMetres;
    private int freePaths;
    private int legs;
    private int escapes;

    Survey(AcousticScene scene, Vector3dc listener) {
        this.scene = scene;
        hitsOfWall = new int[scene.walls.length];
        Ray ray = new Ray(scene);
        // The same numbers each time, so that a still world has a still room.
        SplittableRandom random = new SplittableRandom(1);
        STARTS.forEach(start -> follow(ray, new Vector3d(listener), new Vector3d(start), random.split()));
    }

    /** Nothing outdoors. An opening absorbs all that meets it. */
    Optional<DiffuseRoom> room() {
        if (escapes > OUTDOOR_SHARE * legs || freePaths == 0) {
            return Optional.empty();
        }
        double freePath = freeMetres / freePaths;
        double volume = Math.max(visibleCubicMetres, LEAST_VOLUME * freePath * freePath * freePath);
        int scattered = legs - STARTS.size();
        return Optional.of(new DiffuseRoom(
                volume, 4 * volume / freePath, Bands.from(band -> Math.min(1, absorbed[band] / scattered))));
    }

    /** The walls by how often they were met, and then by size. */
    int[] ranking() {
        long[] keys = new long[hitsOfWall.length];
        Arrays.setAll(keys, wall -> {
            double size = scene.walls[wall].squareMetres;
            return (long) Float.floatToIntBits((float) (hitsOfWall[wall] + size / (1 + size))) << 32 | wall;
        });
        Arrays.sort(keys);
        return IntStream.range(0, keys.length)
                .map(rank -> (int) keys[keys.length - 1 - rank])
                .toArray();
    }

    /** The first leg measures the volume. The others meet each surface in proportion to its area. */
    private void follow(Ray ray, Vector3d point, Vector3d heading, SplittableRandom random) {
        int leaving = Ray.NO_WALL;
        for (int bounce = 0; bounce < BOUNCES; bounce++) {
            legs++;
            boolean hit = ray.cast(point, heading, PathFinder.MAX_METRES, leaving);
            for (int band = 0; band < Bands.COUNT && bounce > 0; band++) {
                absorbed[band] += hit ? ray.surface().absorption().get(band) : 1;
            }
            if (!hit) {
                escapes++;
                return;
            }
            if (bounce == 0) {
                visibleCubicMetres += 4 * Math.PI / 3 * Math.pow(ray.metres(), 3) / STARTS.size();
            } else {
                freeMetres += ray.metres();
                freePaths++;
            }
            leaving = ray.wall();
            hitsOfWall[leaving]++;
            scatter(ray, scene.walls[leaving].normal, point, heading, random);
        }
    }

    /** Moves a point to where its ray has met a wall, and gives it a new heading by Lambert's law. */
    static void scatter(Ray ray, Vector3dc normal, Vector3d point, Vector3d heading, SplittableRandom random) {
        // It stops short, so as not to end behind the next wall in a corner.
        point.fma(0.9999 * ray.metres(), heading);
        double side = -Math.signum(heading.dot(normal));
        // That law is the direction to a point on a sphere that touches the wall.
        heading.set(STARTS.get(random.nextInt(STARTS.size())))
                .fma(1.0001 * side, normal)
                .normalize();
    }
}

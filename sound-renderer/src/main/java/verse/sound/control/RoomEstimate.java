package verse.sound.control;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.acoustics.Bands;
import verse.acoustics.Sphere;
import verse.sound.uvsrp.Room;
import verse.sound.uvsrp.SoundPath;

/**
 * Finds the room from a source's first reflections. Each wall lies halfway between the source and its image; rays from
 * the listener then measure the space between the walls.
 */
final class RoomEstimate {
    /** With fewer walls the listener is in the open. */
    private static final int MIN_WALLS = 3;

    private static final int MAX_WALLS = 64;
    private static final double MIN_METRES = 0.2;
    private static final List<Vector3dc> RAYS = Sphere.even(1000);

    private record Wall(Vector3dc normal, double metres, Bands absorption) {}

    private RoomEstimate() {}

    static Optional<Room> of(Collection<SoundPath> paths) {
        Vector3dc source = paths.stream()
                .filter(path -> path.order() == 0)
                .findFirst()
                .map(SoundPath::point)
                .orElseGet(Vector3d::new);
        List<Wall> walls = paths.stream()
                .filter(path -> path.order() == 1)
                .flatMap(path -> wall(source, path).stream())
                .sorted(Comparator.comparingDouble(Wall::metres))
                .limit(MAX_WALLS)
                .toList();
        if (walls.size() < MIN_WALLS) {
            return Optional.empty();
        }
        // No corner of a box is further than this. Where no wall is known, one like the others is taken to stand there.
        double reach = Math.sqrt(3) * walls.get(walls.size() - 1).metres();
        double solidAngle = 4 * Math.PI / RAYS.size();
        double[] areas = new double[walls.size()];
        double unknownArea = 0;
        double volume = 0;
        for (Vector3dc ray : RAYS) {
            int hit = -1;
            double metres = reach;
            for (int index = 0; index < areas.length; index++) {
                double facing = walls.get(index).normal().dot(ray);
                if (facing * metres > walls.get(index).metres()) {
                    metres = walls.get(index).metres() / facing;
                    hit = index;
                }
            }
            double cone = solidAngle * metres * metres * metres;
            volume += cone / 3;
            if (hit < 0) {
                unknownArea += cone / metres;
            } else {
                areas[hit] += cone / walls.get(hit).metres();
            }
        }
        double known = Arrays.stream(areas).sum();
        Bands absorption = Bands.from(band -> IntStream.range(0, areas.length)
                        .mapToDouble(index ->
                                areas[index] * walls.get(index).absorption().get(band))
                        .sum()
                / known);
        return Optional.of(new Room(volume, known + unknownArea, absorption));
    }

    private static Optional<Wall> wall(Vector3dc source, SoundPath path) {
        Vector3d image = path.point();
        Vector3d normal = image.sub(source, new Vector3d()).normalize();
        double metres = normal.dot(image.add(source)) / 2;
        return metres >= 0
                ? Optional.of(new Wall(normal, Math.max(MIN_METRES, metres), path.absorption()))
                : Optional.empty();
    }
}

package verse.formats.room;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Intersectiond;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;
import verse.formats.model.Doubles;
import verse.scene.Bounds;
import verse.scene.MeshInstance;

/** Finds where a person could stand in a model: over a floor, under a ceiling, and clear of the walls. */
@Internal
public final class FreePlaces {
    private static final int GRID = 31;
    private static final int MAX_TRIES = 60;
    private static final double HEADROOM_METRES = 2;
    private static final double EAR_METRES = 1.5;
    private static final double CLEARANCE_METRES = 0.6;
    private static final double FURTHEST_METRES = 6;

    private final Doubles triangles = new Doubles();
    private final Bounds bounds = new Bounds();
    private final List<Vector3dc> places = new ArrayList<>();

    public FreePlaces(List<MeshInstance> walls) {
        walls.forEach(wall -> wall.eachTriangle((polygon, a, b, c) -> {
            for (Vector3dc corner : List.of(a, b, c)) {
                bounds.include(corner);
                IntStream.range(0, 3).forEach(axis -> triangles.add(corner.get(axis)));
            }
        }));
        List<Doubles> heights = Stream.generate(Doubles::new).limit(GRID * GRID).toList();
        for (int at = 0; at < triangles.size(); at += 9) {
            addHeights(at, heights);
        }
        for (int cell = 0; cell < heights.size(); cell++) {
            double[] levels = IntStream.range(0, heights.get(cell).size())
                    .mapToDouble(heights.get(cell)::get)
                    .sorted()
                    .toArray();
            for (int level = 1; level < levels.length; level++) {
                if (levels[level] - levels[level - 1] >= HEADROOM_METRES) {
                    places.add(column(cell / GRID, cell % GRID).setComponent(1, levels[level - 1] + EAR_METRES));
                }
            }
        }
    }

    /** Near the middle, and low down. */
    public Optional<Vector3dc> inside() {
        Vector3d middle =
                bounds.center(new Vector3d()).setComponent(1, bounds.min().y() + EAR_METRES);
        return best(middle::distance, place -> true);
    }

    /** Some steps away from a point, and in sight of it. */
    public Optional<Vector3dc> facing(Vector3dc target) {
        return best(
                place -> Math.abs(place.distance(target) - Math.min(FURTHEST_METRES, bounds.diagonal() / 3))
                        + 2 * Math.abs(place.y() - target.y()),
                place -> place.distance(target) > CLEARANCE_METRES
                        && isClear(place, new Vector3d(target).lerp(place, CLEARANCE_METRES / place.distance(target))));
    }

    /** For a model that has no inside: over it, or in front of it and far enough to see it all. */
    public Vector3dc outside(boolean inFront) {
        if (bounds.isEmpty()) {
            return new Vector3d(0, EAR_METRES, inFront ? FURTHEST_METRES : 0);
        }
        Vector3d place =
                bounds.center(new Vector3d()).setComponent(1, bounds.max().y() + bounds.diagonal() / 10);
        return inFront ? place.add(0, 0, Math.max(1, 1.5 * bounds.diagonal())) : place;
    }

    private Optional<Vector3dc> best(ToDoubleFunction<Vector3dc> cost, Predicate<Vector3dc> fits) {
        return places.stream()
                .sorted(Comparator.comparingDouble(cost))
                .limit(MAX_TRIES)
                .filter(fits)
                .filter(place -> IntStream.range(0, 8)
                        .allMatch(turn -> isClear(
                                place,
                                new Vector3d(CLEARANCE_METRES, 0, 0)
                                        .rotateY(turn * Math.PI / 4)
                                        .add(place))))
                .findFirst();
    }

    private Vector3d column(int row, int column) {
        Vector3d share = new Vector3d(row + 0.5, 0, column + 0.5).div(GRID);
        return bounds.max()
                .sub(bounds.min(), new Vector3d())
                .mul(share)
                .add(bounds.min())
                .sub(0, 1, 0);
    }

    private void addHeights(int at, List<Doubles> heights) {
        int[] rows = cells(at, 0);
        int[] columns = cells(at, 2);
        for (int row = rows[0]; row <= rows[1]; row++) {
            for (int column = columns[0]; column <= columns[1]; column++) {
                Vector3d start = column(row, column);
                double rise = meet(at, start, new Vector3d(0, 1, 0));
                if (rise >= 0) {
                    heights.get(row * GRID + column).add(start.y + rise);
                }
            }
        }
    }

    /** The first and the last cell whose middle a triangle may cover along an axis. */
    private int[] cells(int at, int axis) {
        double scale = GRID / (bounds.max().get(axis) - bounds.min().get(axis));
        DoubleSummaryStatistics span = IntStream.of(0, 3, 6)
                .mapToDouble(corner ->
                        (triangles.get(at + corner + axis) - bounds.min().get(axis)) * scale - 0.5)
                .summaryStatistics();
        return new int[] {
            Math.max(0, (int) Math.ceil(span.getMin())), Math.min(GRID - 1, (int) Math.floor(span.getMax()))
        };
    }

    private boolean isClear(Vector3dc from, Vector3dc to) {
        Vector3d step = to.sub(from, new Vector3d());
        for (int at = 0; at < triangles.size(); at += 9) {
            double share = meet(at, from, step);
            if (share >= 0 && share <= 1) {
                return false;
            }
        }
        return true;
    }

    private double meet(int at, Vector3dc from, Vector3dc step) {
        Doubles all = triangles;
        return Intersectiond.intersectRayTriangle(
                from.x(),
                from.y(),
                from.z(),
                step.x(),
                step.y(),
                step.z(),
                all.get(at),
                all.get(at + 1),
                all.get(at + 2),
                all.get(at + 3),
                all.get(at + 4),
                all.get(at + 5),
                all.get(at + 6),
                all.get(at + 7),
                all.get(at + 8),
                1e-12);
    }
}

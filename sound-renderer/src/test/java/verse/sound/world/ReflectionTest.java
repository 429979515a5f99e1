package verse.sound.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static verse.sound.world.Worlds.at;
import static verse.sound.world.Worlds.box;
import static verse.sound.world.Worlds.rectangle;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import verse.acoustics.Bands;
import verse.sound.uvsrp.SoundPath;

/** The paths, against Allen and Berkley's lattice of images and against a search that tries everything. */
class ReflectionTest {
    private static final Vector3dc SIZE = at(7, 3, 5);
    private static final Vector3dc SOURCE = at(1.5, 1.2, 3.1);
    private static final Vector3dc EAR = at(5.2, 1.7, 1.4);

    @ParameterizedTest
    @CsvSource({"1, 0, 0", "1, 37, 0", "20, 0, 0", "40, 37, 0", "25, 201, 300"})
    void aShoeboxHasItsImagesHoweverItIsTurnedAndCut(int cuts, double degrees, double away) {
        Matrix4d turn = new Matrix4d()
                .translate(away, 0, -away)
                .rotate(Math.toRadians(degrees), at(1, 2, 3).normalize());
        Worlds world = new Worlds(3);
        world.rectangles(box(7, 3, 5), cuts, turn);
        world.source(turn.transformPosition(SOURCE, new Vector3d()));
        world.listener(turn.transformPosition(EAR, new Vector3d()));
        List<SoundPath> paths = world.hear();
        assertThat(IntStream.rangeClosed(0, 3).map(order -> Worlds.lengths(paths, order).length))
                .containsExactly(1, 6, 18, 38);
        assertLattice(paths, 3, SOURCE, EAR);
    }

    /** On this grid many paths meet seams, edges and corners exactly. */
    @Test
    void pathsThroughSeamsAndCornersCountOnce() {
        Random random = new Random(5);
        Worlds world = new Worlds(3);
        world.rectangles(box(7, 3, 5), 2, new Matrix4d());
        int source = world.source(SOURCE);
        int listener = world.listener(EAR);
        for (int round = 0; round < 200; round++) {
            Supplier<Vector3d> place = () -> at(1 + random.nextInt(3), 1 + random.nextInt(3), 1 + random.nextInt(3))
                    .mul(SIZE)
                    .div(4);
            Vector3d from = place.get();
            Vector3d to = place.get();
            world.move(source, from);
            world.move(listener, to);
            assertLattice(world.hear(), 3, from, to);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 7})
    void theOrderCanBeChosen(int order) {
        Worlds world = shoebox(order);
        world.listener(EAR);
        assertLattice(world.hear(), order, SOURCE, EAR);
    }

    @Test
    void aWalkThroughAShoeboxKeepsEveryId() {
        Worlds world = shoebox(3);
        int listener = world.listener(EAR);
        world.hear();
        Set<Integer> ids = Set.copyOf(world.paths.keySet());
        for (int step = 1; step <= 60; step++) {
            world.move(listener, at(5.2 - 0.07 * step, 1.7 - 0.01 * step, 1.4 + 0.05 * step));
            world.hear();
            assertThat(world.paths.keySet()).isEqualTo(ids);
        }
        world.hear();
        assertThat(world.news).isEmpty();
    }

    @Test
    void anLShapedRoomHasThePathsThatBruteForceFinds() {
        assertLikeBruteForce(
                Worlds.lShapedRoom(),
                4,
                40,
                random -> random.nextBoolean()
                        ? at(random.nextDouble(8), random.nextDouble(3), random.nextDouble(3))
                        : at(random.nextDouble(3), random.nextDouble(3), random.nextDouble(7)));
    }

    /** There are too many walls for the quick search, and they are small enough for its cones to prune. */
    @Test
    void soHasARoomFullOfTiltedPanels() {
        Random random = new Random(2);
        Function<Random, Vector3d> inside =
                any -> at(any.nextDouble(), any.nextDouble(), any.nextDouble()).mul(SIZE);
        List<Vector3dc[]> faces = new ArrayList<>(box(7, 3, 5));
        while (faces.size() < 46) {
            Quaterniond tilt =
                    new Quaterniond().rotateXYZ(random.nextDouble(6), random.nextDouble(6), random.nextDouble(6));
            faces.add(rectangle(
                    inside.apply(random),
                    at(1, 0, 0).rotate(tilt),
                    at(0, 0.8, 0).rotate(tilt)));
        }
        assertLikeBruteForce(faces, 3, 25, inside);
    }

    private static void assertLikeBruteForce(
            List<Vector3dc[]> faces, int order, int rounds, Function<Random, Vector3d> inside) {
        Random random = new Random(1);
        Worlds world = new Worlds(order);
        world.rectangles(faces, 3, new Matrix4d());
        int source = world.source(SOURCE);
        int listener = world.listener(EAR);
        int hidden = 0;
        for (int round = 0; round < rounds; round++) {
            Vector3d from = inside.apply(random);
            Vector3d to = inside.apply(random);
            world.move(source, from);
            world.move(listener, to);
            List<SoundPath> paths = world.hear();
            // The simulator decides at the edges from a fifth of a millimetre beside the listener.
            BruteForce search = new BruteForce(faces, from, to.add(1.37e-4, 0.71e-4, -1.13e-4));
            for (int each = 1; each <= order; each++) {
                assertThat(Worlds.lengths(paths, each)).containsExactly(search.lengths(each), within(0.001));
            }
            boolean seen = search.lengths(0).length == 1;
            assertThat(paths)
                    .filteredOn(path -> path.order() == 0)
                    .singleElement()
                    // A third is left at the shadow's boundary, and a small panel hides only the treble.
                    .matches(path -> seen
                            ? path.absorption().max() <= 2 / 3.0 + 1e-3
                            : path.absorption().get(Bands.COUNT - 1) > 0.5);
            hidden += seen ? 0 : 1;
        }
        assertThat(hidden).isBetween(1, rounds - 1);
    }

    private static Worlds shoebox(int order) {
        Worlds world = new Worlds(order);
        world.rectangles(box(7, 3, 5));
        world.source(SOURCE);
        return world;
    }

    private static void assertLattice(List<SoundPath> paths, int maxOrder, Vector3dc source, Vector3dc ear) {
        List<List<Double>> lengths = Stream.<List<Double>>generate(ArrayList::new)
                .limit(maxOrder + 1)
                .toList();
        int side = 2 * maxOrder + 1;
        for (int cell = 0; cell < side * side * side; cell++) {
            int[] steps = {cell % side - maxOrder, cell / side % side - maxOrder, cell / side / side - maxOrder};
            Vector3d image = new Vector3d();
            for (int axis = 0; axis < 3; axis++) {
                double within = steps[axis] % 2 == 0 ? source.get(axis) : SIZE.get(axis) - source.get(axis);
                image.setComponent(axis, steps[axis] * SIZE.get(axis) + within);
            }
            int order = IntStream.of(steps).map(Math::abs).sum();
            if (order <= maxOrder) {
                lengths.get(order).add(image.distance(ear));
            }
        }
        assertThat(paths).hasSize(lengths.stream().mapToInt(List::size).sum());
        for (int order = 0; order <= maxOrder; order++) {
            assertThat(Worlds.lengths(paths, order))
                    .containsExactly(
                            lengths.get(order).stream()
                                    .mapToDouble(each -> each)
                                    .sorted()
                                    .toArray(),
                            within(0.001));
        }
    }

    /** Mirrors the source in every sequence of rectangles. */
    private record BruteForce(List<Vector3dc[]> faces, Vector3dc source, Vector3dc ear) {
        double[] lengths(int order) {
            return search(List.of(), List.of(source), order).sorted().toArray();
        }

        private DoubleStream search(List<Vector3dc[]> met, List<Vector3dc> images, int order) {
            Vector3dc image = images.get(met.size());
            if (met.size() == order) {
                return isOpen(met, images) ? DoubleStream.of(image.distance(ear)) : DoubleStream.empty();
            }
            return faces.stream().flatMapToDouble(face -> {
                Vector3d normal = face[1].cross(face[2], new Vector3d()).normalize();
                Vector3d next = image.fma(-2 * (normal.dot(image) - normal.dot(face[0])), normal, new Vector3d());
                return search(
                        Stream.concat(met.stream(), Stream.<Vector3dc[]>of(face))
                                .toList(),
                        Stream.concat(images.stream(), Stream.of(next)).toList(),
                        order);
            });
        }

        private boolean isOpen(List<Vector3dc[]> met, List<Vector3dc> images) {
            Vector3dc point = ear;
            for (int step = met.size(); step >= 0; step--) {
                Vector3dc from = point;
                Vector3dc to = step == 0 ? source : crossing(met.get(step - 1), from, images.get(step));
                if (to == null || faces.stream().anyMatch(face -> crossing(face, from, to) != null)) {
                    return false;
                }
                point = to;
            }
            return true;
        }

        private static Vector3d crossing(Vector3dc[] face, Vector3dc from, Vector3dc to) {
            Vector3d normal = face[1].cross(face[2], new Vector3d());
            double share = (normal.dot(face[0]) - normal.dot(from)) / (normal.dot(to) - normal.dot(from));
            Vector3d point = from.lerp(to, share, new Vector3d());
            boolean inside = IntStream.of(1, 2)
                    .mapToDouble(side -> (face[side].dot(point) - face[side].dot(face[0])) / face[side].lengthSquared())
                    .allMatch(along -> along >= 0 && along <= 1);
            return share > 1e-9 && share < 1 - 1e-9 && inside ? point : null;
        }
    }
}

package verse.acoustics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.joml.Intersectiond;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RayTest {
    private static final Surface ANY = Rooms.surface(0.1, 0.1);

    /** JOML's intersection of each triangle in turn is the reference. */
    @ParameterizedTest
    @CsvSource({"1, 1, 500, 0", "2, 7, 90, 0", "3, 300, 3, 0", "4, 3, 2000, 5000000"})
    void theTreesFindTheNearestTriangleAlsoAfterAMove(long seed, int meshCount, int size, double far) {
        Random random = new Random(seed);
        Supplier<Vector3d> point =
                () -> new Vector3d(far + random.nextDouble(20), random.nextDouble(20), random.nextDouble(20));
        List<TriangleMesh> meshes = new ArrayList<>();
        List<Vector3d[]> all = new ArrayList<>();
        for (int mesh = 0; mesh < meshCount; mesh++) {
            Triangles before = new Triangles();
            Triangles after = new Triangles();
            for (int key = 0; key < size; key++) {
                Vector3d corner = point.get();
                Vector3d[] three = {
                    corner, point.get().lerp(corner, 0.8), point.get().lerp(corner, 0.8)
                };
                before.add(three[0], three[1], three[2], ANY, key);
                Stream.of(three).forEach(each -> each.set(each.x, each.z + 1, -each.y + 20));
                after.add(three[0], three[1], three[2], ANY, key);
                all.add(three);
            }
            meshes.add(mesh % 2 == 0 ? new TriangleMesh(before).movedTo(after) : new TriangleMesh(after));
        }
        Ray ray = new Ray(new AcousticScene(meshes));
        for (int trial = 0; trial < 400; trial++) {
            Vector3d from = point.get();
            Vector3d way = trial % 4 == 0
                    ? new Vector3d().setComponent(trial % 3, trial % 8 / 2 - 1)
                    : point.get().sub(from).normalize();
            double nearest = all.stream()
                    .mapToDouble(
                            three -> Intersectiond.intersectRayTriangle(from, way, three[0], three[1], three[2], 1e-12))
                    .filter(metres -> metres > 0)
                    .min()
                    .orElse(100);
            assertThat(ray.cast(from, way, 100, Ray.NO_WALL)).isEqualTo(nearest < 100);
            assertThat(ray.metres()).isCloseTo(nearest, within(1e-6));
        }
    }

    @Test
    void followingRaysAllocatesNothing() {
        AcousticScene scene = Rooms.box(new Vector3d(6, 3, 5), Rooms.surface(0.3, 0.3));
        Vector3d source = new Vector3d(1, 1, 1);
        RayTracer tracer = new RayTracer(
                new RayTracer.Setup(
                        scene,
                        List.of(PointSource.omni(source)),
                        source,
                        List.of(Detector.at(new Ray(scene), new Vector3d(4, 2, 3))),
                        false,
                        3),
                0,
                1,
                Air.USUAL);
        com.sun.management.ThreadMXBean threads =
                (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        long allocated = 0;
        // The same rays again find the histogram's rows made.
        for (int round = 0; round < 2; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int ray = 0; ray < 10_000; ray++) {
                tracer.follow(ray);
            }
            allocated = threads.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(allocated).isLessThan(10_000);
    }
}

package verse.viewer.gl;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Wire shapes for what has no mesh to show it. Each is the ends of its lines, about the origin and looking along -Z. */
final class Symbols {
    private static final int RING_SIDES = 16;

    static final List<Vector3dc> CUBE = IntStream.range(0, 24)
            .<Vector3dc>mapToObj(at -> new Vector3d()
                    .setComponent(at / 8, (at & 1) * 2 - 1)
                    .setComponent((at / 8 + 1) % 3, (at & 2) - 1)
                    .setComponent((at / 8 + 2) % 3, (at & 4) / 2.0 - 1))
            .toList();

    static final List<Vector3dc> SPHERE = join(
            ring(1, new Matrix4d()),
            ring(1, new Matrix4d().rotationX(Math.PI / 2)),
            ring(1, new Matrix4d().rotationY(Math.PI / 2)));

    /** A loudspeaker's horn, with two waves before it. */
    static final List<Vector3dc> SOURCE = join(
            ring(0.35, across(1)),
            ring(1, across(0)),
            spokes(0.35, 1, 1, 0),
            Stream.of(1.3, 1.9)
                    .flatMap(radius -> Stream.of(0, 1)
                            .flatMap(turns -> arc(
                                    radius,
                                    new Matrix4d()
                                            .translation(0, 0, 0.5)
                                            .rotateZ(turns * Math.PI / 2)
                                            .rotateY(Math.PI / 2))
                                    .stream()))
                    .toList());

    /** A head with two ears and a nose. */
    static final List<Vector3dc> LISTENER = join(
            ring(1, new Matrix4d()),
            ring(1, new Matrix4d().rotationX(Math.PI / 2)),
            ring(0.45, new Matrix4d().rotationY(Math.PI / 2).translate(0, 0, 1.1)),
            ring(0.45, new Matrix4d().rotationY(Math.PI / 2).translate(0, 0, -1.1)),
            spokes(0.3, -0.95, 0, -1.6));

    /** A camera's pyramid, with a roof that shows which way is up. */
    static final List<Vector3dc> PERSON = join(
            spokes(0, 0, 1.6, -2.5),
            path(1.13, 1.13, -1.13, 1.13, -1.13, -1.13, 1.13, -1.13, 1.13, 1.13, 0, 1.9, -1.13, 1.13));

    private Symbols() {}

    private static Matrix4d across(double z) {
        return new Matrix4d().translation(0, 0, z);
    }

    private static List<Vector3dc> ring(double radius, Matrix4dc place) {
        return curve(radius, 0, 2 * Math.PI, place);
    }

    private static List<Vector3dc> arc(double radius, Matrix4dc place) {
        return curve(radius, -0.7, 1.4, place);
    }

    private static List<Vector3dc> curve(double radius, double from, double sweep, Matrix4dc place) {
        return IntStream.range(0, 2 * RING_SIDES)
                .<Vector3dc>mapToObj(at -> place.transformPosition(
                        new Vector3d(radius, 0, 0).rotateZ(from + sweep / RING_SIDES * ((at + 1) >> 1))))
                .toList();
    }

    private static List<Vector3dc> spokes(double fromRadius, double fromZ, double toRadius, double toZ) {
        return IntStream.range(0, 8)
                .<Vector3dc>mapToObj(
                        at -> (at % 2 == 0 ? new Vector3d(fromRadius, 0, fromZ) : new Vector3d(toRadius, 0, toZ))
                                .rotateZ(((at >> 1) + 0.5) * Math.PI / 2))
                .toList();
    }

    private static List<Vector3dc> path(double... xy) {
        return IntStream.range(1, xy.length - 1)
                .<Vector3dc>mapToObj(at -> new Vector3d(xy[at & ~1], xy[at | 1], -2.5))
                .toList();
    }

    @SafeVarargs
    private static List<Vector3dc> join(List<Vector3dc>... parts) {
        List<Vector3dc> all = new ArrayList<>();
        for (List<Vector3dc> part : parts) {
            all.addAll(part);
        }
        return List.copyOf(all);
    }
}

package verse.bench;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.nio.FloatBuffer;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector3f;
import verse.acoustics.Sphere;
import verse.acoustics.Triangles;

/** Intel's ray tracing kernels, version 3, through their C interface. Only the time inside them is counted. */
final class Embree {
    private static final int RAYS = 20_000;
    private static final int BOUNCES = 100;
    /** The floats of an RTCRayHit, and where its origin, direction, reach, mask, normal and mesh are. */
    private static final int STRIDE = 20;

    private static final int DIRECTION = 4;
    private static final int REACH = 8;
    private static final int MASK = 9;
    private static final int NORMAL = 12;
    private static final int MESH = 18;
    private static final int FORMAT_FLOAT3 = 0x9003;
    private static final int FORMAT_UINT3 = 0x5003;

    private final NativeLibrary library = NativeLibrary.getInstance("embree3");

    private Embree() {}

    /** Mirrors rays from a point, as a specular tracer would. */
    static double legsPerSecond(Triangles triangles, Vector3dc source) {
        Embree embree = new Embree();
        return embree.follow(embree.scene(triangles), source);
    }

    private Pointer scene(Triangles triangles) {
        Pointer device = make("rtcNewDevice", "threads=1");
        Pointer scene = make("rtcNewScene", device);
        Pointer mesh = make("rtcNewGeometry", device, 0);
        Pointer points = make("rtcSetNewGeometryBuffer", mesh, 1, 0, FORMAT_FLOAT3, 12L, 3L * triangles.count());
        Pointer indices = make("rtcSetNewGeometryBuffer", mesh, 0, 0, FORMAT_UINT3, 12L, (long) triangles.count());
        for (int corner = 0; corner < 3 * triangles.count(); corner++) {
            Vector3d point = triangles.corner(corner / 3, corner % 3, new Vector3d());
            points.write(12L * corner, new float[] {(float) point.x, (float) point.y, (float) point.z}, 0, 3);
            indices.setInt(4L * corner, corner);
        }
        call("rtcCommitGeometry", mesh);
        call("rtcAttachGeometry", scene, mesh);
        call("rtcCommitScene", scene);
        return scene;
    }

    private double follow(Pointer scene, Vector3dc source) {
        try (Memory context = new Memory(64);
                Memory memory = new Memory(4L * STRIDE * RAYS)) {
            context.clear();
            memory.clear();
            FloatBuffer rays = memory.getByteBuffer(0, memory.size()).asFloatBuffer();
            List<Vector3dc> directions = Sphere.even(RAYS);
            long nanos = 0;
            for (int bounce = 0; bounce < BOUNCES; bounce++) {
                for (int ray = 0; ray < RAYS; ray++) {
                    int at = ray * STRIDE;
                    Vector3f point = new Vector3f().set(source);
                    Vector3f way = new Vector3f().set(directions.get(ray));
                    if (bounce > 0 && memory.getInt(4L * (at + MESH)) >= 0) {
                        way = vector(rays, at + DIRECTION);
                        point = vector(rays, at).fma(rays.get(at + REACH) - 1e-3f, way);
                        way.reflect(vector(rays, at + NORMAL).normalize());
                    }
                    rays.put(at, new float[] {point.x, point.y, point.z, 0, way.x, way.y, way.z, 0, Float.MAX_VALUE});
                    memory.setInt(4L * (at + MASK), -1);
                    memory.setInt(4L * (at + MESH), -1);
                }
                long startNs = System.nanoTime();
                call("rtcIntersect1M", scene, context, memory, RAYS, 4L * STRIDE);
                nanos += System.nanoTime() - startNs;
            }
            return 1e9 * RAYS * BOUNCES / nanos;
        }
    }

    private static Vector3f vector(FloatBuffer floats, int at) {
        return new Vector3f(floats.get(at), floats.get(at + 1), floats.get(at + 2));
    }

    private Pointer make(String function, Object... arguments) {
        return library.getFunction(function).invokePointer(arguments);
    }

    private void call(String function, Object... arguments) {
        library.getFunction(function).invokeVoid(arguments);
    }
}

package verse.sound.world;

import java.util.List;
import java.util.Optional;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import verse.Internal;
import verse.acoustics.Surface;
import verse.acoustics.Triangles;
import verse.scene.GeometryLayer;
import verse.scene.GeometryNode;
import verse.scene.MaterialChoice;
import verse.wire.Command;

/** A mesh's triangles, copied from the mirror. Each has nine coordinates, its polygon, and the index of its material. */
@Internal
public final class Shape {
    private static final int[] FAN = {0, 1, 2, 0, 2, 3};

    private final double[] corners;
    private final int[] polygons;
    private final int[] materials;
    private int count;

    Shape(GeometryNode mesh, MaterialChoice choice) {
        GeometryLayer vertices = mesh.vertices();
        GeometryLayer faces = mesh.polygons();
        polygons = new int[2 * faces.count()];
        materials = new int[polygons.length];
        corners = new double[9 * polygons.length];
        int[] ids = new int[4];
        for (int face = faces.nextId(0); face != Command.NONE; face = faces.nextId(face + 1)) {
            int valid = mesh.corners(face, ids);
            for (int at = 0; at < 3 * (valid - 2); at++) {
                for (int axis = 0; axis < 3; axis++) {
                    corners[9 * count + 3 * (at % 3) + axis] = vertices.value(ids[FAN[at]], axis);
                }
                if (at % 3 == 2) {
                    polygons[count] = face;
                    materials[count++] = choice.indexOf(face);
                }
            }
        }
    }

    /** Adds itself to the world's triangles, under keys from {@code firstKey}. */
    void place(Matrix4dc toWorld, List<Optional<Surface>> surfaces, long firstKey, Triangles world) {
        Vector3d[] points = {new Vector3d(), new Vector3d(), new Vector3d()};
        for (int triangle = 0; triangle < count; triangle++) {
            Surface surface = surfaces.get(materials[triangle]).orElse(null);
            if (surface != null) {
                for (int corner = 0; corner < 3; corner++) {
                    int at = 9 * triangle + 3 * corner;
                    toWorld.transformPosition(corners[at], corners[at + 1], corners[at + 2], points[corner]);
                }
                // The halves of a bent quad are two walls.
                int half = triangle > 0 && polygons[triangle - 1] == polygons[triangle] ? 1 : 0;
                world.add(points[0], points[1], points[2], surface, firstKey + 2L * polygons[triangle] + half);
            }
        }
    }
}

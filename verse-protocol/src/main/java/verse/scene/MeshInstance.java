package verse.scene;

import java.util.List;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;

/** One appearance of a mesh: where it is in the world, and which material each of its polygons has. */
@Internal
public record MeshInstance(ObjectNode object, Matrix4dc toWorld, GeometryNode mesh, MaterialChoice choice) {
    /** Takes a triangle in the world's space. The vectors are used again for the next. */
    @FunctionalInterface
    public interface TriangleVisitor {
        void visit(int polygon, Vector3dc a, Vector3dc b, Vector3dc c);
    }

    /** What an appearance of an object shows. */
    public static List<MeshInstance> of(Scene scene, Placement placement) {
        ObjectNode object = placement.object();
        return placement.meshes(scene).stream()
                .map(mesh ->
                        new MeshInstance(object, placement.toWorld(), mesh, new MaterialChoice(scene, object, mesh)))
                .toList();
    }

    /** All that a scene shows. */
    public static List<MeshInstance> all(Scene scene) {
        return Placement.all(scene).stream()
                .flatMap(placement -> of(scene, placement).stream())
                .toList();
    }

    /** Goes through the control mesh. A quad is two triangles that share its first and third corner. */
    public void eachTriangle(TriangleVisitor visitor) {
        GeometryLayer vertices = mesh.vertices();
        int[] ids = new int[4];
        Vector3d[] points = {new Vector3d(), new Vector3d(), new Vector3d(), new Vector3d()};
        mesh.polygons().ids().forEach(polygon -> {
            int corners = mesh.corners(polygon, ids);
            for (int corner = 0; corner < corners; corner++) {
                int id = ids[corner];
                toWorld.transformPosition(
                        vertices.value(id, 0), vertices.value(id, 1), vertices.value(id, 2), points[corner]);
            }
            for (int last = 2; last < corners; last++) {
                visitor.visit(polygon, points[0], points[last - 1], points[last]);
            }
        });
    }
}

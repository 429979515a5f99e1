package verse.formats.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import verse.Internal;
import verse.scene.Bounds;
import verse.wire.Vec3;

/** A model's meshes in the world's space, for formats that have no hierarchy. */
@Internal
public final class FlatModel {
    /** One appearance of a mesh. */
    public record Piece(String name, PolygonMesh mesh, Matrix4dc toWorld, Matrix3dc normals) {
        public Vector3d point(int polygon, int corner, Vector3d dest) {
            return toWorld.transformPosition(mesh.point(mesh.pointAt(polygon, corner), dest));
        }

        public Vector3d normal(int polygon, int corner, Vector3d dest) {
            return mesh.normal(polygon, corner, dest).mul(normals).normalize().isFinite() ? dest : dest.set(0, 1, 0);
        }

        /** The corner to write at a step round a polygon. A mirror would turn it inside out. */
        public int corner(int polygon, int step) {
            return toWorld.determinant3x3() < 0 ? (mesh.sides(polygon) - step) % mesh.sides(polygon) : step;
        }
    }

    public final List<Piece> pieces = new ArrayList<>();
    public final Set<ModelMaterial> materials = new LinkedHashSet<>();

    private final Losses losses;
    private final Bounds bounds = new Bounds();
    private final Set<PolygonMesh> seen = new HashSet<>();

    /** It notes what none of these formats holds. */
    public FlatModel(Model model, Losses losses) {
        this.losses = losses;
        model.roots.forEach(root -> add(root, new Matrix4d()));
        losses.leaveOut(model.clips.size(), "animation");
        losses.leaveOutIf(seen.stream().anyMatch(mesh -> mesh.deformation != null), "morph targets");
        losses.leaveOutIf(
                materials.stream()
                        .anyMatch(material ->
                                material.metallic > 0 || material.roughness < 1 || material.metalMap != null),
                "metal and gloss");
        losses.leaveOutIf(
                materials.stream().anyMatch(material -> material.normalMap != null || material.occlusionMap != null),
                "normal and occlusion maps");
        losses.leaveOutIf(materials.stream().anyMatch(material -> material.singleSided), "the hiding of back sides");
        losses.leaveOutIf(materials.stream().anyMatch(material -> !material.tags.isEmpty()), "tags");
    }

    public boolean hasLoose() {
        return seen.stream().anyMatch(PolygonMesh::hasLoose);
    }

    public boolean isFar() {
        return bounds.isFar();
    }

    public boolean has(PolygonMesh.Attribute attribute) {
        return seen.stream().anyMatch(mesh -> mesh.has(attribute));
    }

    private void add(ModelNode node, Matrix4dc parent) {
        Matrix4d toWorld = parent.mul(node.matrix, new Matrix4d());
        PolygonMesh mesh = node.mesh;
        if (mesh != null) {
            pieces.add(new Piece(node.name, mesh, toWorld, toWorld.normal(new Matrix3d())));
            materials.addAll(mesh.materials());
            bounds.include(mesh.bounds(), toWorld);
            losses.leaveOutIf(!seen.add(mesh), "the sharing of meshes");
        }
        boolean shines = !node.light.equals(Vec3.ZERO);
        losses.leaveOutIf(!node.children.isEmpty(), "the hierarchy");
        losses.leaveOutIf(!node.tags.isEmpty() || (mesh != null && !mesh.tags.isEmpty()), "tags");
        losses.leaveOut(shines ? 1 : 0, "light");
        losses.leaveOut(node.sounds.size(), "sound");
        losses.leaveOut(mesh == null && node.children.isEmpty() && !shines ? 1 : 0, "empty object");
        node.children.forEach(child -> add(child, toWorld));
    }
}

package verse.script.data;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;

/** The Armature modifier, by linear blend skinning. */
@Internal
public final class Skinning {
    /** The object that has the bones, and what takes its space to the mesh's. */
    public final Block armature;

    public final Matrix4dc toMesh;

    private final Skeleton skeleton;
    private final Matrix4dc toArmature;
    private final boolean byGroups;
    private final boolean byEnvelopes;
    private final boolean inverted;
    private final String mask;

    Skinning(Block object, MeshData mesh, Modifier modifier) {
        armature = requireNonNull(modifier.object());
        skeleton = Skeleton.of(armature);
        toMesh = between(armature, object);
        toArmature = toMesh.invertAffine(new Matrix4d());
        byGroups = modifier.number("VGROUPS", 1) != 0;
        byEnvelopes = modifier.number("ENVELOPES", 1) != 0;
        inverted = modifier.number("INVERT_VERTGROUP", 0) != 0;
        String group = modifier.settings().getOrDefault("VERTGROUP", "");
        mask = VertexGroups.names(mesh).contains(group) ? group : "";
    }

    /** From one object's space to another's. One of no size has no space, and counts as unmoved. */
    public static Matrix4d between(Block from, Block to) {
        Matrix4d matrix = Placing.standing(to).invertAffine().mul(Placing.standing(from));
        return matrix.isFinite() && matrix.determinant3x3() != 0 ? matrix : matrix.identity();
    }

    /** By each bone's index, its share in a vertex. What these lack of 1 stays where it is. */
    public Map<Integer, Double> shares(MeshData.Vert vert) {
        Vector3d point = toArmature.transformPosition(new Vector3d(vert.co));
        Map<Integer, Double> shares = new TreeMap<>();
        vert.weights.forEach((name, weight) -> {
            Skeleton.Bone bone = skeleton.find(name);
            if (byGroups && bone != null && !bone.has(Skeleton.NO_DEFORM)) {
                shares.put(skeleton.indexOf(name), weight * (bone.has(Skeleton.MULTIPLY) ? bone.reach(point) : 1));
            }
        });
        if (shares.isEmpty() && byEnvelopes) {
            skeleton.bones().stream()
                    .filter(bone -> !bone.has(Skeleton.NO_DEFORM))
                    .forEach(bone -> shares.put(skeleton.indexOf(bone.name()), bone.weight() * bone.reach(point)));
        }
        double total = shares.values().stream().mapToDouble(share -> share).sum();
        double taken = mask.isEmpty() ? 1 : inverted ? 1 - vert.weight(mask) : vert.weight(mask);
        shares.replaceAll((bone, share) -> total > 1e-4 ? share * taken / total : 0);
        shares.values().removeIf(share -> share <= 0);
        return shares;
    }

    void apply(MeshData mesh) {
        Posing pose = Posing.of(armature);
        List<Matrix4d> moves = skeleton.bones().stream()
                .map(bone -> new Matrix4d(toMesh)
                        .mul(pose.matrix(bone))
                        .mul(bone.rest().invertAffine())
                        .mul(toArmature))
                .toList();
        for (MeshData.Vert vert : mesh.verts) {
            Map<Integer, Double> shares = shares(vert);
            UnaryOperator<Vector3dc> move = rest -> {
                Vector3d sum = new Vector3d(rest);
                shares.forEach((bone, share) -> sum.fma(
                        share,
                        moves.get(bone).transformPosition(rest, new Vector3d()).sub(rest)));
                return sum;
            };
            Arrays.setAll(vert.co, move.apply(new Vector3d(vert.co))::get);
            vert.shapes = MeshMerging.moved(vert.shapes, move);
        }
    }
}

package verse.formats.subdivision;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.joml.Matrix3d;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import verse.formats.model.Limits;
import verse.scene.Conventions;
import verse.scene.GeometryNode;
import verse.scene.Skin;

/** Bends a mesh as glTF does: by its morph targets, and then by linear blend skinning. */
final class Deformer {
    private final @Nullable LayerCopy[] joints;
    private final @Nullable LayerCopy[] weights;
    private final @Nullable LayerCopy[] offsets;
    private final @Nullable LayerCopy[] normalOffsets;
    private final Matrix4d blend = new Matrix4d();
    private final Matrix3d turn = new Matrix3d();
    private @Nullable Matrix4dc[] matrices = {};
    private double[] shares = {};

    /** {@code layers} gives the copy of a layer by its name. */
    Deformer(GeometryNode node, Function<String, @Nullable LayerCopy> layers) {
        joints = copies(Skin.influences(node), Conventions::jointLayer, layers);
        weights = copies(joints.length, Conventions::weightLayer, layers);
        offsets = copies(Skin.targets(node), Conventions::morphLayer, layers);
        normalOffsets = copies(offsets.length, Conventions::morphNormalLayer, layers);
    }

    boolean isNeeded() {
        return joints.length + offsets.length > 0;
    }

    void pose(Map<Integer, Matrix4dc> places, List<Double> targets) {
        matrices = new Matrix4dc
                [places.keySet().stream()
                        .filter(joint -> joint >= 0 && joint < Limits.LINKS)
                        .mapToInt(joint -> joint + 1)
                        .max()
                        .orElse(0)];
        Arrays.setAll(matrices, places::get);
        shares = targets.stream()
                .limit(offsets.length)
                .mapToDouble(share -> share)
                .toArray();
    }

    /** A normal of no length stays so. */
    void move(int vertex, Vector3d point, Vector3d normal) {
        boolean smooth = normal.lengthSquared() > 0;
        for (int target = 0; target < shares.length; target++) {
            add(offsets[target], vertex, shares[target], point);
            add(normalOffsets[target], vertex, smooth ? shares[target] : 0, normal);
        }
        double total = 0;
        blend.zero();
        for (int influence = 0; influence < joints.length; influence++) {
            double weight = value(weights[influence], vertex);
            int joint = weight > 0 ? (int) value(joints[influence], vertex) : -1;
            Matrix4dc matrix = joint >= 0 && joint < matrices.length ? matrices[joint] : null;
            if (matrix != null) {
                blend.fma4x3(matrix, weight);
                total += weight;
            }
        }
        if (total > 0) {
            blend.transformPosition(point).div(total);
            normal.mul(turn.set(blend));
        }
    }

    private static void add(@Nullable LayerCopy layer, int vertex, double share, Vector3d sum) {
        if (layer != null && share != 0) {
            sum.add(share * layer.get(vertex, 0), share * layer.get(vertex, 1), share * layer.get(vertex, 2));
        }
    }

    private static double value(@Nullable LayerCopy layer, int vertex) {
        return layer == null ? 0 : layer.get(vertex, 0);
    }

    private static @Nullable LayerCopy[] copies(
            int count, IntFunction<String> names, Function<String, @Nullable LayerCopy> layers) {
        @Nullable LayerCopy[] copies = new LayerCopy[count];
        for (int index = 0; index < count; index++) {
            copies[index] = layers.apply(names.apply(index));
        }
        return copies;
    }
}

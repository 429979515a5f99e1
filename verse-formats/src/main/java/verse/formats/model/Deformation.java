package verse.formats.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;
import verse.scene.Skin;

/** What skinning and morph targets need to know of each vertex of a file's mesh. What is never set is 0. */
@Internal
public final class Deformation {
    public final int influences;
    public final int targets;
    public final List<Matrix4dc> inverseBinds = new ArrayList<>();

    /** How much of each target is already in the mesh's points. */
    public final double[] restWeights;

    private final int width;
    private float[] rows = {};
    private int count;
    private boolean turnsNormals;

    public Deformation(int influences, int targets) {
        this.influences = Limits.check(influences, Skin.MAX_INFLUENCES, "joints for one vertex");
        this.targets = Limits.check(targets, Skin.MAX_TARGETS, "morph targets in one mesh");
        restWeights = new double[targets];
        width = 2 * influences + 6 * targets;
    }

    /**
     * Takes a skin's matrices, and what each joint does to the mesh at the start. Programs that know no skins are to see the mesh where the first joint
     * has it, so that matrix is returned for its points.
     */
    public Matrix4dc bind(List<Matrix4d> binds, List<Matrix4d> pose) {
        Matrix4d stand = pose.stream()
                .filter(matrix -> matrix.isFinite() && matrix.determinant3x3() > 0)
                .findFirst()
                .orElseGet(Matrix4d::new);
        Matrix4d back = stand.invertAffine(new Matrix4d());
        binds.forEach(bind -> inverseBinds.add(bind.mul(back, new Matrix4d())));
        return stand;
    }

    /** Returns the number of the first. */
    public int addVertices(int more) {
        int needed =
                Limits.check(((long) count + more) * width, Limits.DEFORMATIONS, "weights and offsets in one mesh");
        rows = needed <= rows.length ? rows : Arrays.copyOf(rows, Math.max(needed, rows.length + rows.length / 2));
        count += more;
        return count - more;
    }

    public void setInfluence(int vertex, int influence, int joint, double weight) {
        boolean counts = weight > 0 && Float.isFinite((float) weight) && joint >= 0 && joint < inverseBinds.size();
        rows[vertex * width + 2 * influence] = counts ? joint : 0;
        rows[vertex * width + 2 * influence + 1] = counts ? (float) weight : 0;
    }

    public int joint(int vertex, int influence) {
        return (int) rows[vertex * width + 2 * influence];
    }

    public double weight(int vertex, int influence) {
        return rows[vertex * width + 2 * influence + 1];
    }

    /** What a target adds to a vertex's point, or to its normal. */
    public void setOffset(int vertex, int target, boolean normal, Vector3dc offset) {
        turnsNormals |= normal && offset.lengthSquared() > 0;
        for (int axis = 0; axis < 3 && Float.isFinite((float) offset.length()); axis++) {
            rows[offsetAt(vertex, target, normal) + axis] = (float) offset.get(axis);
        }
    }

    public Vector3d offset(int vertex, int target, boolean normal, Vector3d dest) {
        int at = offsetAt(vertex, target, normal);
        return dest.set(rows[at], rows[at + 1], rows[at + 2]);
    }

    public boolean turnsNormals() {
        return turnsNormals;
    }

    private int offsetAt(int vertex, int target, boolean normal) {
        return vertex * width + 2 * influences + 6 * target + (normal ? 3 : 0);
    }
}

package verse.formats.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.joml.Matrix4d;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.scene.AudioNode;
import verse.scene.Lamp;
import verse.wire.TagValue;
import verse.wire.Vec3;

/** An object of a model. A reader may put one node under several parents. */
@Internal
public final class ModelNode {
    public final Matrix4d matrix = new Matrix4d();
    public final List<ModelNode> children = new ArrayList<>();
    public final Map<String, Map<String, TagValue>> tags = new LinkedHashMap<>();
    public final List<AudioNode> sounds = new ArrayList<>();
    public String name;
    public @Nullable PolygonMesh mesh;

    /** The parts of the matrix, where the file has them. */
    public @Nullable Trs parts;

    /** False where the format gives objects no place of their own. */
    public boolean hasOrigin = true;

    /** As an object's light in Verse. */
    public Vec3 light = Vec3.ZERO;

    public Lamp lamp = Lamp.POINT;

    /** One for each inverse bind matrix of its mesh. */
    public List<ModelNode> joints = List.of();

    public boolean isJoint;

    public ModelNode(String name) {
        this.name = name;
    }

    /** A node for a mesh whose points are already where they belong. */
    public static ModelNode around(PolygonMesh mesh) {
        ModelNode node = new ModelNode(mesh.name);
        node.mesh = mesh;
        node.hasOrigin = false;
        return node;
    }

    public void place(Trs trs) {
        parts = trs;
        matrix.set(trs.matrix());
    }
}

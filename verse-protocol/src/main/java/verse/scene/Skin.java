package verse.scene;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import verse.Internal;
import verse.wire.Bytes;
import verse.wire.ObjectCommand.Link;
import verse.wire.TagValue;

/** What bends one appearance of a mesh: the objects that are its joints, and the weights of its morph targets. */
@Internal
public final class Skin {
    public static final int MAX_INFLUENCES = 16;
    public static final int MAX_TARGETS = 256;

    private static final int CELLS = 12;

    private Skin() {}

    /** How many joints may carry each vertex. */
    public static int influences(GeometryNode mesh) {
        return layers(mesh, Conventions::weightLayer, MAX_INFLUENCES);
    }

    public static int targets(GeometryNode mesh) {
        return layers(mesh, Conventions::morphLayer, MAX_TARGETS);
    }

    /** By each joint's number, what takes the mesh's points to where that joint has them, in the object's space. */
    public static Map<Integer, Matrix4dc> joints(
            Placement placement, GeometryNode mesh, Map<Integer, Matrix4dc> placesOfObjects) {
        Map<Integer, Matrix4dc> joints = new HashMap<>();
        Map<TagName, TagValue> tags = TagName.all(mesh);
        Matrix4d toObject = placement.toWorld().invertAffine(new Matrix4d());
        for (Link link : placement.object().links(Conventions.JOINT)) {
            Matrix4dc joint = placesOfObjects.get(link.linked());
            if (joint != null) {
                joints.put(link.target(), toObject.mul(joint, new Matrix4d()).mul(inverseBind(tags, link.target())));
            }
        }
        return joints;
    }

    /** For each morph target, how much of it is to be added to the mesh as that is stored. */
    public static List<Double> weights(Placement placement, GeometryNode mesh) {
        Optional<Clip> clip = Optional.ofNullable(placement.clip());
        return IntStream.range(0, targets(mesh))
                .mapToObj(target -> clip.flatMap(now -> now.curve(placement.object(), Conventions.morphLayer(target))
                                .map(curve -> Bezier.value(curve, 0, now.seconds())
                                        - Conventions.restWeight(target).number(mesh, 0)))
                        .orElse(0.0))
                .toList();
    }

    /** One that is missing or unreadable changes nothing. */
    public static Matrix4d inverseBind(Map<TagName, TagValue> tagsOfMesh, int joint) {
        Matrix4d matrix = new Matrix4d();
        if (tagsOfMesh.get(Conventions.inverseBind(joint)) instanceof TagValue.Blob blob
                && blob.value().size() == CELLS * Double.BYTES) {
            ByteBuffer cells = ByteBuffer.wrap(blob.value().toArray());
            IntStream.range(0, CELLS).forEach(cell -> matrix.set(cell / 3, cell % 3, cells.getDouble()));
        }
        return matrix.isFinite() ? matrix.determineProperties() : matrix.identity();
    }

    public static TagValue toTag(Matrix4dc inverseBind) {
        ByteBuffer cells = ByteBuffer.allocate(CELLS * Double.BYTES);
        IntStream.range(0, CELLS).forEach(cell -> cells.putDouble(inverseBind.get(cell / 3, cell % 3)));
        return new TagValue.Blob(Bytes.copyOf(cells.array()));
    }

    private static int layers(GeometryNode mesh, IntFunction<String> names, int most) {
        int count = 0;
        while (count < most
                && mesh.layer(names.apply(count))
                        .filter(layer -> layer.type().isPerVertex())
                        .isPresent()) {
            count++;
        }
        return count;
    }
}

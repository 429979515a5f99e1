package verse.formats.assimp;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import verse.Internal;

/**
 * What Assimp has read, as plain values.
 *
 * @param nodes each after its parent
 * @param settings the numbers of the file's metadata
 * @param extras the kinds of things that the file has beside surfaces
 * @param complaints what Assimp said that it passed over
 */
@Internal
@SuppressWarnings("ArrayRecordComponent")
public record AssimpScene(
        List<Node> nodes,
        List<Mesh> meshes,
        List<Material> materials,
        List<Embedded> images,
        List<Light> lights,
        List<Animation> animations,
        Map<String, Double> settings,
        Set<String> extras,
        List<String> complaints)
        implements Serializable {
    /** The matrix is by rows, and a root's parent is -1. */
    public record Node(String name, int parent, float[] matrix, int[] meshes) implements Serializable {}

    /** Points, normals and UVs have three numbers each, and colours four. Faces are each one's size, then its corners. A morph target has all points anew. */
    public record Mesh(
            int material,
            float[] points,
            float[] normals,
            List<float[]> uvs,
            float[] colours,
            int[] faces,
            List<Bone> bones,
            List<float[]> targets)
            implements Serializable {}

    /** A colour that the file does not give is empty. */
    public record Material(
            String name,
            float[] diffuse,
            float[] emissive,
            float opacity,
            @Nullable Texture texture,
            Set<Integer> textureTypes)
            implements Serializable {}

    /** The transform is offset, scale and rotation, or empty. */
    public record Texture(String path, int uvSet, float[] transform, int wrapU, int wrapV) implements Serializable {}

    public record Embedded(String name, byte[] bytes) implements Serializable {}

    /** The cones' angles are from side to side, in radians. */
    public record Light(String node, int type, float[] colour, float[] direction, float inner, float outer)
            implements Serializable {}

    public record Bone(String node, float[] offset, int[] vertices, double[] weights) implements Serializable {}

    public record Animation(String name, List<Track> tracks) implements Serializable {}

    /** A key is its time in seconds, and four values. */
    public record Track(String node, String property, List<double[]> keys) implements Serializable {}
}

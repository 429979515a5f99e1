package verse.viewer.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Matrix4f;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AINode;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.system.MemoryUtil;
import verse.scene.Draft;
import verse.scene.GeometryLayer;
import verse.scene.GeometryNode;
import verse.scene.Scene;
import verse.wire.Command;
import verse.wire.NodeType;

/** Makes an object of each of Assimp's nodes, under the same parent. Nodes with the same meshes share a geometry node. */
final class Conversion {
    private static final int MAX_DEPTH = 200;

    private final AIScene source;
    private final Path file;
    private final Draft draft = new Draft();
    private final Materials materials;
    private final Map<List<Integer>, Integer> geometries = new HashMap<>();

    Conversion(AIScene source, Path file, Consumer<String> warnings) {
        this.source = source;
        this.file = file;
        materials = new Materials(source, file, draft, warnings);
        if (source.mNumAnimations() > 0) {
            warnings.accept("its animations are left out");
        }
    }

    Scene scene() throws IOException {
        AINode root = source.mRootNode();
        if (root != null) {
            object(root, String.valueOf(file.getFileName()).replaceFirst("\\.\\w+$", ""), 0);
        }
        if (draft.scene().nodes(GeometryNode.class).stream()
                .allMatch(mesh -> mesh.polygons().count() == 0)) {
            throw new IOException("it has no polygons");
        }
        return draft.scene();
    }

    private int object(AINode node, String name, int depth) throws IOException {
        if (depth > MAX_DEPTH) {
            throw new IOException("its nodes are nested over " + MAX_DEPTH + " deep");
        }
        int object = draft.node(NodeType.OBJECT, name);
        draft.place(
                object,
                new Matrix4d(new Matrix4f(
                                MemoryUtil.memFloatBuffer(node.mTransformation().address(), 16)))
                        .transpose());
        List<Integer> indexes = IntStream.range(0, node.mNumMeshes())
                .mapToObj(index -> requireNonNull(node.mMeshes()).get(index))
                .toList();
        List<AIMesh> meshes = indexes.stream()
                .map(index -> AIMesh.create(requireNonNull(source.mMeshes()).get(index)))
                .toList();
        if (meshes.stream()
                        .mapToLong(mesh -> Math.max(mesh.mNumFaces(), mesh.mNumVertices()))
                        .sum()
                > GeometryLayer.MAX_ELEMENTS) {
            throw new IOException("a mesh has over " + GeometryLayer.MAX_ELEMENTS + " vertices or polygons");
        }
        if (!meshes.isEmpty()) {
            draft.link(
                    object,
                    geometries.computeIfAbsent(indexes, any -> new Welding(draft, name, meshes).node),
                    "geometry",
                    0);
        }
        for (int index = 0; index < meshes.size(); index++) {
            draft.link(object, materials.of(meshes.get(index)), "material", index);
        }
        for (int index = 0; index < node.mNumChildren(); index++) {
            AINode child = AINode.create(requireNonNull(node.mChildren()).get(index));
            draft.link(object, object(child, child.mName().dataString(), depth + 1), "child", Command.NONE);
        }
        return object;
    }
}

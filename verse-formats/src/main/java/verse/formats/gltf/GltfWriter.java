package verse.formats.gltf;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.joml.Matrix4dc;
import org.joml.Quaterniondc;
import org.joml.Vector3d;
import verse.Internal;
import verse.formats.model.Model;
import verse.formats.model.ModelNode;
import verse.formats.model.PolygonMesh;
import verse.formats.model.Trs;
import verse.scene.AudioNode;
import verse.scene.Node;

/** Writes a model in the world's unit and axes, which are glTF's. */
@Internal
public final class GltfWriter {
    private final GltfOutput out = new GltfOutput();
    private final Map<PolygonMesh, Integer> meshes = new HashMap<>();
    private final GltfMaterialWriter materials = new GltfMaterialWriter(out);
    private final Map<ModelNode, Integer> nodes = new LinkedHashMap<>();
    private final Map<AudioNode, Integer> sounds = new HashMap<>();

    /** If any originals are given, they are what a later load gets. */
    public GltfWriter(Model model, Collection<? extends Node> originals) throws IOException {
        List<Integer> roots = model.roots.stream().map(this::node).toList();
        var scene = out.add("scenes");
        roots.forEach(root -> scene.withArrayProperty("nodes").add(root));
        out.root.put("scene", 0);
        nodes.forEach(this::addSkin);
        model.clips.forEach(clip -> GltfAnimations.write(clip, this::index, out));
        if (!originals.isEmpty()) {
            EmbeddedWorld.seal(originals, out);
        }
    }

    public void writeGlb(OutputStream stream) throws IOException {
        out.writeGlb(stream);
    }

    public void writeJson(OutputStream stream) throws IOException {
        out.writeJson(stream);
    }

    private int node(ModelNode source) {
        var node = out.add("nodes").put("name", source.name);
        int index = out.last("nodes");
        nodes.put(source, index);
        Trs trs = source.parts;
        if (trs != null) {
            Quaterniondc turn = trs.rotation();
            node.set("translation", Gltf.array(trs.translation()));
            node.set("rotation", Gltf.array(turn.x(), turn.y(), turn.z(), turn.w()));
            node.set("scale", Gltf.array(trs.scale()));
        }
        GltfTags.write(source.tags, node);
        for (AudioNode sound : source.sounds) {
            int view = sounds.computeIfAbsent(sound, any -> EmbeddedWorld.write(List.of(sound), out));
            node.withObjectProperty("extras")
                    .withObjectProperty(Gltf.OURS)
                    .withArrayProperty("sounds")
                    .add(view);
        }
        GltfLights.write(source, node, out);
        PolygonMesh mesh = source.mesh;
        if (mesh != null) {
            // Points have 32 bits and translations 64, so a far mesh gets a node of its own to carry it.
            boolean far = mesh.bounds().isFar() && mesh.deformation == null;
            Vector3d origin = far ? mesh.bounds().center(new Vector3d()) : new Vector3d();
            int written =
                    meshes.computeIfAbsent(mesh, any -> new GltfMeshWriter(out, mesh, origin).write(materials::index));
            if (far) {
                out.add("nodes")
                        .put("name", source.name + " mesh")
                        .put("mesh", written)
                        .set("translation", Gltf.array(origin));
                node.withArrayProperty("children").add(out.last("nodes"));
            } else {
                node.put("mesh", written);
            }
        }
        source.children.forEach(child -> node.withArrayProperty("children").add(node(child)));
        return index;
    }

    private void addSkin(ModelNode source, int node) {
        if (!source.joints.isEmpty()) {
            List<Matrix4dc> binds = requireNonNull(requireNonNull(source.mesh).deformation).inverseBinds;
            double[] cells = binds.stream()
                    .flatMapToDouble(bind -> DoubleStream.of(bind.get(new double[16])))
                    .toArray();
            JsonNode skin = out.add("skins").put("inverseBindMatrices", out.floats(cells, 16, 0));
            source.joints.forEach(joint -> skin.withArrayProperty("joints").add(index(joint)));
            out.root.withObject("/nodes/" + node).put("skin", out.last("skins"));
        }
    }

    private int index(ModelNode node) {
        return requireNonNull(nodes.get(node));
    }
}

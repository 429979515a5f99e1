package verse.formats.gltf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.joml.Quaterniondc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;
import verse.formats.model.Image;
import verse.formats.model.Model;
import verse.formats.model.ModelMaterial;
import verse.formats.model.ModelNode;
import verse.formats.model.PolygonMesh;
import verse.formats.model.Srgb;
import verse.formats.model.TextureMap;
import verse.formats.model.Trs;
import verse.scene.AudioNode;
import verse.scene.Node;
import verse.wire.Vec3;

/** Writes a model in the world's unit and axes, which are glTF's. */
@Internal
public final class GltfWriter {
    private final GltfOutput out = new GltfOutput();
    private final Map<PolygonMesh, Integer> meshes = new HashMap<>();
    private final Map<ModelMaterial, Integer> materials = new HashMap<>();
    private final Map<Image, Integer> images = new HashMap<>();
    private final Map<AudioNode, Integer> sounds = new HashMap<>();

    /** If any originals are given, they are what a later load gets. */
    public GltfWriter(Model model, Collection<? extends Node> originals) throws IOException {
        List<Integer> roots = model.roots.stream().map(this::node).toList();
        var scene = out.add("scenes");
        roots.forEach(root -> scene.withArrayProperty("nodes").add(root));
        out.root.put("scene", 0);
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
        Trs trs = source.parts;
        if (trs != null) {
            Quaterniondc turn = trs.rotation();
            node.set("translation", array(trs.translation()));
            node.set("rotation", Gltf.array(turn.x(), turn.y(), turn.z(), turn.w()));
            node.set("scale", array(trs.scale()));
        }
        GltfTags.write(source.tags, node);
        for (AudioNode sound : source.sounds) {
            int view = sounds.computeIfAbsent(sound, any -> EmbeddedWorld.write(List.of(sound), out));
            node.withObjectProperty("extras")
                    .withObjectProperty(Gltf.OURS)
                    .withArrayProperty("sounds")
                    .add(view);
        }
        addLight(Trs.vector(source.light).max(new Vector3d()), source.name, node);
        PolygonMesh mesh = source.mesh;
        if (mesh != null) {
            // Points have 32 bits and translations 64, so a far mesh gets a node of its own to carry it.
            Vector3d origin = mesh.bounds().isFar() ? mesh.bounds().center(new Vector3d()) : new Vector3d();
            int written =
                    meshes.computeIfAbsent(mesh, any -> new GltfMeshWriter(out, mesh, origin).write(this::material));
            if (mesh.bounds().isFar()) {
                out.add("nodes")
                        .put("name", source.name + " mesh")
                        .put("mesh", written)
                        .set("translation", array(origin));
                node.withArrayProperty("children").add(out.last("nodes"));
            } else {
                node.put("mesh", written);
            }
        }
        source.children.forEach(child -> node.withArrayProperty("children").add(node(child)));
        return index;
    }

    private void addLight(Vector3d light, String name, JsonNode node) {
        double strength = light.get(light.maxComponent());
        if (strength > 0) {
            out.use(Gltf.LIGHTS);
            ArrayNode lights = out.root
                    .withObjectProperty("extensions")
                    .withObjectProperty(Gltf.LIGHTS)
                    .withArrayProperty("lights");
            node.withObjectProperty("extensions").putObject(Gltf.LIGHTS).put("light", lights.size());
            lights.addObject()
                    .put("name", name)
                    .put("type", "point")
                    .put("intensity", strength * Gltf.CANDELA)
                    .set("color", Gltf.array(light.x / strength, light.y / strength, light.z / strength));
        }
    }

    private int material(ModelMaterial source) {
        return materials.computeIfAbsent(source, any -> {
            var material = out.add("materials").put("name", source.name).put("doubleSided", true);
            var model = material.putObject("pbrMetallicRoughness").put("metallicFactor", 0.0);
            model.set("baseColorFactor", linear(source.colour).add(source.opacity));
            if (source.colourMap != null) {
                model.putObject("baseColorTexture").put("index", texture(source.colourMap));
            }
            if (!source.emission.equals(Vec3.ZERO)) {
                material.set("emissiveFactor", linear(source.emission));
            }
            if (source.emissionMap != null) {
                material.putObject("emissiveTexture").put("index", texture(source.emissionMap));
            }
            if (source.opacity < 1) {
                material.put("alphaMode", "BLEND");
            }
            if (source.unlit) {
                out.use(Gltf.UNLIT);
                material.putObject("extensions").putObject(Gltf.UNLIT);
            }
            GltfTags.write(source.tags, material);
            return out.last("materials");
        });
    }

    private int texture(TextureMap map) {
        int image = images.computeIfAbsent(map.image(), pixels -> {
            int view = out.view(pixels.png(), 0);
            out.add("images")
                    .put("name", pixels.name)
                    .put("mimeType", "image/png")
                    .put("bufferView", view);
            return out.last("images");
        });
        var sampler = out.add("samplers");
        if (!map.filtered()) {
            sampler.put("magFilter", Gltf.NEAREST).put("minFilter", Gltf.NEAREST);
        }
        if (map.clampsU()) {
            sampler.put("wrapS", Gltf.CLAMP_TO_EDGE);
        }
        if (map.clampsV()) {
            sampler.put("wrapT", Gltf.CLAMP_TO_EDGE);
        }
        out.add("textures").put("source", image).put("sampler", out.last("samplers"));
        return out.last("textures");
    }

    private static ArrayNode linear(Vec3 shown) {
        return Gltf.array(Srgb.decode(shown.x()), Srgb.decode(shown.y()), Srgb.decode(shown.z()));
    }

    private static ArrayNode array(Vector3dc vector) {
        return Gltf.array(vector.x(), vector.y(), vector.z());
    }
}

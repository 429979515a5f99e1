package verse.formats.gltf;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import verse.Internal;
import verse.formats.assimp.AssimpScene;
import verse.formats.model.Deformation;
import verse.formats.model.Limits;
import verse.formats.model.MalformedModel;
import verse.formats.model.Model;
import verse.formats.model.ModelInput;
import verse.formats.model.ModelNode;
import verse.formats.model.PolygonMesh;
import verse.formats.model.Trs;
import verse.scene.AudioNode;
import verse.scene.Scene;

/** Reads a file's scene. For a model that is not for looking at, skins are fixed in the pose that the file starts with. */
@Internal
public final class GltfReader {
    /** The extensions that are read, or whose loss is named where they are used. */
    private static final Pattern KNOWN = Pattern.compile(
            "KHR_(mesh_quantization|texture_transform|texture_basisu|lights_punctual|draco_mesh_compression|meshopt_compression"
                    + "|materials_(unlit|pbrSpecularGlossiness|transmission|emissive_strength|specular|ior))"
                    + "|EXT_(meshopt_compression|texture_webp|mesh_gpu_instancing)");

    /** The pose has what each joint does to the mesh at the start. */
    private record Skinning(List<ModelNode> joints, List<Matrix4d> inverseBinds, List<Matrix4d> pose) {}

    private final ModelInput input;
    private final GltfDocument document;
    private final GltfMaterials materials;
    private final IdentityHashMap<JsonNode, ModelNode> nodes = new IdentityHashMap<>();
    private final IdentityHashMap<JsonNode, Matrix4dc> toScene = new IdentityHashMap<>();
    private final List<JsonNode> withMeshes = new ArrayList<>();
    private final Map<List<Object>, PolygonMesh> meshes = new HashMap<>();
    private final Map<Integer, List<AudioNode>> sounds = new HashMap<>();
    private IdentityHashMap<JsonNode, AssimpScene.Mesh> unpacked = new IdentityHashMap<>();
    private long instances;

    public GltfReader(ModelInput input, byte[] bytes) throws IOException {
        this.input = input;
        document = new GltfDocument(input, bytes);
        materials = new GltfMaterials(document, input);
    }

    /** The world that the file was saved from, if it carries that and nobody has changed it since. */
    public Optional<Scene> original() throws IOException {
        return EmbeddedWorld.read(document, input);
    }

    public Model read() throws IOException {
        JsonNode root = document.root;
        checkExtensions();
        Model model = new Model();
        model.isOurs = root.path("asset").path("generator").asText().equals(Gltf.GENERATOR);
        if (model.isOurs) {
            input.keepImagesWhole();
        }
        for (JsonNode index : roots()) {
            model.roots.add(node(index, new Matrix4d(), 0));
        }
        Limits.check(
                withMeshes.stream()
                        .map(node -> node.path("mesh"))
                        .distinct()
                        .mapToLong(this::triangles)
                        .sum(),
                Limits.POLYGONS,
                "polygons");
        unpacked = Draco.unpack(document);
        for (int index = 0; index < withMeshes.size(); index++) {
            input.progress((double) index / withMeshes.size());
            addMesh(withMeshes.get(index));
        }
        if (input.isForLooking()) {
            model.clips.addAll(new GltfAnimations(document, input.looks).read(nodes));
        }
        input.looks.leaveOut(root.path("cameras").size(), "camera");
        input.losses.leaveOut(root.path("scenes").size() - 1L, "further scene");
        return model;
    }

    private void checkExtensions() {
        for (JsonNode name : document.root.path("extensionsRequired")) {
            if (!KNOWN.matcher(name.asText()).matches()
                    && !name.asText().matches("\\w+?_(materials|texture|lights)_.*")) {
                throw new MalformedModel("it needs the extension " + name.asText() + "; export it without");
            }
        }
        Gltf.each(document.root.path("extensionsUsed"))
                .map(JsonNode::asText)
                .filter(KNOWN.asMatchPredicate().negate())
                .forEach(input.looks::leaveOut);
    }

    /** A file with no scene is a library, of which all is shown. */
    private Iterable<JsonNode> roots() {
        JsonNode root = document.root;
        if (!root.path("scenes").isEmpty()) {
            return document.entry(
                            "scenes", root.has("scene") ? root.path("scene") : JsonNodeFactory.instance.numberNode(0))
                    .path("nodes");
        }
        Set<Integer> children = Gltf.each(root.path("nodes"))
                .flatMap(node -> Gltf.each(node.path("children")))
                .map(JsonNode::asInt)
                .collect(Collectors.toSet());
        ArrayNode all = Gltf.JSON.createArrayNode();
        IntStream.range(0, root.path("nodes").size())
                .filter(index -> !children.contains(index))
                .forEach(all::add);
        return all;
    }

    private ModelNode node(JsonNode index, Matrix4dc parent, int depth) throws IOException {
        Limits.check(depth, Limits.DEPTH, "levels of objects within objects");
        JsonNode source = document.entry("nodes", index);
        ModelNode node = new ModelNode(source.path("name").asText());
        if (nodes.put(source, node) != null) {
            throw new MalformedModel("node " + index + " has two parents, or is its own ancestor");
        }
        Limits.check(nodes.size(), Limits.OBJECTS, "objects");
        if (source.has("matrix")) {
            node.matrix.set(Gltf.numbers(source.path("matrix"), new double[16]));
        } else {
            node.place(trs(
                    Gltf.numbers(source.path("translation"), 0, 0, 0),
                    Gltf.numbers(source.path("rotation"), 0, 0, 0, 1),
                    Gltf.numbers(source.path("scale"), 1, 1, 1),
                    0));
        }
        Matrix4dc placed = parent.mul(node.matrix, new Matrix4d());
        toScene.put(source, placed);
        GltfTags.read(source, node.tags, input);
        GltfLights.read(document.root, source, node);
        for (JsonNode view : Gltf.ours(source).path("sounds")) {
            node.sounds.addAll(
                    sounds.computeIfAbsent(view.asInt(), any -> EmbeddedWorld.readSounds(document, view, input)));
        }
        if (source.has("mesh")) {
            withMeshes.add(source);
        }
        for (JsonNode child : source.path("children")) {
            node.children.add(node(child, placed, depth + 1));
        }
        return node;
    }

    private static Trs trs(double[] places, double[] turns, double[] scales, int index) {
        int at = 3 * index;
        return new Trs(
                new Vector3d(places[at], places[at + 1], places[at + 2]),
                new Quaterniond(turns[4 * index], turns[4 * index + 1], turns[4 * index + 2], turns[4 * index + 3]),
                new Vector3d(scales[at], scales[at + 1], scales[at + 2]));
    }

    private long triangles(JsonNode mesh) {
        return Gltf.each(document.entry("meshes", mesh).path("primitives"))
                .map(primitive -> primitive.has("indices")
                        ? primitive.path("indices")
                        : primitive.path("attributes").path("POSITION"))
                .filter(accessor -> !accessor.isMissingNode())
                .mapToLong(accessor -> document.count(accessor) / 3)
                .sum();
    }

    private void addMesh(JsonNode source) {
        ModelNode node = requireNonNull(nodes.get(source));
        JsonNode mesh = document.entry("meshes", source.path("mesh"));
        JsonNode weights = source.has("weights") ? source.path("weights") : mesh.path("weights");
        Skinning skin = skinning(source);
        PolygonMesh made = meshes.computeIfAbsent(
                List.of(source.path("mesh"), weights, skin),
                any -> mesh(mesh, mesh.path("name").asText(node.name), weights, skin));
        if (made.deformation != null
                && made.deformation.influences > 0
                && !Gltf.extension(source, "EXT_mesh_gpu_instancing").isObject()) {
            node.joints = skin.joints;
            skin.joints.forEach(joint -> joint.isJoint = true);
        }
        JsonNode copies = Gltf.extension(source, "EXT_mesh_gpu_instancing").path("attributes");
        if (copies.isEmpty()) {
            node.mesh = made;
            return;
        }
        int count = Gltf.each(copies).mapToInt(document::count).min().orElse(0);
        instances = Limits.check(instances + count, Limits.OBJECTS, "objects");
        double[] places =
                copies.has("TRANSLATION") ? document.values(copies.path("TRANSLATION"), 3) : new double[3 * count];
        double[] turns = copies.has("ROTATION") ? document.values(copies.path("ROTATION"), 4) : new double[4 * count];
        double[] scales = copies.has("SCALE")
                ? document.values(copies.path("SCALE"), 3)
                : DoubleStream.generate(() -> 1).limit(3L * count).toArray();
        for (int index = 0; index < count; index++) {
            ModelNode copy = new ModelNode("");
            copy.mesh = made;
            copy.place(trs(places, turns, scales, index));
            node.children.add(copy);
        }
    }

    /** A skin is placed by its joints alone, so each matrix also undoes the node's own. */
    private Skinning skinning(JsonNode source) {
        Skinning skinning = new Skinning(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        JsonNode skin = source.has("skin") ? document.entry("skins", source.path("skin")) : Gltf.JSON.missingNode();
        double[] binds =
                skin.has("inverseBindMatrices") ? document.values(skin.path("inverseBindMatrices"), 16) : new double[0];
        Matrix4d toNode = requireNonNull(toScene.get(source)).invertAffine(new Matrix4d());
        for (JsonNode index : skin.path("joints")) {
            JsonNode joint = document.entry("nodes", index);
            int at = 16 * skinning.joints.size();
            Matrix4d bind = at < binds.length ? new Matrix4d().set(binds, at) : new Matrix4d();
            skinning.joints.add(nodes.getOrDefault(joint, new ModelNode("")));
            skinning.inverseBinds.add(bind);
            skinning.pose.add(toNode.mul(toScene.getOrDefault(joint, new Matrix4d()), new Matrix4d())
                    .mul(bind));
        }
        return skinning;
    }

    private PolygonMesh mesh(JsonNode source, String name, JsonNode weights, Skinning skin) {
        PolygonMesh mesh = input.newMesh(name);
        GltfTags.read(source, mesh.tags, input);
        List<JsonNode> parts = Gltf.each(source.path("primitives"))
                .filter(each -> each.path("attributes").has("POSITION"))
                .toList();
        int influences = skin.joints.isEmpty()
                ? 0
                : parts.stream().mapToInt(GltfPrimitive::influences).max().orElse(0);
        int targets = parts.stream()
                .mapToInt(each -> each.path("targets").size())
                .max()
                .orElse(0);
        boolean packed = parts.stream().anyMatch(unpacked::containsKey);
        input.losses.leaveOutIf(packed && influences + targets > 0, "the poses of meshes packed with Draco");
        Deformation bends = influences + targets > 0 && !packed && input.isForLooking()
                ? new Deformation(influences, targets)
                : null;
        Matrix4dc stand = bends == null ? new Matrix4d() : bends.bind(skin.inverseBinds, skin.pose);
        mesh.deformation = bends;
        for (JsonNode each : parts) {
            GltfMaterials.Use use = materials.of(each.path("material"));
            GltfPrimitive primitive = new GltfPrimitive(document, each, use.uvSets(), unpacked.get(each));
            if (bends != null) {
                Arrays.setAll(bends.restWeights, at -> weights.path(at).asDouble());
                primitive.morph(weights);
                primitive.bind(bends, stand);
            } else if (!unpacked.containsKey(each)) {
                primitive.morph(weights);
                primitive.pose(skin.pose);
            }
            primitive.addTo(mesh, use.material());
        }
        return mesh;
    }
}

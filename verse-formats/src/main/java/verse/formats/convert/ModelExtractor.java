package verse.formats.convert;

import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.joml.Matrix4dc;
import org.joml.Matrix4f;
import verse.Internal;
import verse.formats.model.Losses;
import verse.formats.model.Model;
import verse.formats.model.ModelMaterial;
import verse.formats.model.ModelNode;
import verse.formats.model.PolygonMesh;
import verse.formats.model.Trs;
import verse.formats.subdivision.MeshBuilder;
import verse.scene.AudioNode;
import verse.scene.Conventions;
import verse.scene.CurveNode;
import verse.scene.GeometryNode;
import verse.scene.Lamp;
import verse.scene.MaterialNode;
import verse.scene.MeshInstance;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.scene.Skin;
import verse.scene.TagGroup;
import verse.scene.TextNode;
import verse.wire.Fragment;
import verse.wire.NodeCommand.Tag;
import verse.wire.ObjectCommand.Link;
import verse.wire.TagValue;

/** Makes a model of what a scene shows, and gathers all that a model has no place for. */
@Internal
public final class ModelExtractor {
    /** Their tags have places of their own in a model, or none. */
    private static final Set<String> OWN_GROUPS =
            Set.of(Conventions.LOADED_FROM, Conventions.SKIN, Conventions.MORPH, Conventions.LIGHT);

    private final Scene scene;
    private final Losses losses;
    private final Set<Node> used = new HashSet<>();
    private final BitmapImages images;
    private final Map<MaterialNode, MaterialAnalysis.Result> materials = new HashMap<>();
    private final Map<List<Object>, PolygonMesh> meshes = new HashMap<>();
    private final Map<GeometryNode, Boolean> smooth = new HashMap<>();
    private final MaterialAnalysis.Result noMaterial = new MaterialAnalysis.Result(
            new ModelMaterial(ModelMaterial.DEFAULT_NAME), Conventions.UVS, Fragment.Channels.NONE, false);
    private final RigExtractor rigs;
    private final boolean posed;
    private Map<Integer, Matrix4dc> places = Map.of();
    private int level;

    /** For a format that has no skins, {@code posed} has their meshes bent as they stand. */
    public ModelExtractor(Scene scene, boolean posed, Losses losses) {
        this.posed = posed;
        rigs = new RigExtractor(scene, losses, used);
        this.scene = scene;
        this.losses = losses;
        images = new BitmapImages(scene, losses, used);
    }

    /** Text nodes are not looked at. */
    public Model model() {
        level = MeshBuilder.automaticLevel(MeshInstance.all(scene).stream()
                .map(MeshInstance::mesh)
                .filter(this::isSmooth)
                .mapToLong(mesh -> mesh.polygons().count())
                .sum());
        Model model = new Model();
        List<ModelNode> path = new ArrayList<>();
        List<Placement> placements = Placement.all(scene);
        places = Placement.places(placements);
        for (Placement placement : placements) {
            if (Thread.currentThread().isInterrupted()) {
                throw new UncheckedIOException(new InterruptedIOException());
            }
            path.subList(placement.depth(), path.size()).clear();
            ModelNode node = node(placement);
            rigs.add(placement, node);
            (path.isEmpty() ? model.roots : path.get(path.size() - 1).children).add(node);
            path.add(node);
        }
        rigs.finish(model);
        for (Node node : scene.nodes()) {
            if (!used.contains(node) && !(node instanceof TextNode)) {
                losses.leaveOut(
                        1,
                        (node instanceof CurveNode ? "" : "unused ")
                                + node.type().name().toLowerCase(Locale.ROOT) + " node");
            }
        }
        return model;
    }

    /** A node's tags, without those that mean nothing outside its world. */
    static Map<String, Map<String, TagValue>> tagsOf(Node node, Losses losses) {
        Map<String, Map<String, TagValue>> groups = new LinkedHashMap<>();
        for (TagGroup group : node.tagGroups()) {
            if (!OWN_GROUPS.contains(group.name())) {
                Map<String, TagValue> tags = groups.computeIfAbsent(group.name(), any -> new LinkedHashMap<>());
                for (Tag tag : group.tags()) {
                    if (isPortable(tag.value())) {
                        tags.putIfAbsent(tag.name(), tag.value());
                    } else {
                        losses.leaveOut("tags that name nodes or are not finite");
                    }
                }
                if (group.name().equals(Conventions.ANIMATION)
                        && tags.remove(Conventions.TRACK.name()) != null
                        && tags.isEmpty()) {
                    groups.remove(group.name());
                }
            }
        }
        return groups;
    }

    private static boolean isPortable(TagValue value) {
        if (value instanceof TagValue.Vector vector) {
            return Trs.vector(vector.value()).isFinite();
        }
        return value instanceof TagValue.Real real
                ? Double.isFinite(real.value())
                : !(value instanceof TagValue.NodeReference || value instanceof TagValue.Animation);
    }

    private ModelNode node(Placement placement) {
        ObjectNode object = placement.object();
        ModelNode node = new ModelNode(object.name());
        losses.leaveOutIf(!used.add(object), "the sharing of objects among parents");
        losses.leaveOutIf(object.isHidden(), "hidden objects");
        losses.leaveOutIf(!object.methodGroups().isEmpty(), "methods");
        losses.leaveOutIf(!object.animations().isEmpty() || placement.isMoving(scene, Instant.EPOCH), "motion");
        losses.leaveOutIf(object.links().stream().anyMatch(this::isUnusual), "further links");
        node.tags.putAll(tagsOf(object, losses));
        Trs trs = Trs.of(object.transform());
        if (!new Matrix4f(placement.toWorld()).isFinite()
                || !Trs.vector(object.light()).isFinite()) {
            losses.leaveOut("objects whose place or light is not finite");
            return node;
        }
        node.place(trs);
        node.light = object.light();
        node.lamp = Lamp.of(object);
        node.sounds.addAll(Placement.linked(scene, object, Conventions.AUDIO, AudioNode.class));
        used.addAll(node.sounds);
        for (MeshInstance instance : MeshInstance.of(scene, placement)) {
            PolygonMesh mesh = mesh(instance, placement);
            if (mesh.polygonCount() == 0) {
                losses.leaveOut("meshes without polygons");
            } else if (node.mesh == null) {
                node.mesh = mesh;
            } else {
                node.children.add(ModelNode.around(mesh));
            }
        }
        return node;
    }

    private boolean isUnusual(Link link) {
        return scene.node(link.linked())
                .filter(node -> !(node instanceof MaterialNode)
                        && !List.of(
                                        Conventions.CHILD,
                                        Conventions.GEOMETRY,
                                        Conventions.AUDIO,
                                        Conventions.JOINT,
                                        Conventions.ANIMATION)
                                .contains(link.label()))
                .isPresent();
    }

    private PolygonMesh mesh(MeshInstance instance, Placement placement) {
        Map<Integer, Matrix4dc> joints = Skin.joints(placement, instance.mesh(), places);
        List<MaterialNode> chosen = instance.choice().materials();
        used.add(instance.mesh());
        return meshes.computeIfAbsent(
                List.of(instance.mesh(), chosen, instance.choice().rule(), posed ? joints : joints.keySet()), any -> {
                    losses.leaveOutIf(chosen.isEmpty(), "the random colours of meshes without a material's colour");
                    MeshExtractor extractor = new MeshExtractor(
                            instance,
                            chosen.isEmpty()
                                    ? List.of(noMaterial)
                                    : chosen.stream().map(this::material).toList(),
                            losses);
                    PolygonMesh mesh = posed && !joints.isEmpty()
                            ? extractor.posed(joints)
                            : isSmooth(instance.mesh()) ? extractor.subdivided(level) : extractor.flat();
                    Set<ModelMaterial> shown = new HashSet<>(mesh.materials());
                    chosen.stream()
                            .filter(material ->
                                    shown.contains(material(material).material()))
                            .forEach(used::add);
                    return mesh;
                });
    }

    private boolean isSmooth(GeometryNode mesh) {
        return smooth.computeIfAbsent(mesh, MeshExtractor::isSmooth);
    }

    private MaterialAnalysis.Result material(MaterialNode node) {
        return materials.computeIfAbsent(node, any -> {
            MaterialAnalysis.Result result = new MaterialAnalysis(node, images, losses).result();
            result.material().tags.putAll(tagsOf(node, losses));
            return result;
        });
    }
}

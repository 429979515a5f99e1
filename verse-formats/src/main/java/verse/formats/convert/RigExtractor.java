package verse.formats.convert;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector4d;
import org.jspecify.annotations.Nullable;
import verse.formats.model.Deformation;
import verse.formats.model.Limits;
import verse.formats.model.Losses;
import verse.formats.model.Model;
import verse.formats.model.ModelClip;
import verse.formats.model.ModelNode;
import verse.formats.model.PolygonMesh;
import verse.scene.Clip;
import verse.scene.Conventions;
import verse.scene.CurveNode;
import verse.scene.GeometryLayer;
import verse.scene.GeometryNode;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.scene.Skin;
import verse.scene.TagName;
import verse.wire.LayerType;
import verse.wire.ObjectCommand.Link;
import verse.wire.TagValue;

/** Finds the skins, morph targets and animations of the objects that have become a model's nodes. */
final class RigExtractor {
    private final Scene scene;
    private final Losses losses;
    private final Set<Node> used;
    private final Map<Integer, ModelNode> nodes = new HashMap<>();
    private final Map<CurveNode, ModelClip> clips = new LinkedHashMap<>();
    private final Map<ModelNode, ObjectNode> skinned = new LinkedHashMap<>();

    /** For each depth of the present placement, the nearest object that has clips. */
    private final List<Optional<ObjectNode>> players = new ArrayList<>();

    /** It adds the curve nodes that it reads to {@code used}. */
    RigExtractor(Scene scene, Losses losses, Set<Node> used) {
        this.scene = scene;
        this.losses = losses;
        this.used = used;
    }

    /** Null for a mesh that nothing bends. Its vertices are numbered in the order of their ids. */
    static @Nullable Deformation deformation(ObjectNode object, GeometryNode mesh) {
        int joints = object.links(Conventions.JOINT).stream()
                        .mapToInt(Link::target)
                        .filter(joint -> joint < Limits.LINKS)
                        .max()
                        .orElse(-1)
                + 1;
        Deformation bends = new Deformation(joints > 0 ? Skin.influences(mesh) : 0, Skin.targets(mesh));
        if (bends.influences + bends.targets == 0) {
            return null;
        }
        Map<TagName, TagValue> tags = TagName.all(mesh);
        IntStream.range(0, bends.influences > 0 ? joints : 0)
                .forEach(joint -> bends.inverseBinds.add(Skin.inverseBind(tags, joint)));
        int[] ids = mesh.vertices().ids().toArray();
        bends.addVertices(ids.length);
        for (int influence = 0; influence < bends.influences; influence++) {
            GeometryLayer weights =
                    mesh.layer(Conventions.weightLayer(influence)).orElseThrow();
            GeometryLayer numbers =
                    mesh.layer(Conventions.jointLayer(influence)).orElse(null);
            for (int at = 0; at < ids.length; at++) {
                bends.setInfluence(
                        at,
                        influence,
                        numbers == null ? 0 : (int) numbers.value(ids[at], 0),
                        weights.value(ids[at], 0));
            }
        }
        IntStream.range(0, bends.targets).forEach(target -> {
            bends.restWeights[target] = Conventions.restWeight(target).number(mesh, 0);
            for (boolean normal : new boolean[] {false, true}) {
                mesh.layer(normal ? Conventions.morphNormalLayer(target) : Conventions.morphLayer(target))
                        .filter(layer -> layer.type() == LayerType.VERTEX_XYZ)
                        .ifPresent(layer -> IntStream.range(0, ids.length)
                                .forEach(at -> bends.setOffset(
                                        at,
                                        target,
                                        normal,
                                        new Vector3d(
                                                layer.value(ids[at], 0),
                                                layer.value(ids[at], 1),
                                                layer.value(ids[at], 2)))));
            }
        });
        return bends;
    }

    /** Takes the placements in their order, each when its node has its mesh. */
    void add(Placement placement, ModelNode node) {
        ObjectNode object = placement.object();
        nodes.putIfAbsent(object.id(), node);
        players.subList(placement.depth(), players.size()).clear();
        Optional<ObjectNode> player = Optional.of(object)
                .filter(any -> !Clip.all(scene, object).isEmpty())
                .or(() -> players.isEmpty() ? Optional.empty() : players.get(players.size() - 1));
        players.add(player);
        Deformation bends = node.mesh == null ? null : node.mesh.deformation;
        if (bends != null && bends.influences > 0) {
            skinned.put(node, object);
            PolygonMesh mesh = requireNonNull(node.mesh);
            losses.leaveOutIf(
                    IntStream.range(0, mesh.pointCount())
                            .anyMatch(point -> IntStream.range(0, bends.influences)
                                    .allMatch(at -> bends.weight(mesh.sourceOf(point), at) == 0)),
                    "vertices of skins that no joint carries");
        }
        player.ifPresent(owner -> Clip.all(scene, owner).forEach(curves -> {
            used.add(curves);
            addChannels(
                    new Clip(owner, curves, 0, 0, false),
                    object,
                    node,
                    bends == null ? new double[0] : bends.restWeights);
        }));
    }

    void finish(Model model) {
        clips.values().stream().filter(clip -> !clip.channels().isEmpty()).forEach(model.clips::add);
        skinned.forEach((node, object) -> {
            // A joint that is gone leaves its vertices with the mesh's own object.
            ModelNode[] joints = new ModelNode
                    [requireNonNull(requireNonNull(node.mesh).deformation)
                            .inverseBinds
                            .size()];
            object.links(Conventions.JOINT).stream()
                    .filter(link -> link.target() >= 0 && link.target() < joints.length)
                    .forEach(link -> joints[link.target()] = nodes.get(link.linked()));
            Set<ModelNode> taken = new HashSet<>();
            for (int index = 0; index < joints.length; index++) {
                if (joints[index] == null || !taken.add(joints[index])) {
                    losses.leaveOut("skins whose joints are gone");
                    joints[index] = new ModelNode("joint " + index);
                    node.children.add(joints[index]);
                }
            }
            node.joints = List.of(joints);
        });
    }

    private void addChannels(Clip clip, ObjectNode object, ModelNode node, double[] restWeights) {
        List<ModelClip.Channel> channels = clips.computeIfAbsent(
                        clip.curves(), any -> new ModelClip(clip.curves().name(), new ArrayList<>()))
                .channels();
        Stream.of(Clip.POSITION, Clip.ROTATION, Clip.SCALE)
                .forEach(property -> clip.curve(object, property)
                        .ifPresent(curve -> channels.add(ClipCurves.read(node, property, curve, losses))));
        List<String> targets = IntStream.range(0, restWeights.length)
                .mapToObj(Conventions::morphLayer)
                .toList();
        if (targets.stream().anyMatch(target -> clip.curve(object, target).isPresent())) {
            IntStream.range(0, targets.size())
                    .forEach(at -> channels.add(clip.curve(object, targets.get(at))
                            .map(curve -> ClipCurves.read(node, targets.get(at), curve, losses))
                            .orElse(new ModelClip.Channel(
                                    node,
                                    targets.get(at),
                                    ModelClip.Interpolation.LINEAR,
                                    List.of(new ModelClip.Keyframe(
                                            0,
                                            new Vector4d(restWeights[at], 0, 0, 0),
                                            new Vector4d(0),
                                            new Vector4d(0)))))));
        }
    }
}

package verse.formats.assimp;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector4d;
import org.lwjgl.assimp.Assimp;
import verse.formats.model.Deformation;
import verse.formats.model.Limits;
import verse.formats.model.Model;
import verse.formats.model.ModelClip;
import verse.formats.model.ModelInput;
import verse.formats.model.ModelNode;
import verse.formats.model.PolygonMesh;
import verse.formats.model.Trs;
import verse.scene.Lamp;

/** Adds the lights, skins and animations of Assimp's scene to a model's nodes, which it knows by their names. */
final class AssimpRigs {
    private static final int INFLUENCES = 8;

    private final ModelInput input;
    private final AssimpScene scene;
    private final Set<String> moved = new HashSet<>();
    private final Set<String> named = new HashSet<>();
    private final Map<String, ModelNode> nodes = new HashMap<>();
    private final Map<String, Matrix4dc> places = new HashMap<>();

    AssimpRigs(ModelInput input, AssimpScene scene) {
        this.input = input;
        this.scene = scene;
        if (input.isForLooking()) {
            scene.animations().forEach(animation -> animation.tracks().forEach(track -> moved.add(track.node())));
            named.addAll(moved);
            scene.meshes().forEach(mesh -> mesh.bones().forEach(bone -> named.add(bone.node())));
        }
    }

    boolean moves(String node) {
        return moved.contains(node);
    }

    boolean needs(String node) {
        return named.contains(node);
    }

    void note(String name, ModelNode node, Matrix4dc toScene) {
        nodes.putIfAbsent(name, node);
        places.putIfAbsent(name, toScene);
    }

    /** Gives the mesh that these parts make its deformation, if it has one, and returns the matrix for its points. */
    Matrix4dc bind(ModelNode node, Matrix4dc toScene, PolygonMesh mesh, List<AssimpScene.Mesh> parts) {
        Map<String, AssimpScene.Bone> bones = new LinkedHashMap<>();
        parts.forEach(part -> part.bones().stream()
                .filter(bone -> nodes.containsKey(bone.node()))
                .forEach(bone -> bones.putIfAbsent(bone.node(), bone)));
        int targets =
                parts.stream().mapToInt(part -> part.targets().size()).max().orElse(0);
        if ((bones.isEmpty() && targets == 0) || !input.isForLooking()) {
            return new Matrix4d();
        }
        Deformation bends = new Deformation(bones.isEmpty() ? 0 : INFLUENCES, targets);
        mesh.deformation = bends;
        node.joints = bones.keySet().stream()
                .map(name -> requireNonNull(nodes.get(name)))
                .toList();
        node.joints.forEach(joint -> joint.isJoint = true);
        Matrix4dc stand = bends.bind(
                bones.values().stream().map(AssimpRigs::offset).toList(),
                bones.values().stream()
                        .map(bone -> toScene.invertAffine(new Matrix4d())
                                .mul(requireNonNull(places.get(bone.node())))
                                .mul(offset(bone)))
                        .toList());
        List<String> order = List.copyOf(bones.keySet());
        parts.forEach(part -> fill(bends, part, order, stand));
        return stand;
    }

    void finish(Model model) {
        for (AssimpScene.Light light : scene.lights()) {
            ModelNode node = nodes.get(light.node());
            Vector3d colour = new Vector3d(light.colour());
            Vector3d direction = new Vector3d(light.direction()).normalize();
            Lamp.Kind kind = light.type() == Assimp.aiLightSource_DIRECTIONAL
                    ? Lamp.Kind.DIRECTIONAL
                    : light.type() == Assimp.aiLightSource_SPOT ? Lamp.Kind.SPOT : Lamp.Kind.POINT;
            if (node == null
                    || light.type() == Assimp.aiLightSource_AMBIENT
                    || !colour.div(colour.get(colour.maxComponent())).isFinite()) {
                input.looks.leaveOut(1, "ambient or dark light");
            } else if (input.isForLooking()) {
                node.light = Trs.vec(colour);
                node.lamp = new Lamp(
                        kind,
                        direction.isFinite() ? Trs.vec(direction) : Lamp.AHEAD,
                        Math.toDegrees(light.inner()) / 2,
                        Math.toDegrees(light.outer()) / 2,
                        0);
                model.lightsLackUnit = true;
            }
        }
        Limits.check(
                scene.animations().stream()
                        .flatMap(each -> each.tracks().stream())
                        .mapToLong(track -> track.keys().size())
                        .sum(),
                Limits.KEYS,
                "keys of animations");
        scene.animations().stream()
                .filter(any -> input.isForLooking())
                .forEach(animation -> model.clips.add(new ModelClip(
                        animation.name().isEmpty() ? "animation " + (model.clips.size() + 1) : animation.name(),
                        animation.tracks().stream().flatMap(this::channel).toList())));
    }

    private Stream<ModelClip.Channel> channel(AssimpScene.Track track) {
        ModelNode node = nodes.get(track.node());
        List<ModelClip.Keyframe> keys = new ArrayList<>();
        track.keys().stream()
                .filter(row -> DoubleStream.of(row).allMatch(Double::isFinite))
                .forEach(row -> ModelClip.append(
                        keys,
                        new ModelClip.Keyframe(Math.max(0, row[0]), new Vector4d(row[1], row[2], row[3], row[4]))));
        input.looks.leaveOutIf(node == null, "animations of what is no object");
        return node == null || keys.isEmpty()
                ? Stream.empty()
                : Stream.of(new ModelClip.Channel(node, track.property(), ModelClip.Interpolation.LINEAR, keys));
    }

    private void fill(Deformation bends, AssimpScene.Mesh part, List<String> joints, Matrix4dc stand) {
        int[] taken = new int[part.points().length / 3];
        int first = bends.addVertices(taken.length);
        for (AssimpScene.Bone bone : part.bones()) {
            int joint = joints.indexOf(bone.node());
            for (int at = 0; at < bone.vertices().length; at++) {
                int vertex = bone.vertices()[at];
                if (joint < 0 || vertex < 0 || vertex >= taken.length || taken[vertex] == INFLUENCES) {
                    input.looks.leaveOut(
                            "the weights of missing bones, and those beyond " + INFLUENCES + " for a vertex");
                } else if (bone.weights()[at] > 0) {
                    bends.setInfluence(first + vertex, taken[vertex]++, joint, bone.weights()[at]);
                }
            }
        }
        float[] rest = part.points();
        for (int target = 0; target < part.targets().size(); target++) {
            float[] shape = part.targets().get(target);
            for (int at = 0; at < Math.min(shape.length, rest.length); at += 3) {
                bends.setOffset(
                        first + at / 3,
                        target,
                        false,
                        stand.transformDirection(new Vector3d(
                                shape[at] - rest[at], shape[at + 1] - rest[at + 1], shape[at + 2] - rest[at + 2])));
            }
        }
    }

    private static Matrix4d offset(AssimpScene.Bone bone) {
        return new Matrix4d().set(bone.offset()).transpose();
    }
}

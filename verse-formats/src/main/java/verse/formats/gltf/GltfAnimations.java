package verse.formats.gltf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector4d;
import verse.formats.model.Limits;
import verse.formats.model.Losses;
import verse.formats.model.ModelClip;
import verse.formats.model.ModelNode;
import verse.scene.Clip;
import verse.scene.Conventions;
import verse.scene.Skin;

/** Reads and writes the animations of nodes' transforms and morph weights. */
final class GltfAnimations {
    private static final Map<String, String> PROPERTIES =
            Map.of("translation", Clip.POSITION, "rotation", Clip.ROTATION, "scale", Clip.SCALE);

    private final GltfDocument document;
    private final Losses losses;
    private long keyCount;

    GltfAnimations(GltfDocument document, Losses losses) {
        this.document = document;
        this.losses = losses;
    }

    /** Channels of nodes that are not in the scene move nothing. */
    List<ModelClip> read(IdentityHashMap<JsonNode, ModelNode> nodes) {
        List<ModelClip> clips = new ArrayList<>();
        for (JsonNode animation : document.root.path("animations")) {
            List<ModelClip.Channel> channels = new ArrayList<>();
            for (JsonNode channel : animation.path("channels")) {
                JsonNode target = channel.path("target");
                String path = target.path("path").asText();
                boolean known = target.has("node") && (path.equals("weights") || PROPERTIES.containsKey(path));
                losses.leaveOutIf(!known, "the animation of materials, lights and cameras");
                ModelNode node = known ? nodes.get(document.entry("nodes", target.path("node"))) : null;
                if (node != null) {
                    read(
                            node,
                            path,
                            animation
                                    .path("samplers")
                                    .path(channel.path("sampler").asInt()),
                            channels);
                }
            }
            clips.add(new ModelClip(animation.path("name").asText("animation " + (clips.size() + 1)), channels));
        }
        return clips;
    }

    private void read(ModelNode node, String path, JsonNode sampler, List<ModelClip.Channel> channels) {
        ModelClip.Interpolation kind = Stream.of(ModelClip.Interpolation.values())
                .filter(each -> each.name().equals(sampler.path("interpolation").asText()))
                .findFirst()
                .orElse(ModelClip.Interpolation.LINEAR);
        int rows = kind == ModelClip.Interpolation.CUBICSPLINE ? 3 : 1;
        int width = path.equals("weights") ? 1 : path.equals("rotation") ? 4 : 3;
        int count = document.count(sampler.path("input"));
        int targets = count == 0 ? 0 : document.count(sampler.path("output")) / count / rows;
        keyCount = Limits.check(keyCount + (long) count * targets, Limits.KEYS, "keys of animations");
        double[] times = document.values(sampler.path("input"), 1);
        double[] values = document.values(sampler.path("output"), width);
        if (targets == 0
                || (width > 1 && targets > 1)
                || !DoubleStream.concat(DoubleStream.of(times), DoubleStream.of(values))
                        .allMatch(Double::isFinite)) {
            losses.leaveOut(1, "damaged animation channel");
            return;
        }
        for (int target = 0; target < Math.min(targets, Skin.MAX_TARGETS); target++) {
            List<ModelClip.Keyframe> keys = new ArrayList<>();
            for (int key = 0; key < count; key++) {
                int first = (key * rows * targets + target) * width;
                IntFunction<Vector4d> row =
                        index -> vector(values, first + Math.min(index, rows - 1) * targets * width, width);
                ModelClip.append(keys, new ModelClip.Keyframe(times[key], row.apply(1), row.apply(0), row.apply(2)));
            }
            channels.add(new ModelClip.Channel(
                    node, PROPERTIES.getOrDefault(path, Conventions.morphLayer(target)), kind, keys));
        }
    }

    private static Vector4d vector(double[] values, int at, int width) {
        Vector4d vector = new Vector4d(0);
        IntStream.range(0, width).forEach(axis -> vector.setComponent(axis, values[at + axis]));
        return vector;
    }

    static void write(ModelClip clip, ToIntFunction<ModelNode> nodes, GltfOutput out) {
        ArrayNode channels = Gltf.JSON.createArrayNode();
        ArrayNode samplers = Gltf.JSON.createArrayNode();
        Map<List<Object>, List<ModelClip.Channel>> groups = new LinkedHashMap<>();
        clip.channels()
                .forEach(channel -> groups.computeIfAbsent(
                                List.of(channel.node(), path(channel)), any -> new ArrayList<>())
                        .add(channel));
        for (List<ModelClip.Channel> group : groups.values()) {
            ModelClip.Channel first = group.get(0);
            channels.addObject()
                    .put("sampler", samplers.size())
                    .putObject("target")
                    .put("node", nodes.applyAsInt(first.node()))
                    .put("path", path(first));
            boolean spline =
                    group.stream().anyMatch(each -> each.interpolation() == ModelClip.Interpolation.CUBICSPLINE);
            // All targets of a mesh share their times, which have to rise also in 32 bits.
            double[] times = group.stream()
                    .flatMap(each -> each.keys().stream())
                    .mapToDouble(key -> (float) Math.max(0, key.seconds()))
                    .distinct()
                    .sorted()
                    .toArray();
            DoubleStream.Builder values = DoubleStream.builder();
            for (double time : times) {
                List<ModelClip.Keyframe> keys =
                        group.stream().map(each -> each.at(time)).toList();
                for (int row = spline ? 0 : 1; row <= (spline ? 2 : 1); row++) {
                    for (ModelClip.Keyframe key : keys) {
                        Vector4d value = new Vector4d(List.of(key.slopeIn(), key.value(), key.slopeOut())
                                .get(row));
                        double length = row == 1 && first.dimensions() == 4 && value.length() > 0 ? value.length() : 1;
                        IntStream.range(0, first.dimensions()).forEach(axis -> values.add(value.get(axis) / length));
                    }
                }
            }
            samplers.addObject()
                    .put("input", out.bounded(out.floats(times, 1, 0), times, 1))
                    .put("output", out.floats(values.build().toArray(), first.dimensions(), 0))
                    .put("interpolation", spline ? "CUBICSPLINE" : "LINEAR");
        }
        var animation = out.add("animations").put("name", clip.name());
        animation.set("channels", channels);
        animation.set("samplers", samplers);
    }

    private static String path(ModelClip.Channel channel) {
        return channel.isMorph()
                ? "weights"
                : channel.property().equals(Clip.POSITION) ? "translation" : channel.property();
    }
}

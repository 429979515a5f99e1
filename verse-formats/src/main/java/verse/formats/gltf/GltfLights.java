package verse.formats.gltf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import verse.formats.model.ModelNode;
import verse.formats.model.Trs;
import verse.scene.Lamp;

/** The lights of KHR_lights_punctual. */
final class GltfLights {
    /** A light of 1 makes a white surface white from a metre away, as this many candela do in viewers of glTF. */
    private static final double CANDELA = Math.PI;

    /** Blender takes white to be so many times brighter, by the luminous efficacy of green light. */
    private static final double BLENDER_WHITE = 683;

    private GltfLights() {}

    static void read(JsonNode root, JsonNode source, ModelNode node) {
        JsonNode light = Gltf.extension(root, Gltf.LIGHTS)
                .path("lights")
                .path(Gltf.extension(source, Gltf.LIGHTS).path("light").asInt(-1));
        if (light.isObject()) {
            boolean fromBlender = root.path("asset").path("generator").asText().contains("Blender");
            node.light = Trs.vec(new Vector3d(Gltf.numbers(light.path("color"), 1, 1, 1))
                    .mul(light.path("intensity").asDouble(1) / CANDELA / (fromBlender ? BLENDER_WHITE : 1)));
            node.lamp = new Lamp(
                    Lamp.Kind.named(light.path("type").asText()),
                    Lamp.AHEAD,
                    Math.toDegrees(light.path("spot").path("innerConeAngle").asDouble()),
                    Math.toDegrees(light.path("spot").path("outerConeAngle").asDouble(Math.PI / 4)),
                    light.path("range").asDouble());
        }
    }

    static void write(ModelNode source, JsonNode node, GltfOutput out) {
        Vector3d colour = Trs.vector(source.light).max(new Vector3d());
        double strength = colour.get(colour.maxComponent());
        if (strength == 0) {
            return;
        }
        out.use(Gltf.LIGHTS);
        Lamp lamp = source.lamp;
        ArrayNode lights = out.root
                .withObjectProperty("extensions")
                .withObjectProperty(Gltf.LIGHTS)
                .withArrayProperty("lights");
        carrier(source, node, out)
                .withObjectProperty("extensions")
                .putObject(Gltf.LIGHTS)
                .put("light", lights.size());
        var light = lights.addObject()
                .put("name", source.name)
                .put("type", lamp.kind().toString())
                .put("intensity", strength * CANDELA);
        light.set("color", Gltf.array(colour.div(strength)));
        if (lamp.range() > 0 && lamp.kind() != Lamp.Kind.DIRECTIONAL) {
            light.put("range", lamp.range());
        }
        if (lamp.kind() == Lamp.Kind.SPOT) {
            double outer = Math.max(0.01, Math.min(90, lamp.outer()));
            light.putObject("spot")
                    .put("outerConeAngle", Math.toRadians(outer))
                    .put("innerConeAngle", Math.toRadians(Math.max(0, Math.min(lamp.inner(), 0.999 * outer))));
        }
    }

    /** A light of glTF shines along its node's -Z, so one that shines otherwise gets a node of its own. */
    private static JsonNode carrier(ModelNode source, JsonNode node, GltfOutput out) {
        Quaterniond turn = new Quaterniond().rotationTo(Trs.vector(Lamp.AHEAD), Trs.vector(source.lamp.direction()));
        if (source.lamp.kind() == Lamp.Kind.POINT || !(turn.angle() > 1e-6)) {
            return node;
        }
        JsonNode own = out.add("nodes")
                .put("name", source.name + " light")
                .set("rotation", Gltf.array(turn.x, turn.y, turn.z, turn.w));
        node.withArrayProperty("children").add(out.last("nodes"));
        return own;
    }
}

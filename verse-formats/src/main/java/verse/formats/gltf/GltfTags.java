package verse.formats.gltf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import verse.formats.model.ModelInput;
import verse.wire.Bytes;
import verse.wire.Codec;
import verse.wire.NodeCommand.Tag;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.TagValue;
import verse.wire.Vec3;

/** Tags as {@code extras.verse.tags.GROUP.NAME}, which Blender shows as custom properties and can write back. */
final class GltfTags {
    private GltfTags() {}

    static void read(JsonNode owner, Map<String, Map<String, TagValue>> groups, ModelInput input) {
        if (owner.path("extras").properties().stream()
                .anyMatch(entry ->
                        !entry.getKey().equals(Gltf.OURS) && !entry.getKey().equals("targetNames"))) {
            input.looks.leaveOut("custom properties");
        }
        for (Map.Entry<String, JsonNode> group : Gltf.ours(owner).path("tags").properties()) {
            try {
                Codec.check(new TagGroupCreate(0, 0, group.getKey()));
                Map<String, TagValue> tags = groups.computeIfAbsent(group.getKey(), any -> new LinkedHashMap<>());
                for (Map.Entry<String, JsonNode> tag : group.getValue().properties()) {
                    TagValue value = value(tag.getValue());
                    Codec.check(new Tag(0, 0, 0, tag.getKey(), value));
                    tags.put(tag.getKey(), value);
                }
            } catch (IllegalArgumentException unfit) {
                input.warn("tags of the group '" + group.getKey() + "' are left out: " + unfit.getMessage());
            }
        }
    }

    static void write(Map<String, Map<String, TagValue>> groups, JsonNode owner) {
        groups.forEach((group, tags) -> {
            var written = owner.withObjectProperty("extras")
                    .withObjectProperty(Gltf.OURS)
                    .withObjectProperty("tags")
                    .putObject(group);
            tags.forEach((name, value) -> written.set(name, json(value)));
        });
    }

    private static TagValue value(JsonNode json) {
        if (json.isBoolean()) {
            return new TagValue.Flag(json.asBoolean());
        }
        if (json.isNumber()) {
            boolean whole = json.isIntegralNumber() && json.asDouble() >= 0 && json.asDouble() <= 0xffff_ffffL;
            return whole ? new TagValue.Unsigned(json.asLong()) : new TagValue.Real(json.asDouble());
        }
        if (json.isTextual()) {
            return new TagValue.Text(json.asText());
        }
        if (json.isArray() && Gltf.each(json).allMatch(JsonNode::isNumber)) {
            return json.size() == 3
                    ? new TagValue.Vector(new Vec3(
                            json.get(0).asDouble(),
                            json.get(1).asDouble(),
                            json.get(2).asDouble()))
                    : new TagValue.Text(Gltf.each(json).map(JsonNode::asText).collect(Collectors.joining(" ")));
        }
        if (json.has("hex")) {
            return new TagValue.Blob(
                    Bytes.copyOf(HexFormat.of().parseHex(json.get("hex").asText())));
        }
        throw new IllegalArgumentException("a tag is a number, a text, true or false, or a list of numbers");
    }

    private static JsonNode json(TagValue value) {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        if (value instanceof TagValue.Flag flag) {
            return nodes.booleanNode(flag.value());
        }
        if (value instanceof TagValue.Unsigned whole) {
            return nodes.numberNode(whole.value());
        }
        if (value instanceof TagValue.Real real) {
            return nodes.numberNode(real.value());
        }
        if (value instanceof TagValue.Text text) {
            return nodes.textNode(text.value());
        }
        return value instanceof TagValue.Vector vector
                ? Gltf.array(
                        vector.value().x(), vector.value().y(), vector.value().z())
                : nodes.objectNode().put("hex", ((TagValue.Blob) value).value().toString());
    }
}

package verse.formats.gltf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.joml.Matrix3x2d;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import verse.formats.model.Image;
import verse.formats.model.ModelMaterial;
import verse.formats.model.Srgb;
import verse.formats.model.TextureMap;
import verse.wire.Vec3;

/** Writes each material once, with its textures. */
final class GltfMaterialWriter {
    private final GltfOutput out;
    private final Map<ModelMaterial, Integer> materials = new HashMap<>();
    private final Map<Image, Integer> images = new HashMap<>();

    GltfMaterialWriter(GltfOutput out) {
        this.out = out;
    }

    int index(ModelMaterial source) {
        return materials.computeIfAbsent(source, this::write);
    }

    private int write(ModelMaterial source) {
        var material = out.add("materials").put("name", source.name).put("doubleSided", !source.singleSided);
        var model = material.putObject("pbrMetallicRoughness")
                .put("metallicFactor", source.metallic)
                .put("roughnessFactor", source.roughness);
        model.set("baseColorFactor", Gltf.array(linear(source.colour)).add(source.opacity));
        map(model, "baseColorTexture", source.colourMap);
        map(model, "metallicRoughnessTexture", source.metalMap);
        map(material, "emissiveTexture", source.emissionMap);
        map(material, "normalTexture", source.normalMap).ifPresent(map -> map.put("scale", source.normalScale));
        map(material, "occlusionTexture", source.occlusionMap)
                .ifPresent(map -> map.put("strength", source.occlusionStrength));
        Vector3d emission = linear(source.emission);
        double strength = Math.max(1, emission.get(emission.maxComponent()));
        if (!source.emission.equals(Vec3.ZERO)) {
            material.set("emissiveFactor", Gltf.array(emission.div(strength)));
        }
        if (strength > 1) {
            extend(material, Gltf.EMISSIVE_STRENGTH).put("emissiveStrength", strength);
        }
        if (!Double.isNaN(source.cutoff)) {
            material.put("alphaMode", "MASK").put("alphaCutoff", source.cutoff);
        } else if (source.opacity < 1 || source.readsAlpha) {
            material.put("alphaMode", "BLEND");
        }
        if (source.unlit) {
            extend(material, Gltf.UNLIT);
        }
        GltfTags.write(source.tags, material);
        return out.last("materials");
    }

    private Optional<ObjectNode> map(ObjectNode owner, String name, @Nullable TextureMap map) {
        if (map == null) {
            return Optional.empty();
        }
        var reference = owner.putObject(name).put("index", texture(map)).put("texCoord", map.secondUvs() ? 1 : 0);
        Matrix3x2d change = new Matrix3x2d(map.transform());
        if (!change.equals(new Matrix3x2d(), 0)) {
            double angle = Math.atan2(change.m01, change.m00);
            var transform = extend(reference, Gltf.TEXTURE_TRANSFORM).put("rotation", -angle);
            transform.set("offset", Gltf.array(change.m20, change.m21));
            transform.set(
                    "scale",
                    Gltf.array(
                            Math.hypot(change.m00, change.m01),
                            change.m11 * Math.cos(angle) - change.m10 * Math.sin(angle)));
        }
        return Optional.of(reference);
    }

    private ObjectNode extend(JsonNode owner, String extension) {
        out.use(extension);
        return owner.withObjectProperty("extensions").putObject(extension);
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

    private static Vector3d linear(Vec3 shown) {
        return new Vector3d(Srgb.decodeGlow(shown.x()), Srgb.decodeGlow(shown.y()), Srgb.decodeGlow(shown.z()));
    }
}

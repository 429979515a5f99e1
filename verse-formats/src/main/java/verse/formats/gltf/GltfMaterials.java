package verse.formats.gltf;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.joml.Matrix3x2d;
import org.jspecify.annotations.Nullable;
import verse.formats.model.Image;
import verse.formats.model.ModelInput;
import verse.formats.model.ModelMaterial;
import verse.formats.model.Srgb;
import verse.formats.model.TextureMap;
import verse.wire.Vec3;

/** Reads materials of metal and roughness, or of specular colour and gloss. */
final class GltfMaterials {
    private static final double LEAST_OPACITY_OF_GLASS = 0.2;
    private static final String GLOSSY = "KHR_materials_pbrSpecularGlossiness";
    private static final String TRANSMISSION = "KHR_materials_transmission";

    /** A material, and the one or two sets of UVs that its maps use. */
    record Use(ModelMaterial material, List<Integer> uvSets) {}

    private final GltfDocument document;
    private final ModelInput input;
    private final IdentityHashMap<JsonNode, Use> made = new IdentityHashMap<>();

    GltfMaterials(GltfDocument document, ModelInput input) {
        this.document = document;
        this.input = input;
    }

    Use of(JsonNode index) {
        return index.isMissingNode()
                ? new Use(input.defaultMaterial(), List.of())
                : made.computeIfAbsent(
                        document.entry("materials", index),
                        source -> read(source, source.path("name").asText("material " + index)));
    }

    private Use read(JsonNode source, String name) {
        ModelMaterial material = new ModelMaterial(name);
        JsonNode glossy = Gltf.extension(source, GLOSSY);
        boolean isMetallic = source.has("pbrMetallicRoughness") || !glossy.isObject();
        JsonNode model = isMetallic ? source.path("pbrMetallicRoughness") : glossy;
        double[] factor = Gltf.numbers(model.path(isMetallic ? "baseColorFactor" : "diffuseFactor"), 1, 1, 1, 1);
        List<Integer> sets = new ArrayList<>();
        material.tints = true;
        material.colour = new Vec3(Srgb.encode(factor[0]), Srgb.encode(factor[1]), Srgb.encode(factor[2]));
        material.unlit = Gltf.extension(source, Gltf.UNLIT).isObject();
        material.singleSided = !source.path("doubleSided").asBoolean();
        material.colourMap = map(model.path(isMetallic ? "baseColorTexture" : "diffuseTexture"), sets);
        if (!material.unlit) {
            readGlowAndRelief(source, material, sets);
            material.physical = true;
            material.metallic = model.path("metallicFactor").asDouble(1);
            material.roughness = model.path("roughnessFactor").asDouble(1);
            material.metalMap = map(model.path("metallicRoughnessTexture"), sets);
            if (!isMetallic) {
                new SpecularGlossiness(model).applyTo(material, map(model.path("specularGlossinessTexture"), sets));
            }
        }
        readOpacity(source, factor[3], material);
        GltfTags.read(source, material.tags, input);
        return new Use(material, sets);
    }

    private void readGlowAndRelief(JsonNode source, ModelMaterial material, List<Integer> sets) {
        material.emissionMap = map(source.path("emissiveTexture"), sets);
        if (source.path("emissiveTexture").isObject() == (material.emissionMap != null)) {
            double strength = Gltf.extension(source, Gltf.EMISSIVE_STRENGTH)
                    .path("emissiveStrength")
                    .asDouble(1);
            double[] glow = DoubleStream.of(Gltf.numbers(source.path("emissiveFactor"), 0, 0, 0))
                    .map(each -> Srgb.encodeGlow(strength * each))
                    .toArray();
            material.emission = new Vec3(glow[0], glow[1], glow[2]);
        }
        material.normalMap = map(source.path("normalTexture"), sets);
        material.normalScale = source.path("normalTexture").path("scale").asDouble(1);
        material.occlusionMap = map(source.path("occlusionTexture"), sets);
        material.occlusionStrength =
                source.path("occlusionTexture").path("strength").asDouble(1);
    }

    private void readOpacity(JsonNode source, double alpha, ModelMaterial material) {
        String mode = source.path("alphaMode").asText("OPAQUE");
        if (!mode.equals("OPAQUE")) {
            material.opacity = alpha;
            material.readsAlpha = true;
            material.cutoff = mode.equals("MASK") ? source.path("alphaCutoff").asDouble(0.5) : Double.NaN;
        }
        double transmission =
                Gltf.extension(source, TRANSMISSION).path("transmissionFactor").asDouble();
        material.opacity *= Math.max(LEAST_OPACITY_OF_GLASS, 1 - transmission);
        input.looks.leaveOutIf(transmission > 0, "the refraction of glass (transmission)");
    }

    /** A set of UVs that is new is added to {@code sets}. */
    private @Nullable TextureMap map(JsonNode reference, List<Integer> sets) {
        TextureMap map = map(reference);
        if (map != null && !sets.contains(uvSet(reference)) && sets.size() < 2) {
            sets.add(uvSet(reference));
        }
        int place = sets.indexOf(uvSet(reference));
        input.looks.leaveOutIf(map != null && place < 0, "maps on a third set of UVs");
        return map == null || place < 0 ? null : place == 0 ? map : map.onSecondUvs();
    }

    private static int uvSet(JsonNode reference) {
        return Gltf.extension(reference, Gltf.TEXTURE_TRANSFORM)
                .path("texCoord")
                .asInt(reference.path("texCoord").asInt());
    }

    private @Nullable TextureMap map(JsonNode reference) {
        if (!reference.isObject()) {
            return null;
        }
        JsonNode texture = document.entry("textures", reference.path("index"));
        JsonNode source = texture.has("source")
                ? texture.path("source")
                : Gltf.extension(texture, "EXT_texture_webp").path("source");
        if (source.isMissingNode()) {
            input.looks.leaveOut("textures in KTX2 or another unusual format");
            return null;
        }
        JsonNode sampler =
                texture.has("sampler") ? document.entry("samplers", texture.path("sampler")) : Gltf.JSON.missingNode();
        JsonNode change = Gltf.extension(reference, Gltf.TEXTURE_TRANSFORM);
        double[] offset = Gltf.numbers(change.path("offset"), 0, 0);
        double[] scale = Gltf.numbers(change.path("scale"), 1, 1);
        Matrix3x2d transform = new Matrix3x2d()
                .translation(offset[0], offset[1])
                .rotate(-change.path("rotation").asDouble())
                .scale(scale[0], scale[1]);
        boolean filtered = sampler.path("magFilter").asInt() != Gltf.NEAREST;
        return image(source)
                .map(image -> TextureMap.of(
                        image, transform, filtered, wrap(sampler.path("wrapS")), wrap(sampler.path("wrapT"))))
                .orElse(null);
    }

    private Optional<Image> image(JsonNode index) {
        JsonNode image = document.entry("images", index);
        String uri = image.path("uri").asText();
        if (!uri.isEmpty() && !GltfDocument.isData(uri)) {
            return input.image(uri);
        }
        return input.image(
                index.asInt(),
                image.path("name").asText("texture " + index),
                () -> uri.isEmpty()
                        ? GltfDocument.toArray(document.view(image.path("bufferView")))
                        : document.open(uri));
    }

    private static TextureMap.Wrap wrap(JsonNode mode) {
        return switch (mode.asInt()) {
            case Gltf.CLAMP_TO_EDGE -> TextureMap.Wrap.CLAMP;
            case Gltf.MIRRORED_REPEAT -> TextureMap.Wrap.MIRROR;
            default -> TextureMap.Wrap.REPEAT;
        };
    }
}

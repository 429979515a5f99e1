package verse.formats.gltf;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.IdentityHashMap;
import java.util.Optional;
import org.joml.Matrix3x2d;
import org.jspecify.annotations.Nullable;
import verse.formats.model.Image;
import verse.formats.model.ModelInput;
import verse.formats.model.ModelMaterial;
import verse.formats.model.Srgb;
import verse.formats.model.TextureMap;
import verse.wire.Vec3;

/** Reads materials as far as Verse's fragments can show them, and names the rest. */
final class GltfMaterials {
    private static final double LEAST_OPACITY_OF_GLASS = 0.2;
    private static final String GLOSSY = "KHR_materials_pbrSpecularGlossiness";
    private static final String TRANSMISSION = "KHR_materials_transmission";
    private static final String TRANSFORM = "KHR_texture_transform";

    /** A material, and the set of UVs that its maps use. */
    record Use(ModelMaterial material, int uvSet) {}

    private final GltfDocument document;
    private final ModelInput input;
    private final IdentityHashMap<JsonNode, Use> made = new IdentityHashMap<>();

    GltfMaterials(GltfDocument document, ModelInput input) {
        this.document = document;
        this.input = input;
        // Both sides are always drawn. That is the default's loss too, and shows where a file tells the two apart.
        long sidednesses = Gltf.each(document.root.path("materials"))
                .map(material -> material.path("doubleSided").asBoolean())
                .distinct()
                .count();
        input.looks.leaveOutIf(sidednesses > 1, "the hiding of back sides");
    }

    Use of(JsonNode index) {
        return index.isMissingNode()
                ? new Use(input.defaultMaterial(), 0)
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
        JsonNode colourMap = model.path(isMetallic ? "baseColorTexture" : "diffuseTexture");
        JsonNode emissionMap = source.path("emissiveTexture");
        material.tints = true;
        material.colour = shown(factor, 1);
        material.unlit = Gltf.extension(source, Gltf.UNLIT).isObject();
        material.colourMap = map(colourMap);
        material.emissionMap = material.unlit ? null : map(emissionMap);
        if (material.colourMap != null && uvSet(colourMap) != uvSet(emissionMap) && material.emissionMap != null) {
            input.looks.leaveOut("glow maps with UVs of their own");
            material.emissionMap = null;
        }
        if (!material.unlit && emissionMap.isObject() == (material.emissionMap != null)) {
            double strength = Gltf.extension(source, "KHR_materials_emissive_strength")
                    .path("emissiveStrength")
                    .asDouble(1);
            material.emission = shown(Gltf.numbers(source.path("emissiveFactor"), 0, 0, 0), strength);
        }
        readOpacity(source, factor[3], material);
        input.looks.leaveOutIf(source.has("normalTexture"), "normal and bump maps");
        input.looks.leaveOutIf(source.has("occlusionTexture"), "occlusion maps");
        input.looks.leaveOutIf(
                model.has("metallicRoughnessTexture") || model.has("specularGlossinessTexture"),
                "maps of gloss and metal");
        input.looks.leaveOutIf(
                isMetallic && !material.unlit && model.path("metallicFactor").asDouble(1) > 0, "the shine of metal");
        GltfTags.read(source, material.tags, input);
        return new Use(material, uvSet(material.colourMap == null && emissionMap.isObject() ? emissionMap : colourMap));
    }

    private void readOpacity(JsonNode source, double alpha, ModelMaterial material) {
        String mode = source.path("alphaMode").asText("OPAQUE");
        if (!mode.equals("OPAQUE")) {
            material.opacity = !mode.equals("MASK")
                    ? alpha
                    : alpha < source.path("alphaCutoff").asDouble(0.5) ? 0 : 1;
            input.looks.leaveOutIf(
                    material.colourMap != null && material.colourMap.image().hadAlpha, "the alpha of textures");
        }
        double transmission =
                Gltf.extension(source, TRANSMISSION).path("transmissionFactor").asDouble();
        material.opacity *= Math.max(LEAST_OPACITY_OF_GLASS, 1 - transmission);
        input.looks.leaveOutIf(transmission > 0, "the refraction of glass (transmission)");
    }

    private static Vec3 shown(double[] linear, double strength) {
        return new Vec3(
                Srgb.encode(strength * linear[0]),
                Srgb.encode(strength * linear[1]),
                Srgb.encode(strength * linear[2]));
    }

    private static int uvSet(JsonNode reference) {
        return Gltf.extension(reference, TRANSFORM)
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
        JsonNode change = Gltf.extension(reference, TRANSFORM);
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

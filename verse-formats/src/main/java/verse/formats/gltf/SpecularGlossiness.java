package verse.formats.gltf;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector4d;
import org.jspecify.annotations.Nullable;
import verse.formats.model.Image;
import verse.formats.model.ModelMaterial;
import verse.formats.model.Srgb;
import verse.formats.model.TextureMap;
import verse.scene.Draft;
import verse.wire.Vec3;

/** Turns KHR_materials_pbrSpecularGlossiness into metal and roughness, by the equations that Khronos gives with it. */
final class SpecularGlossiness {
    private static final double DIELECTRIC = 0.04;

    private final Vector3dc diffuseFactor;
    private final Vector3dc specularFactor;
    private final double glossiness;

    SpecularGlossiness(JsonNode source) {
        diffuseFactor = new Vector3d(Gltf.numbers(source.path("diffuseFactor"), 1, 1, 1, 1));
        specularFactor = new Vector3d(Gltf.numbers(source.path("specularFactor"), 1, 1, 1));
        glossiness = source.path("glossinessFactor").asDouble(1);
    }

    /** The material already has the diffuse colour and its map. */
    void applyTo(ModelMaterial material, @Nullable TextureMap specularMap) {
        if (specularMap == null) {
            Vector4d plain = convert(diffuseFactor, specularFactor);
            material.colour = new Vec3(Srgb.encode(plain.x), Srgb.encode(plain.y), Srgb.encode(plain.z));
            material.metallic = plain.w;
            material.roughness = 1 - glossiness;
            return;
        }
        TextureMap diffuseMap = material.colourMap;
        Image size = diffuseMap == null ? specularMap.image() : diffuseMap.image();
        Draft.Painter diffuse = diffuseMap == null ? (x, y, channel) -> 0xff : size::value;
        Draft.Painter specular = specularMap.image().stretched(size.width, size.height);
        double[] linear = IntStream.range(0, 256)
                .mapToDouble(level -> Srgb.decode(level / 255.0))
                .toArray();
        byte[] metal = new byte[size.width * size.height];
        Vector4d pixel = new Vector4d();
        material.colourMap = (diffuseMap == null ? specularMap : diffuseMap)
                .showing(new Image(
                        size.name, size.width, size.height, diffuseMap != null && size.hasAlpha, (x, y, channel) -> {
                            if (channel == 0) {
                                pixel.set(convert(
                                        new Vector3d(
                                                        linear[diffuse.value(x, y, 0)],
                                                        linear[diffuse.value(x, y, 1)],
                                                        linear[diffuse.value(x, y, 2)])
                                                .mul(diffuseFactor),
                                        new Vector3d(
                                                        linear[specular.value(x, y, 0)],
                                                        linear[specular.value(x, y, 1)],
                                                        linear[specular.value(x, y, 2)])
                                                .mul(specularFactor)));
                                metal[y * size.width + x] = (byte) Math.round(255 * pixel.w);
                            }
                            return channel == Image.ALPHA
                                    ? diffuse.value(x, y, channel)
                                    : (int) Math.round(255 * Srgb.encode(pixel.get(channel)));
                        }));
        material.metalMap = specularMap.showing(new Image(
                specularMap.image().name,
                size.width,
                size.height,
                false,
                (x, y, channel) -> channel == 1
                        ? (int) Math.round(255 - glossiness * specular.value(x, y, Image.ALPHA))
                        : metal[y * size.width + x]));
        material.colour = Vec3.ONE;
        material.metallic = 1;
        material.roughness = 1;
    }

    /** The base colour, and the metal as the fourth number. */
    private static Vector4d convert(Vector3dc diffuse, Vector3dc specular) {
        double rest = 1 - specular.get(specular.maxComponent());
        double b = brightness(diffuse) * rest / (1 - DIELECTRIC) + brightness(specular) - 2 * DIELECTRIC;
        double c = DIELECTRIC - brightness(specular);
        double metal = c >= 0 ? 0 : Math.min(1, (Math.sqrt(b * b - 4 * DIELECTRIC * c) - b) / (2 * DIELECTRIC));
        Vector3d fromDiffuse = diffuse.mul(rest / (1 - DIELECTRIC) / Math.max(1e-6, 1 - metal), new Vector3d());
        Vector3d fromSpecular =
                new Vector3d(-DIELECTRIC * (1 - metal)).add(specular).div(Math.max(1e-6, metal));
        return new Vector4d(fromDiffuse.lerp(fromSpecular, metal * metal), metal);
    }

    private static double brightness(Vector3dc colour) {
        return Math.sqrt(
                0.299 * colour.x() * colour.x() + 0.587 * colour.y() * colour.y() + 0.114 * colour.z() * colour.z());
    }
}

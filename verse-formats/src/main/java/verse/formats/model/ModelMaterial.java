package verse.formats.model;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.joml.Matrix3x2d;
import org.joml.Matrix3x2dc;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.wire.TagValue;
import verse.wire.Vec3;

/** How a surface looks. Colours are those of the screen, as in Verse. */
@Internal
public final class ModelMaterial {
    /** The name of the material of polygons for which a file has none. */
    public static final String DEFAULT_NAME = "DefaultMaterial";

    public final String name;
    public final Map<String, Map<String, TagValue>> tags = new LinkedHashMap<>();
    public Vec3 colour = new Vec3(0.8, 0.8, 0.8);
    public Vec3 emission = Vec3.ZERO;
    public double opacity = 1;
    public boolean unlit;
    public boolean singleSided;

    /** Whether the colour multiplies a map and the corners' colours, as in glTF. Otherwise they replace it. */
    public boolean tints;

    /** Whether the alpha of the colour map and of the corners multiplies the opacity. */
    public boolean readsAlpha;

    /** The opacity below which there is a hole, and from which there is none; NaN to blend. */
    public double cutoff = Double.NaN;

    public @Nullable TextureMap colourMap;

    /** It multiplies the emission. */
    public @Nullable TextureMap emissionMap;

    /** Whether it is lit by glTF's model, for which the rest counts. */
    public boolean physical;

    public double metallic;
    public double roughness = 1;
    public double normalScale = 1;
    public double occlusionStrength = 1;

    /** Its green multiplies the roughness, and its blue the metal. */
    public @Nullable TextureMap metalMap;

    public @Nullable TextureMap normalMap;
    public @Nullable TextureMap occlusionMap;

    public ModelMaterial(String name) {
        this.name = name;
    }

    public Stream<TextureMap> maps() {
        return Stream.of(colourMap, emissionMap, normalMap, metalMap, occlusionMap)
                .filter(Objects::nonNull);
    }

    /** The change that goes into a mesh's first UVs, for programs that cannot compute any. Each map makes the rest. */
    public Matrix3x2dc sharedTransform() {
        return maps().findFirst()
                .filter(map -> !map.secondUvs())
                .map(TextureMap::transform)
                .filter(change -> change.determinant() != 0)
                .orElseGet(Matrix3x2d::new);
    }
}

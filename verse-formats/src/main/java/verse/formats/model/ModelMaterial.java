package verse.formats.model;

import java.util.LinkedHashMap;
import java.util.Map;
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

    /** Whether the colour multiplies a map and the corners' colours, as in glTF. Otherwise they replace it. */
    public boolean tints;

    public @Nullable TextureMap colourMap;

    /** It multiplies the emission. */
    public @Nullable TextureMap emissionMap;

    public ModelMaterial(String name) {
        this.name = name;
    }
}

package verse.viewer.files;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.lwjgl.assimp.AIColor4D;
import org.lwjgl.assimp.AIMaterial;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AIString;
import org.lwjgl.assimp.Assimp;
import verse.scene.Draft;
import verse.wire.Command;
import verse.wire.Fragment;
import verse.wire.NodeType;
import verse.wire.Vec3;

/** Makes a fragment graph of each material: its colour, texture and vertex colours under the light, with its glow and opacity. */
final class Materials {
    private static final Fragment.Channels COLOURS = new Fragment.Channels("color_r", "color_g", "color_b");

    private final AIScene source;
    private final Draft draft;
    private final Textures textures;
    private final Map<List<Object>, Integer> made = new HashMap<>();

    Materials(AIScene source, Path file, Draft draft, Consumer<String> warnings) {
        this.source = source;
        this.draft = draft;
        textures = new Textures(source, file, draft, warnings);
    }

    int of(AIMesh mesh) {
        boolean coloured = mesh.mColors().get(0) != 0;
        boolean mapped = mesh.mTextureCoords().get(0) != 0;
        return made.computeIfAbsent(
                List.of(mesh.mMaterialIndex(), coloured, mapped),
                any -> make(
                        AIMaterial.create(requireNonNull(source.mMaterials()).get(mesh.mMaterialIndex())),
                        coloured,
                        mapped));
    }

    private int make(AIMaterial material, boolean coloured, boolean mapped) {
        int node = draft.node(NodeType.MATERIAL, text(material, Assimp.AI_MATKEY_NAME));
        Optional<Integer> bitmap =
                mapped ? texture(material, Assimp.aiTextureType_DIFFUSE).flatMap(textures::bitmap) : Optional.empty();
        // Only glTF means its colour as a factor. Elsewhere a texture or vertex colours replace it.
        boolean factor = !text(material, Assimp.AI_MATKEY_GLTF_ALPHAMODE).isEmpty();
        int surface = draft.fragment(
                node,
                new Fragment.Lighting(
                        Fragment.Lighting.Type.DIRECT_AND_AMBIENT, 0, Command.NONE, Fragment.Channels.NONE));
        if (factor || !(coloured || bitmap.isPresent())) {
            surface = blend(
                    node,
                    Fragment.Blender.Type.MULTIPLY,
                    surface,
                    new Fragment.Color(colour(material, Assimp.AI_MATKEY_COLOR_DIFFUSE, 0.8, factor)));
        }
        if (coloured) {
            surface = blend(node, Fragment.Blender.Type.MULTIPLY, surface, new Fragment.Geometry(COLOURS));
        }
        if (bitmap.isPresent()) {
            int mapping = draft.fragment(node, new Fragment.Geometry(new Fragment.Channels("map_u", "map_v", "")));
            surface = blend(
                    node,
                    Fragment.Blender.Type.MULTIPLY,
                    surface,
                    new Fragment.Texture(bitmap.get(), COLOURS, true, mapping));
        }
        Vec3 glow = colour(material, Assimp.AI_MATKEY_COLOR_EMISSIVE, 0, factor);
        if (!glow.equals(Vec3.ZERO)
                && texture(material, Assimp.aiTextureType_EMISSIVE).isEmpty()) {
            surface = blend(node, Fragment.Blender.Type.ADD, surface, new Fragment.Color(glow));
        }
        float[] opacity = {1};
        Assimp.aiGetMaterialFloatArray(material, Assimp.AI_MATKEY_OPACITY, 0, 0, opacity, new int[] {1});
        if (opacity[0] > 0
                && opacity[0] < 1
                && !text(material, Assimp.AI_MATKEY_GLTF_ALPHAMODE).equals("OPAQUE")) {
            int behind = draft.fragment(node, new Fragment.Transparency(0, 1));
            int share = draft.fragment(node, new Fragment.Color(new Vec3(opacity[0], opacity[0], opacity[0])));
            surface = draft.fragment(node, new Fragment.Blender(Fragment.Blender.Type.FADE, surface, behind, share));
        }
        draft.fragment(node, new Fragment.Output("color", surface, surface));
        return node;
    }

    private int blend(int node, Fragment.Blender.Type type, int first, Fragment second) {
        return draft.fragment(node, new Fragment.Blender(type, first, draft.fragment(node, second), Command.NONE));
    }

    /** Verse's colours are those of the screen, and glTF's are linear. */
    private static Vec3 colour(AIMaterial material, String key, double grey, boolean linear) {
        try (AIColor4D colour = AIColor4D.calloc()) {
            DoubleUnaryOperator shown = value -> linear ? Math.pow(Math.max(0, value), 1 / 2.2) : value;
            return Assimp.aiGetMaterialColor(material, key, 0, 0, colour) == Assimp.aiReturn_SUCCESS
                    ? new Vec3(
                            shown.applyAsDouble(colour.r()),
                            shown.applyAsDouble(colour.g()),
                            shown.applyAsDouble(colour.b()))
                    : new Vec3(grey, grey, grey);
        }
    }

    private static String text(AIMaterial material, String key) {
        return property(material, key, 0);
    }

    private static Optional<String> texture(AIMaterial material, int type) {
        return Optional.of(property(material, Assimp._AI_MATKEY_TEXTURE_BASE, type))
                .filter(name -> !name.isEmpty());
    }

    private static String property(AIMaterial material, String key, int type) {
        try (AIString text = AIString.calloc()) {
            Assimp.aiGetMaterialString(material, key, type, 0, text);
            return text.dataString();
        }
    }
}

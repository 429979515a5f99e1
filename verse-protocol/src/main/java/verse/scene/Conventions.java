package verse.scene;

import java.util.List;
import verse.Internal;
import verse.wire.Fragment;
import verse.wire.LayerType;
import verse.wire.TagValue;

/** The labels, layer names and tags by which programs understand each other. docs/conventions.md says what each means. */
@Internal
public final class Conventions {
    // The labels of links. MATERIAL also names the face layer that chooses among an object's materials.
    public static final String GEOMETRY = "geometry";
    public static final String MATERIAL = "material";
    public static final String CHILD = "child";
    public static final String AUDIO = "audio";
    /** Also the tag group of clips and tracks. */
    public static final String ANIMATION = "animation";

    public static final String JOINT = "joint";

    /** What some older files call the face layer {@link #MATERIAL}. */
    public static final String OLD_MATERIAL = "matsel";

    /** The label of the output that renderers show. */
    public static final String COLOR_OUTPUT = "color";

    // The outputs of a physical material.
    public static final String ROUGHNESS_OUTPUT = "roughness";
    public static final String METALLIC_OUTPUT = "metallic";
    public static final String NORMAL_OUTPUT = "normal";
    public static final String OCCLUSION_OUTPUT = "occlusion";
    public static final List<String> PHYSICAL_OUTPUTS =
            List.of(ROUGHNESS_OUTPUT, METALLIC_OUTPUT, NORMAL_OUTPUT, OCCLUSION_OUTPUT);

    public static final List<String> UV_LAYERS = List.of("map_u", "map_v");
    public static final List<String> SECOND_UV_LAYERS = List.of("map2_u", "map2_v");
    public static final List<String> NORMAL_LAYERS = List.of("normal_x", "normal_y", "normal_z");

    /** Of meshes and of bitmaps. */
    public static final List<String> COLOR_LAYERS = List.of("color_r", "color_g", "color_b");

    public static final String ALPHA_LAYER = "alpha";

    public static final Fragment.Channels UVS = new Fragment.Channels(UV_LAYERS.get(0), UV_LAYERS.get(1), "");
    public static final Fragment.Channels SECOND_UVS =
            new Fragment.Channels(SECOND_UV_LAYERS.get(0), SECOND_UV_LAYERS.get(1), "");
    public static final Fragment.Channels ALPHAS = grey(ALPHA_LAYER);
    public static final Fragment.Channels NORMALS = channels(NORMAL_LAYERS);
    public static final Fragment.Channels COLORS = channels(COLOR_LAYERS);

    /** The crease of an edge or a vertex that subdivision leaves alone. */
    public static final long SHARP = 0xffff_ffffL;

    /** A triangle whose third corner is this vertex, which is not there, stands for a line. Hosts refuse a corner that repeats. */
    public static final int LINE_MARK = GeometryLayer.MAX_ELEMENTS - 1;

    /** With this as its second corner too, it stands for a point. */
    public static final int POINT_MARK = GeometryLayer.MAX_ELEMENTS - 2;

    // Tag groups. LISTENER marks its object by being there.
    public static final String LISTENER = "listener";
    public static final String ACOUSTICS = "acoustics";
    public static final String SOUND = "sound";
    public static final String LOADED_FROM = "verse_loaded";
    public static final String AVATAR = "verse_avatar";
    public static final String LIGHT = "light";
    public static final String SKIN = "skin";
    public static final String MORPH = "morph";

    public static final TagName ABSORPTION = new TagName(ACOUSTICS, "absorption");
    public static final TagName PRESET = new TagName(ACOUSTICS, "preset");
    public static final TagName SCATTERING = new TagName(ACOUSTICS, "scattering");
    public static final TagName TRANSMISSION_LOSS = new TagName(ACOUSTICS, "transmission_db");
    public static final TagName MAP = new TagName(ACOUSTICS, "map");
    public static final TagName DIRECTIVITY = new TagName(SOUND, "directivity");
    public static final TagName GAIN = new TagName(SOUND, "gain");
    public static final TagName LOOP = new TagName(SOUND, "loop");
    public static final TagName PLAY = new TagName(SOUND, "play");
    public static final TagName FRAMES = new TagName(SOUND, "frames");
    public static final TagName URL = new TagName("uvas", "url");
    public static final TagName LIGHT_TYPE = new TagName(LIGHT, "type");
    public static final TagName TRACK = new TagName(ANIMATION, "track");
    public static final TagName CLIP = new TagName(ANIMATION, "clip");
    public static final TagName CLIP_START = new TagName(ANIMATION, "start");
    public static final TagName CLIP_PAUSED = new TagName(ANIMATION, "paused");
    public static final TagName CLIP_SECONDS = new TagName(ANIMATION, "seconds");
    public static final TagName USER = new TagName(AVATAR, "user");
    public static final TagName USER_COLOR = new TagName(AVATAR, "color");
    public static final TagName SELECTED = new TagName(AVATAR, "selected");

    public static final List<String> DIRECTIVITIES = List.of("omni", "cardioid", "talker");

    private static final double MAX_GAIN = 1000;

    private Conventions() {}

    public static String jointLayer(int influence) {
        return "joint" + influence;
    }

    public static String weightLayer(int influence) {
        return "weight" + influence;
    }

    /** Also what the target's curve in a clip is called. */
    public static String morphLayer(int target) {
        return MORPH + target;
    }

    public static String morphNormalLayer(int target) {
        return MORPH + target + "_normal";
    }

    public static TagName inverseBind(int joint) {
        return new TagName(SKIN, Integer.toString(joint));
    }

    public static TagName restWeight(int target) {
        return new TagName(MORPH, Integer.toString(target));
    }

    /** One layer for red, green and blue. */
    public static Fragment.Channels grey(String layer) {
        return new Fragment.Channels(layer, layer, layer);
    }

    /** Older programs call the colour layers col_r, col_g and col_b, and real files mix the two. */
    public static String otherSpelling(String layer) {
        return layer.startsWith("color_") ? layer.replace("color_", "col_") : layer.replace("col_", "color_");
    }

    /**
     * Reads a source's gain, or its switch for looping or playing.
     *
     * @throws IllegalArgumentException with what is wrong
     */
    public static double soundSetting(TagValue value) {
        double number = TagName.number(value, "it");
        if (!(number >= 0 && number <= MAX_GAIN)) {
            throw new IllegalArgumentException("it is not from 0 to 1000");
        }
        return number;
    }

    /** The value in a mesh's layer that materials read as 1. */
    public static double fullScale(LayerType type) {
        return type.isReal() ? 1 : type == LayerType.FACE_UINT8 ? 0xff : 0xffff_ffffL;
    }

    private static Fragment.Channels channels(List<String> layers) {
        return new Fragment.Channels(layers.get(0), layers.get(1), layers.get(2));
    }
}

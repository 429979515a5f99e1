package verse.formats.convert;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.formats.model.Image;
import verse.formats.model.Losses;
import verse.formats.model.ModelMaterial;
import verse.formats.model.PolygonMesh;
import verse.formats.model.TextureMap;
import verse.scene.Conventions;
import verse.scene.Draft;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.Command;
import verse.wire.Fragment;
import verse.wire.NodeType;
import verse.wire.Vec3;

/** Makes a fragment graph of each material: its colour, map and corners' colours under the light, with its glow and opacity. */
final class MaterialGraphs {
    /** A limit that no UV reaches. */
    static final double UNCLAMPED = 1e9;

    private final Draft draft;
    private final Losses losses;
    private final Set<ModelMaterial> coloured = new HashSet<>();
    private final Set<ModelMaterial> mapped = new HashSet<>();
    private final Map<ModelMaterial, Integer> nodes = new HashMap<>();
    private final Map<Image, Integer> bitmaps = new HashMap<>();

    MaterialGraphs(Draft draft, Losses losses) {
        this.draft = draft;
        this.losses = losses;
    }

    /** Every mesh has to be surveyed first, so that one node can serve all users of a material. */
    void survey(PolygonMesh mesh) {
        for (int[] polygons : mesh.polygonsByMaterial()) {
            ModelMaterial material = mesh.materials().get(mesh.slot(polygons[0]));
            if (IntStream.of(polygons).anyMatch(polygon -> mesh.has(PolygonMesh.Attribute.COLOUR, polygon))) {
                coloured.add(material);
            }
            if (IntStream.of(polygons).anyMatch(polygon -> mesh.has(PolygonMesh.Attribute.UV, polygon))) {
                mapped.add(material);
            }
        }
    }

    boolean readsColours(ModelMaterial material) {
        return coloured.contains(material);
    }

    int node(ModelMaterial material) {
        return nodes.computeIfAbsent(material, this::make);
    }

    private int make(ModelMaterial material) {
        int node = draft.node(NodeType.MATERIAL, material.name.isEmpty() ? "material" : material.name);
        draft.tags(node, material.tags);
        TextureMap colourMap = usable(material.colourMap, material);
        TextureMap emissionMap = usable(material.emissionMap, material);
        if (colourMap != null && emissionMap != null && !colourMap.transform().equals(emissionMap.transform(), 1e-6)) {
            losses.leaveOut("glow maps with UVs of their own");
            emissionMap = null;
        }
        List<Fragment> factors = new ArrayList<>();
        if (!material.unlit) {
            factors.add(new Fragment.Lighting(
                    Fragment.Lighting.Type.DIRECT_AND_AMBIENT, 0, Command.NONE, Fragment.Channels.NONE));
        }
        if (material.tints || !(readsColours(material) || colourMap != null)) {
            factors.add(new Fragment.Color(material.colour));
        }
        if (readsColours(material)) {
            factors.add(new Fragment.Geometry(Conventions.COLORS));
        }
        int surface = product(node, factors, colourMap);
        if (!material.emission.equals(Vec3.ZERO) && (emissionMap != null || material.emissionMap == null)) {
            int glow = product(node, List.of(new Fragment.Color(material.emission)), emissionMap);
            surface =
                    draft.fragment(node, new Fragment.Blender(Fragment.Blender.Type.ADD, surface, glow, Command.NONE));
        }
        if (material.opacity < 1) {
            double opacity = Math.max(0, material.opacity);
            int behind = draft.fragment(node, new Fragment.Transparency(0, 1));
            int share = draft.fragment(node, new Fragment.Color(new Vec3(opacity, opacity, opacity)));
            surface = draft.fragment(node, new Fragment.Blender(Fragment.Blender.Type.FADE, surface, behind, share));
        }
        draft.fragment(node, new Fragment.Output(Conventions.COLOR_OUTPUT, surface, surface));
        return node;
    }

    private @Nullable TextureMap usable(@Nullable TextureMap map, ModelMaterial material) {
        if (map != null && !mapped.contains(material)) {
            losses.leaveOut("textures on meshes without UVs");
            return null;
        }
        return map;
    }

    private int product(int node, List<Fragment> factors, @Nullable TextureMap map) {
        return Stream.concat(factors.stream(), Stream.ofNullable(map).map(each -> texture(node, each)))
                .map(factor -> draft.fragment(node, factor))
                .reduce((first, second) -> draft.fragment(
                        node, new Fragment.Blender(Fragment.Blender.Type.MULTIPLY, first, second, Command.NONE)))
                .orElseThrow();
    }

    /** Verse's textures repeat, so a clamped one is read no further than the middles of its outer pixels. */
    private Fragment texture(int node, TextureMap map) {
        Image image = map.image();
        int mapping = draft.fragment(node, new Fragment.Geometry(Conventions.UVS));
        if (map.clampsU() || map.clampsV()) {
            double u = map.clampsU() ? 0.5 / image.width : -UNCLAMPED;
            double v = map.clampsV() ? 0.5 / image.height : -UNCLAMPED;
            mapping = draft.fragment(node, new Fragment.Clamp(false, new Vec3(u, v, 0), mapping));
            mapping = draft.fragment(node, new Fragment.Clamp(true, new Vec3(1 - u, 1 - v, 0), mapping));
        }
        int bitmap = bitmaps.computeIfAbsent(image, any -> {
            int made = draft.node(NodeType.BITMAP, image.name);
            draft.paint(new BitmapSize(made, image.width, image.height, 1), image::value);
            return made;
        });
        return new Fragment.Texture(bitmap, Conventions.COLORS, map.filtered(), mapping);
    }
}

package verse.formats.convert;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.joml.Matrix3x2d;
import org.jspecify.annotations.Nullable;
import verse.formats.model.Image;
import verse.formats.model.Losses;
import verse.formats.model.ModelMaterial;
import verse.formats.model.PolygonMesh;
import verse.formats.model.TextureMap;
import verse.scene.Conventions;
import verse.scene.Draft;
import verse.scene.Surface;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.Command;
import verse.wire.Fragment;
import verse.wire.NodeType;
import verse.wire.Vec3;

/**
 * Makes a fragment graph of each material. Its output {@code color} has the colour, the map and the corners' colours under
 * the light, with the glow and the opacity. A physical material has further outputs.
 */
final class MaterialGraphs {
    /** A limit that no UV reaches. */
    static final double UNCLAMPED = 1e9;

    /** What a normal map has where it changes nothing. */
    static final Vec3 FLAT_NORMAL = new Vec3(0.5, 0.5, 1);

    private final Draft draft;
    private final Losses losses;
    private final Map<ModelMaterial, Set<PolygonMesh.Attribute>> attributes = new HashMap<>();
    private final Map<ModelMaterial, Integer> nodes = new HashMap<>();
    private final Map<Image, Integer> bitmaps = new HashMap<>();

    MaterialGraphs(Draft draft, Losses losses) {
        this.draft = draft;
        this.losses = losses;
    }

    /** Every mesh has to be surveyed first, so that one node can serve all users of a material. */
    void survey(PolygonMesh mesh) {
        for (PolygonMesh.Attribute attribute : PolygonMesh.Attribute.values()) {
            BitSet slots = new BitSet();
            for (int polygon = 0; mesh.has(attribute) && polygon < mesh.polygonCount(); polygon++) {
                if (mesh.has(attribute, polygon)) {
                    slots.set(mesh.slot(polygon));
                }
            }
            slots.stream()
                    .forEach(slot -> attributes
                            .computeIfAbsent(mesh.materials().get(slot), any -> new HashSet<>())
                            .add(attribute));
        }
    }

    boolean reads(ModelMaterial material, PolygonMesh.Attribute attribute) {
        return attributes.getOrDefault(material, Set.of()).contains(attribute)
                && (attribute != PolygonMesh.Attribute.ALPHA || material.readsAlpha);
    }

    int node(ModelMaterial material) {
        return nodes.computeIfAbsent(material, any -> new Graph(material).make());
    }

    private int bitmap(Image image) {
        return bitmaps.computeIfAbsent(image, any -> {
            BitmapSize size = new BitmapSize(draft.node(NodeType.BITMAP, image.name), image.width, image.height, 1);
            draft.paint(size, image::value);
            if (image.hasAlpha) {
                draft.paint(size, Conventions.ALPHA_LAYER, (x, y) -> image.value(x, y, Image.ALPHA));
            }
            return size.node();
        });
    }

    /** The fragments of one material. */
    private final class Graph {
        private final ModelMaterial material;
        private final int node;

        Graph(ModelMaterial material) {
            this.material = material;
            node = draft.node(NodeType.MATERIAL, material.name.isEmpty() ? "material" : material.name);
        }

        int make() {
            draft.tags(node, material.tags);
            Optional<TextureMap> colourMap = usable(material.colourMap);
            Optional<TextureMap> emissionMap = usable(material.emissionMap);
            boolean coloured = reads(material, PolygonMesh.Attribute.COLOUR);
            List<Fragment> factors = new ArrayList<>();
            if (!material.unlit) {
                factors.add(new Fragment.Lighting(
                        Fragment.Lighting.Type.DIRECT_AND_AMBIENT, 0, Command.NONE, Fragment.Channels.NONE));
            }
            if (material.tints || !(coloured || colourMap.isPresent())) {
                factors.add(new Fragment.Color(material.colour));
            }
            if (coloured) {
                factors.add(new Fragment.Geometry(Conventions.COLORS));
            }
            int surface = product(factors, colourMap, Conventions.COLORS);
            if (!material.emission.equals(Vec3.ZERO) && (emissionMap.isPresent() || material.emissionMap == null)) {
                int glow = product(List.of(new Fragment.Color(material.emission)), emissionMap, Conventions.COLORS);
                surface = add(new Fragment.Blender(Fragment.Blender.Type.ADD, surface, glow, Command.NONE));
            }
            surface = faded(surface, colourMap.filter(map -> material.readsAlpha && map.image().hasAlpha));
            add(new Fragment.Output(
                    Conventions.COLOR_OUTPUT,
                    surface,
                    material.singleSided ? add(new Fragment.Transparency(0, 1)) : surface));
            if (material.physical && !material.unlit) {
                addPhysics();
            }
            return node;
        }

        private int faded(int surface, Optional<TextureMap> alphaMap) {
            List<Fragment> factors = new ArrayList<>(List.of(grey(Math.max(0, material.opacity))));
            if (reads(material, PolygonMesh.Attribute.ALPHA)) {
                factors.add(new Fragment.Geometry(Conventions.ALPHAS));
            }
            if ((material.opacity >= 1 && factors.size() == 1 && alphaMap.isEmpty() && !(material.cutoff > 1))
                    || material.cutoff <= 0) {
                return surface;
            }
            int behind = add(new Fragment.Transparency(0, 1));
            int alpha = product(factors, alphaMap, Conventions.ALPHAS);
            return add(new Fragment.Blender(
                    Fragment.Blender.Type.FADE,
                    surface,
                    behind,
                    Double.isNaN(material.cutoff) ? alpha : add(Surface.step(material.cutoff, alpha))));
        }

        private void addPhysics() {
            Optional<TextureMap> metalMap = usable(material.metalMap);
            output(Conventions.ROUGHNESS_OUTPUT, product(List.of(grey(material.roughness)), metalMap, layer(1)));
            output(Conventions.METALLIC_OUTPUT, product(List.of(grey(material.metallic)), metalMap, layer(2)));
            usable(material.normalMap)
                    .ifPresent(map -> output(
                            Conventions.NORMAL_OUTPUT,
                            weakened(
                                    texture(map, Conventions.COLORS),
                                    FLAT_NORMAL,
                                    new Vec3(material.normalScale, material.normalScale, 1))));
            usable(material.occlusionMap)
                    .ifPresent(map -> output(
                            Conventions.OCCLUSION_OUTPUT,
                            weakened(
                                    texture(map, layer(0)),
                                    Vec3.ONE,
                                    grey(material.occlusionStrength).color())));
        }

        private int weakened(Fragment texture, Vec3 neutral, Vec3 strength) {
            return add(new Fragment.Blender(
                    Fragment.Blender.Type.FADE,
                    add(texture),
                    add(new Fragment.Color(neutral)),
                    add(new Fragment.Color(strength))));
        }

        private Optional<TextureMap> usable(@Nullable TextureMap map) {
            boolean lacksUvs = map != null
                    && !reads(material, map.secondUvs() ? PolygonMesh.Attribute.SECOND_UV : PolygonMesh.Attribute.UV);
            losses.leaveOutIf(lacksUvs, "textures on meshes without UVs");
            return Optional.ofNullable(lacksUvs ? null : map);
        }

        private int product(List<Fragment> factors, Optional<TextureMap> map, Fragment.Channels layers) {
            return Stream.concat(factors.stream(), map.stream().map(each -> texture(each, layers)))
                    .map(this::add)
                    .reduce((first, second) ->
                            add(new Fragment.Blender(Fragment.Blender.Type.MULTIPLY, first, second, Command.NONE)))
                    .orElseThrow();
        }

        /** Verse's textures repeat, so a clamped one is read no further than the middles of its outer pixels. */
        private Fragment texture(TextureMap map, Fragment.Channels layers) {
            int mapping = add(new Fragment.Geometry(map.secondUvs() ? Conventions.SECOND_UVS : Conventions.UVS));
            Matrix3x2d own = new Matrix3x2d(map.transform())
                    .mul(
                            map.secondUvs()
                                    ? new Matrix3x2d()
                                    : material.sharedTransform().invert(new Matrix3x2d()));
            if (!own.equals(new Matrix3x2d(), 1e-9)) {
                List<Double> cells = DoubleStream.of(
                                own.m00, own.m10, 0, 0, own.m01, own.m11, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)
                        .boxed()
                        .toList();
                mapping = add(new Fragment.Blender(
                        Fragment.Blender.Type.ADD,
                        add(new Fragment.Matrix(cells, mapping)),
                        add(new Fragment.Color(new Vec3(own.m20, own.m21, 0))),
                        Command.NONE));
            }
            if (map.clampsU() || map.clampsV()) {
                double u = map.clampsU() ? 0.5 / map.image().width : -UNCLAMPED;
                double v = map.clampsV() ? 0.5 / map.image().height : -UNCLAMPED;
                mapping = add(new Fragment.Clamp(false, new Vec3(u, v, 0), mapping));
                mapping = add(new Fragment.Clamp(true, new Vec3(1 - u, 1 - v, 0), mapping));
            }
            return new Fragment.Texture(bitmap(map.image()), layers, map.filtered(), mapping);
        }

        private void output(String label, int value) {
            add(new Fragment.Output(label, value, value));
        }

        private int add(Fragment fragment) {
            return draft.fragment(node, fragment);
        }

        private static Fragment.Channels layer(int channel) {
            return Conventions.grey(Conventions.COLOR_LAYERS.get(channel));
        }

        private static Fragment.Color grey(double level) {
            return new Fragment.Color(new Vec3(level, level, level));
        }
    }
}

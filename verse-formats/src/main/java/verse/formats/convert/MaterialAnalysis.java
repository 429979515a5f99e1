package verse.formats.convert;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.formats.model.Losses;
import verse.formats.model.ModelMaterial;
import verse.formats.model.TextureMap;
import verse.formats.model.Trs;
import verse.scene.Conventions;
import verse.scene.MaterialNode;
import verse.scene.Surface;
import verse.wire.Fragment;
import verse.wire.Vec3;

/**
 * Reduces a fragment graph to what files hold. Its value is multiplied out into a sum of products, of which the lit ones
 * give the colour, the unlit ones the glow, and what lies behind the surface the opacity.
 */
final class MaterialAnalysis {
    /** A material, and the layers of a mesh that it reads as UVs and as colours; it may read their alpha too. */
    record Result(ModelMaterial material, Fragment.Channels uvs, Fragment.Channels colours, boolean readsAlphas) {}

    private static final String COMPUTED = "computed metal, roughness and relief";
    private static final int MAX_DEPTH = 200;
    private static final int MAX_TERMS = 64;

    /** About what the viewer's sky gives a mirror, and its ambient light a surface. */
    private static final double SURROUNDINGS = 0.35;

    /** The factors of a product, apart from its constant. */
    private record Term(boolean lit, boolean behind, Fragment.Channels colours, Fragment.@Nullable Texture texture) {
        static final Term CONSTANT = new Term(false, false, Fragment.Channels.NONE, null);
        static final Term LIT = new Term(true, false, Fragment.Channels.NONE, null);
        static final Term BEHIND = new Term(false, true, Fragment.Channels.NONE, null);

        boolean isColoured() {
            return !colours.equals(Fragment.Channels.NONE);
        }

        int detail() {
            return (texture == null ? 0 : 2) + (isColoured() ? 1 : 0);
        }
    }

    private final MaterialNode node;
    private final TextureReader textures;
    private final Losses losses;
    private final Map<Integer, Map<Term, Vector3dc>> values = new HashMap<>();

    private int depth;

    MaterialAnalysis(MaterialNode node, BitmapImages images, Losses losses) {
        this.node = node;
        textures = new TextureReader(node, images, losses);
        this.losses = losses;
    }

    Result result() {
        ModelMaterial material = new ModelMaterial(node.name());
        Surface surface = Surface.of(node).orElse(null);
        losses.leaveOutIf(
                node.fragments().stream()
                        .anyMatch(set -> set.fragment() instanceof Fragment.Output further
                                && !further.label().equals(Conventions.COLOR_OUTPUT)
                                && !(surface != null
                                        && surface.physical()
                                        && Conventions.PHYSICAL_OUTPUTS.contains(further.label()))),
                "further outputs of materials");
        if (surface == null) {
            losses.leaveOut("the random colours of meshes without a material's colour");
            return new Result(material, Conventions.UVS, Fragment.Channels.NONE, false);
        }
        Fragment.Output output = node.output(Conventions.COLOR_OUTPUT).orElseThrow();
        int front = node.fragment(output.front()).isPresent() ? output.front() : output.back();
        material.singleSided = surface.singleSided();
        losses.leaveOutIf(
                !surface.singleSided()
                        && output.back() != front
                        && node.fragment(output.back()).isPresent()
                        && !value(output.back()).equals(value(front)),
                "the colours of back sides");
        Map.Entry<Term, Vector3dc> alpha = single(surface.alpha()).orElse(null);
        Map<Term, Vector3dc> sum = value(alpha == null ? front : surface.colour());
        Vector3dc behind = sum.getOrDefault(Term.BEHIND, new Vector3d());
        losses.leaveOutIf(
                behind.x() != behind.y()
                        || behind.y() != behind.z()
                        || sum.keySet().stream().anyMatch(term -> term.behind && !term.equals(Term.BEHIND)),
                "the tints of transparency");
        material.opacity = Math.max(0, Math.min(1, 1 - (behind.x() + behind.y() + behind.z()) / 3));
        Optional<Term> lit = strongest(sum, true);
        Optional<Term> glow = strongest(sum, false);
        Term base = lit.or(() -> glow).orElse(Term.CONSTANT);
        material.tints = true;
        material.unlit = lit.isEmpty();
        material.colour = colour(sum, base, material.opacity, 1);
        material.colourMap = textures.map(base.texture);
        if (lit.isPresent() && glow.isPresent()) {
            material.emission = colour(sum, glow.get(), material.opacity, surface.physical() ? Float.MAX_VALUE : 1);
            material.emissionMap = textures.map(glow.get().texture);
            losses.leaveOutIf(glow.get().isColoured(), "glow from the colours of corners");
        }
        if (alpha != null) {
            readAlpha(alpha.getKey(), base, material);
            material.opacity *= share(alpha.getValue().x());
            material.cutoff = surface.cutoff();
        }
        if (surface.physical() && !material.unlit) {
            readPhysics(material);
        }
        return new Result(
                material,
                textures.uvs(),
                base.colours,
                alpha != null && alpha.getKey().isColoured());
    }

    /** A fragment's value, if that is one grey product which takes no light. */
    private Optional<Map.Entry<Term, Vector3dc>> single(int id) {
        return Optional.of(value(id))
                .filter(sum -> sum.size() == 1)
                .map(sum -> sum.entrySet().iterator().next())
                .filter(only -> !only.getKey().lit
                        && !only.getKey().behind
                        && only.getValue().x() == only.getValue().y()
                        && only.getValue().y() == only.getValue().z());
    }

    private void readAlpha(Term alpha, Term base, ModelMaterial material) {
        Fragment.Texture texture = alpha.texture;
        boolean fits = texture == null
                || (base.texture != null
                        && base.texture.bitmap() == texture.bitmap()
                        && texture.layers().equals(Conventions.ALPHAS));
        losses.leaveOutIf(
                !fits || (alpha.isColoured() && !alpha.colours.equals(Conventions.ALPHAS)), "computed transparency");
        material.readsAlpha = fits && alpha.detail() > 0;
    }

    private void readPhysics(ModelMaterial material) {
        material.physical = true;
        material.roughness = factor(Conventions.ROUGHNESS_OUTPUT, 1, material);
        material.metallic = factor(Conventions.METALLIC_OUTPUT, 2, material);
        weakened(Conventions.NORMAL_OUTPUT, MaterialGraphs.FLAT_NORMAL, (texture, strength) -> {
            material.normalMap = textures.map(texture);
            material.normalScale = strength;
        });
        weakened(Conventions.OCCLUSION_OUTPUT, Vec3.ONE, (texture, strength) -> {
            material.occlusionMap = channel(texture, 0);
            material.occlusionStrength = share(strength);
        });
    }

    /** Roughness and metal share a map, in which each has its channel. */
    private double factor(String label, int channel, ModelMaterial material) {
        Optional<Fragment.Output> output = node.output(label);
        Optional<Map.Entry<Term, Vector3dc>> product = output.flatMap(found -> single(found.front()));
        TextureMap map = product.map(only -> only.getKey().texture)
                .map(texture -> channel(texture, channel))
                .orElse(null);
        double factor = product.map(only -> share(only.getValue().x())).orElse(channel == 1 ? 1.0 : 0.0);
        losses.leaveOutIf(
                output.isPresent()
                        && product.filter(only -> !only.getKey().isColoured()).isEmpty(),
                COMPUTED);
        losses.leaveOutIf(channel == 2 && factor > 0 && !Objects.equals(map, material.metalMap), COMPUTED);
        material.metalMap = channel == 1 ? map : material.metalMap;
        return factor;
    }

    private void weakened(String label, Vec3 neutral, ObjDoubleConsumer<Fragment.Texture> taker) {
        Fragment top = node.output(label)
                .flatMap(output -> node.fragment(output.front()))
                .orElse(null);
        if (top instanceof Fragment.Texture texture) {
            taker.accept(texture, 1);
        } else if (top instanceof Fragment.Blender fade
                && fade.type() == Fragment.Blender.Type.FADE
                && node.fragment(fade.a()).orElse(null) instanceof Fragment.Texture texture
                && node.fragment(fade.b()).equals(Optional.of(new Fragment.Color(neutral)))
                && node.fragment(fade.control()).orElse(null) instanceof Fragment.Color strength) {
            taker.accept(texture, strength.color().x());
        } else {
            losses.leaveOutIf(top != null, COMPUTED);
        }
    }

    /** A map whose channel of this number has the texture's value. */
    private @Nullable TextureMap channel(Fragment.Texture texture, int channel) {
        String layer = texture.layers().red();
        return textures.map(
                texture,
                layer.equals(Conventions.COLOR_LAYERS.get(channel)) ? Conventions.COLORS : Conventions.grey(layer));
    }

    private static double share(double value) {
        return value > 0 ? Math.min(1, value) : 0;
    }

    private Optional<Term> strongest(Map<Term, Vector3dc> sum, boolean lit) {
        List<Term> terms = sum.keySet().stream()
                .filter(term -> !term.behind && term.lit == lit)
                .toList();
        losses.leaveOutIf(terms.size() > 1, "mixtures of textures");
        return terms.stream().max(Comparator.comparingInt(Term::detail));
    }

    private Vec3 colour(Map<Term, Vector3dc> sum, Term term, double opacity, double brightest) {
        Vector3d colour = opacity == 0
                ? new Vector3d()
                : sum.getOrDefault(term, new Vector3d()).div(opacity, new Vector3d());
        Vector3d held = colour.isFinite() ? new Vector3d().max(colour).min(new Vector3d(brightest)) : new Vector3d();
        losses.leaveOutIf(!(held.distance(colour) < 1e-9), "colours beyond black and white");
        return Trs.vec(held);
    }

    /** An input that is missing, or closes a cycle, is black. */
    private Map<Term, Vector3dc> value(int id) {
        Fragment fragment = node.fragment(id).orElse(null);
        if (fragment == null || values.containsKey(id) || depth > MAX_DEPTH) {
            return values.getOrDefault(id, Map.of());
        }
        values.put(id, Map.of());
        depth++;
        Map<Term, Vector3dc> value = evaluate(fragment);
        depth--;
        values.put(id, value);
        return value;
    }

    private Map<Term, Vector3dc> evaluate(Fragment fragment) {
        if (fragment instanceof Fragment.Color colour) {
            return Map.of(Term.CONSTANT, Trs.vector(colour.color()));
        }
        if (fragment instanceof Fragment.Lighting light) {
            losses.leaveOutIf(
                    light.type() != Fragment.Lighting.Type.DIRECT_AND_AMBIENT || light.normalFalloff() != 0,
                    "special kinds of lighting");
            return only(Term.LIT, light.type().name().contains("DIRECT") ? 1 : SURROUNDINGS);
        }
        if (fragment instanceof Fragment.Transparency) {
            return only(Term.BEHIND, 1);
        }
        if (fragment instanceof Fragment.Geometry geometry) {
            return only(new Term(false, false, geometry.layers(), null), 1);
        }
        if (fragment instanceof Fragment.Texture texture) {
            return only(new Term(false, false, Fragment.Channels.NONE, texture), 1);
        }
        if (fragment instanceof Fragment.Blender blender) {
            return blend(blender, value(blender.a()), value(blender.b()));
        }
        if (fragment instanceof Fragment.Alternative either) {
            return value(node.fragment(either.a()).isPresent() ? either.a() : either.b());
        }
        return fragment instanceof Fragment.Output output ? value(output.front()) : approximate(fragment);
    }

    private Map<Term, Vector3dc> approximate(Fragment fragment) {
        losses.leaveOut(fragment.getClass().getSimpleName().toLowerCase(Locale.ROOT) + " fragments");
        if (fragment instanceof Fragment.Clamp clamp) {
            return value(clamp.data());
        }
        if (fragment instanceof Fragment.Matrix matrix) {
            return value(matrix.data());
        }
        if (fragment instanceof Fragment.Ramp ramp) {
            Vector3d mean = new Vector3d();
            ramp.points().forEach(point -> mean.fma(1.0 / ramp.points().size(), Trs.vector(point.color())));
            return Map.of(Term.CONSTANT, mean);
        }
        if (fragment instanceof Fragment.Volume || fragment instanceof Fragment.Animation) {
            return Map.of();
        }
        return fragment instanceof Fragment.Reflection ? only(Term.LIT, SURROUNDINGS) : only(Term.CONSTANT, 0.5);
    }

    private Map<Term, Vector3dc> blend(Fragment.Blender blender, Map<Term, Vector3dc> a, Map<Term, Vector3dc> b) {
        return switch (blender.type()) {
            case ADD -> plus(a, b, 1);
            case SUBTRACT -> plus(a, b, -1);
            case MULTIPLY -> times(a, b);
            case FADE -> {
                Map<Term, Vector3dc> share = value(blender.control());
                yield plus(times(a, share), times(b, plus(only(Term.CONSTANT, 1), share, -1)), 1);
            }
            case DIVIDE, DOT -> {
                losses.leaveOut("divisions and dot products in materials");
                yield a;
            }
        };
    }

    private static Map<Term, Vector3dc> only(Term term, double factor) {
        return Map.of(term, new Vector3d(factor));
    }

    private static Map<Term, Vector3dc> plus(Map<Term, Vector3dc> a, Map<Term, Vector3dc> b, double sign) {
        Map<Term, Vector3dc> sum = new LinkedHashMap<>(a);
        b.forEach((term, factor) -> accumulate(sum, term, factor.mul(sign, new Vector3d())));
        return sum;
    }

    private Map<Term, Vector3dc> times(Map<Term, Vector3dc> a, Map<Term, Vector3dc> b) {
        Map<Term, Vector3dc> product = new LinkedHashMap<>();
        a.forEach((one, first) -> b.forEach((other, second) -> {
            losses.leaveOutIf(
                    (one.lit && other.lit) || (one.behind && other.behind) || (one.detail() & other.detail()) != 0,
                    "mixtures of textures");
            Term term = new Term(
                    one.lit || other.lit,
                    one.behind || other.behind,
                    one.isColoured() ? one.colours : other.colours,
                    one.texture != null ? one.texture : other.texture);
            accumulate(product, term, first.mul(second, new Vector3d()));
        }));
        return product;
    }

    private static void accumulate(Map<Term, Vector3dc> sum, Term term, Vector3dc factor) {
        if (sum.size() < MAX_TERMS) {
            sum.merge(term, factor, (one, other) -> one.add(other, new Vector3d()));
        }
    }
}

package verse.formats.convert;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.joml.Matrix3x2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.formats.model.Losses;
import verse.formats.model.ModelMaterial;
import verse.formats.model.TextureMap;
import verse.formats.model.Trs;
import verse.scene.Conventions;
import verse.scene.MaterialNode;
import verse.wire.Fragment;
import verse.wire.Vec3;

/**
 * Reduces a fragment graph to what files hold. Its value is multiplied out into a sum of products, of which the lit ones
 * give the colour, the unlit ones the glow, and what lies behind the surface the opacity.
 */
final class MaterialAnalysis {
    /** A material, and the layers of a mesh that it reads as UVs and as colours. */
    record Result(ModelMaterial material, Fragment.Channels uvs, Fragment.Channels colours) {}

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
    private final BitmapImages images;
    private final Losses losses;
    private final Map<Integer, Map<Term, Vector3dc>> values = new HashMap<>();
    private Fragment.Channels uvs = Fragment.Channels.NONE;
    private int depth;

    MaterialAnalysis(MaterialNode node, BitmapImages images, Losses losses) {
        this.node = node;
        this.images = images;
        this.losses = losses;
    }

    Result result() {
        ModelMaterial material = new ModelMaterial(node.name());
        Optional<Fragment.Output> output = node.output(Conventions.COLOR_OUTPUT)
                .filter(found -> node.fragment(found.front())
                        .or(() -> node.fragment(found.back()))
                        .isPresent());
        losses.leaveOutIf(
                node.fragments().stream()
                                .filter(set -> set.fragment() instanceof Fragment.Output)
                                .count()
                        > 1,
                "further outputs of materials");
        losses.leaveOutIf(output.isEmpty(), "the random colours of meshes without a material's colour");
        if (output.isEmpty()) {
            return new Result(material, Conventions.UVS, Fragment.Channels.NONE);
        }
        int front = output.get().front();
        int back = output.get().back();
        Map<Term, Vector3dc> sum = value(node.fragment(front).isPresent() ? front : back);
        losses.leaveOutIf(node.fragment(back).isPresent() && !value(back).equals(sum), "the colours of back sides");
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
        material.colour = colour(sum, base, material.opacity);
        material.colourMap = map(base.texture);
        if (lit.isPresent() && glow.isPresent()) {
            material.emission = colour(sum, glow.get(), material.opacity);
            material.emissionMap = map(glow.get().texture);
            losses.leaveOutIf(glow.get().isColoured(), "glow from the colours of corners");
        }
        return new Result(material, uvs.equals(Fragment.Channels.NONE) ? Conventions.UVS : uvs, base.colours);
    }

    private Optional<Term> strongest(Map<Term, Vector3dc> sum, boolean lit) {
        List<Term> terms = sum.keySet().stream()
                .filter(term -> !term.behind && term.lit == lit)
                .toList();
        losses.leaveOutIf(terms.size() > 1, "mixtures of textures");
        return terms.stream().max(Comparator.comparingInt(Term::detail));
    }

    private Vec3 colour(Map<Term, Vector3dc> sum, Term term, double opacity) {
        Vector3d colour = opacity == 0
                ? new Vector3d()
                : sum.getOrDefault(term, new Vector3d()).div(opacity, new Vector3d());
        Vector3d held = colour.isFinite() ? new Vector3d().max(colour).min(new Vector3d(1)) : new Vector3d();
        losses.leaveOutIf(!(held.distance(colour) < 1e-9), "colours beyond black and white");
        return Trs.vec(held);
    }

    private @Nullable TextureMap map(Fragment.@Nullable Texture texture) {
        if (texture == null) {
            return null;
        }
        Fragment mapping = node.fragment(texture.mapping()).orElse(null);
        Vec3 limit = new Vec3(MaterialGraphs.UNCLAMPED, MaterialGraphs.UNCLAMPED, 0);
        for (int clamps = 0; clamps < 2 && mapping instanceof Fragment.Clamp clamp; clamps++) {
            limit = clamp.limit();
            losses.leaveOutIf(
                    DoubleStream.of(limit.x(), limit.y())
                            .anyMatch(edge -> Math.abs(edge) < MaterialGraphs.UNCLAMPED
                                    && !(edge >= 0 && edge <= 0.5 && !clamp.min())
                                    && !(edge >= 0.5 && edge <= 1 && clamp.min())),
                    "computed UVs");
            mapping = node.fragment(clamp.data()).orElse(null);
        }
        Fragment.Channels layers = mapping instanceof Fragment.Geometry geometry ? geometry.layers() : Conventions.UVS;
        losses.leaveOutIf(
                !(mapping instanceof Fragment.Geometry) || !(uvs.equals(Fragment.Channels.NONE) || uvs.equals(layers)),
                "computed UVs");
        uvs = uvs.equals(Fragment.Channels.NONE) ? layers : uvs;
        boolean clampsU = Math.abs(limit.x()) < MaterialGraphs.UNCLAMPED;
        boolean clampsV = Math.abs(limit.y()) < MaterialGraphs.UNCLAMPED;
        return images.of(texture)
                .map(image -> new TextureMap(image, new Matrix3x2d(), texture.filtered(), clampsU, clampsV))
                .orElse(null);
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

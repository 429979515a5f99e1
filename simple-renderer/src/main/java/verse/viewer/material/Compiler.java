package verse.viewer.material;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import verse.Internal;
import verse.scene.Conventions;
import verse.scene.MaterialNode;
import verse.scene.Surface;
import verse.wire.Command;
import verse.wire.Fragment;
import verse.wire.Vec3;

/** Writes a fragment graph as the function {@code shade} of mesh.frag, whose second argument is what lies behind the surface. For a physical material it is the light instead, and its colours are linear. An input that is missing, or closes a cycle, is black. */
@Internal
public final class Compiler {
    public static final int MAX_TEXTURES = 8;
    public static final int MAX_CHANNELS = 4;

    private static final int MAX_CONSTANTS = 180;
    private static final int MAX_FRAGMENTS = 200;
    private static final List<String> USUAL_LAYERS = Stream.concat(
                    Conventions.COLOR_LAYERS.stream(), Stream.of(Conventions.ALPHA_LAYER))
            .toList();
    private static final String BLACK = "vec3(0.0)";

    private final MaterialNode material;
    private final StringBuilder code = new StringBuilder();
    private final Map<List<Object>, String> names = new HashMap<>();
    private final List<Float> constants = new ArrayList<>();
    private final Map<Integer, String> curves = new HashMap<>();
    private final List<Picture.Source> pictures = new ArrayList<>();
    private final List<Fragment.Channels> channels = new ArrayList<>();
    private final boolean simplest;
    private boolean transparent;
    private boolean tooLarge;

    /** Whether the fragment at hand is a colour of a physical material. */
    private boolean linear;

    private String firstMapping = "";

    private Compiler(MaterialNode material, boolean simplest) {
        this.material = material;
        this.simplest = simplest;
    }

    /** A material with no colour, or one that is too large even by its simpler alternatives, has no shader. One that cannot be lit as physical is lit plainly. */
    public static Optional<MaterialShader> compile(MaterialNode material) {
        return Surface.of(material)
                .flatMap(surface -> new Compiler(material, false)
                        .write(surface, surface.physical())
                        .or(() -> new Compiler(material, false).write(surface, false))
                        .or(() -> new Compiler(material, true).write(surface, false)));
    }

    /** A side that has no colour takes the other's. A physical material has one side, which is see-through only by its alpha. */
    private Optional<MaterialShader> write(Surface surface, boolean physical) {
        Fragment.Output output = material.output(Conventions.COLOR_OUTPUT).orElseThrow();
        int front = material.fragment(output.front()).isPresent() ? output.front() : output.back();
        boolean twoColours = !surface.singleSided()
                && output.back() != front
                && material.fragment(output.back()).isPresent();
        boolean masked = surface.isMasked() && !twoColours;
        boolean hasAlpha = masked || (physical && surface.alpha() != Command.NONE);
        linear = physical;
        String functions = function(
                "shade(vec3 normal, vec3 given)",
                () -> twoColours
                        ? "gl_FrontFacing ? " + value(front) + " : " + value(output.back())
                        : value(hasAlpha ? surface.colour() : front));
        linear = false;
        if (physical && (transparent || twoColours)) {
            return Optional.empty();
        }
        functions += hasAlpha ? function("alpha(vec3 normal)", () -> value(surface.alpha())) : "";
        functions += masked ? "float cutoff() { return " + constant(Vec3.ZERO, surface.cutoff()) + ".w; }\n" : "";
        functions += physical ? physics() : "";
        boolean blended = transparent || (hasAlpha && !masked);
        String whole = (blended ? "#define BLENDED\n" : "") + (masked ? "#define MASKED\n" : "")
                + (physical ? "#define PHYSICAL\n" : "") + "uniform vec4 constants[" + Math.max(1, constants.size() / 4)
                + "];\nuniform sampler2D pictures[" + Math.max(1, pictures.size()) + "];\nuniform float textured;\n"
                + functions;
        MaterialShader.Coverage coverage = !blended
                ? (masked ? MaterialShader.Coverage.MASKED : MaterialShader.Coverage.OPAQUE)
                : pictures.isEmpty() ? MaterialShader.Coverage.BLENDED : MaterialShader.Coverage.MIXED;
        return tooLarge
                ? Optional.empty()
                : Optional.of(new MaterialShader(
                        whole, coverage, surface.singleSided(), constants, curves, pictures, channels));
    }

    private String physics() {
        return output(Conventions.ROUGHNESS_OUTPUT, BLACK)
                + output(Conventions.METALLIC_OUTPUT, BLACK)
                + output(Conventions.OCCLUSION_OUTPUT, "vec3(1.0)")
                + function(
                        "bumped(vec3 normal)",
                        () -> material.output(Conventions.NORMAL_OUTPUT)
                                .map(relief -> value(relief.front()))
                                .filter(any -> !firstMapping.isEmpty())
                                .map(relief -> "mix(normal, perturbed(normal, " + relief + ", " + firstMapping
                                        + ".xy), textured)")
                                .orElse("normal"));
    }

    private String output(String label, String absent) {
        return function(
                label + "(vec3 normal)",
                () -> material.output(label)
                        .map(output -> value(output.front()))
                        .orElse(absent));
    }

    private String function(String head, Supplier<String> result) {
        code.setLength(0);
        names.clear();
        firstMapping = "";
        String returned = result.get();
        return "vec3 " + head + " {\n" + code + "return " + returned + ";\n}\n";
    }

    /** A place or a share, which is no colour. */
    private String data(int id) {
        boolean was = linear;
        linear = false;
        String value = value(id);
        linear = was;
        return value;
    }

    private String value(int id) {
        Fragment fragment = material.fragment(id).orElse(null);
        tooLarge |= names.size() > MAX_FRAGMENTS;
        List<Object> key = List.of(id, linear);
        if (fragment == null || tooLarge || names.containsKey(key)) {
            return names.getOrDefault(key, BLACK);
        }
        String name = "f" + names.size();
        names.put(key, BLACK);
        String expression = source(fragment).orElseGet(() -> operation(fragment));
        boolean combines = fragment instanceof Fragment.Blender
                || fragment instanceof Fragment.Clamp
                || fragment instanceof Fragment.Matrix
                || fragment instanceof Fragment.Alternative
                || fragment instanceof Fragment.Output;
        code.append("vec3 ")
                .append(name)
                .append(" = ")
                .append(
                        !linear || combines
                                ? expression
                                : fragment instanceof Fragment.Lighting ? "given" : "toLinear(" + expression + ")")
                .append(";\n");
        names.put(key, name);
        return name;
    }

    /** The fragments that have no inputs. */
    private Optional<String> source(Fragment fragment) {
        String expression = null;
        if (fragment instanceof Fragment.Color colour) {
            expression = constant(colour.color(), 0) + ".rgb";
        } else if (fragment instanceof Fragment.Lighting light) {
            String normal = light.type().name().startsWith("BACK") ? "-normal" : "normal";
            String direct = "direct(" + normal + ", " + constant(Vec3.ZERO, light.normalFalloff()) + ".w)";
            expression = switch (light.type()) {
                case DIRECT, BACK_DIRECT -> direct;
                case AMBIENT, BACK_AMBIENT -> "ambient(" + normal + ")";
                default -> direct + " + ambient(" + normal + ")";
            };
        } else if (fragment instanceof Fragment.Reflection mirror) {
            expression = "reflection(normal, " + constant(Vec3.ZERO, mirror.normalFalloff()) + ".w)";
        } else if (fragment instanceof Fragment.Transparency) {
            transparent = true;
            expression = "given";
        } else if (fragment instanceof Fragment.Volume volume) {
            expression = "haze(" + constant(volume.color(), volume.diffusion()) + ")";
        } else if (fragment instanceof Fragment.View) {
            expression = "normal";
        } else if (fragment instanceof Fragment.Geometry geometry) {
            expression = "layers" + slot(channels, geometry.layers(), MAX_CHANNELS);
        } else if (fragment instanceof Fragment.Animation animation) {
            curves.put(constants.size() / 4, animation.label());
            expression = constant(Vec3.ZERO, 0) + ".rgb";
        }
        return Optional.ofNullable(expression);
    }

    private String operation(Fragment fragment) {
        if (fragment instanceof Fragment.Texture texture) {
            return texture(texture);
        }
        if (fragment instanceof Fragment.Noise noise) {
            String signed =
                    (noise.type().name().startsWith("PERLIN") ? "perlin(" : "speckle(") + data(noise.mapping()) + ")";
            return "vec3(" + signed + (noise.type().name().contains("MINUS") ? ")" : " * 0.5 + 0.5)");
        }
        if (fragment instanceof Fragment.Blender blender) {
            return blend(blender, value(blender.a()), value(blender.b()));
        }
        if (fragment instanceof Fragment.Clamp clamp) {
            return (clamp.min() ? "min(" : "max(") + value(clamp.data()) + ", " + constant(clamp.limit(), 0) + ".rgb)";
        }
        if (fragment instanceof Fragment.Matrix matrix) {
            List<Double> cells = matrix.cells();
            return value(matrix.data()) + " * mat3("
                    + IntStream.of(0, 4, 8)
                            .mapToObj(row ->
                                    constant(new Vec3(cells.get(row), cells.get(row + 1), cells.get(row + 2)), 0)
                                            + ".rgb")
                            .collect(Collectors.joining(", "))
                    + ")";
        }
        if (fragment instanceof Fragment.Ramp ramp) {
            return ramp(ramp, data(ramp.mapping()) + "[" + ramp.channel().ordinal() + "]");
        }
        if (fragment instanceof Fragment.Alternative either) {
            int preferred = simplest ? either.b() : either.a();
            return value(material.fragment(preferred).isPresent() ? preferred : simplest ? either.a() : either.b());
        }
        return value(((Fragment.Output) fragment).front());
    }

    /** Textures that read a bitmap's usual layers share one picture, in whatever order they take them. */
    private String texture(Fragment.Texture texture) {
        List<String> wanted = List.of(
                texture.layers().red(),
                texture.layers().green(),
                texture.layers().blue());
        List<String> layers = USUAL_LAYERS.containsAll(wanted)
                ? USUAL_LAYERS
                : Stream.concat(wanted.stream(), Stream.of("")).toList();
        String mapping = data(texture.mapping());
        firstMapping = firstMapping.isEmpty() ? mapping : firstMapping;
        return "texture(pictures["
                + slot(
                        pictures,
                        new Picture.Source(
                                texture.bitmap(),
                                layers,
                                texture.filtered(),
                                isClamped(texture, Vec3::x),
                                isClamped(texture, Vec3::y)),
                        MAX_TEXTURES)
                + "], "
                + mapping + ".xy)."
                + wanted.stream()
                        .map(name -> String.valueOf("rgba".charAt(layers.indexOf(name))))
                        .collect(Collectors.joining());
    }

    /** The sampler has to know, or the smaller levels of a picture would take colour from its other side. */
    private boolean isClamped(Fragment.Texture texture, ToDoubleFunction<Vec3> axis) {
        return material.fragment(texture.mapping()).orElse(null) instanceof Fragment.Clamp upper
                && upper.min()
                && axis.applyAsDouble(upper.limit()) <= 1
                && material.fragment(upper.data()).orElse(null) instanceof Fragment.Clamp lower
                && !lower.min()
                && axis.applyAsDouble(lower.limit()) >= 0;
    }

    private String blend(Fragment.Blender blender, String a, String b) {
        return switch (blender.type()) {
            case FADE -> "mix(" + b + ", " + a + ", " + data(blender.control()) + ")";
            case ADD -> a + " + " + b;
            case SUBTRACT -> a + " - " + b;
            case MULTIPLY -> a + " * " + b;
            case DIVIDE -> "divide(" + a + ", " + b + ")";
            case DOT -> "vec3(dot(" + a + ", " + b + "))";
        };
    }

    /** Each point takes over from the one before it. */
    private String ramp(Fragment.Ramp ramp, String input) {
        List<String> points = ramp.points().stream()
                .sorted(Comparator.comparingDouble(Fragment.Ramp.Point::position))
                .map(point -> constant(point.color(), point.position()))
                .toList();
        String step = "ramp" + ramp.type().ordinal();
        StringBuilder sum = new StringBuilder(points.isEmpty() ? BLACK : points.get(0) + ".rgb");
        for (int index = 1; index < points.size(); index++) {
            sum.append(" + %s(%s, %s, %s)".formatted(step, points.get(index - 1), points.get(index), input));
        }
        return sum.toString();
    }

    private String constant(Vec3 vector, double fourth) {
        DoubleStream.of(vector.x(), vector.y(), vector.z(), fourth)
                .forEach(value -> constants.add(Float.isFinite((float) value) ? (float) value : 0));
        tooLarge |= constants.size() > 4 * MAX_CONSTANTS;
        return "constants[" + (constants.size() / 4 - 1) + "]";
    }

    private <T> int slot(List<T> used, T thing, int most) {
        if (!used.contains(thing)) {
            used.add(thing);
        }
        tooLarge |= used.size() > most;
        return used.indexOf(thing);
    }
}

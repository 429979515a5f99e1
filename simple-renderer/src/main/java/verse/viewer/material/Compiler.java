package verse.viewer.material;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import verse.Internal;
import verse.scene.Conventions;
import verse.scene.MaterialNode;
import verse.wire.Fragment;
import verse.wire.Vec3;

/** Writes a fragment graph as the function {@code shade} of mesh.frag. An input that is missing, or closes a cycle, is black. */
@Internal
public final class Compiler {
    public static final int MAX_TEXTURES = 8;
    public static final int MAX_CHANNELS = 4;

    private static final int MAX_CONSTANTS = 180;
    private static final int MAX_FRAGMENTS = 200;
    private static final String BLACK = "vec3(0.0)";

    private final MaterialNode material;
    private final StringBuilder code = new StringBuilder();
    private final Map<Integer, String> names = new HashMap<>();
    private final List<Float> constants = new ArrayList<>();
    private final Map<Integer, String> curves = new HashMap<>();
    private final List<Fragment.Texture> textures = new ArrayList<>();
    private final List<Fragment.Channels> channels = new ArrayList<>();
    private final boolean simplest;
    private boolean transparent;
    private boolean tooLarge;

    private Compiler(MaterialNode material, boolean simplest) {
        this.material = material;
        this.simplest = simplest;
    }

    /** A material with no colour, or one that is too large even by its simpler alternatives, has no recipe. */
    public static Optional<Recipe> compile(MaterialNode material) {
        return material.output(Conventions.COLOR_OUTPUT)
                .flatMap(output -> new Compiler(material, false)
                        .write(output)
                        .or(() -> new Compiler(material, true).write(output)));
    }

    /** A side that has no colour takes the other's. */
    private Optional<Recipe> write(Fragment.Output output) {
        boolean hasFront = material.fragment(output.front()).isPresent();
        boolean hasBack = material.fragment(output.back()).isPresent();
        String front = value(hasFront ? output.front() : output.back());
        String back = hasBack ? value(output.back()) : front;
        String whole = (transparent ? "#define TRANSPARENT\n" : "")
                + "uniform vec4 constants[" + Math.max(1, constants.size() / 4) + "];\n"
                + "uniform sampler2D pictures[" + Math.max(1, textures.size()) + "];\n"
                + "vec3 shade(vec3 normal, vec3 behind) {\n" + code
                + "return " + (front.equals(back) ? front : "gl_FrontFacing ? " + front + " : " + back) + ";\n}\n";
        return tooLarge || !(hasFront || hasBack)
                ? Optional.empty()
                : Optional.of(new Recipe(whole, transparent, constants, curves, textures, channels));
    }

    private String value(int id) {
        Fragment fragment = material.fragment(id).orElse(null);
        tooLarge |= names.size() > MAX_FRAGMENTS;
        if (fragment == null || tooLarge || names.containsKey(id)) {
            return names.getOrDefault(id, BLACK);
        }
        String name = "f" + names.size();
        names.put(id, BLACK);
        String expression = source(fragment).orElseGet(() -> operation(fragment));
        code.append("vec3 ").append(name).append(" = ").append(expression).append(";\n");
        names.put(id, name);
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
            expression = "behind";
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
            return "texture(pictures[" + slot(textures, texture, MAX_TEXTURES) + "], " + value(texture.mapping())
                    + ".xy).rgb";
        }
        if (fragment instanceof Fragment.Noise noise) {
            String signed =
                    (noise.type().name().startsWith("PERLIN") ? "perlin(" : "speckle(") + value(noise.mapping()) + ")";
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
            return ramp(ramp, value(ramp.mapping()) + "[" + ramp.channel().ordinal() + "]");
        }
        if (fragment instanceof Fragment.Alternative either) {
            int preferred = simplest ? either.b() : either.a();
            return value(material.fragment(preferred).isPresent() ? preferred : simplest ? either.a() : either.b());
        }
        return value(((Fragment.Output) fragment).front());
    }

    private String blend(Fragment.Blender blender, String a, String b) {
        return switch (blender.type()) {
            case FADE -> "mix(" + b + ", " + a + ", " + value(blender.control()) + ")";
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

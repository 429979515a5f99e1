package verse.vml;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import verse.scene.MaterialNode;
import verse.wire.Command;
import verse.wire.Fragment;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.Vec3;

/** Material nodes. */
final class MaterialXml {
    private static final String LIGHT = "VN_M_LIGHT_";
    private static final String NOISE = "VN_M_NOISE_";
    private static final String BLEND = "VN_M_BLEND_";
    private static final String RAMP = "VN_M_RAMP_";

    private final Element element;
    private final Ids fragments;
    private final Ids nodes;
    private final Set<String> known = new HashSet<>();

    private MaterialXml(Element element, Ids fragments, Ids nodes) {
        this.element = element;
        this.fragments = fragments;
        this.nodes = nodes;
    }

    static boolean read(Element element, NodeInput node) {
        if (!element.name().equals("fragments")) {
            return false;
        }
        Ids fragments = Ids.inNode('f');
        node.xml().eachChild(child -> {
            MaterialXml reader = new MaterialXml(child, fragments, node.nodeIds());
            Fragment fragment = reader.fragment();
            if (fragment == null) {
                child.passOver();
            } else {
                child.allowing(reader.known.toArray(String[]::new));
                node.add(child, new FragmentSet(node.id(), fragments.define(child), fragment));
            }
        });
        fragments.warnOfLooseEnds();
        return true;
    }

    static void write(MaterialNode material, IntUnaryOperator kept, XmlOutput out) {
        IntUnaryOperator existing = id -> material.fragment(id).isPresent() ? id : Command.NONE;
        out.list("fragments", material.fragments(), set -> {
            Fragment fragment = set.fragment().remap(existing, kept);
            String kind = fragment instanceof Fragment.Lighting
                    ? "Light"
                    : fragment.getClass().getSimpleName();
            out.start("fragment-" + kind.toLowerCase(Locale.ROOT), "id", "f" + set.id());
            writeSource(fragment, out);
            writeOperator(fragment, out);
            out.end();
        });
    }

    private @Nullable Fragment fragment() {
        return switch (element.name()) {
            case "fragment-color" -> new Fragment.Color(child("color").vec3());
            case "fragment-light" ->
                new Fragment.Lighting(
                        child("type").choice(Fragment.Lighting.Type.class, LIGHT),
                        real("normal_falloff"),
                        nodes.reference(element, known("brdf")),
                        channels("brdf_"));
            case "fragment-reflection" -> new Fragment.Reflection(real("normal_falloff"));
            case "fragment-transparency" -> new Fragment.Transparency(real("normal_falloff"), real("refraction_index"));
            case "fragment-volume" -> new Fragment.Volume(real("diffusion"), color());
            case "fragment-view" -> new Fragment.View();
            case "fragment-geometry" -> new Fragment.Geometry(channels("layer_"));
            case "fragment-texture" ->
                new Fragment.Texture(
                        nodes.reference(element, known("bitmap")),
                        channels("layer_"),
                        flag("filtered"),
                        input("mapping"));
            case "fragment-noise" ->
                new Fragment.Noise(child("type").choice(Fragment.Noise.Type.class, NOISE), input("mapping"));
            case "fragment-blender" ->
                new Fragment.Blender(
                        child("type").choice(Fragment.Blender.Type.class, BLEND),
                        input("data_a"),
                        input("data_b"),
                        input("control"));
            case "fragment-clamp" -> new Fragment.Clamp(flag("min"), color(), input("data"));
            case "fragment-matrix" -> new Fragment.Matrix(child("matrix").list(16), input("data"));
            case "fragment-ramp" -> ramp();
            case "fragment-animation" -> new Fragment.Animation(element.word(known("label")));
            case "fragment-alternative" -> new Fragment.Alternative(input("alt_a"), input("alt_b"));
            case "fragment-output" -> new Fragment.Output(element.word(known("label")), input("front"), input("back"));
            default -> null;
        };
    }

    private Fragment ramp() {
        List<Fragment.Ramp.Point> points = new ArrayList<>();
        child("ramp")
                .each(
                        "ramppoint",
                        point -> points.add(
                                new Fragment.Ramp.Point(point.attribute("pos").real(), point.vec3())));
        return new Fragment.Ramp(
                child("type").choice(Fragment.Ramp.Type.class, RAMP),
                child("channel").choice(Fragment.Ramp.Channel.class, RAMP),
                input("mapping"),
                points);
    }

    private String known(String childName) {
        known.add(childName);
        return childName;
    }

    private Element child(String name) {
        return element.child(known(name));
    }

    private Vec3 color() {
        return element.optional(known("color")).orElseGet(() -> child("col")).vec3();
    }

    private double real(String name) {
        return element.optional(known(name)).map(Element::real).orElse(0.0);
    }

    private boolean flag(String name) {
        return element.optional(known(name)).map(Element::flag).orElse(false);
    }

    private int input(String name) {
        return fragments.reference(element, known(name));
    }

    private Fragment.Channels channels(String prefix) {
        return new Fragment.Channels(
                element.word(known(prefix + "r")),
                element.word(known(prefix + "g")),
                element.word(known(prefix + "b")));
    }

    /** The fragments that bring a value into the graph. */
    private static void writeSource(Fragment fragment, XmlOutput out) {
        if (fragment instanceof Fragment.Color color) {
            out.plain("color", Numbers.join(color.color()));
        } else if (fragment instanceof Fragment.Lighting light) {
            out.plain("type", LIGHT + light.type());
            out.plain("normal_falloff", Numbers.format(light.normalFalloff()));
            writeNode("brdf", light.brdf(), out);
            writeChannels("brdf_", light.brdfLayers(), out);
        } else if (fragment instanceof Fragment.Reflection reflection) {
            out.plain("normal_falloff", Numbers.format(reflection.normalFalloff()));
        } else if (fragment instanceof Fragment.Transparency transparency) {
            out.plain("normal_falloff", Numbers.format(transparency.normalFalloff()));
            out.plain("refraction_index", Numbers.format(transparency.refractionIndex()));
        } else if (fragment instanceof Fragment.Volume volume) {
            out.plain("diffusion", Numbers.format(volume.diffusion()));
            out.plain("col", Numbers.join(volume.color()));
        } else if (fragment instanceof Fragment.Geometry geometry) {
            writeChannels("layer_", geometry.layers(), out);
        } else if (fragment instanceof Fragment.Animation animation) {
            out.word("label", animation.label());
        }
    }

    /** The fragments that have other fragments as inputs. */
    private static void writeOperator(Fragment fragment, XmlOutput out) {
        if (fragment instanceof Fragment.Texture texture) {
            writeNode("bitmap", texture.bitmap(), out);
            writeChannels("layer_", texture.layers(), out);
            out.plain("filtered", String.valueOf(texture.filtered()));
            writeInput("mapping", texture.mapping(), out);
        } else if (fragment instanceof Fragment.Noise noise) {
            out.plain("type", NOISE + noise.type());
            writeInput("mapping", noise.mapping(), out);
        } else if (fragment instanceof Fragment.Blender blender) {
            out.plain("type", BLEND + blender.type());
            writeInput("data_a", blender.a(), out);
            writeInput("data_b", blender.b(), out);
            writeInput("control", blender.control(), out);
        } else if (fragment instanceof Fragment.Clamp clamp) {
            out.plain("min", String.valueOf(clamp.min()));
            out.plain("col", Numbers.join(clamp.limit()));
            writeInput("data", clamp.data(), out);
        } else if (fragment instanceof Fragment.Matrix matrix) {
            writeInput("data", matrix.data(), out);
            out.plain("matrix", Numbers.join(matrix.cells()));
        } else if (fragment instanceof Fragment.Ramp ramp) {
            out.plain("type", RAMP + ramp.type());
            out.plain("channel", RAMP + ramp.channel());
            writeInput("mapping", ramp.mapping(), out);
            out.start("ramp");
            ramp.points()
                    .forEach(at ->
                            out.plain("ramppoint", Numbers.join(at.color()), "pos", Numbers.format(at.position())));
            out.end();
        } else if (fragment instanceof Fragment.Alternative alternative) {
            writeInput("alt_a", alternative.a(), out);
            writeInput("alt_b", alternative.b(), out);
        } else if (fragment instanceof Fragment.Output output) {
            out.word("label", output.label());
            writeInput("front", output.front(), out);
            writeInput("back", output.back(), out);
        }
    }

    private static void writeChannels(String prefix, Fragment.Channels layers, XmlOutput out) {
        out.word(prefix + "r", layers.red());
        out.word(prefix + "g", layers.green());
        out.word(prefix + "b", layers.blue());
    }

    private static void writeInput(String name, int fragment, XmlOutput out) {
        if (fragment != Command.NONE) {
            out.plain(name, "f" + fragment);
        }
    }

    private static void writeNode(String name, int node, XmlOutput out) {
        if (node != Command.NONE) {
            out.plain(name, Ids.node(node));
        }
    }
}

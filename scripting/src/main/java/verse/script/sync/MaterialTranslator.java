package verse.script.sync;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import verse.scene.MaterialNode;
import verse.scene.Node;
import verse.scene.Scene;
import verse.script.data.Block;
import verse.wire.Command;
import verse.wire.Creation;
import verse.wire.Fragment;
import verse.wire.MaterialCommand.FragmentDestroy;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.Vec3;

/** A material as a fragment graph. Of a graph that another program made, only the first colour is read and changed. */
final class MaterialTranslator implements Translator {
    private static final int VERTEX_COLOURS = 0x80;
    private static final int SHADELESS = 0x4;
    private static final Fragment.Channels COLOURS = new Fragment.Channels("color_r", "color_g", "color_b");

    private final Twins twins;

    MaterialTranslator(Twins twins) {
        this.twins = twins;
    }

    @Override
    public void require(Twin twin, Node node, int changes, List<Creation<?>> missing) {
        MaterialNode material = (MaterialNode) node;
        if (isOurs(twin, material)) {
            for (int count = material.fragments().size();
                    count < graph(twin.block).size();
                    count++) {
                missing.add(new FragmentSet(node.id(), Command.ANY, new Fragment.Color(Vec3.ZERO)));
            }
        }
    }

    @Override
    public void send(Twin twin, Node node, int changes, List<Command> commands) {
        MaterialNode material = (MaterialNode) node;
        List<Fragment> graph = graph(twin.block);
        List<FragmentSet> there = List.copyOf(material.fragments());
        if (twin.graph.isEmpty() && there.stream().anyMatch(set -> !(set.fragment() instanceof Fragment.Color))) {
            firstColour(material)
                    .filter(set -> !set.fragment().equals(graph.get(0)))
                    .ifPresent(set -> commands.add(new FragmentSet(node.id(), set.id(), graph.get(0))));
        } else if (there.size() < graph.size()) {
            // It has changed again since its fragments were asked for.
            twin.block.touch(Block.DETAIL);
        } else {
            for (int index = 0; index < there.size(); index++) {
                int id = there.get(index).id();
                Fragment wanted = index < graph.size()
                        ? graph.get(index)
                                .remap(
                                        input -> input < 0
                                                ? input
                                                : there.get(input).id(),
                                        IntUnaryOperator.identity())
                        : null;
                if (!there.get(index).fragment().equals(wanted)) {
                    commands.add(
                            wanted == null
                                    ? new FragmentDestroy(node.id(), id)
                                    : new FragmentSet(node.id(), id, wanted));
                }
            }
            twin.graph = graph;
        }
    }

    @Override
    public void receive(Twin twin, Node node, int changes, Scene scene) {
        MaterialNode material = (MaterialNode) node;
        firstColour(material)
                .map(set -> ((Fragment.Color) set.fragment()).color())
                .ifPresent(colour -> Map.of("R", colour.x(), "G", colour.y(), "B", colour.z())
                        .forEach(twin.block::set));
        List<Fragment> graph = graph(twin.block);
        boolean asOurs = graph.stream()
                .map(Object::getClass)
                .toList()
                .equals(material.fragments().stream()
                        .map(set -> set.fragment().getClass())
                        .toList());
        twin.graph = asOurs ? graph : List.of();
    }

    private static boolean isOurs(Twin twin, MaterialNode node) {
        return !twin.graph.isEmpty() || node.fragments().isEmpty();
    }

    private static Optional<FragmentSet> firstColour(MaterialNode node) {
        return node.fragments().stream()
                .filter(set -> set.fragment() instanceof Fragment.Color)
                .findFirst();
    }

    /** Fragments name each other by their place in the list. The first is the material's colour. */
    private List<Fragment> graph(Block material) {
        List<Fragment> graph = new ArrayList<>();
        int surface =
                add(graph, new Fragment.Color(new Vec3(material.peek("R"), material.peek("G"), material.peek("B"))));
        int mode = (int) material.peek("mode");
        Block texture = material.reference("texture0");
        int bitmap = texture == null ? Command.NONE : twins.node(texture.reference("image"));
        if (bitmap != Command.NONE) {
            surface = add(
                    graph,
                    new Fragment.Texture(
                            bitmap,
                            COLOURS,
                            true,
                            add(graph, new Fragment.Geometry(new Fragment.Channels("map_u", "map_v", "")))));
        } else if ((mode & VERTEX_COLOURS) != 0) {
            surface = add(graph, new Fragment.Geometry(COLOURS));
        }
        if ((mode & SHADELESS) == 0) {
            int light = add(
                    graph,
                    new Fragment.Lighting(
                            Fragment.Lighting.Type.DIRECT_AND_AMBIENT, 0, Command.NONE, Fragment.Channels.NONE));
            light = material.peek("emit") == 0
                    ? light
                    : blend(graph, Fragment.Blender.Type.ADD, light, grey(graph, material.peek("emit")), Command.NONE);
            surface = blend(graph, Fragment.Blender.Type.MULTIPLY, surface, light, Command.NONE);
            double shine = material.peek("spec") / 5 + material.peek("rayMirr");
            if (shine > 0) {
                int mirrored = add(graph, new Fragment.Reflection(1 / Math.sqrt(material.peek("hard"))));
                surface = blend(
                        graph,
                        Fragment.Blender.Type.ADD,
                        surface,
                        blend(graph, Fragment.Blender.Type.MULTIPLY, mirrored, grey(graph, shine), Command.NONE),
                        Command.NONE);
            }
        }
        if (material.peek("alpha") < 1) {
            surface = blend(
                    graph,
                    Fragment.Blender.Type.FADE,
                    surface,
                    add(graph, new Fragment.Transparency(0, material.peek("IOR"))),
                    grey(graph, material.peek("alpha")));
        }
        add(graph, new Fragment.Output("color", surface, surface));
        return graph;
    }

    private static int grey(List<Fragment> graph, double level) {
        return add(graph, new Fragment.Color(new Vec3(level, level, level)));
    }

    private static int blend(List<Fragment> graph, Fragment.Blender.Type type, int a, int b, int control) {
        return add(graph, new Fragment.Blender(type, a, b, control));
    }

    private static int add(List<Fragment> graph, Fragment fragment) {
        graph.add(fragment);
        return graph.size() - 1;
    }
}

package verse.script.sync;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import verse.scene.Conventions;
import verse.scene.MaterialNode;
import verse.scene.Node;
import verse.scene.Scene;
import verse.script.data.Block;
import verse.wire.Command;
import verse.wire.Fragment;
import verse.wire.MaterialCommand.FragmentDestroy;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.Vec3;

/** A material as a fragment graph. Of a graph that another program made, only the first colour and the alpha are read and changed. */
final class MaterialTranslator implements Translator {
    private static final int VERTEX_COLOURS = 0x80;
    private static final int SHADELESS = 0x4;

    private static final String COLOUR = "colour";
    private static final String ALPHA = "alpha";

    private final NodeBindings bindings;
    private final Consumer<String> warnings;

    MaterialTranslator(NodeBindings bindings, Consumer<String> warnings) {
        this.bindings = bindings;
        this.warnings = warnings;
    }

    @Override
    public void require(NodeBinding binding, Node node, int changes, Needs needs) {
        MaterialNode material = (MaterialNode) node;
        if (!isForeign(binding, material)) {
            for (int count = material.fragments().size();
                    count < graph(binding.block).size();
                    count++) {
                needs.create(new FragmentSet(node.id(), Command.ANY, new Fragment.Color(Vec3.ZERO)));
            }
        } else if (binding.block.peek(ALPHA) < 1) {
            new ForeignGraph(material).requireFade(needs);
        }
    }

    @Override
    public void send(NodeBinding binding, Node node, int changes, List<Command> commands) {
        MaterialNode material = (MaterialNode) node;
        List<Fragment> graph = graph(binding.block);
        List<FragmentSet> there = List.copyOf(material.fragments());
        if (isForeign(binding, material)) {
            sendForeign(binding, material, commands);
        } else if (there.size() < graph.size()) {
            // It has changed again since its fragments were asked for.
            binding.block.touch(Block.DETAIL);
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
                boolean asAgreed = binding.look != null
                        && graph.size() == there.size()
                        && binding.graph.size() == there.size()
                        && binding.graph.get(index).equals(graph.get(index));
                if (!asAgreed && !there.get(index).fragment().equals(wanted)) {
                    commands.add(
                            wanted == null
                                    ? new FragmentDestroy(node.id(), id)
                                    : new FragmentSet(node.id(), id, wanted));
                }
            }
            binding.graph = graph;
            binding.look = look(binding.block);
        }
    }

    @Override
    public void receive(NodeBinding binding, Node node, int changes, Scene scene) {
        if ((changes & Block.DETAIL) == 0) {
            return;
        }
        MaterialNode material = (MaterialNode) node;
        ForeignGraph foreign = new ForeignGraph(material);
        foreign.firstColour()
                .map(set -> ((Fragment.Color) set.fragment()).color())
                .ifPresent(colour -> Map.of("R", colour.x(), "G", colour.y(), "B", colour.z())
                        .forEach(binding.block::set));
        List<Fragment> graph = graph(binding.block);
        boolean asOurs = graph.stream()
                .map(Object::getClass)
                .toList()
                .equals(material.fragments().stream()
                        .map(set -> set.fragment().getClass())
                        .toList());
        binding.graph = asOurs ? graph : List.of();
        if (isForeign(binding, material)) {
            binding.block.set(ALPHA, alphaOf(foreign));
        }
        binding.look = look(binding.block);
    }

    private void sendForeign(NodeBinding binding, MaterialNode material, List<Command> commands) {
        Block block = binding.block;
        ForeignGraph foreign = new ForeignGraph(material);
        Map<String, Object> now = look(block);
        Map<String, Object> agreed = binding.look;
        if (agreed == null) {
            agreed = look(block.residue == null ? block : block.residue.owner());
            agreed.put(ALPHA, alphaOf(foreign));
            if (foreign.firstColour().isPresent()) {
                agreed.put(COLOUR, ((Fragment.Color) foreign.firstColour().get().fragment()).color());
            }
        }
        List<String> unshown = new ArrayList<>();
        for (String name : List.copyOf(now.keySet())) {
            if (Objects.equals(now.get(name), agreed.get(name))) {
                continue;
            }
            if (name.equals(COLOUR) && foreign.firstColour().isPresent()) {
                commands.add(new FragmentSet(
                        material.id(), foreign.firstColour().get().id(), new Fragment.Color(colourOf(block))));
            } else if (!name.equals(ALPHA) || !foreign.hasOutput()) {
                unshown.add(name);
            } else if (!foreign.setAlpha(block.peek(ALPHA), block.peek("IOR"), commands) && block.peek(ALPHA) < 1) {
                // It has changed since its fragments were asked for.
                now.put(ALPHA, 1.0);
                block.touch(Block.DETAIL);
            }
        }
        if (!unshown.isEmpty()) {
            warnings.accept(block + " has a graph from another program, which cannot show a change of its "
                    + String.join(", ", unshown));
        }
        binding.look = now;
    }

    /** All that {@link #graph} depends on. */
    private static Map<String, Object> look(Block material) {
        Map<String, Object> look = new TreeMap<>();
        Stream.of(ALPHA, "emit", "spec", "hard", "rayMirr", "mode")
                .forEach(name -> look.put(name, material.peek(name)));
        look.put(COLOUR, colourOf(material));
        look.put("texture", Optional.ofNullable(material.reference("texture0")));
        return look;
    }

    private static Vec3 colourOf(Block material) {
        return new Vec3(material.peek("R"), material.peek("G"), material.peek("B"));
    }

    private static double alphaOf(ForeignGraph graph) {
        return graph.opacity()
                .map(set ->
                        Math.min(1, ((Fragment.Color) set.fragment()).color().x()))
                .orElse(1.0);
    }

    private static boolean isForeign(NodeBinding binding, MaterialNode node) {
        return binding.graph.isEmpty()
                && node.fragments().stream().anyMatch(set -> !(set.fragment() instanceof Fragment.Color));
    }

    /** Fragments name each other by their place in the list. The first is the material's colour. */
    private List<Fragment> graph(Block material) {
        List<Fragment> graph = new ArrayList<>();
        int surface = add(graph, new Fragment.Color(colourOf(material)));
        int mode = (int) material.peek("mode");
        Block texture = material.reference("texture0");
        int bitmap = texture == null ? Command.NONE : bindings.node(texture.reference("image"));
        if (bitmap != Command.NONE) {
            surface = add(
                    graph,
                    new Fragment.Texture(
                            bitmap, Conventions.COLORS, true, add(graph, new Fragment.Geometry(Conventions.UVS))));
        } else if ((mode & VERTEX_COLOURS) != 0) {
            surface = add(graph, new Fragment.Geometry(Conventions.COLORS));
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
        if (material.peek(ALPHA) < 1) {
            surface = blend(
                    graph,
                    Fragment.Blender.Type.FADE,
                    surface,
                    add(graph, new Fragment.Transparency(0, material.peek("IOR"))),
                    grey(graph, material.peek(ALPHA)));
        }
        add(graph, new Fragment.Output(Conventions.COLOR_OUTPUT, surface, surface));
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

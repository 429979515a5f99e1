package verse.script.sync;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import verse.client.Futures;
import verse.client.Session;
import verse.scene.Conventions;
import verse.scene.GeometryNode;
import verse.scene.MaterialNode;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Part;
import verse.scene.References;
import verse.scene.Scene;
import verse.scene.TextNode;
import verse.script.data.Block;
import verse.script.data.Kind;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeName;
import verse.wire.ObjectCommand.Light;
import verse.wire.PartCommand;
import verse.wire.PartCommand.PartDestroy;
import verse.wire.Vec3;

/**
 * What a node has that Blender has no name for: other programs' tags, links, creases, bones, graphs and texts. A block keeps
 * it, so that a copy of the block has it too, and so has the block itself when it comes back into a scene.
 */
final class Residues {
    private final NodeBindings bindings;

    Residues(NodeBindings bindings) {
        this.bindings = bindings;
    }

    void keep(NodeBinding binding, Node node) {
        List<Command> kept = new ArrayList<>();
        node.tagGroups().stream()
                .filter(group -> !group.name().equals(Tags.GROUP))
                .forEach(group -> keep(group, kept));
        if (node instanceof GeometryNode mesh) {
            kept.addAll(List.of(mesh.vertexCrease(), mesh.edgeCrease()));
            kept.addAll(mesh.bones());
        } else if (node instanceof MaterialNode material && binding.graph.isEmpty()) {
            kept.addAll(material.fragments());
        } else if (node instanceof TextNode text && text.buffers().size() > 1) {
            // The first is the block's body, which is sent in the usual way.
            kept.add(text.buffers().get(0).declaration().orElseThrow());
            text.buffers().stream().skip(1).forEach(buffer -> keep(buffer, kept));
        } else if (node instanceof ObjectNode object) {
            object.links().stream()
                    .filter(link -> !link.label().equals(Conventions.CHILD)
                            && !Displays.leadsToOne(link)
                            && !ObjectTranslator.isOwn(binding, link)
                            && bindings.block(link.linked(), Kind.MATERIAL) == null)
                    .forEach(kept::add);
            object.animations().stream()
                    .filter(run ->
                            object.link(run.link()).filter(Displays::leadsToOne).isEmpty())
                    .forEach(kept::add);
            if (!object.light().equals(Vec3.ZERO) && binding.block.reference("data") == null) {
                kept.add(new Light(node.id(), object.light()));
            }
        }
        binding.block.residue = kept.isEmpty() ? null : new Block.Residue(binding.block, kept);
    }

    /** Makes nodes that start with their blocks' residues, and returns their ids. */
    static Map<Block, Integer> createNodes(Session session, Map<Block, String> names, long upload) throws IOException {
        Scene scene = new Scene();
        Map<Block, Integer> ids = new LinkedHashMap<>();
        names.forEach((block, name) -> {
            // These ids only have to differ from those of the world, to which the commands refer.
            int id = Integer.MAX_VALUE - ids.size();
            ids.put(block, id);
            scene.apply(new NodeCreate(id, NodeBindings.typeOf(block.kind), false));
            scene.apply(new NodeName(id, name));
            Block.Residue residue = requireNonNull(block.residue);
            residue.commands()
                    .forEach(command -> scene.apply(
                            Codec.moved(command, id, command instanceof PartCommand about ? about.part() : 0)));
            if (!residue.owner().equals(block)) {
                // A copy is the script's own, and the next load of the original's file must not replace it.
                scene.node(id)
                        .flatMap(node -> node.tagGroup(Conventions.LOADED_FROM))
                        .ifPresent(group -> scene.apply(new PartDestroy(id, group.kind(), group.id())));
            }
        });
        Map<Integer, Integer> standing = session.read(world -> scene.nodes().stream()
                .flatMapToInt(References::of)
                .distinct()
                .filter(id -> world.node(id).isPresent())
                .boxed()
                .collect(Collectors.toMap(id -> id, id -> id)));
        Map<Integer, Integer> given = session.host().createNodes(scene, standing, upload);
        // The translators compare with the mirror, which has to have all this.
        Futures.get(session.settled());
        ids.replaceAll((block, id) -> requireNonNull(given.get(id)));
        return ids;
    }

    private static void keep(Part part, List<Command> kept) {
        kept.add(part.declaration().orElseThrow());
        part.content().forEach(kept::add);
    }
}

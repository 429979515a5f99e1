package verse.scene;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import verse.Internal;
import verse.wire.AudioCommand.AudioBlock;
import verse.wire.AudioCommand.AudioBlockClear;
import verse.wire.BitmapCommand.TileSet;
import verse.wire.Command;
import verse.wire.CurveCommand.Key;
import verse.wire.CurveCommand.KeyDestroy;
import verse.wire.Elements;
import verse.wire.GeometryCommand.Bone;
import verse.wire.GeometryCommand.BoneDestroy;
import verse.wire.GeometryCommand.PolygonDelete;
import verse.wire.GeometryCommand.VertexDelete;
import verse.wire.MaterialCommand.FragmentDestroy;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.NodeCommand.Tag;
import verse.wire.NodeCommand.TagDestroy;
import verse.wire.ObjectCommand.Hide;
import verse.wire.ObjectCommand.Light;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.LinkDestroy;
import verse.wire.ObjectCommand.Method;
import verse.wire.ObjectCommand.MethodDestroy;
import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;
import verse.wire.PartCommand.PartDestroy;
import verse.wire.TextCommand.TextEdit;
import verse.wire.Tile;
import verse.wire.Vec3;

/** The commands that turn one state of a node into another. The same call the other way round gives their inverse. */
@Internal
public final class NodeDiff {
    private NodeDiff() {}

    /** Whether {@link #change} can do it. An animation ends only with its link, and a link that goes and comes merges into no change on the wire. */
    public static boolean isPossible(Node node, Node wanted) {
        if (node instanceof ObjectNode object && wanted instanceof ObjectNode goal) {
            return object.animations().stream()
                    .allMatch(run -> goal.link(run.link()).isEmpty()
                            || goal.animations().stream().anyMatch(other -> other.link() == run.link()));
        }
        return node.type() == wanted.type();
    }

    /**
     * The two have one id. The sink has to apply each command to {@code node} before it returns.
     *
     * @return whether they differed
     */
    public static boolean change(Node node, Node wanted, Consumer<Command> sink) {
        long revision = node.revision();
        members(node.describe(), wanted.describe(), sink);
        for (Part goal : wanted.parts()) {
            Part part = node.part(goal.kind(), goal.id()).orElseThrow();
            if (part instanceof GeometryLayer layer) {
                elements(layer, (GeometryLayer) goal, sink);
            } else if (part instanceof TextBuffer text) {
                text(text, (TextBuffer) goal, sink);
            } else {
                members(part.storedContent().toList(), goal.storedContent().toList(), sink);
            }
        }
        return node.revision() != revision;
    }

    private static void members(
            List<? extends Command> present, List<? extends Command> wanted, Consumer<Command> sink) {
        // What takes a thing away also tells that thing from all others.
        Map<Command, Command> standing = new LinkedHashMap<>();
        present.forEach(command -> standing.put(removal(command), command));
        Set<Command> staying = wanted.stream().map(NodeDiff::removal).collect(Collectors.toSet());
        present.stream()
                .filter(gone ->
                        !staying.contains(removal(gone)) && !removal(gone).equals(gone))
                .map(NodeDiff::removal)
                .forEach(sink);
        wanted.stream()
                .filter(command -> !command.equals(standing.get(removal(command))))
                .forEach(sink);
    }

    /** A value that cannot be taken away, only replaced, stands for itself. */
    private static Command removal(Command command) {
        int node = command.node();
        if (command instanceof PartContent content) {
            return contentRemoval(content);
        }
        if (command instanceof PartCreate<?> create) {
            return new PartDestroy(node, create.kind(), create.id());
        }
        if (command instanceof Link link) {
            return new LinkDestroy(node, link.id());
        }

        if (command instanceof Bone bone) {
            return new BoneDestroy(node, bone.id());
        }
        if (command instanceof FragmentSet set) {
            return new FragmentDestroy(node, set.id());
        }
        if (command instanceof Light) {
            return new Light(node, Vec3.ZERO);
        }
        return command instanceof Hide ? new Hide(node, false) : command;
    }

    private static Command contentRemoval(PartContent content) {
        int node = content.node();
        int part = content.part();
        if (content instanceof Tag tag) {
            return new TagDestroy(node, part, tag.id());
        }
        if (content instanceof Method method) {
            return new MethodDestroy(node, part, method.id());
        }
        if (content instanceof Key key) {
            return new KeyDestroy(node, part, key.id());
        }
        if (content instanceof AudioBlock block) {
            return new AudioBlockClear(node, part, block.index());
        }
        return content instanceof TileSet set
                ? new TileSet(
                        node,
                        part,
                        set.x(),
                        set.y(),
                        set.z(),
                        Tile.black(set.tile().type()))
                : content;
    }

    private static void elements(GeometryLayer layer, GeometryLayer wanted, Consumer<Command> sink) {
        int width = layer.type().width();
        double[] unset = new double[width];
        Arrays.fill(unset, wanted.defaultValue());
        for (int id : layer.ids().filter(each -> !wanted.has(each)).toArray()) {
            if (layer.id() <= Elements.POLYGON_LAYER) {
                sink.accept(
                        layer.type().isPerVertex()
                                ? new VertexDelete(layer.node(), id)
                                : new PolygonDelete(layer.node(), id));
            } else if (IntStream.range(0, width).anyMatch(i -> layer.value(id, i) != unset[i])) {
                sink.accept(Elements.from(layer.node(), layer.id(), layer.type(), id, unset));
            }
        }
        wanted.content().filter(run -> !holds(layer, run)).forEach(sink);
    }

    private static boolean holds(GeometryLayer layer, Elements run) {
        for (int i = 0; i < run.count(); i++) {
            for (int component = 0; component < run.type().width(); component++) {
                if (!layer.has(run.id(i))
                        || Double.compare(layer.value(run.id(i), component), run.value(i, component)) != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    private static void text(TextBuffer text, TextBuffer wanted, Consumer<Command> sink) {
        if (!text.bytes().equals(wanted.bytes())) {
            sink.accept(new TextEdit(text.node(), text.id(), 0, text.size(), wanted.bytes()));
        }
    }
}

package verse.script.sync;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.client.Avatars;
import verse.scene.Node;
import verse.scene.TextNode;
import verse.script.data.Block;
import verse.script.data.Kind;
import verse.wire.Command;
import verse.wire.NodeType;

/** The bindings of one session, by block and by node. */
final class NodeBindings {
    private static final String LANGUAGE_PREFIX = "blender/";

    private final Map<Block, NodeBinding> ofBlock = new LinkedHashMap<>();
    private final Map<Integer, NodeBinding> ofNode = new HashMap<>();

    /** What Verse has no node for is a text node in a language of its own. */
    static NodeType typeOf(Kind kind) {
        return switch (kind) {
            case OBJECT -> NodeType.OBJECT;
            case MESH -> NodeType.GEOMETRY;
            case MATERIAL -> NodeType.MATERIAL;
            case IMAGE -> NodeType.BITMAP;
            default -> NodeType.TEXT;
        };
    }

    static String languageOf(Block block) {
        return block.kind != Kind.TEXT
                ? LANGUAGE_PREFIX + block.kind.title
                : block.name().endsWith(".py") ? "text/python" : "text/plain";
    }

    static Optional<Kind> kindOf(Node node) {
        if (node instanceof TextNode text) {
            return text.language().startsWith(LANGUAGE_PREFIX)
                    ? Kind.titled(text.language().substring(LANGUAGE_PREFIX.length()))
                            .filter(kind -> typeOf(kind) == NodeType.TEXT)
                    : Optional.of(Kind.TEXT).filter(any -> !text.buffers().isEmpty());
        }
        return Stream.of(Kind.values())
                .filter(kind -> typeOf(kind) == node.type() && !Avatars.isAvatar(node) && !Displays.isOne(node))
                .findFirst();
    }

    @Nullable
    NodeBinding of(@Nullable Block block) {
        return ofBlock.get(block);
    }

    @Nullable
    NodeBinding of(int node) {
        return ofNode.get(node);
    }

    /** The block of a node, if it is of this kind. */
    @Nullable
    Block block(int node, Kind kind) {
        NodeBinding binding = ofNode.get(node);
        return binding != null && binding.block.kind == kind ? binding.block : null;
    }

    int node(@Nullable Block block) {
        NodeBinding binding = ofBlock.get(block);
        return binding == null ? Command.NONE : binding.node;
    }

    List<NodeBinding> all() {
        return List.copyOf(ofBlock.values());
    }

    NodeBinding add(NodeBinding binding) {
        ofBlock.put(binding.block, binding);
        ofNode.put(binding.node, binding);
        return binding;
    }

    void remove(NodeBinding binding) {
        ofBlock.remove(binding.block);
        ofNode.remove(binding.node);
    }
}

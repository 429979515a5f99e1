package verse.client;

import java.util.List;
import verse.scene.Node;
import verse.scene.Part;
import verse.wire.PartKind;

/**
 * Says which content a session mirrors. Every session has the outline of the whole world: all nodes, with their names,
 * links, fragments and lists of parts.
 */
@FunctionalInterface
public interface Interest {
    /** Mirrors the content of every part, which is the default. */
    Interest EVERYTHING = (node, part) -> true;

    /** Mirrors no content: transforms keep their defaults, and groups, layers and buffers look empty. */
    Interest OUTLINE = (node, part) -> false;

    /** Asked on the session's thread when a part appears and when its node is renamed. Once wanted, a part stays mirrored. */
    boolean wants(Node node, Part part);

    /** Mirrors the content of these kinds of part, in every node. */
    static Interest in(PartKind... kinds) {
        List<PartKind> wanted = List.of(kinds);
        return (node, part) -> wanted.contains(part.kind());
    }
}

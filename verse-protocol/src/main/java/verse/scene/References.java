package verse.scene;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import verse.Internal;
import verse.wire.Command;

/** What a node needs of other nodes. */
@Internal
public final class References {
    private References() {}

    /** The ids that a node's links, fragments and tags name. */
    public static IntStream of(Node node) {
        IntStream.Builder ids = IntStream.builder();
        IntUnaryOperator note = id -> {
            ids.add(id);
            return id;
        };
        if (node instanceof ObjectNode object) {
            object.links().forEach(link -> ids.add(link.linked()));
        } else if (node instanceof MaterialNode material) {
            material.fragments().forEach(set -> set.fragment().remap(id -> id, note));
        }
        TagName.all(node).values().forEach(value -> TagName.remap(value, note));
        return ids.build().filter(id -> id != Command.NONE);
    }
}

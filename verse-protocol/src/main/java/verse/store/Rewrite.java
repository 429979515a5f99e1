package verse.store;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import verse.scene.Node;
import verse.scene.Part;
import verse.scene.Scene;
import verse.scene.TextBuffer;
import verse.wire.BitmapCommand.TileSet;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeCreate;

/**
 * Copies a scene into frames a little at a time, while the scene goes on changing. It works like a new subscriber: from
 * a node's outline on, it takes that node's changes, and reads its content as it is when reached.
 */
final class Rewrite {
    private final Scene scene;
    private final Frames frames;
    private final IntPredicate unfinished;
    private final Set<Integer> waitingNodes;
    private final Deque<Part> waitingParts = new ArrayDeque<>();
    private @Nullable Spliterator<? extends Command> content;

    Rewrite(Scene scene, Predicate<Node> kept, IntPredicate unfinished, Frames frames) {
        this.unfinished = unfinished;
        this.scene = scene;
        this.frames = frames;
        waitingNodes =
                scene.nodes().stream().filter(kept).map(Node::id).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    void changed(Command command) {
        if (waitingNodes.contains(command.node())) {
            return;
        }
        frames.add(command);
    }

    /** Copies a little, and returns false when all is copied. */
    boolean step() {
        Part part = waitingParts.peek();
        if (part != null) {
            if (content == null) {
                content = part.storedContent().spliterator();
            }
            if (!isCurrent(part) || !content.tryAdvance(this::copy)) {
                waitingParts.remove();
                content = null;
            }
            return true;
        }
        if (waitingNodes.isEmpty()) {
            return false;
        }
        int id = waitingNodes.iterator().next();
        waitingNodes.remove(id);
        scene.node(id).ifPresent(this::begin);
        return true;
    }

    void flush() {
        frames.flush();
    }

    private void begin(Node node) {
        frames.add(new NodeCreate(node.id(), node.type(), unfinished.test(node.id())));
        node.describe().forEach(frames::add);
        for (Part part : node.parts()) {
            if (part instanceof TextBuffer) {
                // Later edits count from this text.
                part.content().forEach(frames::add);
            } else {
                waitingParts.add(part);
            }
        }
    }

    private void copy(Command command) {
        if (!(command instanceof TileSet set && set.tile().isBlack())) {
            frames.add(command);
        }
    }

    private boolean isCurrent(Part part) {
        return scene.node(part.node())
                .flatMap(node -> node.part(part.kind(), part.id()))
                .equals(Optional.of(part));
    }
}

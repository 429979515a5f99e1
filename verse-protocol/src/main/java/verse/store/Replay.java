package verse.store;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import verse.scene.Outcome;
import verse.scene.Scene;
import verse.wire.Command;
import verse.wire.NodeCommand.IndexSubscribe;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeCommand.NodeSubscribe;
import verse.wire.ObjectCommand.Link;

/**
 * Builds a scene from a world file's commands. The nodes of an upload are created as "mine", and count only once each is
 * named by a node subscription, and an index subscription has ended that list. Earlier releases pass over all three marks.
 */
final class Replay implements Consumer<Command> {
    private final Scene scene;
    private final Set<Integer> unfinished = new LinkedHashSet<>();
    private final List<Integer> listed = new ArrayList<>();
    private final List<Link> outsideLinks = new ArrayList<>();

    Replay(Scene scene) {
        this.scene = scene;
    }

    /** The marks that finish an upload. */
    static Stream<Command> finishing(Collection<Integer> nodes) {
        return Stream.concat(
                nodes.stream().map(node -> new NodeSubscribe(node, true)), Stream.of(new IndexSubscribe(0)));
    }

    static boolean isMark(Command command) {
        return command instanceof NodeSubscribe || command instanceof IndexSubscribe;
    }

    @Override
    public void accept(Command command) {
        apply(command);
    }

    Outcome apply(Command command) {
        if (command instanceof NodeSubscribe) {
            listed.add(command.node());
        } else if (command instanceof IndexSubscribe) {
            listed.forEach(unfinished::remove);
            listed.clear();
        } else if (command instanceof NodeCreate create && create.mine()) {
            unfinished.add(create.node());
            return scene.apply(new NodeCreate(create.node(), create.type(), false));
        } else if (command instanceof NodeDestroy) {
            unfinished.remove(command.node());
        }
        Outcome outcome = isMark(command) ? Outcome.CHANGED : scene.apply(command);
        if (outcome == Outcome.EARLY && command instanceof Link link) {
            outsideLinks.add(link);
        }
        return outcome;
    }

    /** The nodes of uploads that never ended. */
    List<Integer> unfinished() {
        return List.copyOf(unfinished);
    }

    /** Links of objects that the file does not have. A removal keeps in this way what led to its nodes. */
    List<Link> outsideLinks() {
        return outsideLinks;
    }
}

package verse.client;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import verse.net.NetworkThread;
import verse.scene.BitmapLayer;
import verse.scene.GeometryLayer;
import verse.scene.Node;
import verse.scene.Outcome;
import verse.scene.Part;
import verse.scene.Scene;
import verse.scene.Transform;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeCommand.NodeSubscribe;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.Method;
import verse.wire.PartCommand;
import verse.wire.PartCommand.PartCreate;
import verse.wire.PartCommand.PartDestroy;
import verse.wire.PartCommand.PartSubscribe;
import verse.wire.PartKind;
import verse.wire.Precision;

/** A copy of the host's world. It takes commands in any order, and subscribes to what is of interest. */
final class Mirror {
    private record PartKey(PartKind kind, int id) {}

    private final Scene scene = new Scene();
    private final DeferredCommands deferred = new DeferredCommands();
    private final Map<Integer, Map<PartKey, Part>> subscribed = new HashMap<>();
    private final Set<Integer> followed = new HashSet<>();
    private final Interest interest;
    private final Precision precision;
    private final Consumer<Command> host;
    private BiConsumer<Command, Outcome> applied = (command, outcome) -> {};
    private long additions;

    Mirror(Interest interest, Precision precision, Consumer<Command> host) {
        this.interest = interest;
        this.precision = precision;
        this.host = host;
    }

    Scene scene() {
        return scene;
    }

    /** Grows when the mirror gets something new or asks for more, and not when a value merely changes. */
    long additions() {
        return additions;
    }

    void onApplied(BiConsumer<Command, Outcome> observer) {
        applied = observer;
    }

    void follow(int node) {
        followed.add(node);
        scene.node(node).ifPresent(this::subscribeToWanted);
    }

    void follow(int node, PartKind kind, int id) {
        scene.node(node).flatMap(found -> found.part(kind, id)).ifPresent(this::subscribe);
    }

    void receive(Command command) {
        Outcome outcome = scene.apply(command);
        deferred.note(command, outcome);
        if (!outcome.tookEffect()) {
            return;
        }
        additions += outcome == Outcome.ADDED ? 1 : 0;
        if (command instanceof NodeDestroy) {
            subscribed.remove(command.node());
            followed.remove(command.node());
        } else if (changesOutline(command)) {
            scene.node(command.node()).ifPresent(node -> updateSubscriptions(node, command));
        }
        applied.accept(command, outcome);
        if (changesOutline(command) || command instanceof Method || command instanceof Link) {
            deferred.take(command.node()).forEach(this::receive);
        }
    }

    private static boolean changesOutline(Command command) {
        return command instanceof NodeCreate
                || command instanceof NodeName
                || command instanceof BitmapSize
                || command instanceof PartCreate<?>
                || command instanceof PartDestroy;
    }

    private void updateSubscriptions(Node node, Command command) {
        if (command instanceof NodeCreate) {
            host.accept(new NodeSubscribe(node.id(), true));
        }
        if (!(command instanceof PartCommand about)) {
            subscribeToWanted(node);
            return;
        }
        Map<PartKey, Part> parts = subscribed.get(node.id());
        // The original reuses ids at once, so a part that is declared again may be a new one with no subscribers.
        boolean had = parts != null && parts.remove(new PartKey(about.kind(), about.part())) != null;
        node.part(about.kind(), about.part())
                .filter(part -> had || isWanted(node, part))
                .ifPresent(this::subscribe);
    }

    private void subscribeToWanted(Node node) {
        node.parts().stream().filter(part -> isWanted(node, part)).forEach(this::subscribe);
    }

    private boolean isWanted(Node node, Part part) {
        // The original ignores a subscription to a layer of a bitmap with no size.
        boolean unsized = part instanceof BitmapLayer layer && layer.pixels() == 0;
        return !unsized && (followed.contains(node.id()) || wants(node, part));
    }

    private boolean wants(Node node, Part part) {
        try {
            return interest.wants(node, part);
        } catch (RuntimeException fault) {
            NetworkThread.report(fault);
            return false;
        }
    }

    private void subscribe(Part part) {
        if (!part.equals(subscribed
                .computeIfAbsent(part.node(), unused -> new HashMap<>())
                .put(new PartKey(part.kind(), part.id()), part))) {
            boolean hasPrecision = part instanceof Transform || part instanceof GeometryLayer;
            host.accept(new PartSubscribe(part.node(), part.kind(), part.id(), hasPrecision ? precision.ordinal() : 0));
            additions++;
        }
    }
}

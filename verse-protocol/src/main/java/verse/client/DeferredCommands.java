package verse.client;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import verse.scene.Outcome;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.PartCommand;
import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;
import verse.wire.PartCommand.PartDestroy;
import verse.wire.PartKind;

/** Commands that arrived before what they need. Those that come after it was destroyed are stragglers, and dropped. */
final class DeferredCommands {
    private static final int MAX_COMMANDS = 1 << 16;
    private static final int MAX_TOMBSTONES = 1 << 12;

    private record Tombstone(int node, @Nullable PartKind kind, int part) {
        static Tombstone ofNode(Command command) {
            return new Tombstone(command.node(), null, 0);
        }

        static Tombstone ofPart(PartCommand command) {
            return new Tombstone(command.node(), command.kind(), command.part());
        }
    }

    private final Map<Integer, List<Command>> byNode = new LinkedHashMap<>();
    private final Set<Tombstone> tombstones = new LinkedHashSet<>();
    private int size;

    void note(Command command, Outcome outcome) {
        if (command instanceof NodeCreate) {
            tombstones.remove(Tombstone.ofNode(command));
        } else if (command instanceof NodeDestroy) {
            take(command.node());
            bury(Tombstone.ofNode(command));
        } else if (command instanceof PartCreate<?> create && outcome.tookEffect()) {
            tombstones.remove(Tombstone.ofPart(create));
        } else if (command instanceof PartDestroy destroy && outcome != Outcome.EARLY) {
            bury(Tombstone.ofPart(destroy));
        } else if (outcome == Outcome.EARLY && !isStraggler(command)) {
            park(command);
        }
    }

    /** Removes a node's commands, in the order of their arrival. */
    List<Command> take(int node) {
        List<Command> parked = Objects.requireNonNullElse(byNode.remove(node), List.of());
        size -= parked.size();
        return parked;
    }

    private boolean isStraggler(Command command) {
        return tombstones.contains(Tombstone.ofNode(command))
                || (command instanceof PartContent content && tombstones.contains(Tombstone.ofPart(content)));
    }

    private void park(Command command) {
        if (size >= MAX_COMMANDS) {
            take(byNode.keySet().iterator().next());
        }
        byNode.computeIfAbsent(command.node(), unused -> new ArrayList<>()).add(command);
        size++;
    }

    private void bury(Tombstone tombstone) {
        if (tombstones.add(tombstone) && tombstones.size() > MAX_TOMBSTONES) {
            tombstones.remove(tombstones.iterator().next());
        }
    }
}

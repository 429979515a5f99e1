package verse.client;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import verse.link.CommandLink;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.ObjectCommand.MethodDestroy;
import verse.wire.PartCommand.PartCreate;
import verse.wire.PartCommand.PartDestroy;

/** What a client has asked to send, in order. Bulk data waits here, and enters the link only as it has room. */
final class Backlog {
    /** Divides into the link's runs of vertices and of polygons with nothing left over. */
    private static final int SLICE_ELEMENTS = 195;

    private final CommandLink connection;
    private final MeshPacing pacing;

    /** Each gives commands until it gives null. */
    private final Deque<Supplier<@Nullable Command>> sources = new ArrayDeque<>();

    private @Nullable Command next;
    private boolean held;

    Backlog(CommandLink connection) {
        this.connection = connection;
        pacing = new MeshPacing(connection);
        connection.refillWith(this::step);
    }

    MeshPacing pacing() {
        return pacing;
    }

    void add(Command command) {
        if (command instanceof Elements elements && elements.count() > SLICE_ELEMENTS) {
            int[] from = {0};
            addLazily(() -> {
                int start = from[0];
                from[0] = Math.min(elements.count(), start + SLICE_ELEMENTS);
                return start == from[0] ? null : elements.slice(start, from[0]);
            });
        } else if (isClear() && pacing.allows(command)) {
            send(command);
        } else {
            Deque<Command> once = new ArrayDeque<>(List.of(command));
            addLazily(once::poll);
        }
    }

    void addLazily(Supplier<@Nullable Command> commands) {
        if (connection.endReason() == null) {
            sources.add(commands);
        }
    }

    void whenAcknowledged(Runnable action) {
        if (isClear()) {
            connection.whenAcknowledged(action);
        } else {
            addLazily(() -> {
                connection.whenAcknowledged(action);
                return null;
            });
        }
    }

    private boolean isClear() {
        return sources.isEmpty() && !held && connection.endReason() == null;
    }

    private boolean step() {
        if (held || sources.isEmpty()) {
            return false;
        }
        Command command = next == null ? sources.element().get() : next;
        if (command == null) {
            sources.remove();
            return true;
        }
        next = pacing.allows(command) ? null : command;
        if (next == null) {
            send(command);
        }
        return next == null;
    }

    private void send(Command command) {
        connection.send(command);
        pacing.sent(command);
        if (preparesLaterCommands(command)) {
            held = true;
            connection.whenAcknowledged(() -> held = false);
        }
    }

    /** If one of these were lost and overtaken, the host would drop what follows: tiles outside, or a name in use. */
    private static boolean preparesLaterCommands(Command command) {
        return command instanceof BitmapSize
                || command instanceof PartDestroy
                || command instanceof MethodDestroy
                || (command instanceof PartCreate<?> create && create.id() != Command.ANY);
    }
}

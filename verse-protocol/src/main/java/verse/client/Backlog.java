package verse.client;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import verse.link.Connection;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.ObjectCommand.MethodDestroy;
import verse.wire.PartCommand.PartCreate;
import verse.wire.PartCommand.PartDestroy;

/** What a client has asked to send, in order. Bulk data waits here, and enters the link only as it has room. */
final class Backlog {
    private static final int SLICE_ELEMENTS = 128;

    private final Connection connection;

    /** Each sends a little and says if there is more. */
    private final Deque<BooleanSupplier> steps = new ArrayDeque<>();

    private boolean held;

    Backlog(Connection connection) {
        this.connection = connection;
        connection.refillWith(this::step);
    }

    void add(Command command) {
        if (command instanceof Elements elements && elements.count() > SLICE_ELEMENTS) {
            int[] next = {0};
            addLazily(() -> {
                int start = next[0];
                next[0] = Math.min(elements.count(), start + SLICE_ELEMENTS);
                return start == next[0] ? null : elements.slice(start, next[0]);
            });
        } else {
            inTurn(() -> send(command));
        }
    }

    void addLazily(Supplier<@Nullable Command> commands) {
        steps.add(() -> {
            Command command = commands.get();
            if (command != null) {
                send(command);
            }
            return command != null;
        });
    }

    void whenAcknowledged(Runnable action) {
        inTurn(() -> connection.whenAcknowledged(action));
    }

    private void inTurn(Runnable action) {
        if (connection.endReason() != null) {
            return;
        }
        if (steps.isEmpty() && !held) {
            action.run();
            return;
        }
        steps.add(() -> {
            action.run();
            return false;
        });
    }

    private boolean step() {
        if (held || steps.isEmpty()) {
            return false;
        }
        if (!steps.element().getAsBoolean()) {
            steps.remove();
        }
        return true;
    }

    private void send(Command command) {
        connection.send(command);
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

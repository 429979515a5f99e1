package verse.client;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import verse.scene.Scene;
import verse.scene.TextBuffer;
import verse.wire.Command;
import verse.wire.ControlMessage;
import verse.wire.ControlMessage.Verb;
import verse.wire.TextCommand.TextEdit;

/** Tells the host which state of a text an edit was made for, as the number of pieces received. The mirror's lock guards it. */
final class TextBases {
    private record Text(int node, int buffer) {}

    private static final class Count {
        private long received;
        private long reset;
        private long told;
    }

    private final Map<Text, Count> counts = new HashMap<>();

    /** The host counts from here, because a subscription has begun. */
    void restart(ControlMessage start) {
        counts.put(new Text(start.integer(0), start.integer(1)), new Count());
    }

    void received(Command command) {
        if (command instanceof TextEdit edit) {
            Optional.ofNullable(counts.get(new Text(edit.node(), edit.part()))).ifPresent(count -> count.received++);
        }
    }

    /** From now on the program is taken to know all that the mirror has. */
    void catchUp() {
        counts.values().forEach(count -> count.reset = count.received);
    }

    /**
     * The commands, with a mark before each text edit whose basis the host does not know.
     *
     * @param current whether the program follows each change; otherwise it knows a text as it last read it
     */
    List<Command> mark(List<Command> commands, Scene mirror, boolean current) {
        List<Command> marked = new ArrayList<>();
        for (Command command : commands) {
            if (command instanceof TextEdit edit) {
                Count count = counts.get(new Text(edit.node(), edit.part()));
                long unread = current
                        ? 0
                        : mirror.node(edit.node())
                                .flatMap(node -> node.part(edit.kind(), edit.part()))
                                .map(part -> ((TextBuffer) part).unreadEdits())
                                .orElse(0L);
                long basis = count == null ? 0 : Math.max(count.reset, count.received - unread);
                if (count != null && basis > count.told) {
                    count.told = basis;
                    marked.add(ControlMessage.of(Verb.TEXT_BASIS, 0, edit.node(), edit.part(), basis)
                            .toCommand());
                }
            }
            marked.add(command);
        }
        return marked;
    }
}
